"""Bringing in an export of orders, and setting it aside again."""

from collections.abc import Callable

import streamlit as st

from storefill.demand import all_waves
from storefill.demand.matching import coverage
from storefill.scenario import Scenario
from storefill.scenario.editing import sets_the_volume, with_history, without_history
from storefill.scenario.history import History
from storefill.text import imports, templates
from storefill.ui import show, state, uploads
from storefill.ui.setup.export_reader import read_export

_MANY_WAVES, _RUNS_IN_ALL = 30, 1000


def upload_export(scenario: Scenario) -> None:
    about = (
        "An export from your web shop. Only goods, quantities and times are kept: nothing about customers."
    )
    if not (
        file := uploads.uploader("Your online orders", "orders", lambda: templates.orders(scenario), about)
    ):
        return
    history = read_export(file, scenario, "orders").history
    sets_volume = _asks_for_the_volume(scenario, history)
    found = coverage(history, scenario.store, scenario.orders.matches)
    next_step = " Shelves are suggested in the next step." if found.unmatched else ""
    change = imports.replaces(scenario, with_history(scenario, history, sets_volume))
    st.info(show.plain(f"{change} {imports.matched(found)}{next_step}"))
    st.button("Use these orders", type="primary", on_click=_use_orders, args=(history, sets_volume))


def _asks_for_the_volume(scenario: Scenario, history: History) -> bool:
    if history.orders_a_week is None:
        return False
    answers = {
        False: "A sample: keep my orders a week, and take only what the orders hold",
        True: f"All my orders: use its {history.orders_a_week:,.0f} a week",
    }
    usual = int(sets_the_volume(scenario, history))
    return bool(
        st.radio("This file is", list(answers), usual, answers.__getitem__, key=f"volume {hash(history)}")
    )


def _use_orders(history: History, sets_volume: bool) -> None:
    done = "Your orders are loaded."
    if state.attempt(lambda scenario: _lightened(with_history(scenario, history, sets_volume)), done):
        uploads.clear("orders")


def use_of_the_upload(scenario: Scenario, is_in_use: bool) -> None:
    if is_in_use:
        st.button("Go back to typical orders", on_click=lambda: _attempt(without_history))
    elif history := scenario.orders.history:
        st.button("Use my upload again", on_click=lambda: _attempt(lambda now: with_history(now, history)))


def _attempt(change: Callable[[Scenario], Scenario]) -> None:
    state.attempt(change)


def _lightened(scenario: Scenario) -> Scenario:
    """Many waves average out the shoppers' luck by themselves, so on the study's pages each needs few runs."""
    waves = len(all_waves(scenario))
    if waves <= _MANY_WAVES:
        return scenario
    runs = min(scenario.simulation.replications, max(3, _RUNS_IN_ALL // waves))
    return scenario.replace({"simulation.replications": runs, "simulation.effort": "quick"})
