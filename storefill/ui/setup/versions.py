"""The open store's history, with a way back to each version."""

import streamlit as st

from storefill.scenario import limits
from storefill.storage import history, parts
from storefill.storage.database import database
from storefill.storage.history import Version
from storefill.ui import open_store, show, state

_SHOWN = 8


def _when(version: Version) -> str:
    return f"{version.made_at:%d %b %Y, %H:%M}{' · saved' * version.is_saved}"


def _bring_back(version: Version) -> None:
    label = f"Went back to version {version.number}"
    state.change_the_store(lambda _: parts.read(database(), version.parts), f"{label}.", label)


def _row(version: Version, is_latest: bool, place: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        about = f"Version {version.number} · {_when(version)}{' · as it is now' * is_latest}"
        st.markdown(f"{show.plain(version.label)}  \n:small[{about}]", width="stretch")
        if not is_latest:
            st.button("Bring it back", key=f"{place} {version.number}", on_click=_bring_back, args=(version,))


def listing() -> None:
    store = open_store.opened()
    if not (store.head and store.is_own and (found := history.versions(database(), store.head.token))):
        return
    st.markdown(f"**History of “{show.plain(store.scenario.name)}”**")
    with st.container(gap="xsmall"):
        for version in found[:_SHOWN]:
            _row(version, version is found[0], "back to")
    if older := {one.number: one for one in found[_SHOWN:]}:
        number = st.selectbox(
            "Older versions",
            list(older),
            index=None,
            format_func=lambda number: f"{number}. {older[number].label} ({_when(older[number])})",
            placeholder="Choose one, or type to search",
        )
        if number:
            _row(older[number], False, "far back to")
    st.caption(
        f"A scenario keeps its last {limits.VERSIONS:,} versions, and all that you saved. Going back adds one, so "
        "nothing is lost by it."
    )
