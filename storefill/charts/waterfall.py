"""The NPV from the study's assumptions to the store's own."""

import plotly.graph_objects as go

from storefill.charts import style
from storefill.decisions.waterfall import Level, Waterfall
from storefill.text import words
from storefill.text.real_store import step_sizes


def _label(level: Level, cobots_before: int) -> str:
    return (
        level.name
        if level.cobots == cobots_before
        else f"{level.name} ({words.count(level.cobots, 'cobot')})"
    )


def waterfall(found: Waterfall, currency: str) -> go.Figure:
    levels = [found.study, *found.steps]
    changes = [after.npv - before.npv for before, after in zip(levels, found.steps, strict=False)]
    labels = [_label(after, before.cobots) for before, after in zip(levels, found.steps, strict=False)]
    first, last = (
        words.money_within(end.npv, found.margin / 2, currency) for end in (found.study, found.mine)
    )
    bars = go.Waterfall(
        orientation="h",
        measure=["absolute", *["relative"] * len(changes), "absolute"],
        y=[_label(found.study, 0), *labels, _label(found.mine, 0)],
        x=[found.study.npv, *changes, found.mine.npv],
        text=[style.text(size) for size in (first, *step_sizes(found, currency), last)],
        textposition="outside",
        cliponaxis=False,
        hoverinfo="skip",
        increasing_marker_color=style.SHOPPER,
        decreasing_marker_color=style.LOSS,
        totals_marker_color=style.COBOT,
        connector_line={"color": style.NEUTRAL, "width": 1},
    )
    npvs = [0.0, found.mine.npv, *(level.npv for level in levels)]
    room = 0.25 * (max(npvs) - min(npvs)) + 1  # for the labels
    xaxis = {
        "title": f"Saving with the best number of cobots, in today's {style.text(currency)} (NPV)",
        "tickformat": "~s",
        "range": [min(npvs) - room, max(npvs) + room],
    }
    chart = style.figure([bars], 130 + 28 * len(levels), xaxis=xaxis, yaxis={"autorange": "reversed"})
    return chart.add_vline(0, line={"color": style.NEUTRAL, "dash": "dot"}, layer="below", opacity=0.6)
