"""The visitor's stores: saving, opening, copying and sharing them."""

import re
from collections.abc import Callable
from urllib.parse import urljoin

import streamlit as st

from storefill.errors import InputError
from storefill.importers.scenario_file import read_scenario
from storefill.scenario import Scenario, limits
from storefill.storage import scenarios
from storefill.storage.database import database
from storefill.storage.faults import StorageError
from storefill.storage.scenarios import DELETED, SAVED, Entry
from storefill.ui import open_store, show, state, uploads
from storefill.ui.messages import tell
from storefill.ui.visitor import visitor

_SHOWN_AT_FIRST, _DELETED_SHOWN = 8, 50


def entries() -> list[Entry]:
    return scenarios.listed(database(), visitor().owner)


def names(listed: list[Entry]) -> dict[str, str]:
    """A distinct name for each token."""
    every = [entry.name for entry in listed]
    return {
        entry.token: entry.name if every.count(entry.name) == 1 else f"{entry.name} ({_when(entry)})"
        for entry in listed
    }


def _when(entry: Entry) -> str:
    return f"{entry.changed_at:%d %b %Y, %H:%M:%S}"


def fetched(entry: Entry) -> Scenario:
    if (scenario := scenarios.get(database(), entry.token)) is None:
        raise InputError(f"“{entry.name}” is no longer there. It may have been deleted in another window.")
    return scenario


def acting(action: Callable[..., object], *arguments: object) -> None:
    """Run a button's action, and say on the next page why it was refused."""
    try:
        action(*arguments)
    except (InputError, StorageError) as error:
        tell("error", str(error))


def _saved_names(but_for: str | None = None) -> list[str]:
    return [entry.name for entry in entries() if entry.kind == SAVED and entry.token != but_for]


def _check_room(saved: list[str]) -> None:
    if len(saved) >= limits.SAVED_SCENARIOS:
        raise InputError(f"You have {len(saved)} saved scenarios, which is the limit. Delete one first.")


def _save(as_a_copy: bool) -> None:
    if not (name := st.session_state["scenario name"].strip()):
        raise InputError("The scenario needs a name. Type one.")
    open_store.catch_up()
    store = open_store.opened()
    name = _free_name(name) if as_a_copy else name
    others = _saved_names(store.head.token if store.head and store.is_own and not as_a_copy else None)
    _check_room(others)
    if name in others:
        raise InputError(f"Another scenario is saved as “{name}”. Type another name.")
    if as_a_copy:
        open_store.begin(store.scenario.replace({"name": name}), f"Copied from “{store.scenario.name}”")
    elif not state.edit({"name": name}):
        return
    open_store.save()
    tell("success", f"Saved as “{name}”.{' The copy is open.' * as_a_copy}")


def _free_name(wanted: str) -> str:
    """The name, with a number where it is taken."""
    taken = {entry.name for entry in entries()}
    stem = re.sub(r" \(\d+\)$", "", wanted)[:490]
    numbered = (f"{stem} ({n})" for n in range(2, len(taken) + 3))
    return next(name for name in (wanted, *numbered) if name not in taken)


def save_beside(scenario: Scenario) -> None:
    """Save it as another store, and leave the open one open."""

    def save() -> None:
        _check_room(_saved_names())
        named = scenario.replace({"name": _free_name(scenario.name)})
        scenarios.put(database(), scenarios.new_token(), named, SAVED, visitor().owner)
        tell("success", f"Saved as “{named.name}”.")

    acting(save)


def _open(entry: Entry) -> None:
    open_store.switch_to(entry.token)
    tell("success", f"“{entry.name}” is open.")


def _delete(entry: Entry) -> None:
    scenarios.mark(database(), entry.token, visitor().owner, DELETED)
    tell("success", f"“{entry.name}” was deleted. You can bring it back under “Deleted”.")
    if open_store.address().get(open_store.TOKEN) == entry.token:
        open_store.look_at(open_store.opened().scenario)


def _restore(entry: Entry) -> None:
    _check_room(_saved_names())
    scenarios.mark(database(), entry.token, visitor().owner, SAVED)
    _open(entry)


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
        with st.container(horizontal=True, gap="xsmall"):
            st.form_submit_button("Save", type="primary", on_click=acting, args=(_save, False))
            st.form_submit_button("Save as a copy", on_click=acting, args=(_save, True))
    st.caption(
        "Save marks this version to be kept for good. To try another quote beside this one, save a copy."
    )
    _download("Download this scenario", scenario.name, "current", scenario)
    if file := uploads.any_file("Open a scenario file", "scenario", ["toml"]):
        acting(lambda: open_store.begin(state.runnable(read_scenario(file)), "Opened from a file"))
        uploads.clear("scenario")
        st.rerun()
    st.button(
        "Start again from the example",
        type="tertiary",
        icon=":material/restart_alt:",
        on_click=open_store.look_at,
        args=(Scenario(),),
    )


def listing(listed: list[Entry]) -> None:
    place = st.container()
    shows_all = len(listed) <= _SHOWN_AT_FIRST or st.toggle(f"Show all {len(listed):,}")
    with place:
        for entry in listed if shows_all else listed[:_SHOWN_AT_FIRST]:
            _row(entry)
    _deleted_ones()


def _deleted_ones() -> None:
    if not (deleted := scenarios.listed(database(), visitor().owner, [DELETED])):
        return
    with st.expander("Deleted"):
        for entry in deleted[:_DELETED_SHOWN]:
            with st.container(horizontal=True, vertical_alignment="center"):
                _name_and_last_change(entry)
                st.button(
                    "Bring it back", key=f"undelete {entry.token}", on_click=acting, args=(_restore, entry)
                )
        st.caption(f"They are kept for {limits.KEPT_DAYS} days, unless the server runs out of space.")


def _name_and_last_change(entry: Entry, more: str = "") -> None:
    about = " · ".join(filter(None, [f"{entry.changed_at:%d %b %Y, %H:%M}", entry.last_change]))
    st.markdown(f"**{show.plain(entry.name)}**  \n:small[{show.plain(about)}{more}]", width="stretch")


def _row(entry: Entry) -> None:
    is_open = open_store.opened().is_own and open_store.address()[open_store.TOKEN] == entry.token
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        _name_and_last_change(entry, " · open now" * is_open)
        if not is_open:
            st.button("Open", key=f"open {entry.token}", on_click=acting, args=(_open, entry))
        st.button(
            "Delete", key=f"delete {entry.token}", on_click=acting, args=(_delete, entry), type="tertiary"
        )
        _download("File", entry.name, entry.token, entry)
        with st.popover("Link", type="tertiary", icon=":material/link:"):
            st.caption(
                "Whoever has this link and can reach this server sees the store as it is then, with your orders and "
                "prices. Their changes go into a copy of their own."
                + " This server has no log-in, so they can also open the store itself on this page."
                * (not limits.PUBLIC)
            )
            st.code(urljoin(st.context.url or "", f"./?{open_store.TOKEN}={entry.token}"), language=None)
