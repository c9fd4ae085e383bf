"""Reads an uploaded export on a page: the guessed columns to correct, a preview, and what was skipped."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any, TypeVar

import pandas as pd
import streamlit as st

from storefill.demand.matching import coverage
from storefill.importers.columns import Columns, guess_columns
from storefill.importers.order_files import Imported, read_orders
from storefill.importers.sheet import File, Sheet
from storefill.scenario import Scenario
from storefill.text import sentences, words
from storefill.ui import show

T = TypeVar("T")

_MAIN_ROLES = {"item": "Category or product", "order": "Order number", "quantity": "Quantity", "date": "Date"}
_OTHER_ROLES = {
    "time": "Time or hour",
    "weekday": "Weekday",
    "due": "Due date",
    "due_time": "Due time or slot",
    "unit": "Unit",
    "status": "Status",
    "cancelled": "Cancelled",
}
_FORMS = {"lines": "One item a line", "baskets": "One basket a line"}
_ENCODINGS = {
    "utf-8": "Unicode", "cp1252": "Western", "cp1250": "Central European", "cp1251": "Cyrillic", "cp1253": "Greek",
    "cp1254": "Turkish", "cp1257": "Baltic", "cp932": "Japanese", "cp936": "Chinese", "mac_roman": "Old Mac",
}  # fmt: skip


def _kept(slot: str, key: Hashable, compute: Callable[[], T]) -> T:
    """The page runs again on every click; a large file should be read once."""
    if st.session_state.get(slot, (None,))[0] != key:
        with st.spinner("Reading the file…"):
            st.session_state[slot] = (key, compute())
    value: T = st.session_state[slot][1]
    return value


def _either(label: str, options: dict[Any, str], key: str) -> Any:
    return st.selectbox(
        label, list(options), None, options.__getitem__, key=key, placeholder="As found", width=170
    )


def read_export(file: File, scenario: Scenario, name: str) -> Imported:
    tag = f"{name} {file.name} {len(file.data)} {hash(file.data[:100_000])}"
    guessed, preview = st.container(horizontal=True), st.container()
    with st.expander("More columns and settings"):
        more, settings = st.container(horizontal=True), st.container(horizontal=True)
    with settings:
        dates = _either("Dates", {"day-first": "Day first", "month-first": "Month first"}, f"{tag} dates")
        decimal = _either("Decimal mark", {".": "Point: 0.75", ",": "Comma: 0,75"}, f"{tag} decimal")
        encoding = _either("Encoding", _ENCODINGS, f"{tag} encoding")
        header_line = st.number_input(
            "Header row (0: none)", 0, value=None, key=f"{tag} header", placeholder="As found", width=170
        )

    known = [point.name for point in scenario.store.points]
    sheet = _kept(f"{name} sheet", (tag, encoding), lambda: Sheet(file, known, encoding))
    columns = _kept(
        f"{name} guess",
        (tag, encoding, header_line),
        lambda: guess_columns(sheet, scenario.store, header_line),
    )
    tag += f" {header_line}"
    with guessed:
        form = st.selectbox(
            "Layout",
            list(_FORMS),
            list(_FORMS).index(columns.form),
            _FORMS.__getitem__,
            key=f"{tag} form",
            width=170,
        )
    if form == "lines":
        chosen: dict[str, int] = {}
        for place, roles in ((guessed, _MAIN_ROLES), (more, _OTHER_ROLES)):
            with place:
                chosen |= {role: _column(label, columns, role, tag) for role, label in roles.items()}
        columns = replace(columns, form="lines", roles={role: at for role, at in chosen.items() if at >= 0})
    elif columns.form == "lines":
        columns = replace(columns, form="baskets", roles={})
    preview.dataframe(_preview(sheet, columns), height="content", hide_index=True)

    key = (tag, encoding, repr(columns), dates, decimal)
    imported = _kept(f"{name} orders", key, lambda: read_orders(sheet, columns, dates, decimal))
    found = coverage(imported.history, scenario.store, scenario.orders.matches)
    (st.warning if found.unmatched else st.success)(show.plain(sentences.imported(imported, found)))
    for note in imported.notes:
        show.note(note)
    _show_skipped(imported, name)
    return imported


def _column(label: str, columns: Columns, role: str, tag: str) -> int:
    names = [*columns.headings, "None"]
    options = list(range(-1, len(columns.headings)))
    return st.selectbox(
        label, options, columns.roles.get(role, -1) + 1, names.__getitem__, key=f"{tag} {role}", width=170
    )


def _preview(sheet: Sheet, columns: Columns) -> pd.DataFrame:
    """The columns in use come first, marked with their role."""
    rows = [cells for line, cells in sheet.head if line > columns.header_line][:4]
    labels = _MAIN_ROLES | _OTHER_ROLES
    titles = {at: f"{labels[role]} ← {columns.headings[at]}" for role, at in columns.roles.items()}
    titles |= {at: heading for at, heading in enumerate(columns.headings[:30]) if at not in titles}
    return pd.DataFrame(
        {title: [row[at] if at < len(row) else "" for row in rows] for at, title in titles.items()}
    )


def _show_skipped(imported: Imported, name: str) -> None:
    for reason, lines in imported.skipped.items():
        rows = ", ".join(map(str, lines[:6])) + (", …" if len(lines) > 6 else "")
        show.note(f"Skipped {words.count(len(lines), 'line')}: {reason} (rows {rows}).")
    if imported.skipped:
        show.download(
            "All skipped lines",
            lambda: pd.DataFrame(imported.skipped_lines(), columns=["row", "reason"]),
            f"{name}-skipped",
        )
