"""Savings and costs as they add up over the years."""

from collections.abc import Mapping
from itertools import cycle

import numpy as np
import plotly.graph_objects as go

from storefill.charts import style
from storefill.economics.cashflow import PURCHASE, SUBSCRIPTION, Offer
from storefill.economics.returns import discounted
from storefill.text.financing import NAMES


def cumulative_saving(by_name: Mapping[str, Offer]) -> go.Figure:
    """Each line ends at its NPV."""
    prices = next(iter(by_name.values())).prices
    lines = [
        go.Scatter(
            name=name,
            y=np.cumsum(discounted(offer.savings, prices.discount_rate)),
            mode="lines",
            line={"color": style.COBOT if offer.npv > 0 else style.LOSS, "dash": dash, "width": 3},
            hovertemplate="%{y:,.0f}",
        )
        for (name, offer), dash in zip(by_name.items(), cycle(("dash", "solid", "dot")))
    ]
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


def cumulative_cost(offers: Mapping[str, Offer]) -> go.Figure:
    """Each way to pay, and pickers alone. The lowest line is the cheapest so far."""
    first = next(iter(offers.values()))
    prices = first.prices
    costs = {
        NAMES[way]: (offer.costs, style.COBOT if way == SUBSCRIPTION else style.ACCENT)
        for way, offer in offers.items()
    }
    costs["Pickers alone"] = first.costs + first.savings, style.PICKER
    lines = [
        go.Scatter(
            name=name,
            y=np.cumsum(discounted(flows, prices.discount_rate)),
            mode="lines",
            line={"color": colour, "dash": "dash" if name == NAMES[PURCHASE] else "solid", "width": 2.5},
            hovertemplate="%{y:,.0f}",
        )
        for name, (flows, colour) in costs.items()
    ]
    return style.figure(
        lines,
        340,
        hovermode="x unified",
        xaxis={"title": "Years from now", "dtick": 1 + prices.years // 12},
        yaxis={
            "title": f"Cost of picking so far, in today's {style.text(prices.currency)}",
            "rangemode": "tozero",
        },
    )
