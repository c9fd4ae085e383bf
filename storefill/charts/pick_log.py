"""Where a log's hours go, and the model's hours beside the real ones."""

import plotly.graph_objects as go

from storefill.charts import style
from storefill.measuring.measures import Measures
from storefill.measuring.testing import BackTest
from storefill.scenario.trade import date_of
from storefill.text import pick_log as text


def hours(found: Measures) -> go.Figure:
    """By activity; or by day, where the log tells no activities apart."""
    if len(parts := text.hours_by_activity(found)) == 1:
        by_day = found.by_day["seconds"] / 3600
        bars = go.Bar(x=list(map(date_of, by_day.index)), y=by_day, marker_color=style.PICKER)
        return style.figure([bars], 220, yaxis={"title": "Hours of picking"})
    bars = go.Bar(
        x=list(parts.values()),
        y=list(parts),
        orientation="h",
        text=[f"{amount:,.1f}" for amount in parts.values()],
        textposition="outside",
        cliponaxis=False,
        marker_color=style.PICKER,
        hoverinfo="skip",
    )
    title = f"Hours a week: {sum(round(one, 1) for one in parts.values()):,.1f} in all, without breaks and waiting"
    xaxis = {"title": title, "range": [0, 1.12 * max(parts.values())]}
    return style.figure(
        [bars], 80 + 30 * len(parts), xaxis=xaxis, yaxis={"autorange": "reversed", "ticksuffix": " "}
    )


def back_test(check: BackTest) -> go.Figure:
    days = [f"{date_of(day):%a} {date_of(day).day} {date_of(day):%b}" for day in check.by_day.index]
    bars = [
        go.Bar(name=name, x=days, y=check.by_day[column].round(1), marker_color=colour)
        for name, column, colour in (
            ("In the log", "actual", style.PICKER),
            ("The model", "simulated", style.NEUTRAL),
        )
    ]
    return style.figure(bars, 260, yaxis={"title": "Hours of work"}, showlegend=True)
