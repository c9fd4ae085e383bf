"""Charts of the week."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots

from storefill.charts import style
from storefill.demand.week import DAYS
from storefill.text import words
from storefill.week.planning import Roster

_SHORT_DAYS = [day[:3] for day in DAYS]


def _name(roster: Roster) -> str:
    return f"With {words.count(roster.cobots, 'cobot')}" if roster.cobots else "Pickers only"


def rosters(both: Sequence[Roster]) -> go.Figure:
    titles = [f"{_name(roster)}: {roster.hours:,.0f} hours" for roster in both]
    chart = make_subplots(1, len(both), shared_yaxes=True, subplot_titles=titles, horizontal_spacing=0.03)
    for column, roster in enumerate(both, start=1):
        table = roster.table
        middles = table.start_s[0, :: table.waves_a_period] / 3600 + table.period_hours / 2
        heat = go.Heatmap(
            x=middles, y=_SHORT_DAYS, z=roster.pickers, zmin=0, zmax=max(1, *(one.pickers.max() for one in both)),
            texttemplate="%{z}", textfont={"color": "#111", "size": 12}, colorscale=["#FDF6E7", style.PICKER],
            showscale=False, xgap=1, ygap=2, hovertemplate="%{y}: %{z} pickers<extra></extra>",
        )  # fmt: skip
        chart.add_trace(heat, 1, column)
    chart.update_xaxes(title="Pickers on duty, by hour of the day", dtick=2, fixedrange=True, showgrid=False)
    chart.update_yaxes(autorange="reversed", fixedrange=True, showgrid=False)
    return chart.update_annotations(font_size=14).update_layout(
        height=290, margin={"l": 8, "r": 8, "t": 30, "b": 8}
    )


def _over_the_week(lines: Sequence[go.Scatter], title: str) -> go.Figure:
    days = {"tickvals": 24 * np.arange(7) + 14, "ticktext": _SHORT_DAYS, "range": [0, 168]}
    return style.figure(
        lines, 280, xaxis=days, yaxis={"title": title, "rangemode": "tozero"}, showlegend=True
    )


def backlog(both: Sequence[Roster]) -> go.Figure:
    def with_nights(values: np.ndarray) -> np.ndarray:
        return np.pad(values, ((0, 0), (0, 1)), constant_values=np.nan).ravel()

    lines = [
        go.Scatter(
            name=_name(roster), x=with_nights((roster.table.start_s + roster.table.wave_s) / 3600),
            y=with_nights(roster.outcome.backlog), line_color=style.COBOT if roster.cobots else style.PICKER,
            mode="lines", hovertemplate="%{y:.0f} items",
        )
        for roster in both
        if roster.outcome
    ]  # fmt: skip
    return _over_the_week(lines, "Items still waiting after a wave")


def pattern(orders: np.ndarray, shoppers: np.ndarray) -> go.Figure:
    series = (("Online orders", orders, style.WORK), ("Shoppers, in tens", shoppers / 10, style.SHOPPER))
    lines = [
        go.Scatter(
            name=name, y=values.ravel(), line={"color": colour, "shape": "hv"}, hovertemplate="%{y:.1f}"
        )
        for name, values, colour in series
    ]
    return _over_the_week(lines, "In an hour")
