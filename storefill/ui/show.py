"""Text, figures and tables on a page."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import pandas as pd
import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from storefill.errors import InputError
from storefill.files import csv_bytes
from storefill.text.headlines import Figure


def plain(text: str) -> str:
    """Text that Markdown leaves alone. The invisible joiner breaks links and emoji codes, which outlive escapes."""
    text = re.sub(r"(:(?=[^\s\d])|@|www(?=\.))", "\\1\u2060", text, flags=re.IGNORECASE)
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)


def headline(sentence: str) -> None:
    st.subheader(plain(sentence), anchor=False)


def note(text: str) -> None:
    st.caption(plain(text))


@contextmanager
def errors_here() -> Iterator[None]:
    """Show bad input where it arises, and go on with the rest of the page."""
    try:
        yield
    except InputError as error:
        st.error(plain(str(error)))


def split() -> tuple[DeltaGenerator, DeltaGenerator]:
    """The answer on the left and its inputs on the right; on a tablet, one above the other."""
    answer, inputs = st.container(key="split").columns([2.7, 1], gap="medium")
    return answer.container(), inputs.container(border=True, gap="xsmall")


def figures(entries: Sequence[Figure]) -> None:
    with st.container(horizontal=True):
        for label, value, small_print in entries:
            with st.container(width=172, gap=None):
                st.metric(plain(label), plain(value))
                st.caption(plain(small_print))


def view(name: str, titles: Sequence[str]) -> str:
    """Tabs of which only the open one is worked out."""
    return st.segmented_control(
        name,
        titles,
        default=titles[0],
        required=True,
        key=name,
        persist_state="session",
        label_visibility="collapsed",
    )


def chart(figure: go.Figure, key: str | None = None) -> None:
    st.plotly_chart(figure, config={"displayModeBar": False}, key=key)


def table(frame: pd.DataFrame, name: str, whole_numbers: bool = False) -> None:
    form = st.column_config.NumberColumn(format="%,.0f" if whole_numbers else "%.1f")
    formats = {str(column): form for column in frame.select_dtypes("float")}
    st.dataframe(
        frame, hide_index=True, height="content" if len(frame) <= 16 else "auto", column_config=formats
    )
    download("Download as CSV", frame, name)


def download(label: str, frame: pd.DataFrame | Callable[[], pd.DataFrame], name: str) -> None:
    st.download_button(
        label, lambda: csv_bytes(frame() if callable(frame) else frame), f"{name}.csv", "text/csv",
        key=f"download {name}", on_click="ignore", type="tertiary", icon=":material/download:",
    )  # fmt: skip
