"""The parts of the Week page."""

import pandas as pd
import streamlit as st

from storefill.advice.unknowns import likely
from storefill.charts import hours as hours_chart
from storefill.charts import rota as rota_charts
from storefill.charts import week as charts
from storefill.demand.typed_week import with_typed_week
from storefill.demand.week import orders_by_hour, shoppers_by_hour
from storefill.scenario import Scenario
from storefill.scenario.opening import DAYS
from storefill.scenario.starting import cautious, without_guesses
from storefill.text import as_given, hours, rota
from storefill.text import week as text
from storefill.ui import editors, frame, jobs, show, state
from storefill.ui.deciding import downloads
from storefill.ui.deciding.shift_editor import ShiftEditor
from storefill.ui.floor import views
from storefill.week.outcome import Outcome
from storefill.week.pricing import WeekRecommendation
from storefill.week.search import cost_of_waves, recommend_for_week

_CASES = {"The study's assumptions": without_guesses, "Cautious guesses": cautious}
_TYPED = {"typed_orders": "Online orders placed in each hour", "typed_shoppers": "Shoppers in each hour"}


def answer(found: WeekRecommendation) -> None:
    show.headline(text.headline(found.outcomes[-1]))
    st.markdown(
        "That is without cobots, and includes packing, breaks and waiting. What is unknown has its likely value."
    )


def other_cases(scenario: Scenario) -> None:
    name = st.radio("Case", list(_CASES), horizontal=True, label_visibility="collapsed")
    case = _CASES[name](scenario)
    show.note("Neither case is advice. Each keeps what you have entered, and fills in the rest as below.")
    with show.errors_here():
        if found := jobs.maybe(recommend_for_week, case):
            st.markdown(show.plain(as_given.case_result(found)))
    show.wordy_table(as_given.case_changes(likely(scenario), case), "case")


def _one_side(outcomes: list[Outcome]) -> Outcome:
    by_name = {text.side_name(outcome): outcome for outcome in outcomes}
    return by_name[st.radio("Roster", list(by_name), horizontal=True, label_visibility="collapsed")]


def fixed_shifts(scenario: Scenario) -> None:
    st.markdown(
        f"**Fixed shifts: {rota.counted(scenario.week.fixed_shifts)}**"
        if scenario.week.fixed_shifts
        else "**No fixed shifts**"
    )
    st.caption("These stand whatever happens, such as your full-timers'. Our rota adds shifts to them.")
    ShiftEditor(scenario, "week.fixed_shifts", "Fixed shifts").draw()


def shifts(found: WeekRecommendation) -> None:
    outcome = _one_side(found.outcomes[::-1])
    downloads.rota_buttons(
        outcome, found.scenario, f"rota-{text.side_name(outcome).lower().replace(' ', '-')}"
    )
    show.chart(rota_charts.rosters([outcome]))
    show.note(rota.beyond_the_trolleys(outcome, found.scenario))
    show.note(f"{text.on_time(found)} {text.off_target(found)} {text.gaps(found)} {text.breaks(found)}")
    if st.button("Watch a day of these shifts", icon=":material/play_circle:", type="tertiary"):
        st.session_state[views.KEY] = views.WATCH
        frame.go("Floor plan")
    if st.toggle("Compare with picking in waves"):
        _waves_note(found)


def paid_hours(found: WeekRecommendation) -> None:
    if len(found.outcomes) > 1:
        st.markdown(f"**{hours.what_cobots_change(found.outcomes)}**")
    show.chart(hours_chart.by_activity(found.outcomes))
    show.note(hours.other_work(found.outcomes[-1]))
    show.download("Download as CSV", hours.by_activity(found.outcomes).round(1).reset_index(), "paid-hours")


def _waves_note(found: WeekRecommendation) -> None:
    scenario = found.scenario
    if scenario.week.promise_hours * 60 < 2 * scenario.picking.wave_minutes:
        show.note("Picking in waves could not keep so short a promise: it must be at least two waves long.")
    elif (costs := jobs.maybe(cost_of_waves, scenario, found.outcomes[0].side.cobots)) is not None:
        show.note(text.waves(costs, scenario))


def workday(outcome: Outcome, scenario: Scenario, key: str) -> None:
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


def through_the_day(found: WeekRecommendation) -> None:
    workday(_one_side(found.outcomes), found.scenario, "found")
    st.markdown("**The backlog through the week**")
    show.chart(charts.backlog(found.outcomes))


def demand(scenario: Scenario) -> None:
    show.chart(charts.pattern(orders_by_hour(scenario), shoppers_by_hour(scenario)))
    with st.expander("Type my own orders and shoppers by hour"):
        _type_the_week(scenario)


def _type_the_week(scenario: Scenario) -> None:
    now, tables = dict(zip(_TYPED, (orders_by_hour(scenario), shoppers_by_hour(scenario)), strict=True)), {}
    for path, title in _TYPED.items():
        st.caption(title)
        table = pd.DataFrame(
            now[path].round(1), index=[day[:3] for day in DAYS], columns=list(map(str, range(24)))
        )
        tables[path] = editors.table(title, table).to_numpy(float)
    if st.button("Use this week", type="primary"):
        if state.attempt(lambda old: with_typed_week(old, *tables.values()), label="Typed the week by hour"):
            for title in _TYPED.values():
                editors.forget(title)
        st.rerun()
