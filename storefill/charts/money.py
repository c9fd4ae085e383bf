"""Charts of costs and savings."""

import numpy as np
import plotly.graph_objects as go

from storefill.charts import style
from storefill.economics.appraisal import Appraisal
from storefill.economics.returns import discounted


def cumulative_cost(appraisal: Appraisal) -> go.Figure:
    best = appraisal.best
    options = [("Pickers only", best.costs + best.savings, style.PICKER, "solid")]
    if best.workload.cobots:
        options.append(("Cobots on subscription", appraisal.subscription.costs, style.COBOT, "solid"))
        options.append(("Cobots bought", appraisal.purchase.costs, style.COBOT, "dash"))
    lines = [
        go.Scatter(
            name=name, y=np.cumsum(discounted(costs, best.prices.discount_rate)), mode="lines",
            line={"color": colour, "dash": dash, "width": 3}, hovertemplate="%{y:,.0f}",
        )
        for name, costs, colour, dash in options
    ]  # fmt: skip
    return style.figure(
        lines,
        hovermode="x unified",
        xaxis={"title": "Years from now", "dtick": 1 + best.prices.years // 12},
        yaxis={"title": "Cost so far, in today's money", "tickprefix": "$", "rangemode": "tozero"},
    )
