"""Reads a pick log on its page: the uploads, and the guessed columns to correct."""

from functools import cache
from typing import NamedTuple

import streamlit as st

from storefill.errors import InputError
from storefill.importers.orders.columns import Columns
from storefill.importers.picklogs.log import PickLog
from storefill.importers.picklogs.places import parts_of
from storefill.importers.picklogs.reading import made_up_file, open_log, read_log
from storefill.importers.tables.sheet import File
from storefill.importers.tables.times import DateOrder
from storefill.scenario import Scenario
from storefill.text import templates
from storefill.ui import frame, show, uploads
from storefill.ui.setup.export_reader import DATE_ORDERS, either, time_zone
from storefill.ui.streamlit_internals import Container

_UPLOAD, _SECOND, _SENT = "pick-log", "second-pick-log", "sent pick log"
_LABELS = {
    "picker": "Picker",
    "date": "Date",
    "time": "Time of the scan",
    "trip": "Trip number",
    "order": "Order number",
    "place": "Place",
    "aisle": "Aisle",
    "bay": "Bay",
    "product": "Product",
    "quantity": "Items",
    "zone": "Zone",
    "outcome": "Outcome",
    "missing": "Out of stock",
    "task": "Kind of task",
    "start": "Start of the trip",
    "end": "End of the trip",
    "orders": "Orders on the trip",
    "hours": "Hours of picking",
    "minutes": "Minutes of picking",
    "rate": "Items an hour",
}


class Logs(NamedTuple):
    log: PickLog
    earlier: PickLog | None
    bay_part: int | None
    is_made_up: bool = False


def send(file: File) -> None:
    """From another page, to this one."""
    st.session_state[_SENT] = file
    frame.go("Pick log")


def forget() -> None:
    """The files hold the staff's names, so they are kept no longer than they are needed."""
    st.session_state.pop(_SENT, None)
    for name in (_UPLOAD, _SECOND, _SENT):
        uploads.clear(name)


def files() -> tuple[File | None, File | None]:
    """The log, and a second one to compare it with."""
    about = "From your scanners: a row for each scan, each trip, or each picker and day. No name is kept."
    file: File | None = st.session_state.get(_SENT)
    if file:
        st.markdown(f"Your pick log: **{show.plain(file.name)}**")
        st.button("Remove it", icon=":material/close:", on_click=forget)
    else:
        file = uploads.uploader("Your pick log", _UPLOAD, templates.pick_log, about)
    if file is None:
        st.download_button(
            "The made-up example", made_up_file().data, made_up_file().name, on_click="ignore", type="tertiary",
            icon=":material/download:",
        )  # fmt: skip
        return None, None
    return file, uploads.any_file(
        "Changed something? Add a second log, to compare before and after", _SECOND, uploads.TABLES
    )


@cache
def _made_up() -> PickLog:
    return read_log(*open_log(made_up_file()))


def read(file: File | None, second_file: File | None, scenario: Scenario, place: Container) -> Logs:
    """The settings go into `place`. They open by themselves once the file cannot be read."""
    if file is None:
        return Logs(_made_up(), None, None, is_made_up=True)
    tag = uploads.tag_of(file)
    sheet, guess = uploads.kept(_SENT, "sheet", tag, lambda: open_log(file))
    with place.expander("Which column is which", expanded=st.session_state.get("unread log") == tag):
        with st.container(horizontal=True):
            columns = _corrected(guess, tag)
        settings = st.container(horizontal=True)
    with settings:
        dates: DateOrder | None = either("Dates", DATE_ORDERS, f"{tag} dates")
    zone = scenario.week.time_zone
    try:
        log = uploads.kept(
            _SENT, "log", (tag, repr(columns), dates, zone), lambda: read_log(sheet, columns, dates, zone)
        )
    except InputError:
        if st.session_state.get("unread log") != tag:
            st.session_state["unread log"] = tag
            st.rerun()
        raise
    with settings:
        parts = {at + 1: f"{part}, in {log.a_place}" for at, part in enumerate(parts_of(log.a_place)) if at}
        bay_part = either("The bay is", parts, f"{tag} bay") if len(parts) > 1 else None
        if log.is_in_utc:
            time_zone(zone)
    second = _second(second_file, columns, dates, zone) if second_file else None
    return Logs(second, log, bay_part) if second and second.starts_after(log) else Logs(log, second, bay_part)


def _second(file: File, first: Columns, dates: DateOrder | None, zone: str) -> PickLog:
    """Under the same headings, the same columns count."""

    def read_it() -> PickLog:
        sheet, guess = open_log(file)
        is_alike = (guess.headings, guess.header_line) == (first.headings, first.header_line)
        return read_log(sheet, first if is_alike else guess, dates, zone)

    return uploads.kept(_SECOND, "log", (uploads.tag_of(file), repr(first), dates, zone), read_it)


def _corrected(guess: Columns, tag: str) -> Columns:
    columns, names = guess, dict(enumerate(guess.headings)) | {-1: "No column"}
    for role, label in _LABELS.items():
        found, places = guess.roles.get(role, -1), sorted(names)
        chosen = st.selectbox(label, places, found + 1, names.__getitem__, key=f"{tag} log {role}", width=170)
        if chosen != found:
            columns = columns.choosing(role, None if chosen < 0 else chosen)
    return columns
