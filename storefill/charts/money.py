"""Charts of costs and savings."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from storefill.charts import style
from storefill.decisions.appraisal import Appraisal
from storefill.decisions.risk import INPUTS, Outlook, Swing
from storefill.economics.returns import discounted
from storefill.text.risks import value


def cumulative_cost(appraisal: Appraisal) -> go.Figure:
    best = appraisal.best
    options = [("Pickers only", best.costs + best.savings, style.PICKER, "solid")]
    if best.workload.cobots:
        ways = (
            ("Cobots on subscription", appraisal.subscription, "solid"),
            ("Cobots bought", appraisal.purchase, "dash"),
        )
        options += [(name, offer.costs, style.COBOT, dash) for name, offer, dash in ways if offer.is_offered]
    lines = [
        go.Scatter(
            name=name, y=np.cumsum(discounted(costs, best.prices.discount_rate)), mode="lines",
            line={"color": colour, "dash": dash, "width": 3}, hovertemplate="%{y:,.0f}",
        )
        for name, costs, colour, dash in options
    ]  # fmt: skip
    return style.figure(
        lines,
        300,
        hovermode="x unified",
        xaxis={"title": "Years from now", "dtick": 1 + best.prices.years // 12},
        yaxis={
            "title": "Cost so far, in today's money",
            "tickprefix": style.text(best.prices.currency),
            "rangemode": "tozero",
        },
    )


def tornado(appraisal: Appraisal, swings: Sequence[Swing]) -> go.Figure:
    npv, currency = appraisal.best.npv, appraisal.best.prices.currency
    labels = [
        style.text(
            f"{INPUTS[one.key].label}: {value(one.key, one.low, currency)} to {value(one.key, one.high, currency)}"
        )
        for one in swings
    ]
    ends = (("At the low end", [one.npv_low for one in swings], style.WORK),
            ("At the high end", [one.npv_high for one in swings], style.ACCENT))  # fmt: skip
    bars = [
        go.Bar(name=name, y=labels, x=np.subtract(npvs, npv), base=npv, orientation="h", marker_color=colour,
               customdata=npvs, hovertemplate="NPV %{customdata:,.0f}")
        for name, npvs, colour in ends
    ]  # fmt: skip
    chart = style.figure(
        bars,
        110 + 36 * len(swings),
        xaxis=_npv_axis(currency),
        yaxis={"autorange": "reversed"},
        barmode="group",
    )
    return chart.add_vline(0, line={"color": style.LOSS, "dash": "dot"})


def npv_spread(outlook: Outlook, currency: str) -> go.Figure:
    npvs = outlook.npvs
    width = max(float(np.ptp(npvs)) / 40, 1.0)
    bins, counts = np.unique(np.ceil(npvs / width), return_counts=True)
    bars = [
        go.Bar(name=name, x=(bins[side] - 0.5) * width, y=100 * counts[side] / len(npvs), width=0.92 * width,
               marker_color=colour, hovertemplate="%{y:.1f}%")
        for name, side, colour in (("Cobots lose", bins <= 0, style.LOSS), ("Cobots pay", bins > 0, style.COBOT))
    ]  # fmt: skip
    yaxis = {"title": "Chance", "ticksuffix": "%"}
    return style.figure(bars, 280, xaxis=_npv_axis(currency), yaxis=yaxis, barmode="overlay", showlegend=True)


def _npv_axis(currency: str) -> dict[str, object]:
    return {
        "title": "Saving against pickers alone, in today's money (NPV)",
        "tickprefix": style.text(currency),
    }
