"""Text, figures and tables on a page."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from storefill.charts import words
from storefill.errors import InputError
from storefill.experiments.statistics import Estimate
from storefill.files import csv_bytes

Figure = tuple[str, str, str]  # label, value, the small print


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
    with st.container(horizontal=True, gap="medium"):
        for label, value, small_print in entries:
            with st.container(width=165, gap=None):
                st.metric(plain(label), plain(value))
                st.caption(plain(small_print))


def rate(label: str, estimate: Estimate) -> Figure:
    exact = estimate.margin < 1e-12
    return (
        label,
        words.percent(estimate.mean),
        "the same in every run" if exact else f"likely {words.interval(estimate)}",
    )


def chart(figure: go.Figure, key: str | None = None) -> None:
    st.plotly_chart(figure, config={"displayModeBar": False}, key=key)


def table(frame: pd.DataFrame, name: str, **options: Any) -> None:
    options.setdefault("height", "content" if len(frame) <= 16 else "auto")
    st.dataframe(frame, hide_index=True, **options)
    download("Download as CSV", frame, name)


def download(label: str, frame: pd.DataFrame | Callable[[], pd.DataFrame], name: str) -> None:
    st.download_button(
        label, lambda: csv_bytes(frame() if callable(frame) else frame), f"{name}.csv", "text/csv",
        key=f"download {name}", on_click="ignore", type="tertiary", icon=":material/download:",
    )  # fmt: skip
