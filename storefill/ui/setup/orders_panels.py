"""Bringing in an export of orders, and setting it aside again."""

from collections.abc import Callable

import streamlit as st

from storefill.charts import trade as charts
from storefill.demand import all_waves
from storefill.demand.matching import coverage
from storefill.importers.picklogs.recognising import holds_a_pick_log
from storefill.importers.tables.sheet import File
from storefill.scenario import Scenario
from storefill.scenario.deriving import derive
from storefill.scenario.history import History
from storefill.scenario.trade import date_of
from storefill.scenario.uploads import (
    has_export,
    set_aside,
    sets_the_volume,
    used_again,
    with_history,
    with_trend,
    without_export,
)
from storefill.text import imports, templates, trade
from storefill.ui import frame, show, state, uploads
from storefill.ui.setup import log_reader
from storefill.ui.setup.export_reader import read_export

_MANY_WAVES, _RUNS_IN_ALL = 30, 1000


def headline(scenario: Scenario) -> None:
    """While a file is being checked, the old week's figures would pass for its own."""
    is_pending = uploads.is_waiting("orders")
    show.headline(
        "Check your file below, and then use it." if is_pending else imports.the_weeks_orders(scenario)
    )


def upload_export(scenario: Scenario) -> None:
    about = (
        "An export from your web shop. Only goods, quantities and times are kept: nothing about customers."
    )
    if not (
        file := uploads.uploader("Your online orders", "orders", lambda: templates.orders(scenario), about)
    ):
        return
    if _is_sent_on(file):
        return
    history, is_confirmed = read_export(file, scenario, "orders")
    history = _chosen_weeks(history)
    sets_volume = _asks_for_the_volume(scenario, history)
    growth, peak = history.trend
    growth = growth if growth and st.checkbox(f"Let the advice assume that {trade.growth(growth)}") else None
    peak = peak if peak and st.checkbox(f"Let the advice assume that {trade.peak(peak)}") else None

    def change(now: Scenario) -> Scenario:
        return _lightened(with_trend(with_history(now, history, sets_volume), growth, peak))

    after = with_history(scenario, history, sets_volume)
    if sets_volume and (warning := trade.outside_hours(after)):
        st.warning(show.plain(show.for_a_page(warning)))
    found = coverage(history, scenario.store, scenario.orders.matches)
    next_step = " Shelves are suggested in the next step." if found.unmatched else ""
    st.info(show.plain(f"{imports.replaces(scenario, after)} {imports.matched(found)}{next_step}"))
    st.button(
        "Use these orders", type="primary", on_click=_use_orders, args=[change], disabled=not is_confirmed
    )
    if not is_confirmed:
        st.caption("First tick the box above, to say that the lines are read right.")


def _is_sent_on(file: File) -> bool:
    if not uploads.kept("orders", "is a log", uploads.tag_of(file), lambda: holds_a_pick_log(file)):
        return False
    st.info("This is a pick log from your scanners. It can measure your store, and gives its orders too.")
    if st.button("Measure my store from it", type="primary"):
        uploads.clear("orders")
        log_reader.send(file)
    return not st.checkbox("No, it is an export of orders")


def _chosen_weeks(history: History) -> History:
    """The usual recent week, unless the user chooses a span."""
    if (own := history.trade) is None or history.clock == "weekly":
        return history
    if len(own.weeks) > 1:
        chart, key = st.container(), f"span {hash(history)}"
        if st.toggle("Choose the weeks myself", key=key):
            days = [week.first_day for week in own.weeks]
            first, last = st.select_slider(
                "The weeks from", days, (days[0], days[-1]), trade.date, key=f"{key} weeks"
            )
            history = history.between(date_of(first), date_of(last + 6))
        with chart:
            show.chart(charts.weeks(history.trade or own))
    show.note(" ".join([trade.usual_week(history.trade or own), *trade.left_out(history.trade)]))
    return history


def _asks_for_the_volume(scenario: Scenario, history: History) -> bool:
    if history.orders_a_week is None:
        return False
    answers = {
        False: "A sample: keep my orders a week, and take only what the orders hold",
        True: f"All my orders: use its {history.orders_a_week:,.0f} a week",
    }
    usual = int(sets_the_volume(scenario, history))
    return bool(
        st.radio(
            "This file is", list(answers), usual, answers.__getitem__, key=f"volume {hash(history.lines)}"
        )
    )


def _use_orders(change: Callable[[Scenario], Scenario]) -> None:
    if state.attempt(change, "Your orders are loaded.", "Uploaded orders"):
        uploads.clear("orders")


def use_of_the_upload(scenario: Scenario) -> None:
    if not has_export(scenario):
        if scenario.orders.history:
            frame.link("Pick log", "They come from your pick log")
        return
    if scenario.uses_history:
        state.button("Go back to typical orders", set_aside, "Set the uploaded orders aside")
    else:
        state.button(
            "Use my upload again", lambda now: _lightened(used_again(now)), "Used the uploaded orders again"
        )
    state.button("Remove my upload", without_export, "Removed the uploaded orders", type="tertiary")


def _lightened(scenario: Scenario) -> Scenario:
    """Many waves average out the shoppers' luck by themselves, so on the study's pages each needs few runs.

    That goes with the export, and gives way to what the user has chosen.
    """
    waves = len(all_waves(scenario))
    runs = min(scenario.simulation.replications, max(3, _RUNS_IN_ALL // waves))
    lighter = {"simulation.replications": runs, "simulation.effort": "quick"} if waves > _MANY_WAVES else {}
    return derive(scenario, "export", {path: to for path, to in lighter.items() if not scenario.is_set(path)})
