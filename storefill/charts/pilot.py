"""Charts of the belief about participation, and of where cobots pay."""

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots
from scipy.special import betainc

from storefill.charts import style
from storefill.decisions.pilot import where
from storefill.decisions.pilot.advice import Advice
from storefill.demand.week import orders_by_hour
from storefill.scenario import Scenario
from storefill.scenario.pilot import Pilot

_SHARE_AXIS = {
    "title": "Shoppers who go on helping",
    "ticksuffix": "%",
    "range": [0, 100],
    "fixedrange": True,
}
_EDGES = np.linspace(0, 1, 51)


def _belief_bars(pilot: Pilot, break_even: float | None, is_judged: bool) -> list[go.Bar]:
    chances = np.diff(betainc(*pilot.shape, np.minimum(_EDGES / (1 - pilot.novelty), 1)))
    shares = (_EDGES[1:] + _EDGES[:-1]) / 2
    pays = shares >= (2 if break_even is None else break_even)
    parts = (
        [("Too few, on average", ~pays, style.LOSS), ("Enough", pays, style.COBOT)]
        if is_judged
        else [("", ~pays, style.SHOPPER)]
    )
    return [
        go.Bar(
            name=name,
            x=100 * shares[part],
            y=100 * chances[part],
            width=1.8,
            marker_color=colour,
            hoverinfo="skip",
            showlegend=is_judged,
        )
        for name, part, colour in parts
    ]


def belief_and_npv(pilot: Pilot, advice: Advice | None) -> go.Figure:
    """The curve goes as far as it has been simulated."""
    titles = ["How likely each share is", "What the best fleet saves at each share"]
    chart = make_subplots(2, 1, shared_xaxes=True, subplot_titles=titles, vertical_spacing=0.14)
    for bars in _belief_bars(pilot, advice.break_even_over_ranges if advice else None, advice is not None):
        chart.add_trace(bars, 1, 1)
    shares = np.linspace(0, advice.stores[0].surface.levels[-1] if advice else 1, 101)
    tip = "%{x:.0f}% help: %{y:,.2r}<extra></extra>"
    for name, over_ranges, dash in (
        ("At your prices", False, "dot"),
        ("Allowing for overruns", True, "solid"),
    ):
        npvs = advice.npv_at(shares, over_ranges) if advice else [None] * len(shares)
        line = {"color": style.COBOT, "width": 3, "dash": dash}
        chart.add_trace(go.Scatter(name=name, x=100 * shares, y=npvs, line=line, hovertemplate=tip), 2, 1)
    chart.add_hline(0, line={"color": style.PICKER, "width": 2}, row=2, col=1)
    currency = style.text(advice.stores[0].scenario.economics.currency) if advice else ""
    chart.update_xaxes(**_SHARE_AXIS).update_xaxes(title=None, row=1)
    chart.update_yaxes(title="Chance", ticksuffix="%", fixedrange=True, row=1)
    chart.update_yaxes(title=f"NPV, {currency}", fixedrange=True, row=2)
    return chart.update_annotations(font_size=14).update_layout(
        height=470,
        margin={"l": 8, "r": 16, "t": 30, "b": 8},
        barmode="overlay",
        legend={"orientation": "h", "x": 0, "y": -0.17, "yanchor": "top"},
    )


def where_it_pays(found: where.Map, scenario: Scenario) -> go.Figure:
    orders = np.linspace(found.orders[0], found.orders[-1], 60)
    npvs = np.array([np.interp(orders, found.orders, column) for column in found.npvs.T])
    area = {"x": orders, "y": 100 * where.SHARES, "z": npvs, "showscale": False}
    shades = go.Contour(
        **area,
        zmid=0,
        colorscale=[[0, style.LOSS], [0.5, "#F4F4F4"], [1, style.COBOT]],
        contours={"coloring": "heatmap", "showlines": False},
        hovertemplate="%{x:,.0f} orders, %{y:.0f}% help: %{z:,.2r}<extra></extra>",
    )
    line = go.Contour(
        **area,
        contours={"coloring": "none", "start": 0, "end": 0, "size": 1},
        line={"color": "#222", "width": 3},
        name="Cobots start to pay",
        hoverinfo="skip",
    )
    store = go.Scatter(
        x=[orders_by_hour(scenario).sum()],
        y=[100 * scenario.shoppers.participation],
        mode="markers",
        marker={
            "color": style.PICKER,
            "size": 15,
            "symbol": "diamond",
            "line": {"color": "#222", "width": 2},
        },
        name="Your store",
        cliponaxis=False,
        hoverinfo="skip",
    )
    return style.figure(
        [shades, line, store],
        400,
        showlegend=True,
        xaxis={
            "title": "Orders a week. Blue is a saving, and red a loss",
            "range": [orders[0], orders[-1]],
            "tickformat": ",d",
        },
        yaxis={"title": "Shoppers who help", "ticksuffix": "%", "range": [0, 100]},
    )
