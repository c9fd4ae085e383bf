"""The player of a replay, for a wave or a day."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

import streamlit as st

from storefill.charts import style
from storefill.ui.browser import source

_CONTROLS = """
<div class="controls">
  <button>Play</button>
  <select aria-label="Speed"><option value="10">10×</option><option value="30" selected>30×</option>
    <option value="120">120×</option><option value="600">600×</option></select>
  <input type="range" step="any" aria-label="Time"><output></output>
</div>
<div class="scenes"></div>
"""
_COLOURS = {"cobot": style.COBOT, "picker": style.PICKER, "shopper": style.SHOPPER, "items": style.WORK}


class Span(NamedTuple):
    from_s: float
    start_s: float  # where the player stands at first
    until_s: float


def player(
    kind: Literal["wave", "day"], scenes: Sequence[Any], span: Span, identity: str, key: Mapping[str, str]
) -> None:
    """It keeps its time for as long as the `identity` stays. The `key` says what each colour means."""
    legend = " ".join(f'<i class="{name}"></i>{label}' for name, label in key.items())
    component = st.components.v2.component(
        f"{kind}_player",
        html=f'{_CONTROLS}<div class="key">{legend}</div>',
        css=source("player.css"),
        js=source("svg.js", "player.js", f"{kind}.js"),
    )
    colours = {name: _COLOURS[name] for name in key}
    component(key="player", data={"id": identity, "scenes": scenes, "colours": colours, **span._asdict()})
