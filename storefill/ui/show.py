"""Text, figures and tables on a page."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import pandas as pd
import streamlit as st

from storefill.errors import InputError
from storefill.files import csv_bytes
from storefill.text.assumptions import with_labels
from storefill.text.figures import Figure
from storefill.ui.streamlit_internals import Container


def plain(text: str) -> str:
    """Text that Markdown leaves alone. The invisible joiner breaks links and emoji codes, which outlive escapes."""
    text = re.sub(r"(:(?=[^\s\d])|@|www(?=\.))", "\\1\u2060", text, flags=re.IGNORECASE)
    text = text.replace("−", "−\u2060")  # a minus sign must not wrap away from its amount
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)


def for_a_page(message: str) -> str:
    """Without the command line's flags and a map's keys, and with labels in place of keys."""
    return with_labels(re.sub(r" \((--[a-z]|store\.floor\.)[^()]*\)", "", message))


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
        st.error(plain(for_a_page(str(error))))


def split(wide_inputs: bool = False) -> tuple[Container, Container, Container]:
    """The answer, its inputs and the detail. Inputs stand on the right; on a narrow screen, under the answer."""
    grid = st.container(key="page-wide" if wide_inputs else "page")
    return (
        grid.container(key="answer"),
        grid.container(border=True, gap="xsmall", key="inputs"),
        grid.container(key="detail"),
    )


def figures(entries: Sequence[Figure], width: int = 164) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for label, value, small_print in entries:
            with st.container(width=width, gap=None):
                st.metric(plain(label), f":red[{plain(value)}]" if value.startswith("−") else plain(value))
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


def chart(figure: Any, key: str | None = None) -> None:
    st.plotly_chart(figure, config={"displayModeBar": False}, key=key)


def table(frame: pd.DataFrame, name: str, whole_numbers: bool = False) -> None:
    form = st.column_config.NumberColumn(format="%,.0f" if whole_numbers else "%.1f")
    formats = {str(column): form for column in frame.select_dtypes("float")}
    st.dataframe(
        frame, hide_index=True, height="content" if len(frame) <= 16 else "auto", column_config=formats
    )
    download("Download as CSV", frame, name)


def wordy_table(frame: pd.DataFrame, name: str) -> None:
    """For sentences, which a grid would cut off."""
    st.table(frame.map(plain).rename(columns=plain), hide_index=True)
    download("Download as CSV", frame, name)


def download(label: str, frame: pd.DataFrame | Callable[[], pd.DataFrame], name: str) -> None:
    st.download_button(
        label, lambda: csv_bytes(frame() if callable(frame) else frame), f"{name}.csv", "text/csv",
        key=f"download {name}", on_click="ignore", type="tertiary", icon=":material/download:",
    )  # fmt: skip
