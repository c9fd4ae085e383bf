"""Savings and costs as they add up over the years."""

from collections.abc import Mapping
from itertools import cycle

import numpy as np
import plotly.graph_objects as go

from storefill.charts import style
from storefill.economics.cashflow import PURCHASE, SUBSCRIPTION, Offer
from storefill.economics.returns import discounted
from storefill.scenario.costs import Economics
from storefill.text.financing import NAMES

_LOOKS = {
    SUBSCRIPTION: {"color": style.COBOT, "dash": "solid"},
    PURCHASE: {"color": style.ACCENT, "dash": "dash"},
}


def _running_total(name: str, flows: np.ndarray, prices: Economics, **line: object) -> go.Scatter:
    totals = np.cumsum(discounted(flows, prices.discount_rate))
    return go.Scatter(name=name, y=totals, mode="lines", line=line, hovertemplate="%{y:,.0f}")


def _over_the_years(
    lines: list[go.Scatter], prices: Economics, what: str, height: int, **yaxis: object
) -> go.Figure:
    return style.figure(
        lines,
        height,
        hovermode="x unified",
        xaxis={"title": "Years from now", "dtick": 1 + prices.years // 12},
        yaxis={"title": f"{what} so far, in today's {style.text(prices.currency)}", **yaxis},
    )


def cumulative_saving(by_name: Mapping[str, Offer]) -> go.Figure:
    """A line for each offer's saving so far. It ends at the offer's NPV."""
    prices = next(iter(by_name.values())).prices
    lines = [
        _running_total(
            name,
            offer.savings,
            prices,
            color=style.COBOT if offer.npv > 0 else style.LOSS,
            dash=dash,
            width=3,
        )
        for (name, offer), dash in zip(by_name.items(), cycle(("dash", "solid", "dot")))
    ]
    level = {"color": style.PICKER, "width": 3}
    lines.append(
        go.Scatter(
            name="Pickers only", y=[0] * (prices.years + 1), mode="lines", line=level, hoverinfo="skip"
        )
    )
    return _over_the_years(lines, prices, "Saved", 300)


def cumulative_cost(offers: Mapping[str, Offer]) -> go.Figure:
    """A line for the cost so far of each way to pay, and one for pickers alone."""
    first = next(iter(offers.values()))
    prices = first.prices
    lines = [
        _running_total(NAMES[way], offer.costs, prices, **_LOOKS[way], width=2.5)
        for way, offer in offers.items()
    ]
    lines.append(
        _running_total(
            "Pickers alone", first.costs + first.savings, prices, color=style.PICKER, dash="solid", width=2.5
        )
    )
    return _over_the_years(lines, prices, "Cost of picking", 340, rangemode="tozero")
