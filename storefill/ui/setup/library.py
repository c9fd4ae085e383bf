"""Saving, reopening and sharing scenarios."""

import re
from urllib.parse import urljoin

import streamlit as st

from storefill.errors import InputError
from storefill.importers.scenario_file import read_scenario
from storefill.scenario import Scenario, limits
from storefill.storage import scenarios
from storefill.storage.database import database
from storefill.storage.faults import StorageError
from storefill.storage.scenarios import Entry
from storefill.ui import show, state, uploads, visitor


def entries() -> list[Entry]:
    return scenarios.saved(database(), visitor.owner())


def fetched(entry: Entry) -> Scenario:
    if (scenario := scenarios.get(database(), entry.token)) is None:
        raise InputError(f"“{entry.name}” is no longer there. It may have been deleted in another window.")
    return scenario


def _save(scenario: Scenario) -> None:
    others = [entry for entry in entries() if entry.name != scenario.name]
    if len(others) >= limits.SAVED_SCENARIOS:
        raise InputError(f"You have {len(others)} saved scenarios, which is the limit. Delete one first.")
    if replaced := scenarios.save(database(), scenario, visitor.owner()):
        st.session_state.deleted = replaced
    state.tell("success", f"Saved as “{scenario.name}”.")


def save_beside(scenario: Scenario) -> None:
    """Under its name, with a number where that is taken, so that nothing is replaced."""
    try:
        taken = {other.name for other in entries()}
        names = (scenario.name, *(f"{scenario.name[:490]} ({n})" for n in range(2, len(taken) + 2)))
        _save(scenario.replace({"name": next(name for name in names if name not in taken)}))
    except (InputError, StorageError) as error:
        state.tell("error", str(error))


def _would_replace_another(name: str) -> bool:
    """Saving replaces without a question only what this visit has opened or saved."""
    same = next((entry for entry in entries() if entry.name == name), None)
    return bool(same) and name not in st.session_state.get("own names", set())


def _own(name: str) -> None:
    st.session_state.setdefault("own names", set()).add(name)


def _mark(entry: Entry, kind: str) -> None:
    scenarios.mark(database(), entry.token, visitor.owner(), kind)
    st.session_state.deleted = entry if kind == scenarios.DELETED else None


def _act(action: str, entry: Entry | None = None) -> None:
    try:
        if entry is None:
            if not (name := st.session_state["scenario name"].strip()):
                raise InputError("The scenario needs a name. Type one.")
            if action == "Save" and _would_replace_another(name):
                st.session_state["name in use"] = name
                return
            state.adopt(state.current().replace({"name": name}))
            _save(state.current())
            _own(name)
        elif action == "Open":
            _own(entry.name)
            state.attempt(lambda _: fetched(entry), f"“{entry.name}” is open.")
        elif action == "Duplicate":
            save_beside(fetched(entry))
        else:
            _mark(entry, scenarios.DELETED if action == "Delete" else scenarios.SAVED)
    except (InputError, StorageError) as error:
        state.tell("error", str(error))


def _download(label: str, name: str, key: str, source: Scenario | Entry) -> None:
    file_name = (re.sub(r"\W+", "-", name).strip("-") or "scenario") + ".toml"
    st.download_button(
        label, lambda: (source if isinstance(source, Scenario) else fetched(source)).to_toml(), file_name,
        key=f"download {key}", on_click="ignore", type="tertiary", icon=":material/download:",
    )  # fmt: skip


def current_panel(scenario: Scenario) -> None:
    if st.session_state.get("named") != scenario.name or "scenario name" not in st.session_state:
        st.session_state["scenario name"] = st.session_state.named = scenario.name
    with st.form("save", border=False):
        st.text_input("Name", scenario.name, key="scenario name", max_chars=100)
        st.form_submit_button("Save", type="primary", on_click=_act, args=("Save",))
    if name := st.session_state.pop("name in use", None):
        st.warning(show.plain(f"“{name}” is already saved. Replace it, or type another name."))
        st.button("Replace it", on_click=_act, args=("Replace",))
    _download("Download this scenario", scenario.name, "current", scenario)
    if file := uploads.any_file("Open a scenario file", "scenario", ["toml"]):
        state.attempt(lambda _: read_scenario(file), "The scenario is open.")
        uploads.clear("scenario")
        st.rerun()
    if st.button("Start again from the example", type="tertiary", icon=":material/restart_alt:"):
        state.adopt(Scenario())
        st.rerun()
    state.undo_button()


def saved_list(saved: list[Entry]) -> None:
    if deleted := st.session_state.get("deleted"):
        with st.container(horizontal=True, vertical_alignment="center"):
            show.note(f"The earlier “{deleted.name}” was removed.")
            st.button("Bring it back", on_click=_act, args=("Restore", deleted))
    for entry in saved:
        with st.container(border=True, horizontal=True, vertical_alignment="center"):
            st.markdown(
                f"**{show.plain(entry.name)}**  \n:gray[{entry.saved_at:%d %b %Y, %H:%M}]", width="stretch"
            )
            for action in ("Open", "Duplicate", "Delete"):
                st.button(
                    action,
                    key=f"{action} {entry.token}",
                    on_click=_act,
                    args=(action, entry),
                    type="secondary" if action == "Open" else "tertiary",
                )
            _download("File", entry.name, entry.token, entry)
            with st.popover("Link", type="tertiary", icon=":material/link:"):
                st.caption(
                    "Whoever has this link and can reach this server gets a copy, with your orders and prices. "
                    "If you save again under this name, the link leads to the new version."
                )
                st.code(urljoin(st.context.url or "", f"./?{state.TOKEN}={entry.token}"), language=None)
