"""Who is looking: a cookie tells browsers apart, so that each resumes and changes only its own stores."""

import os
import re
import secrets

import streamlit as st

from storefill.importers.scenario_file import load_scenario
from storefill.memo import digest
from storefill.scenario import Scenario, limits
from storefill.storage.history import Visitor
from storefill.storage.parts import digests_of

_COOKIE = "storefill_visitor"
_SECRET = re.compile(r"[0-9a-f]{32}")


def visitor() -> Visitor:
    """Everyone is the same owner, but on a public server.

    The secret is a cookie and not part of the address, so that a shared link opens one store and lists nothing.
    """
    if "visitor" not in st.session_state:
        sent = str(st.context.cookies.get(_COOKIE, ""))
        st.session_state.visitor = sent if _SECRET.fullmatch(sent) else secrets.token_hex(16)
    browser = digest(st.session_state.visitor)
    return Visitor(browser if limits.PUBLIC else "", browser, st.session_state.get("start", ""))


def first_store() -> Scenario:
    """The file that the dashboard was started with, or the example. Work begun on another file is not resumed."""
    if not (path := os.environ.get("STOREFILL_SCENARIO")):
        return Scenario()
    scenario = load_scenario(path)
    st.session_state.start = digest(digests_of(scenario))
    return scenario


def remember() -> None:
    visitor()
    cookie = f"{_COOKIE}={st.session_state.visitor}; path=/; max-age=31536000; samesite=strict"
    secure = 'location.protocol === "https:" ? "; secure" : ""'
    st.html(f'<script>document.cookie = "{cookie}" + ({secure})</script>', unsafe_allow_javascript=True)
