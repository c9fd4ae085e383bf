"""Reads an uploaded export on a page: the guessed columns to correct, a preview, and what was skipped."""

from typing import Any, NamedTuple

import pandas as pd
import streamlit as st

from storefill.errors import InputError
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.guessing import guess_columns, likeliest_tabs
from storefill.importers.orders.order_files import Imported, read_orders
from storefill.importers.orders.reading import Settings
from storefill.importers.orders.rivals import rivals_of
from storefill.importers.orders.roles import MOST_STATUSES, is_personal
from storefill.importers.orders.spreads import Form
from storefill.importers.picklogs.recognising import without_staff
from storefill.importers.tables.sheet import File, Sheet
from storefill.scenario import Scenario
from storefill.scenario.history import History
from storefill.scenario.zones import zone_names
from storefill.spelling import fold
from storefill.text import imports, words
from storefill.ui import inputs, show, state, uploads

_MAIN_ROLES = {"item": "Category or product", "order": "Order number", "quantity": "Quantity", "date": "Date"}
_OTHER_ROLES = {
    "time": "Time or hour",
    "weekday": "Weekday",
    "department": "Department",
    "store": "Store",
    "till": "Till",
    "due": "Due date",
    "due_time": "Due time or slot",
    "unit": "Unit",
    "status": "Status",
    "second_status": "Another status",
    "cancelled": "Cancelled",
    "cancelled_quantity": "Quantity cancelled",
}
_FORMS: dict[Form, str] = {
    "lines": "One item a row",
    "baskets": "One basket a row",
    "lists": "Several items a row",
    "pivot": "Counts by period",
    "matrix": "A column a product",
}
_ENCODINGS = {
    "utf-8": "Unicode", "cp1252": "Western", "cp1250": "Central European", "cp1251": "Cyrillic", "cp1253": "Greek",
    "cp1254": "Turkish", "cp1257": "Baltic", "cp932": "Japanese", "cp936": "Chinese", "mac_roman": "Old Mac",
}  # fmt: skip
DATE_ORDERS = {"day-first": "Day first", "month-first": "Month first"}
_NO_COLUMN = -1


class Reading(NamedTuple):
    history: History
    is_confirmed: bool  # or it needs no confirming


def either(label: str, options: dict[Any, str], key: str) -> Any:
    return st.selectbox(
        label, list(options), None, options.__getitem__, key=key, placeholder="As found", width=170
    )


def read_export(file: File, scenario: Scenario, name: str) -> Reading:
    tag = f"{name} {uploads.tag_of(file)}"
    try:
        return _read(file, scenario, name, tag)
    except InputError as question:
        if " under '" in str(question) and st.session_state.get("setting asked for") != tag:
            st.session_state["setting asked for"] = tag  # so that the setting which it names is in sight
            st.rerun()
        raise


def _read(file: File, scenario: Scenario, name: str, tag: str) -> Reading:
    summary, guessed, preview = st.container(), st.container(horizontal=True), st.container()
    is_asked = st.session_state.get("setting asked for") == tag
    with st.expander("More columns and settings", expanded=is_asked):
        more, settings = st.container(horizontal=True), st.container(horizontal=True)
    with settings:
        dates = either("Dates", DATE_ORDERS, f"{tag} dates")
        decimal = either("Decimal mark", {".": "Point: 0.75", ",": "Comma: 0,75"}, f"{tag} decimal")
        restarts = either(
            "Repeated numbers", {True: "Other orders", False: "The same order"}, f"{tag} restarts"
        )
        encoding = either("Encoding", _ENCODINGS, f"{tag} encoding")
        header_line = st.number_input(
            "Header row (0: none)", 0, value=None, key=f"{tag} header", placeholder="As found", width=170
        )

    store, known = scenario.store, [point.name for point in scenario.store.points]
    sheet = uploads.kept(
        name, "sheet", (tag, encoding), lambda: likeliest_tabs(Sheet(file, known, encoding), store)
    )
    with guessed:
        chosen = _chosen_tabs(sheet, tag)
    tag += f" {header_line} {encoding} {[tab.name for tab in chosen.tabs]}"
    sheet = uploads.kept(name, "without staff", tag, lambda: without_staff(chosen))
    guess = uploads.kept(name, "guess", tag, lambda: guess_columns(sheet, store, header_line))
    doubted, others = uploads.kept(name, "words", tag, lambda: _words_on_offer(guess))
    columns = _corrected(guess, tag, guessed, more)
    # The choice is in sight where a doubt may name it.
    columns = columns.leaving_out(_words_to_drop([*doubted, *others], tag, guessed if doubted else settings))

    zone = scenario.week.time_zone
    key = (tag, repr(columns), dates, decimal, restarts, zone)

    def read(own_store: str | None) -> Imported:
        return read_orders(sheet, columns, Settings(dates, decimal, own_store, restarts, zone))

    try:
        imported = uploads.kept(name, "orders", key, lambda: read(None))
    except InputError:  # with no reading to show, the file's own rows help to answer the question
        preview.dataframe(_preview(sheet, columns), height="content", hide_index=True)
        raise
    if imported.is_in_utc and name != "till":
        with guessed:
            time_zone(zone)
        if not zone:
            raise InputError(
                "The file's times are in UTC, the world's clock. Choose your store's “Time zone”."
            )
    if len(imported.stores) > 1:
        with guessed:
            own = st.selectbox(
                "My store", [*imported.stores, ""], None, _store_label, key=f"{tag} own store", width=170
            )
        if own is None:
            preview.dataframe(_preview(sheet, columns), height="content", hide_index=True)
            raise InputError(
                f"This file holds {len(imported.stores):,} stores. Choose yours under “My store”."
            )
        if own:
            imported = uploads.kept(name, "store", (key, own), lambda: read(own))
    preview.dataframe(imports.first_lines(imported, sheet, columns), height="content", hide_index=True)
    summary.markdown(
        f"**Read: {show.plain(imports.read(imported, 'receipt' if name == 'till' else 'order'))}**"
    )
    if doubts := [show.plain(show.for_a_page(warning)) for warning in imported.warnings]:
        summary.warning(("\n- " if len(doubts) > 1 else " ").join(["Please check.", *doubts]))
    for note in imported.notes:
        show.note(note)
    _show_skipped(imported, sheet, name)
    is_confirmed = not imported.warnings or st.checkbox(
        "I have checked the lines above, and they are read right", key=f"{key} confirmed"
    )
    return Reading(imported.history, is_confirmed)


