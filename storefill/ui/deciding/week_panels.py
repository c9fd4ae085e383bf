"""The parts of the Week page under its verdict."""

import pandas as pd
import streamlit as st

from storefill.charts import hours as hours_chart
from storefill.charts import week as charts
from storefill.charts.waterfall import waterfall as waterfall_chart
from storefill.decisions.recommendation import Recommendation
from storefill.decisions.waterfall import waterfall
from storefill.decisions.week_search import cost_of_waves
from storefill.demand.week import orders_by_hour, shoppers_by_hour
from storefill.scenario import Scenario
from storefill.scenario.opening import DAYS
from storefill.scenario.starting import cautious, departures
from storefill.text import hours, real_store
from storefill.text import week as text
from storefill.ui import editors, jobs, show, state
from storefill.week.outcome import Outcome

_TYPED = {"typed_orders": "Online orders placed in each hour", "typed_shoppers": "Shoppers in each hour"}


def from_the_study(verdict: Recommendation) -> None:
    scenario = verdict.scenario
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
        show.table(real_store.steps_table(found, scenario), "assumptions")


def shifts(found: Recommendation) -> None:
    # Side by side, a phone would have no room for the times.
    with st.container(key="roomy"):
        show.chart(charts.shifts(found.outcomes))
    with st.container(key="narrow"):
        for outcome in found.outcomes:
            show.chart(charts.shifts([outcome]), f"shifts {outcome.side.cobots}")
    with st.container(horizontal=True):
        for outcome in found.outcomes:
            name = text.side_name(outcome).lower()
            show.download(
                f"Shifts as CSV, {name}", text.shifts(outcome.roster), f"shifts-{name.replace(' ', '-')}"
            )
    show.note(f"{text.on_time(found)} {text.off_target(found)} {text.gaps(found)} {text.breaks(found)}")
    _waves_note(found)


def paid_hours(found: Recommendation) -> None:
    if len(found.outcomes) > 1:
        st.markdown(f"**{hours.what_cobots_change(found.outcomes)}**")
    show.chart(hours_chart.by_activity(found.outcomes))
    show.note(hours.other_work(found.outcomes[-1]))
    show.download("Download as CSV", hours.by_activity(found.outcomes).round(1).reset_index(), "paid-hours")


def _waves_note(found: Recommendation) -> None:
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


def through_the_day(found: Recommendation) -> None:
    by_name = {text.side_name(outcome): outcome for outcome in found.outcomes}
    name = st.radio("Roster", list(by_name), horizontal=True, label_visibility="collapsed")
    workday(by_name[name], found.scenario, "found")
    st.markdown("**The backlog through the week**")
    show.chart(charts.backlog(found.outcomes))


def demand(scenario: Scenario) -> None:
    show.chart(charts.pattern(orders_by_hour(scenario), shoppers_by_hour(scenario)))
    with st.expander("Type my own orders and shoppers by hour"):
        _type_the_week(scenario)


def _type_the_week(scenario: Scenario) -> None:
    edited = {}
    for (key, title), values in zip(
        _TYPED.items(), (orders_by_hour(scenario), shoppers_by_hour(scenario)), strict=True
    ):
        st.caption(title)
        table = pd.DataFrame(
            values.round(1), index=[day[:3] for day in DAYS], columns=list(map(str, range(24)))
        )
        edited[f"week.{key}"] = editors.table(title, table).fillna(0).to_numpy()
    if st.button("Use this week", type="primary"):
        if state.edit({"week.source": "typed", **edited}):
            for title in _TYPED.values():
                editors.forget(title)
        st.rerun()
