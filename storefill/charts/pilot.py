"""Charts of the share of shoppers who help, and of where cobots pay."""

from functools import partial

import numpy as np
import plotly.graph_objects as go

from storefill.advice.decision import first_paying
from storefill.advice.rule import Advice
from storefill.advice.where import Map
from storefill.charts import style
from storefill.scenario.ranges import PARTICIPATION

_SHARE_AXIS = {"title": "Shoppers who go on helping", "ticksuffix": "%", "range": [0, 100]}
_EDGES = np.linspace(0, 100, 51)


def belief(advice: Advice) -> go.Figure:
    counts, _ = np.histogram(100 * advice.stores[0].draws[PARTICIPATION], _EDGES)
    shares, break_even = (_EDGES[1:] + _EDGES[:-1]) / 2, advice.break_even_share
    is_enough = shares >= (np.inf if break_even is None else 100 * break_even)
    bars = [
        go.Bar(name=name, x=shares[part], y=counts[part], width=1.8, marker_color=colour, hoverinfo="skip")
        for name, part, colour in (("Too few", ~is_enough, style.LOSS), ("Enough", is_enough, style.COBOT))
    ]
    yaxis = {"title": "Chance", "showticklabels": False, "showgrid": False}
    return style.figure(bars, 240, xaxis=_SHARE_AXIS, yaxis=yaxis, barmode="overlay", showlegend=True)


def where_it_pays(found: Map, advice: Advice) -> go.Figure:
    store = advice.stores[0]
    area = {"x": found.orders, "y": 100 * found.shares, "z": found.npvs, "showscale": False}
    shades = go.Heatmap(
        **area,
        zsmooth="best",
        zmid=0,
        colorscale=[[0, style.LOSS], [0.5, "#F4F4F4"], [1, style.COBOT]],
        hovertemplate="%{x:,.0f} orders, %{y:.0f}% help: %{z:,.2r}<extra></extra>",
    )
    turns = [
        first_paying(found.shares, partial(np.interp, xp=found.shares, fp=npvs)) for npvs in found.npvs.T
    ]
    line = go.Scatter(
        x=found.orders,
        y=[None if share is None else 100 * share for share in turns],
        mode="lines",
        line={"color": "#222", "width": 3},
        name="Cobots start to pay",
        hoverinfo="skip",
        showlegend=any(turns),
    )
    shares = 100 * np.quantile(store.draws[PARTICIPATION], [0.025, 0.975])
    own = go.Scatter(
        x=[store.metamodel.orders] * 2,
        y=shares,
        mode="lines+markers",
        line={"color": style.WORK, "width": 5},
        name="Your store is somewhere here",
        hoverinfo="skip",
    )
    title = "Orders a week. Blue is a saving, and orange a loss"
    xaxis = {"title": title, "range": [found.orders[0], found.orders[-1]], "tickformat": ",d"}
    return style.figure([shades, line, own], 400, showlegend=True, xaxis=xaxis, yaxis=_SHARE_AXIS)