def time_zone(zone: str) -> None:
    inputs.bound(
        st.selectbox,
        "time zone",
        zone,
        lambda chosen: state.edit({"week.time_zone": chosen}),
        label="Time zone",
        options=list(dict.fromkeys(["", zone, *zone_names()])),
        format_func=lambda one: one.replace("_", " ") or "Type your nearest large city",
        width=260,
    )


def _words_on_offer(guess: Columns) -> tuple[list[str], list[str]]:
    """The words by which lines can be left out: those that a doubt may name, and others that could be statuses."""
    in_doubt = set[str]().union(*(rival.columns.left_out for rival in rivals_of(guess)))
    columns = [one for one in guess.sample if one.is_worded and not is_personal(one)]
    offered = {word for one in columns if one.distinct <= MOST_STATUSES for word in one.filled}
    texts = {*guess.headings, *(word for one in columns for word in one.filled)}
    doubted = sorted(text for text in texts if fold(text) in in_doubt)
    return doubted, sorted(offered.difference(doubted))


def _words_to_drop(offered: list[str], tag: str, place: Any) -> list[str]:
    chosen = place.multiselect(
        "Leave out",
        offered,
        key=f"{tag} left out",
        help="Lines with this status or name do not count. Such as your shop's own word for a cancelled order.",
        placeholder="Nothing",
        width=320,
    )
    return list(chosen)


def _store_label(name: str) -> str:
    return name or "All, as one store"


def _chosen_tabs(sheet: Sheet, tag: str) -> Sheet:
    if len(sheet.book.tabs) < 2:
        return sheet
    names, read = ([tab.name for tab in tabs] for tabs in (sheet.book.tabs, sheet.tabs))
    if not (chosen := st.multiselect("Sheets", names, read, key=f"{tag} sheets", width=355)):
        raise InputError("Choose the sheets that hold the orders.")
    return sheet.choosing(chosen)


def _corrected(guess: Columns, tag: str, guessed: Any, more: Any) -> Columns:
    """A role that is in question is left empty, and counts as open until the user fills it."""
    with guessed:
        at = list(_FORMS).index(guess.form)
        form: Form = st.selectbox(
            "Layout", list(_FORMS), at, _FORMS.__getitem__, key=f"{tag} form", width=180
        )
        if guess.form == form == "baskets" and guess.questions and st.checkbox("These are products"):
            return guess.as_form(form)
    columns = guess if form == guess.form else guess.as_form(form)
    if form == "baskets":
        return columns
    hidden = {
        "lines": (),
        "lists": ("quantity",),
        "pivot": ("quantity", "order"),
        "matrix": ("quantity", "item"),
    }[form]
    names = [*guess.headings, "No column"]
    for place, roles in ((guessed, _MAIN_ROLES), (more, _OTHER_ROLES)):
        for role, label in roles.items():
            if role in hidden or (role == "item" and columns.spread and "item" not in guess.roles):
                continue
            found = None if role in guess.questions else guess.roles.get(role, _NO_COLUMN)
            chosen = place.selectbox(
                label,
                range(_NO_COLUMN, len(guess.headings)),
                None if found is None else found + 1,
                names.__getitem__,
                key=f"{tag} {role}",
                placeholder="Choose…",
                width=132 if place is guessed else 170,
            )
            if chosen != found:
                columns = columns.choosing(role, None if chosen == _NO_COLUMN else chosen)
    return columns


def _preview(sheet: Sheet, columns: Columns) -> pd.DataFrame:
    """The columns in use come first, marked with their role."""
    rows = [cells for line, cells in sheet.head if line > columns.header_line][:4]
    labels = _MAIN_ROLES | _OTHER_ROLES
    titles = {
        at: f"{label} ← {columns.headings[at]}"
        for role, label in labels.items()
        if (at := columns.roles.get(role)) is not None
    }
    titles |= {at: heading for at, heading in enumerate(columns.headings[:30]) if at not in titles}
    return pd.DataFrame(
        {title: [row[at] if at < len(row) else "" for row in rows] for at, title in titles.items()}
    )


def _show_skipped(imported: Imported, sheet: Sheet, name: str) -> None:
    def listed() -> pd.DataFrame:
        rows = [(*sheet.locate(line), reason) for line, reason in imported.skipped_lines()]
        return pd.DataFrame(rows, columns=["row", "sheet", "reason"]).drop(
            columns=[] if len(sheet.tabs) > 1 else "sheet"
        )

    for reason, lines in imported.skipped.items():
        show.note(f"Skipped {words.count(len(lines), 'line')}: {reason} ({sheet.named(lines)}).")
    if imported.skipped:
        show.download("All skipped lines", listed, f"{name}-skipped")
