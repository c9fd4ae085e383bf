"""Charts of costs and savings."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from storefill.charts import style
from storefill.decisions.appraisal import Appraisal
from storefill.decisions.risk import INPUTS, Outlook, Swing
from storefill.economics.cashflow import PURCHASE
from storefill.economics.returns import discounted
from storefill.text import words
from storefill.text.risks import value
from storefill.text.verdicts import financing


def cumulative_saving(appraisal: Appraisal) -> go.Figure:
    """Each line ends at its NPV."""
    prices, lines = appraisal.best.prices, []
    for offer in appraisal.on_offer:
        is_bought = offer.financing == PURCHASE
        line = go.Scatter(
            name=f"{words.count(offer.workload.cobots, 'cobot')} {financing(offer.financing)}",
            y=np.cumsum(discounted(offer.savings, prices.discount_rate)),
            mode="lines",
            line={"color": style.COBOT, "dash": "dash" if is_bought else "solid", "width": 3},
            hovertemplate="%{y:,.0f}",
        )
        lines.append(line)
    level = {"color": style.PICKER, "width": 3}
    lines.append(
        go.Scatter(
            name="Pickers only", y=[0] * (prices.years + 1), mode="lines", line=level, hoverinfo="skip"
        )
    )
    return style.figure(
        lines,
        300,
        hovermode="x unified",
        xaxis={"title": "Years from now", "dtick": 1 + prices.years // 12},
        yaxis={"title": f"Saved so far, in today's {style.text(prices.currency)}"},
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
    """The symbol stands in the title, as on a tick it would come before the minus sign."""
    return {"title": f"Saving against pickers alone (NPV), in today's {style.text(currency)}"}
