"""The saving as it adds up over the years."""

from collections.abc import Mapping
from itertools import cycle

import numpy as np
import plotly.graph_objects as go

from storefill.charts import style
from storefill.economics.cashflow import Offer
from storefill.economics.returns import discounted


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
