"""What each store of a chain has to gain."""

from collections.abc import Sequence

import plotly.graph_objects as go

from storefill.advice.chain import Standing
from storefill.charts import style
from storefill.charts.advice import money_axis
from storefill.text.advice import years

_MOST_STORES = 25


def gains(rows: Sequence[Standing]) -> go.Figure:
    """The first stores, each with the cobots' average and the worth of its best other step."""
    rows = rows[:_MOST_STORES]
    places, advice = list(range(len(rows))), rows[0].advice
    cobots = [row.advice.expected_npv for row in rows]
    steps = [row.plan.steps[0].gain if row.plan.steps else 0.0 for row in rows]
    kinds = (
        ("Cobots save", [max(npv, 0) for npv in cobots], style.COBOT, "cobots"),
        ("Cobots lose", [min(npv, 0) for npv in cobots], style.LOSS, "cobots"),
        ("Best other step", steps, style.WORK, "step"),
    )
    bars = [
        go.Bar(
            name=name,
            x=values,
            y=places,
            orientation="h",
            marker_color=colour,
            offsetgroup=row,
            hoverinfo="skip",
        )
        for name, values, colour, row in kinds
        if any(values)
    ]
    names = [style.text(row.advice.scenario.name[:30]) for row in rows]
    xaxis = money_axis(advice, 1.05 * min(cobots + steps), 1.05 * max(cobots + steps))
    chart = style.figure(
        bars,
        110 + 34 * len(rows),
        xaxis=xaxis | {"title": f"Loss or saving over {years(advice)}"},
        yaxis={"autorange": "reversed", "tickvals": places, "ticktext": names},
    )
    return chart.add_vline(0, line={"color": style.NEUTRAL, "width": 2})
