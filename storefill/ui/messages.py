"""Messages that a callback leaves for the page that is drawn next."""

import streamlit as st


def tell(kind: str, message: str) -> None:
    """Show a message at the top of the page that is drawn next."""
    st.session_state.setdefault("messages", []).append((kind, message))


def waiting() -> list[tuple[str, str, bool]]:
    """Those for this page: each one's kind, its text, and whether it is new."""
    kept = st.session_state.get("shown", []) if st.session_state.pop("keeps messages", False) else []
    new = st.session_state.pop("messages", [])
    st.session_state.shown = new or kept
    return [(kind, message, bool(new)) for kind, message in new or kept]


def keep() -> None:
    st.session_state["keeps messages"] = True
