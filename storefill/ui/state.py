"""The scenario that a page shows and changes: the open store, or on the study's pages the copy to experiment on."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from storefill.demand import all_waves
from storefill.errors import InputError
from storefill.floorplan import layout_of
from storefill.scenario import Scenario
from storefill.scenario.editing import entered
from storefill.scenario.experiment import as_tried, trying
from storefill.text import changes
from storefill.text.assumptions import with_labels
from storefill.ui import open_store
from storefill.ui.messages import tell

Change = Callable[[Scenario], Scenario]
IS_STUDY = "is on a study's page"


def current() -> Scenario:
    scenario = open_store.opened().scenario
    return as_tried(scenario) if st.session_state.get(IS_STUDY) else scenario


def runnable(scenario: Scenario) -> Scenario:
    """The scenario, if it can be laid out and cut into waves."""
    layout_of(scenario.store)
    if scenario.orders.use and not {wave.name for wave in all_waves(scenario)} >= set(scenario.orders.use):
        scenario = scenario.replace({"orders.use": ()})  # the chosen waves went with the change
    all_waves(scenario)
    return scenario


def change_the_store(change: Change, done: str = "", label: str = "") -> bool:
    """Apply a change; if it is refused, say why and leave the store as it was. `label` is for its history."""
    try:
        open_store.change(
            lambda store: runnable(change(store)),
            lambda before, after: label or changes.described(before, after),
        )
    except InputError as error:
        tell("error", f"{with_labels(str(error))} Nothing was changed.")
        return False
    if done:
        tell("success", done)
    return True


def attempt(change: Change, done: str = "", label: str = "") -> bool:
    """Apply a change to the scenario that the page shows."""
    if st.session_state.get(IS_STUDY):
        return change_the_store(lambda store: trying(store, runnable(change(as_tried(store)))), done, label)
    return change_the_store(change, done, label)


def edit(values: Mapping[str, Any], done: str = "", label: str = "") -> bool:
    return attempt(lambda scenario: scenario.replace(values), done, label)


def enter(answers: Mapping[str, Any], done: str = "") -> bool:
    """Apply what was typed in some fields. None is an emptied one."""
    if is_done := attempt(lambda scenario: entered(scenario, answers), done):
        tell_ranges_kept(answers)
    return is_done


def button(title: str, change: Change, label: str = "", done: str = "", **look: Any) -> None:
    """A button that changes the store."""

    def press() -> None:
        change_the_store(change, done, label)

    st.button(title, on_click=press, **look)


def tell_ranges_kept(answers: Mapping[str, Any]) -> None:
    if not st.session_state.get(IS_STUDY) and (note := changes.ranges_kept(current(), answers)):
        tell("info", note)
