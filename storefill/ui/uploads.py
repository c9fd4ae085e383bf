"""An upload with its template beside it."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from storefill.importers.sheet import File
from storefill.ui import show


def uploader(label: str, name: str, template: Callable[[], pd.DataFrame], about: str) -> File | None:
    """The file stays in memory for this visit only."""
    key = f"upload {name} {st.session_state.get(f'uploads of {name}', 0)}"
    upload = st.file_uploader(label, ["csv", "tsv", "txt", "xlsx"], key=key)
    with st.container(horizontal=True, vertical_alignment="center"):
        show.download("Template", template, f"{name}-template")
        st.caption(about)
    return File(upload.name, upload.getvalue()) if upload else None


def clear(name: str) -> None:
    st.session_state[f"uploads of {name}"] = st.session_state.get(f"uploads of {name}", 0) + 1
