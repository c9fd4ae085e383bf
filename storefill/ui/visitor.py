"""Whose saved scenarios a session may list."""

import re
import secrets

import streamlit as st

from storefill.memo import digest
from storefill.scenario import limits

_COOKIE = "storefill_visitor"
_SECRET = re.compile(r"[0-9a-f]{32}")


def owner() -> str:
    """Everyone is the same owner, but for a public server. There a cookie tells browsers apart.

    It is a cookie and not part of the address, so that a shared link opens one scenario and lists nothing.
    """
    if not limits.PUBLIC:
        return ""
    if "visitor" not in st.session_state:
        sent = st.context.cookies.get(_COOKIE, "")
        st.session_state.visitor = sent if _SECRET.fullmatch(sent) else secrets.token_hex(16)
    return digest(st.session_state.visitor)


def remember() -> None:
    if owner():
        cookie = f"{_COOKIE}={st.session_state.visitor}; path=/; max-age=31536000; samesite=strict"
        secure = 'location.protocol === "https:" ? "; secure" : ""'
        st.html(f'<script>document.cookie = "{cookie}" + ({secure})</script>', unsafe_allow_javascript=True)
