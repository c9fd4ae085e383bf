"""What surrounds every page: navigation, messages, and errors as words."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

import streamlit as st

from storefill.errors import InputError
from storefill.scenario import Scenario, limits
from storefill.storage import history
from storefill.storage.database import database
from storefill.text import as_given, constant_load, imports, warnings
from storefill.ui import editors, jobs, messages, open_store, state, streamlit_internals
from storefill.ui.setup import library
from storefill.ui.show import errors_here, for_a_page, plain
from storefill.ui.study.experiment import tried_values
from storefill.ui.visitor import remember, visitor

PAGES = {
    "My store": ("app.py", "home"),
    "Options": ("pages/options.py", "alt_route"),
    "Week": ("pages/week.py", "calendar_view_week"),
    "Fleet mix": ("pages/fleet.py", "grid_view"),
    "Economics": ("pages/economics.py", "payments"),
    "Pilot": ("pages/pilot.py", "fact_check"),
    "Stores": ("pages/stores.py", "domain"),
    "Floor plan": ("pages/store.py", "storefront"),
    "Orders": ("pages/orders.py", "shopping_basket"),
    "Pick log": ("pages/pick_log.py", "barcode_scanner"),
    "Scenarios": ("pages/scenarios.py", "folder_open"),
    "Simulate": ("pages/simulate.py", "play_circle"),
    "Compare policies": ("pages/compare.py", "leaderboard"),
    "Findings": ("pages/findings.py", "lightbulb"),
    "Constant load": ("pages/constant_load.py", "repeat"),
}
_DECIDING = ["My store", "Options", "Week", "Fleet mix", "Economics", "Pilot", "Stores"]
_STUDY = ["Simulate", "Compare policies", "Findings", "Constant load"]
_GROUPS = {
    "DECIDE": _DECIDING,
    "SETUP": ["Floor plan", "Orders", "Pick log", "Scenarios"],
    "RESEARCH": _STUDY,
}
_TOAST_ICONS = {"success": ":material/check:", "error": ":material/error:"}


def link(title: str, label: str | None = None, disabled: bool = False) -> None:
    path, icon = PAGES[title]
    st.page_link(
        path,
        label=label or title,
        icon=f":material/{icon}:",
        query_params=open_store.address(),
        disabled=disabled,
    )


def go(title: str) -> None:
    st.switch_page(PAGES[title][0], query_params=open_store.address())


def _notices(title: str, scenario: Scenario) -> None:
    notes = [*database().notices.values(), *editors.unsaved_elsewhere(title)]
    if title in _DECIDING:
        with suppress(InputError):  # the page itself says what is wrong
            notes += map(for_a_page, warnings.about(scenario))
    if title in _STUDY:
        st.info(plain(f"{constant_load.ONE_WAVE} {as_given.ignored_at_constant_load(scenario)}"))
        tried_values(scenario)
        notes.append(imports.unmatched_orders(scenario))
    for note in filter(None, notes):
        st.warning(plain(note))


def _header(title: str, name: str) -> None:
    """The page's and the store's name, and Undo."""
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="header"):
        st.caption(f"{title} · {plain(name)}", width="stretch")
        label = open_store.to_undo()
        st.button(
            "Undo",
            key="undo",
            type="tertiary",
            icon=":material/undo:",
            disabled=label is None,
            help=plain(f"Take back: {label}. The whole history is under Scenarios.") if label else None,
            on_click=library.acting,
            args=(open_store.undo,),
        )


def _way_back() -> None:
    """Shown on an example, and on a store that someone else's link has opened."""
    if (store := open_store.opened()).is_own or not store.head:
        return
    with st.container(horizontal=True, vertical_alignment="center", key="way-back"):
        st.caption("This is not one of your stores. A change makes you a copy.", width="content")
        if last := history.last_store(database(), visitor()):
            token, name = last
            st.button(
                plain(f"Back to my store, “{name}”"),
                key="back to my store",
                type="tertiary",
                icon=":material/arrow_back:",
                on_click=library.acting,
                args=(open_store.switch_to, token),
            )


@contextmanager
def page(title: str) -> Iterator[Scenario]:
    st.set_page_config(f"{title} · storefill", "🛒", layout="wide", initial_sidebar_state=210)
    store = open_store.up_to_date().scenario
    st.session_state.page, st.session_state[state.IS_STUDY] = title, title in _STUDY
    if st.query_params.to_dict() != open_store.address():
        st.query_params.from_dict(open_store.address())
    st.html(streamlit_internals.PAGE_STYLE)
    with st.sidebar:
        st.markdown("**storefill**")
        for group, titles in _GROUPS.items():
            st.caption(group)
            for each in titles:
                link(each)
        if limits.PUBLIC:
            st.popover("Public demo", type="tertiary", icon=":material/info:").write(limits.PUBLIC_NOTE)
        remember()
    with st.container():  # one place for any number of messages, so that what follows keeps its position
        _header(title, store.name)
        _way_back()
        for kind, message, is_new in messages.waiting():
            if kind != "success":
                getattr(st, kind)(plain(message))
            if is_new and kind in _TOAST_ICONS:  # the control that was used may be far down the page
                st.toast(plain(message), icon=_TOAST_ICONS[kind], duration="long")
        _notices(title, store)
    try:
        scenario = state.current()
    except InputError as error:
        st.error(plain(for_a_page(f"What is being tried no longer fits your store. {error}")))
        st.stop()
    with errors_here(), jobs.watching():
        yield scenario
