"""The Week page's "Try my own": a fixed crew, or shifts typed into a table."""

import pandas as pd
import streamlit as st

from storefill.charts import week as charts
from storefill.decisions.recommendation import Recommendation
from storefill.demand.week import DAYS, clock_time
from storefill.scenario import Scenario
from storefill.text import week as text
from storefill.ui import inputs, jobs, show, state, week_panels
from storefill.week import own

_CREW, _SHIFTS = "The same pickers all day", "Shifts that I type"


def try_my_own(scenario: Scenario, found: Recommendation | None) -> None:
    way = st.radio(
        "Who picks",
        [_CREW, _SHIFTS],
        int(bool(scenario.week.own_shifts)),
        horizontal=True,
        key="who picks",
        persist_state="session",
    )
    with st.container(horizontal=True, width=400):
        inputs.number("fleet.cobots")
        if way == _CREW:
            inputs.number("fleet.pickers")
    if way == _CREW:
        outcome = jobs.maybe(own.try_crew, scenario, scenario.fleet.cobots, scenario.fleet.pickers, None)
    else:
        _type_shifts(scenario, found)
        if not scenario.week.own_shifts:
            return
        outcome = jobs.maybe(own.try_shifts, scenario, scenario.fleet.cobots, None)
    if outcome:
        st.markdown(f"**{show.plain(text.tried(outcome, scenario))}**")
        if way == _SHIFTS:
            show.chart(charts.shifts([outcome]), "own shifts")
        week_panels.workday(outcome, scenario, "own")


def _type_shifts(scenario: Scenario, found: Recommendation | None) -> None:
    week, shown = scenario.week, list(scenario.week.own_shifts)
    if not shown and found:  # the roster that was found for as many cobots, if there is one
        same = [one.staffing for one in found.options if one.cobots == scenario.fleet.cobots and one.staffing]
        shown = (same[0] if same else found.outcomes[0]).roster.shifts
    times = {week.opens + slot / 2 for slot in range(2 * week.open_hours + 1)}
    times |= {time for shift in shown for time in (shift.start_h, shift.end_h)}
    hours = {clock_time(time): time for time in sorted(times)}
    table = pd.DataFrame(
        [(DAYS[shift.day], clock_time(shift.start_h), clock_time(shift.end_h)) for shift in shown],
        columns=["Day", "From", "To"],
        dtype="str",
    )
    choices = {"Day": DAYS, "From": list(hours), "To": list(hours)}
    columns = {
        name: st.column_config.SelectboxColumn(options=one, required=True) for name, one in choices.items()
    }
    st.caption(
        "One row for each picker's shift. Double-click a cell to change it; the last row adds a shift."
    )
    edited = st.data_editor(
        table,
        column_config=columns,
        num_rows="dynamic",
        hide_index=True,
        height=280,
        width=520,
        key=f"shifts {hash(tuple(shown))}",
    )
    is_changed = not edited.equals(table)
    if st.button("Try these shifts", type="primary", disabled=bool(week.own_shifts) and not is_changed):
        _adopt_shifts(edited, hours)
        st.rerun()
    if is_changed and week.own_shifts:
        st.caption("The result below is still for the shifts before your changes.")


def _adopt_shifts(edited: pd.DataFrame, hours: dict[str, float]) -> None:
    rows = edited.dropna(how="all")
    if rows.empty or rows.isna().to_numpy().any():
        state.tell("error", "Each shift needs a day, a start and an end. Fill in or delete the empty cells.")
        return
    for day, start, end in rows.itertuples(index=False):
        if hours[end] <= hours[start]:
            state.tell(
                "error",
                f"{day}'s shift from {start} to {end} does not end after it starts. Change one of them.",
            )
            return
    shifts = [
        {"day": DAYS.index(day), "start_h": hours[start], "end_h": hours[end]}
        for day, start, end in rows.itertuples(index=False)
    ]
    state.edit({"week.own_shifts": shifts})
