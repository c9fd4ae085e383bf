"""Charts of the advice: what may happen, what matters most, and each fleet's chances."""

import numpy as np
import plotly.graph_objects as go

from storefill.advice.rule import Advice
from storefill.charts import style
from storefill.text import advice as text
from storefill.text import words

_BARS = 36


def money_axis(advice: Advice, low: float, high: float) -> dict[str, object]:
    """Plotly would put a currency sign before the minus, so the ticks are written here."""
    low, high = min(low, 0), max(high, 0)
    rough = max(high - low, 1) / 5
    power = 10 ** np.floor(np.log10(rough))
    step = power * next(size for size in (1, 2, 2.5, 5, 10) if size * power >= rough)
    ticks = np.arange(np.ceil(low / step), np.floor(high / step) + 1) * step
    names = [style.text(words.money(tick, advice.scenario.economics.currency)) for tick in ticks]
    return {"tickvals": ticks, "ticktext": names, "tickangle": 0, "range": [low, high], "zeroline": False}


def outlook(advice: Advice, before: np.ndarray | None = None) -> go.Figure:
    """Zero is always in sight. `before` holds the NPVs of before the last answer, which stay as an outline."""
    both = [advice.npvs] if before is None else [advice.npvs, before]
    low, high = np.quantile(np.concatenate(both), [0.002, 0.998])
    room = 0.15 * (max(high, 0) - min(low, 0)) or 1.0
    low, high = min(low, -room), max(high, room)
    width = (high - low) / _BARS
    edges = width * np.arange(np.floor(low / width), np.ceil(high / width) + 1)
    middles, counts = edges[1:] - width / 2, [np.histogram(npvs, edges)[0] for npvs in both]
    colours = np.where(middles < 0, style.LOSS, style.COBOT)
    traces = [go.Bar(x=middles, y=counts[0], width=0.9 * width, marker_color=colours, showlegend=False)]
    if before is not None:
        line = {"color": style.NEUTRAL, "shape": "hvh", "dash": "dot"}
        traces.append(
            go.Scatter(name="Before", x=middles, y=counts[1], line=line, mode="lines", showlegend=True)
        )
    yaxis = {
        "title": "Chance",
        "showticklabels": False,
        "showgrid": False,
        "range": [0, 1.25 * np.max(counts)],
    }
    chart = style.figure(
        traces, 230, xaxis=money_axis(advice, edges[0], edges[-1]), yaxis=yaxis, hovermode=False
    )
    for name, anchor, shift in (("Loss", "right", -6), ("Saving", "left", 6)):
        chart.add_annotation(
            x=0,
            y=1,
            yref="paper",
            text=f"<b>{name}</b>",
            font={"size": 15},
            xanchor=anchor,
            xshift=shift,
            showarrow=False,
        )
    return chart.add_vline(0, line={"color": style.NEUTRAL, "width": 2})


def tornado(advice: Advice) -> go.Figure:
    swings, npv, store = advice.swings, advice.expected_npv, advice.stores[0]
    labels = [f"{text.label(one.path)}<br>{style.text(text.span(store, one.path))}" for one in swings]
    ends = np.array([one[1:] for one in swings]).reshape(-1, 2)
    bars = [
        go.Bar(
            name=name, y=labels, x=own - npv, base=npv, orientation="h", marker_color=colour, hoverinfo="skip"
        )
        for name, own, colour in zip(
            ("If it is low", "If it is high"), ends.T, (style.WORK, style.ACCENT), strict=True
        )
    ]
    xaxis = money_axis(advice, *advice.npv_range)
    chart = style.figure(
        bars, 90 + 36 * len(swings), xaxis=xaxis, yaxis={"autorange": "reversed"}, barmode="overlay"
    )
    return chart.add_vline(0, line={"color": style.NEUTRAL, "width": 2})


def fleets(quoted: Advice) -> go.Figure:
    """A chart of each fleet's average and range, under the best way to pay. The best fleet has the large mark."""
    advice = quoted.unquoted
    store = advice.stores[0]
    is_shown = np.array([choice.financing == store.best.financing for choice in store.choices])
    npvs, counts = advice.npvs_by_choice[:, is_shown], store.metamodel.fleets
    means, (low, high) = npvs.mean(axis=0), np.quantile(npvs, [0.1, 0.9], axis=0)
    marks = go.Scatter(
        x=[f"{count}<br>quoted" if count in quoted.stores[0].quoted else str(count) for count in counts],
        y=means,
        mode="markers",
        marker={
            "color": np.where(means < 0, style.LOSS, style.COBOT),
            "size": [18 if count == store.best.cobots else 9 for count in counts],
            "opacity": 1,
        },
        error_y={"array": high - means, "arrayminus": means - low, "color": style.NEUTRAL},
        hoverinfo="skip",
    )
    room = 0.05 * (high.max() - low.min())
    yaxis = money_axis(advice, low.min() - room, max(high.max(), 0) + room)
    chart = style.figure(
        [marks],
        320,
        xaxis={"title": "Cobots", "type": "category", "tickangle": 0},
        yaxis=yaxis,
        showlegend=False,
    )
    return chart.add_hline(0, line={"color": style.NEUTRAL, "width": 2})
