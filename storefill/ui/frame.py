"""What surrounds every page: navigation, messages, and errors as words."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

import streamlit as st

from storefill.errors import InputError
from storefill.scenario import Scenario, limits
from storefill.storage.database import database
from storefill.text import as_given, constant_load, imports, warnings
from storefill.ui import editors, jobs, state, streamlit_internals, visitor
from storefill.ui.show import errors_here, for_a_page, plain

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
        path, label=label or title, icon=f":material/{icon}:", query_params=state.address(), disabled=disabled
    )


def go(title: str) -> None:
    st.switch_page(PAGES[title][0], query_params=state.address())


def _notices(title: str, scenario: Scenario) -> None:
    notes = [*database().notices.values(), *editors.unsaved_elsewhere(title)]
    if title in _DECIDING:
        with suppress(InputError):  # the page itself says what is wrong
            notes += map(for_a_page, warnings.about(scenario))
    if title in _STUDY:
        st.info(plain(f"{constant_load.ONE_WAVE} {as_given.ignored_at_constant_load(scenario)}"))
        notes.append(imports.unmatched_orders(scenario))
    for note in filter(None, notes):
        st.warning(plain(note))


@contextmanager
def page(title: str) -> Iterator[Scenario]:
    st.set_page_config(f"{title} · storefill", "🛒", layout="wide", initial_sidebar_state=210)
    scenario, st.session_state.page = state.current(), title
    if st.query_params.to_dict() != state.address():
        st.query_params.from_dict(state.address())
    st.html(streamlit_internals.PAGE_STYLE)
    with st.sidebar:
        st.markdown("**storefill**")
        for group, titles in _GROUPS.items():
            st.caption(group)
            for each in titles:
                link(each)
        if limits.PUBLIC:
            st.popover("Public demo", type="tertiary", icon=":material/info:").write(limits.PUBLIC_NOTE)
            visitor.remember()
    with st.container():  # one place for any number of messages, so that what follows keeps its position
        st.caption(f"{title} · {plain(scenario.name)}")
        for kind, message, is_new in state.messages():
            if kind != "success":
                getattr(st, kind)(plain(message))
            if is_new and kind in _TOAST_ICONS:  # the control that was used may be far down the page
                st.toast(plain(message), icon=_TOAST_ICONS[kind], duration="long")
        _notices(title, scenario)
    with errors_here(), jobs.watching():
        yield scenario
