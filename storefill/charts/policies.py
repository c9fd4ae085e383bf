"""Charts that set policies side by side."""

from collections.abc import Mapping, Sequence

import numpy as np
import plotly.graph_objects as go

from storefill.charts import style
from storefill.policies.catalogue import describe
from storefill.statistics import Estimate
from storefill.study.result import Result
from storefill.text import words


def pick_rates(results: Mapping[str, Result], short: bool = False) -> go.Figure:
    rates = [result.pick_rate for result in results.values()]
    dots = go.Scatter(
        x=[100 * rate.mean for rate in rates],
        y=[name if short else words.capital(describe(name)) for name in results],
        mode="markers",
        marker={"size": 10, "color": style.ACCENT},
        error_x=style.error_bars(rates),
        hovertemplate="%{y}: %{x:.1f}%<extra></extra>",
    )
    return style.figure(
        [dots],
        70 + 25 * len(results),
        xaxis={"title": "Items picked in time, with the 95% interval", "ticksuffix": "%", "showgrid": True},
        yaxis={"autorange": "reversed", "dtick": 1},
    )


def effects(gains: Mapping[str, Estimate]) -> go.Figure:
    bars = go.Bar(
        y=list(gains),
        x=[100 * gain.mean for gain in gains.values()],
        orientation="h",
        marker_color=style.ACCENT,
        error_x=style.error_bars(list(gains.values())),
        hovertemplate="%{x:+.2f} points<extra></extra>",
    )
    return style.figure(
        [bars], 70 + 38 * len(gains), xaxis_title="Points of pick rate gained", yaxis_autorange="reversed"
    )


def shares(by_cobots: Mapping[str, float]) -> go.Figure:
    cobots = 100 * np.array(list(by_cobots.values()))
    bars = [
        go.Bar(
            name=name,
            y=list(by_cobots),
            x=share,
            orientation="h",
            marker_color=colour,
            texttemplate="%{x:.0f}%",
            insidetextfont_color=style.ink_on(colour),
            hoverinfo="skip",
        )
        for name, share, colour in (("Cobots", cobots, style.COBOT), ("Pickers", 100 - cobots, style.PICKER))
    ]
    return style.figure(bars, 150, barmode="stack", xaxis_visible=False, yaxis_autorange="reversed")


def seconds(stages: Mapping[str, float]) -> go.Figure:
    labels = [f"{value:.2g} s" if value >= 0.1 else f"{1000 * value:.2g} ms" for value in stages.values()]
    bars = go.Bar(
        y=list(stages),
        x=list(stages.values()),
        orientation="h",
        marker_color=style.ACCENT,
        text=labels,
        textposition="outside",
        hoverinfo="skip",
    )
    xaxis = {"visible": False, "range": [0, 1.35 * max(stages.values())]}
    return style.figure([bars], 210, xaxis=xaxis, yaxis={"autorange": "reversed", "dtick": 1})


def by_participation(sweeps: Mapping[str, Sequence[Result]], height: int = 300) -> go.Figure:
    lines = [
        go.Scatter(
            name=name,
            x=[100 * one.scenario.shoppers.participation for one in results],
            y=[100 * one.pick_rate.mean for one in results],
            error_y=style.error_bars([one.pick_rate for one in results]),
            mode="lines+markers",
            line_color=colour,
            hovertemplate="%{y:.1f}%",
        )
        for (name, results), colour in zip(
            sweeps.items(), (style.WORK, style.ACCENT, style.NEUTRAL), strict=False
        )
    ]
    xaxis, yaxis = ({"title": title, "ticksuffix": "%"} for title in ("Shoppers who help", "Items picked"))
    return style.figure(lines, height, xaxis=xaxis, yaxis=yaxis)
