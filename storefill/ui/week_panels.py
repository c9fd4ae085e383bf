"""The parts of the Week page under its verdict."""

import pandas as pd
import streamlit as st

from storefill.charts import week as charts
from storefill.charts.waterfall import waterfall as waterfall_chart
from storefill.decisions.recommendation import Recommendation
from storefill.decisions.waterfall import waterfall
from storefill.decisions.week_search import cost_of_waves, from_other_start
from storefill.demand.week import DAYS, clock_time, orders_by_hour, shoppers_by_hour
from storefill.scenario import Scenario
from storefill.scenario.starting import cautious, departures
from storefill.text import real_store, tables
from storefill.text import week as text
from storefill.ui import inputs, jobs, show, state
from storefill.week import own
from storefill.week.outcome import Outcome

_CREW, _SHIFTS = "The same pickers all day", "Shifts that I type"


def first_answer(found: Recommendation) -> None:
    st.info(show.plain(text.provisional(found)), icon=":material/hourglass_top:")


def both_starts(found: Recommendation) -> None:
    """So that nobody takes the optimistic figure for a forecast."""
    with st.container(border=True):
        st.markdown("**The study's assumptions, or cautious ones**")
        if (other := jobs.maybe(from_other_start, found.scenario, None)) is not None:
            st.markdown(show.plain(real_store.both_starts(found, other)))


def from_the_study(scenario: Scenario) -> None:
    if not departures(scenario):
        st.caption("All your inputs are still the study's, so this leads to the cautious guesses instead.")
        scenario = cautious(scenario)
    currency = scenario.economics.currency
    found = jobs.maybe(
        waterfall, scenario, preview=lambda so_far: show.chart(waterfall_chart(so_far, currency))
    )
    if found:
        show.chart(waterfall_chart(found, currency), "whole waterfall")
        show.note(real_store.waterfall_note(found, currency))


def shifts(found: Recommendation) -> None:
    show.chart(charts.shifts(found.outcomes))
    with st.container(horizontal=True):
        for outcome in found.outcomes:
            name = text.side_name(outcome).lower()
            show.download(
                f"Shifts as CSV, {name}", text.shifts(outcome.roster), f"shifts-{name.replace(' ', '-')}"
            )
    show.note(f"{text.off_target(found)} {text.breaks(found)}")


def waves_note(found: Recommendation) -> None:
    scenario = found.scenario
    if scenario.week.promise_hours * 60 < 2 * scenario.picking.wave_minutes:
        show.note("Picking in waves could not keep so short a promise: it must be at least two waves long.")
    elif (costs := jobs.maybe(cost_of_waves, scenario, found.outcomes[0].side.cobots)) is not None:
        show.note(text.waves(costs, scenario))


def _workday(outcome: Outcome, scenario: Scenario, key: str) -> None:
    show.figures(text.workday(outcome, scenario))
    st.markdown("**How late the late orders are**")
    show.note(text.lateness(outcome))
    if outcome.late_shares.any():
        show.chart(charts.late_orders(outcome), f"{key} late")
    st.markdown("**How busy everyone is through the day**")
    st.caption(
        "The empty top of a bar is time with nothing to do. When it is quiet, more of the time is walking."
    )
    show.chart(charts.busy(outcome), f"{key} busy")


def through_the_day(found: Recommendation) -> None:
    by_name = {text.side_name(outcome): outcome for outcome in found.outcomes}
    name = st.radio("Roster", list(by_name), horizontal=True, label_visibility="collapsed")
    _workday(by_name[name], found.scenario, "found")
    st.markdown("**The backlog through the week**")
    show.chart(charts.backlog(found.outcomes))


def other_counts(found: Recommendation) -> None:
    show.table(tables.options(found), "week-options")
    st.caption(
        "Each count has its own roster. The best is simulated longest, so the others' margins are wider."
    )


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
        _workday(outcome, scenario, "own")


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


def type_the_week(scenario: Scenario) -> None:
    edited = {}
    for key, title, values in (
        ("typed_orders", "Online orders placed in each hour", orders_by_hour(scenario)),
        ("typed_shoppers", "Shoppers in each hour", shoppers_by_hour(scenario)),
    ):
        st.caption(title)
        table = pd.DataFrame(
            values.round(1), index=[day[:3] for day in DAYS], columns=list(map(str, range(24)))
        )
        edited[f"week.{key}"] = (
            st.data_editor(table, key=f"{key} {hash(values.tobytes())}").fillna(0).to_numpy()
        )
    if st.button("Use this week", type="primary"):
        state.edit({"week.source": "typed", **edited})
        st.rerun()
