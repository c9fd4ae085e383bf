"""One look for all charts. The colours follow Okabe and Ito, and read on light and dark grounds."""

import html
from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from storefill.statistics import Estimate

COBOT, PICKER, SHOPPER = "#2B8CCB", "#E69F00", "#009E73"
WORK, ACCENT, LOSS, NEUTRAL = "#6F5AA8", "#CC79A7", "#D55E00", "#8C939B"
# After Paul Tol's muted scheme. There are more departments than colours, so each also has its name.
DEPARTMENTS = (
    "#44AA99",
    "#B8A33A",
    "#CC6677",
    "#AA4499",
    "#5FA8D3",
    "#117733",
    "#7B6FD0",
    "#999933",
    "#A6761D",
)
ACTIVITIES = {
    "pick": ("Picking", WORK),
    "travel": ("Travelling", ACCENT),
    "wait": ("Waiting for a shopper", SHOPPER),
}


def text(name: str) -> str:
    """A user's text, safe from the markup that Plotly reads in labels."""
    return html.escape(name, quote=False).replace("%{", "%\u2060{")


def ink_on(colour: str) -> str:
    """Black or white, whichever gives a label a contrast of 4.5 to 1 on a bar of this colour."""
    return "#FFF" if colour == WORK else "#000"


def figure(traces: Sequence[Any], height: int = 340, **layout: Any) -> go.Figure:
    chart = go.Figure(list(traces), layout={
        "height": height,
        "margin": {"l": 8, "r": 16, "t": 16, "b": 8},
        "legend": {"orientation": "h", "yanchor": "bottom", "y": 1.02, "x": 0, "traceorder": "normal"},
        "xaxis": {"automargin": True, "fixedrange": True},
        "yaxis": {"automargin": True, "fixedrange": True},
    })  # fmt: skip
    return chart.update_layout(**layout)


def error_bars(estimates: Sequence[Estimate], scale: float = 100) -> dict[str, Any]:
    return {
        "array": [scale * (one.high - one.mean) for one in estimates],
        "arrayminus": [scale * (one.mean - one.low) for one in estimates],
        "color": NEUTRAL,
        "thickness": 1.5,
    }


def with_target(chart: go.Figure, target: float) -> go.Figure:
    line = {"color": LOSS, "dash": "dot"}
    return chart.add_hline(
        100 * target, line=line, annotation_text="Target", annotation_position="bottom right"
    )
