"""The scenario that a visitor is working on. A token in the address brings it back after a reload."""

import os
from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from storefill.demand import all_waves
from storefill.errors import InputError
from storefill.floorplan import layout_of
from storefill.importers.scenario_file import load_scenario
from storefill.scenario import Scenario
from storefill.storage import scenarios
from storefill.storage.database import database
from storefill.storage.faults import StorageError
from storefill.text.assumptions import with_labels

TOKEN = "s"
_UNDO_STEPS = 50


def current() -> Scenario:
    if "scenario" not in st.session_state:
        st.session_state.scenario = _opening_scenario()
    scenario: Scenario = st.session_state.scenario
    return scenario


def address() -> dict[str, str]:
    """The query parameters that lead back to the current scenario."""
    token = st.session_state.get("token")
    return {TOKEN: token} if token else {}


def link_to(scenario: Scenario) -> str:
    """An address at which another scenario opens, as a copy of its own."""
    tokens = st.session_state.setdefault("linked", {})
    if scenario not in tokens:
        try:
            scenarios.put(database(), token := scenarios.new_token(), scenario)
        except StorageError as error:
            raise InputError(str(error)) from None
        tokens[scenario] = token
    return f"./?{TOKEN}={tokens[scenario]}"


def adopt(scenario: Scenario, undoable: bool = True) -> None:
    """Make it the current scenario, if it can be laid out and cut into waves."""
    layout_of(scenario.store)
    if scenario.orders.use and not {wave.name for wave in all_waves(scenario)} >= set(scenario.orders.use):
        scenario = scenario.replace({"orders.use": ()})  # the chosen waves went with the change
    all_waves(scenario)
    if undoable:
        st.session_state.earlier = [*st.session_state.get("earlier", []), current()][-_UNDO_STEPS:]
    # A session writes only to a token of its own, so an opened link or a second tab is never changed.
    token = st.session_state.setdefault("own_token", scenarios.new_token())
    st.session_state.scenario = scenario
    try:
        scenarios.put(database(), token, scenario)
        st.session_state.token = token
    except scenarios.Full as refusal:
        tell("warning", f"Your change holds until you close or reload this page. {refusal}")
    except StorageError:
        pass  # the page shows the database's notice


def attempt(change: Callable[[Scenario], Scenario], done: str = "") -> bool:
    """Apply a change; if it is refused, say why and leave the scenario as it was."""
    try:
        adopt(change(current()))
    except InputError as error:
        tell("error", f"{with_labels(str(error))} Nothing was changed.")
        return False
    if done:
        tell("success", done)
    return True


def edit(changes: Mapping[str, Any], done: str = "") -> bool:
    return attempt(lambda scenario: scenario.replace(changes), done)


def undo_button(key: str | None = None) -> None:
    earlier = st.session_state.get("earlier", [])
    st.button(
        "Undo", key=key, icon=":material/undo:", disabled=not earlier, help="Take back your last change.",
        on_click=lambda: adopt(earlier.pop(), undoable=False) if earlier else None,
    )  # fmt: skip


def tell(kind: str, message: str) -> None:
    """Show a message at the top of the page that is drawn next."""
    st.session_state.setdefault("messages", []).append((kind, message))


def messages() -> list[tuple[str, str, bool]]:
    """Those for this page: each one's kind, its text, and whether it is new."""
    kept = st.session_state.get("shown", []) if st.session_state.pop("keeps messages", False) else []
    new = st.session_state.pop("messages", [])
    st.session_state.shown = new or kept
    return [(kind, message, bool(new)) for kind, message in new or kept]


def keep_messages() -> None:
    st.session_state["keeps messages"] = True


def _opening_scenario() -> Scenario:
    try:
        if token := st.query_params.get(TOKEN):
            if stored := scenarios.get(database(), token):
                st.session_state.token = token
                return stored
            tell(
                "warning",
                "That link leads to no scenario here: it may have been deleted. This is the example.",
            )
        if path := os.environ.get("STOREFILL_SCENARIO"):
            return load_scenario(path)
    except InputError as error:
        tell("error", f"{error} The example store is shown instead.")
    return Scenario()
