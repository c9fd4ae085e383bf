"""The Week page's "Try my own": a fixed crew, or shifts typed into a table."""

from dataclasses import dataclass

import pandas as pd
import streamlit as st

from storefill.charts import week as charts
from storefill.demand.week import clock_time
from storefill.scenario import Scenario
from storefill.scenario.opening import DAYS
from storefill.scenario.week import Shift
from storefill.text import week as text
from storefill.ui import inputs, jobs, show, state
from storefill.ui.deciding import week_panels
from storefill.week import own
from storefill.week.pricing import WeekRecommendation

_CREW, _SHIFTS = "The same pickers all day", "Shifts that I type"
_COLUMNS = ["Day", "From", "To"]


@dataclass
class _Draft:
    """The table as the visitor left it. The editor itself forgets its edits when it goes out of sight."""

    began_as: tuple[Shift, ...]
    rows: pd.DataFrame  # before the present editor's changes
    edited: pd.DataFrame
    version: int = 0

    @property
    def key(self) -> str:
        return f"own shifts {hash(self.began_as)} {self.version}"

    def restart(self, rows: pd.DataFrame) -> None:
        self.rows = self.edited = rows.reset_index(drop=True)
        self.version += 1


def try_my_own(scenario: Scenario, found: WeekRecommendation | None) -> None:
    first = 1 if scenario.week.own_shifts else 0
    way = st.radio(
        "Who picks", [_CREW, _SHIFTS], first, horizontal=True, key="who picks", persist_state="session"
    )
    with st.container(horizontal=True, width=400):
        inputs.number("fleet.cobots")
        if way == _CREW:
            inputs.number("fleet.pickers")
    if way == _CREW:
        outcome = jobs.maybe(own.try_crew, scenario, scenario.fleet.cobots, scenario.fleet.pickers, None)
    elif _type_shifts(scenario, found):
        outcome = jobs.maybe(own.try_shifts, scenario, scenario.fleet.cobots, None)
    else:
        return
    if outcome:
        st.markdown(f"**{show.plain(text.tried(outcome, scenario))}**")
        if way == _SHIFTS:
            show.chart(charts.shifts([outcome]), "own shifts")
            show.download("These shifts as CSV", text.shifts(outcome.roster), "my-shifts")
        week_panels.workday(outcome, scenario, "own")


def _table(shifts: tuple[Shift, ...]) -> pd.DataFrame:
    rows = [(DAYS[shift.day], clock_time(shift.start_h), clock_time(shift.end_h)) for shift in shifts]
    return pd.DataFrame(rows, columns=_COLUMNS, dtype="str")


def _draft(scenario: Scenario, found: WeekRecommendation | None) -> _Draft:
    """It begins as the scenario's own shifts, or else as those found for as many cobots."""
    shifts, draft = scenario.week.own_shifts, st.session_state.get("shifts draft")
    is_touched = draft is not None and not draft.edited.equals(_table(draft.began_as))
    if not shifts and draft and is_touched:
        shifts = draft.began_as
    elif not shifts and found:
        same = [one.staffing for one in found.options if one.cobots == scenario.fleet.cobots]
        shifts = tuple((same[0].outcome if same else found.outcomes[0]).roster.shifts)
    if draft is None or draft.began_as != shifts:
        draft = st.session_state["shifts draft"] = _Draft(shifts, _table(shifts), _table(shifts))
    elif draft.key not in st.session_state:
        draft.restart(draft.edited)
    own_draft: _Draft = draft
    return own_draft


def _type_shifts(scenario: Scenario, found: WeekRecommendation | None) -> bool:
    """Whether the table holds just the scenario's shifts, so that their result may be shown."""
    week, draft = scenario.week, _draft(scenario, found)
    hours = {clock_time(slot / 2): slot / 2 for slot in range(97)}
    used = {*draft.rows["From"], *draft.rows["To"]}
    times = [
        time
        for time, hour in hours.items()
        if week.extent.opens <= hour <= week.extent.closes or time in used
    ]
    choices = dict(zip(_COLUMNS, (list(DAYS), times, times), strict=True))

    table, side = st.columns([3, 2])
    draft.edited = table.data_editor(
        draft.rows,
        column_config={
            name: st.column_config.SelectboxColumn(options=one, required=True)
            for name, one in choices.items()
        },
        num_rows="delete",
        hide_index=True,
        height=330,
        key=draft.key,
    ).reset_index(drop=True)
    table.caption(
        "A row is one picker's shift. Double-click a cell to change it. "
        "To remove a row, tick its left edge and press Delete."
    )
    with side.form("add a shift"):
        new = [st.selectbox(name, options) for name, options in choices.items()]
        if st.form_submit_button("Add this shift"):
            draft.restart(pd.concat([pd.DataFrame([new], columns=_COLUMNS, dtype="str"), draft.edited]))
            st.rerun()

    is_tried = bool(week.own_shifts) and draft.edited.equals(_table(week.own_shifts))
    if not is_tried and st.button("Try these shifts", type="primary"):
        _adopt(draft.edited, hours)
        st.rerun()
    return is_tried


def _adopt(rows: pd.DataFrame, hours: dict[str, float]) -> None:
    if rows.empty or rows.isna().to_numpy().any():
        state.tell("error", "The table needs shifts, each with a day, a start and an end. Add them.")
        return
    shifts = []
    for day, start, end in rows.itertuples(index=False):
        if hours[end] <= hours[start]:
            state.tell("error", f"{day}'s shift from {start} to {end} must end after it starts.")
            return
        shifts.append(Shift(day=DAYS.index(day), start_h=hours[start], end_h=hours[end]))
    state.edit({"week.own_shifts": sorted(shifts, key=lambda shift: (shift.day, shift.start_h))})
    st.session_state.pop("shifts draft")
