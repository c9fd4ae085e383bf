"""Charts of the week."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots

from storefill.charts import style
from storefill.demand.week import clock_time
from storefill.engine.wave import COBOT, PICKER
from storefill.scenario.opening import DAYS
from storefill.text.week import LATE_BY, side_name
from storefill.week.outcome import Outcome
from storefill.week.simulation.state import (
    HANDOVER,
    PACK,
    PAUSE,
    PICK,
    SORT,
    SUBSTITUTE,
    TRAVEL,
    UNLOAD,
    WAIT,
)
from storefill.week.tally import backlog_times_s

SHORT_DAYS = [day[:3] for day in DAYS]
_ACTIVITIES = {
    (PICK, SUBSTITUTE): style.ACTIVITIES["pick"],
    (TRAVEL,): style.ACTIVITIES["travel"],
    (WAIT,): style.ACTIVITIES["wait"],
    (UNLOAD, SORT, PACK, HANDOVER): ("At the drop-off", style.PICKER),
    (PAUSE,): ("Break or charging", style.NEUTRAL),
}


def _colour(outcome: Outcome) -> str:
    return style.COBOT if outcome.side.cobots else style.PICKER


def short_time(hours: float) -> str:
    return clock_time(hours if hours <= 24 else hours - 24)


def hour_axis(from_h: int, to_h: int) -> dict[str, object]:
    ticks = list(range(from_h, to_h + 1, 1 + (to_h - from_h) // 7))
    return {"tickvals": ticks, "ticktext": list(map(short_time, ticks)), "range": [from_h, to_h]}


def busy(outcome: Outcome) -> go.Figure:
    """How the time is spent in each hour of the day. What is missing from 100% is spent at rest."""
    kinds = {PICKER: "Pickers", COBOT: "Cobots"} if outcome.side.cobots else {PICKER: "Pickers"}
    chart = make_subplots(1, len(kinds), shared_yaxes=True, subplot_titles=list(kinds.values()))
    roster = outcome.roster
    hours = roster.opens_h + 0.5 + np.arange(roster.slots // 2)
    for activities, (name, colour) in _ACTIVITIES.items():
        busy_s = outcome.mean("busy_s")[:, activities].sum(axis=1)
        shown = [kind for kind in kinds if busy_s[kind].any()]
        for kind in shown:
            percent = 100 * busy_s[kind] / np.maximum(outcome.paid_s(kind), 1)
            bars = go.Bar(name=name, x=hours, y=percent, marker_color=colour, showlegend=kind == shown[0])
            chart.add_trace(bars.update(hovertemplate="%{y:.0f}%"), 1, list(kinds).index(kind) + 1)
    chart.update_xaxes(**hour_axis(roster.opens_h, roster.opens_h + roster.slots // 2), fixedrange=True)
    chart.update_yaxes(range=[0, 100], ticksuffix="%", fixedrange=True)
    chart.update_yaxes(title="Share of their time", col=1)
    return chart.update_annotations(font_size=14, yshift=4).update_layout(
        barmode="stack",
        height=280,
        margin={"l": 8, "r": 16, "t": 30, "b": 8},
        legend={"orientation": "h", "y": -0.15, "traceorder": "normal"},
    )


def late_orders(outcome: Outcome) -> go.Figure:
    orders = outcome.mean("late_by")
    bars = go.Bar(x=LATE_BY, y=orders, marker_color=style.LOSS, hoverinfo="skip", cliponaxis=False)
    bars.update(text=[f"{count:,.{0 if count >= 10 else 1}f}" for count in orders], textposition="outside")
    return style.figure([bars], 220, xaxis={"title": "Late by"}, yaxis={"title": "Orders a week"})


def _over_the_week(lines: Sequence[go.Scatter], title: str, end_h: float = 168) -> go.Figure:
    days = {"tickvals": 24 * np.arange(7) + 14, "ticktext": SHORT_DAYS, "range": [0, max(168, end_h)]}
    return style.figure(
        lines, 280, xaxis=days, yaxis={"title": title, "rangemode": "tozero"}, showlegend=True
    )


def backlog(both: Sequence[Outcome]) -> go.Figure:
    def with_nights(values: np.ndarray) -> np.ndarray:
        return np.pad(values, ((0, 0), (0, 1)), constant_values=np.nan).ravel()

    hours = backlog_times_s(both[0].side.shop) / 3600
    lines = [
        go.Scatter(
            name=side_name(outcome),
            x=with_nights(hours),
            y=with_nights(outcome.mean("backlog")),
            line_color=_colour(outcome),
            mode="lines",
            hovertemplate="%{y:.0f} items",
        )
        for outcome in both
    ]
    return _over_the_week(lines, "Items ordered and not yet ready", hours.max())


def pattern(orders: np.ndarray, shoppers: np.ndarray) -> go.Figure:
    series = (("Online orders", orders, style.WORK), ("Shoppers, in tens", shoppers / 10, style.SHOPPER))
    lines = [
        go.Scatter(
            name=name, y=values.ravel(), line={"color": colour, "shape": "hv"}, hovertemplate="%{y:.1f}"
        )
        for name, values, colour in series
    ]
    return _over_the_week(lines, "In an hour")
