"""Charts that set policies side by side."""

from collections.abc import Mapping

import plotly.graph_objects as go

from storefill.charts import style, words
from storefill.experiments.result import Result
from storefill.policies.catalogue import describe


def pick_rates(results: Mapping[str, Result]) -> go.Figure:
    rates = [result.pick_rate for result in results.values()]
    dots = go.Scatter(
        x=[100 * rate.mean for rate in rates], y=[words.capital(describe(name)) for name in results],
        mode="markers", marker={"size": 10, "color": style.ACCENT}, error_x=style.error_bars(rates),
        hovertemplate="%{y}: %{x:.1f}%<extra></extra>",
    )  # fmt: skip
    return style.figure(
        [dots],
        70 + 25 * len(results),
        xaxis={"title": "Items picked in time, with the 95% interval", "ticksuffix": "%", "showgrid": True},
        yaxis={"autorange": "reversed", "dtick": 1},
    )
