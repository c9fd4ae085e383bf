"""What surrounds every page: navigation, messages, and errors as words."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from storefill.scenario import Scenario, limits
from storefill.storage.database import database
from storefill.text.real_store import ignored_at_constant_load
from storefill.text.sentences import orders_left_out
from storefill.ui import jobs, state, visitor
from storefill.ui.show import errors_here, plain

PAGES = {
    "Overview": ("app.py", "home"),
    "Store": ("pages/store.py", "storefront"),
    "Orders": ("pages/orders.py", "shopping_basket"),
    "Simulate": ("pages/simulate.py", "play_circle"),
    "Compare": ("pages/compare.py", "leaderboard"),
    "Findings": ("pages/findings.py", "lightbulb"),
    "Scenarios": ("pages/scenarios.py", "folder_open"),
    "Fleet mix": ("pages/fleet.py", "grid_view"),
    "Week": ("pages/week.py", "calendar_view_week"),
    "Economics": ("pages/economics.py", "payments"),
}
GROUPS = {
    "": ["Overview"],
    "Set up": ["Store", "Orders", "Scenarios"],
    "Explore": ["Simulate", "Compare", "Findings"],
    "Decide": ["Fleet mix", "Week", "Economics"],
}

_ONE_WAVE, _EITHER = ("Simulate", "Compare", "Findings", "Fleet mix"), ("Overview", "Economics")
_TOAST_ICONS = {"success": ":material/check:", "error": ":material/error:"}
_STYLE = """<style>
[data-testid="stMainBlockContainer"] {padding: 2.6rem 2rem 3rem; max-width: 1400px}
[data-testid="stHeader"] {background: none; pointer-events: none}
[data-testid="stHeader"] button {pointer-events: auto}
[data-testid="stSidebarHeader"] {height: 2rem; margin: 0}
[data-testid="stSidebarUserContent"] {padding-bottom: 1rem}
[data-testid="stSidebar"] [data-testid="stVerticalBlock"] {gap: .45rem}
[data-testid="stSidebar"] [data-testid="stCaptionContainer"] {margin: .4rem 0 -.7rem}
[data-testid="stMetricValue"] {font-size: 1.55rem}
[data-testid="stMetric"] p, [data-testid="stMetric"] div {white-space: normal}
@media (max-width: 1100px) {
  [data-testid="stMainBlockContainer"] {padding-inline: 1.2rem}
  [class*="st-key-split"] [data-testid="stColumn"] {min-width: 100%}
}
</style>"""


def link(title: str, label: str | None = None) -> None:
    path, icon = PAGES[title]
    st.page_link(path, label=label or title, icon=f":material/{icon}:", query_params=state.address())


def go(title: str) -> None:
    st.switch_page(PAGES[title][0], query_params=state.address())


@contextmanager
def page(title: str) -> Iterator[Scenario]:
    st.set_page_config(f"{title} · storefill", "🛒", layout="wide", initial_sidebar_state=210)
    scenario = state.current()
    if st.query_params.to_dict() != state.address():
        st.query_params.from_dict(state.address())
    st.html(_STYLE)
    with st.sidebar:
        st.markdown("**storefill**")
        for group, titles in GROUPS.items():
            if group:
                st.caption(group.upper())
            for each in titles:
                link(each)
        if limits.PUBLIC:
            st.popover("Public demo", type="tertiary", icon=":material/info:").write(limits.PUBLIC_NOTE)
            visitor.remember()
    with st.container():  # one place for any number of messages, so that what follows keeps its position
        st.caption(f"{title} · {plain(scenario.name)}")
        for kind, message in st.session_state.pop("messages", []):
            if kind != "success":
                getattr(st, kind)(plain(message))
            if kind in _TOAST_ICONS:  # the control that was used may be far down the page
                st.toast(plain(message), icon=_TOAST_ICONS[kind], duration="long")
        for notice in filter(None, [*database().notices.values(), orders_left_out(scenario)]):
            st.warning(plain(notice))
        is_one_wave = title in _ONE_WAVE or (title in _EITHER and scenario.economics.basis != "week")
        if is_one_wave and (ignored := ignored_at_constant_load(scenario)):
            st.info(plain(ignored))
    with errors_here(), jobs.watching():
        yield scenario
