"""Every use of a name that Streamlit does not promise to keep.

If one goes, the pages still open, and tests/test_streamlit_internals.py says what is lost.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeAlias
from uuid import uuid4

import streamlit as st

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

Container: TypeAlias = "DeltaGenerator"

PAGE_STYLE = """<style>
[data-testid="stMainBlockContainer"] {padding: 2.6rem 2rem 3rem; max-width: 1400px}
[data-testid="stHeader"] {background: none; pointer-events: none}
[data-testid="stToolbar"] {pointer-events: none}
[data-testid="stHeader"] button {pointer-events: auto}
[data-testid="stSidebarHeader"] {height: 2rem; margin: 0}
[data-testid="stSidebarUserContent"] {padding-bottom: 1rem}
[data-testid="stSidebar"] [data-testid="stVerticalBlock"] {gap: .45rem}
[data-testid="stSidebar"] [data-testid="stCaptionContainer"] {margin: .4rem 0 -.7rem}
/* Streamlit's grey in charts, and white on the dark theme's blue, have a contrast below 4.5 to 1. */
.js-plotly-plot :is(.xtick, .ytick, .legend, .annotation, [class^="g-"]) text {fill: currentColor !important}
button[kind^="primary"]:enabled, span[data-tag] {background: #0072B2; border-color: #0072B2}
[data-testid="stMetricValue"] {font-size: 1.55rem}
[data-testid="stMetric"] p, [data-testid="stMetric"] div {white-space: normal}
.st-key-page, .st-key-page-wide {
  display: grid; grid-template: auto 1fr / minmax(0, 2.7fr) minmax(0, 1fr); gap: 1rem 2rem
}
.st-key-page-wide {grid-template-columns: minmax(0, 2.1fr) minmax(0, 1fr)}
:is(.st-key-page, .st-key-page-wide) > :nth-child(2) {grid-area: 1 / 2 / 3; align-self: start}
:is(.st-key-header, .st-key-way-back) button {min-height: 0; padding-block: 0}
:is(.st-key-header, .st-key-way-back) [data-testid="stCaptionContainer"] {margin-bottom: -1rem}
.st-key-header {padding-right: 1.25rem}
.st-key-one-line h3 {padding-block: 0 .5rem}
@media (max-width: 640px) {
  .st-key-one-line h3 {min-height: 4.2em}
}
@media (max-width: 1100px) {
  .st-key-page, .st-key-page-wide {display: flex}
  [data-testid="stMainBlockContainer"] {padding-inline: 1.2rem}
  [class*="st-key-split"] [data-testid="stColumn"] {min-width: 100%}
}
</style>"""


def never_faded(key: str) -> str:
    """A style for the element with this key, which Streamlit would fade while the server works."""
    return f"<style>[data-stale]:is(.st-key-{key}, :has(.st-key-{key})) {{opacity: 1 !important}}</style>"


def redraw_every(seconds: float, draw: Callable[[], None]) -> None:
    """A fragment with a timer, under a new name for each run of the page.

    On a busy server, a tick from before that run can arrive just as it ends. If the name is still known, Streamlit
    drops the run's last messages, and the page waits for ever without a timer.
    """

    def fragment() -> None:
        draw()

    fragment.__qualname__ += uuid4().hex
    st.fragment(fragment, run_every=seconds)()


def free_upload(file_id: str) -> None:
    """Streamlit itself would hold on to the bytes for as long as the visitor stays."""
    with suppress(ImportError, AttributeError, TypeError):
        from streamlit.runtime.scriptrunner import get_script_run_ctx

        context: Any = get_script_run_ctx()
        context.uploaded_file_mgr.remove_file(context.session_id, file_id)
