"""Shows the drawing of the store, and reports where it is clicked."""

from collections.abc import Callable

import streamlit as st

from storefill.scenario.store import Spot

_CSS = """
svg {display: block; width: 100%; max-height: 62vh; color: var(--st-text-color); font-family: var(--st-font)}
.opaque {fill: var(--st-background-color)}
.clickable svg {cursor: crosshair}
[data-point]:hover {stroke-opacity: 1; stroke-width: .3px}
"""
_JS = """
export default function ({data, parentElement, setTriggerValue}) {
  const holder = parentElement.querySelector("div");
  holder.innerHTML = data.svg;  // built by charts/floor.py, which escapes users' text
  holder.className = data.clickable ? "clickable" : "";
  const svg = holder.querySelector("svg");
  svg.onclick = (event) => {
    if (!data.clickable) return;
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    setTriggerValue("click", {x: at.x, y: svg.dataset.depth - at.y});
  };
}
"""


def floor_map(svg: str, key: str, on_click: Callable[[Spot], None] | None = None) -> None:
    def clicked() -> None:
        if on_click and (click := st.session_state[key].click):
            on_click(Spot(x_m=round(max(0.0, click["x"]), 2), y_m=round(max(0.0, click["y"]), 2)))

    component = st.components.v2.component("floor_map", html="<div></div>", css=_CSS, js=_JS)
    component(key=key, data={"svg": svg, "clickable": on_click is not None}, on_click_change=clicked)
