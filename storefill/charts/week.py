"""Charts of the week."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots

from storefill.charts import style
from storefill.demand.week import clock_time
from storefill.engine.wave import COBOT, PICKER
from storefill.scenario.opening import DAYS
from storefill.text.week import LATE_BY, hours_paid, side_name
from storefill.week.outcome import Outcome
from storefill.week.roster import Roster
from storefill.week.simulation.state import PACK, PAUSE, PICK, SORT, SUBSTITUTE, TRAVEL, UNLOAD, WAIT
from storefill.week.tally import backlog_times_s

_SHORT_DAYS = [day[:3] for day in DAYS]
_ACTIVITIES = {
    (PICK, SUBSTITUTE): style.ACTIVITIES["pick"],
    (TRAVEL,): style.ACTIVITIES["travel"],
    (WAIT,): style.ACTIVITIES["wait"],
    (UNLOAD, SORT, PACK): ("At the drop-off", style.PICKER),
    (PAUSE,): ("Break or charging", style.NEUTRAL),
}
_LANE_PX, _TALLEST_PX = 21, 1600


def _colour(outcome: Outcome) -> str:
    return style.COBOT if outcome.side.cobots else style.PICKER


def _short_time(hours: float) -> str:
    return clock_time(hours if hours <= 24 else hours - 24)


def _hour_axis(roster: Roster) -> dict[str, object]:
    closes_h = roster.opens_h + roster.slots // 2
    ticks = list(range(roster.opens_h, closes_h + 1, 1 + roster.slots // 14))
    return {"tickvals": ticks, "ticktext": list(map(_short_time, ticks)), "range": [roster.opens_h, closes_h]}


def _lanes(roster: Roster) -> list[int]:
    """For each shift, the first line of its day that is free when it starts."""
    lanes: list[int] = []
    free_from: list[list[float]] = [[] for _ in DAYS]
    for shift in roster.shifts:
        ends = free_from[shift.day]
        lane = next((n for n, end_h in enumerate(ends) if end_h <= shift.start_h), len(ends))
        ends[lane : lane + 1] = [shift.end_h]
        lanes.append(lane)
    return lanes


def _breaks(roster: Roster, lanes: Sequence[float]) -> go.Bar:
    """A thin mark along the lower edge of a shift's bar, clear of its label."""
    marks = [(lane, hour) for lane, hour in zip(lanes, roster.breaks_h, strict=True) if hour is not None]
    return go.Bar(
        orientation="h",
        y=[lane + 0.36 for lane, _ in marks],
        base=[hour for _, hour in marks],
        x=[roster.break_h] * len(marks),
        width=0.26,
        marker_color="#555",
        hovertext=[f"Break at {_short_time(hour)}" for _, hour in marks],
        hoverinfo="text",
    )


def shifts(both: Sequence[Outcome]) -> go.Figure:
    """A bar for each picker's shift, day under day."""
    titles = [f"{side_name(outcome)}: {hours_paid(outcome)}" for outcome in both]
    chart = make_subplots(1, len(both), shared_yaxes=True, subplot_titles=titles, horizontal_spacing=0.06)
    heights = np.max([outcome.roster.on_duty.max(axis=1).clip(min=1) for outcome in both], axis=0) + 0.6
    tops = np.cumsum(heights) - heights
    has_labels = _LANE_PX * heights.sum() <= _TALLEST_PX
    for column, outcome in enumerate(both, start=1):
        own = outcome.roster.shifts
        labels = [f"{_short_time(shift.start_h)}–{_short_time(shift.end_h)}" for shift in own]
        bars = go.Bar(
            orientation="h",
            y=[tops[shift.day] + lane for shift, lane in zip(own, _lanes(outcome.roster), strict=True)],
            base=[shift.start_h + 0.03 for shift in own],
            x=[shift.end_h - shift.start_h - 0.06 for shift in own],
            width=0.88,
            marker_color=style.PICKER,
            text=labels if has_labels else None,
            textposition="inside",
            textangle=0,
            insidetextanchor="middle",
            textfont={"color": "#111", "size": 12},
            hovertext=[f"{DAYS[shift.day]}, {label}" for shift, label in zip(own, labels, strict=True)],
            hoverinfo="text",
        )
        chart.add_trace(bars, 1, column)
        chart.add_trace(_breaks(outcome.roster, bars.y), 1, column)
    for top in tops[1:]:
        chart.add_hline(top - 0.8, line={"color": style.NEUTRAL, "width": 0.5})
    chart.update_xaxes(**_hour_axis(both[0].roster), fixedrange=True)
    chart.update_yaxes(
        tickvals=tops + heights / 2 - 0.8, ticktext=_SHORT_DAYS, range=[heights.sum() - 0.8, -0.8]
    )
    chart.update_yaxes(fixedrange=True, showgrid=False, zeroline=False)
    chart.update_layout(uniformtext={"minsize": 9, "mode": "hide"})  # on a narrow screen, only the hover text
    chart.update_layout(barmode="overlay")
    height = 60 + min(_TALLEST_PX, int(_LANE_PX * heights.sum()))
    margin = {"l": 8, "r": 16, "t": 30, "b": 8}
    return chart.update_annotations(font_size=14, yshift=4).update_layout(
        height=height, margin=margin, showlegend=False
    )


def busy(outcome: Outcome) -> go.Figure:
    """How the time is spent in each hour of the day. What is missing from 100% is spent at rest."""
    kinds = {PICKER: "Pickers", COBOT: "Cobots"} if outcome.side.cobots else {PICKER: "Pickers"}
    chart = make_subplots(1, len(kinds), shared_yaxes=True, subplot_titles=list(kinds.values()))
    roster = outcome.roster
    hours = roster.opens_h + 0.5 + np.arange(roster.slots // 2)
    for activities, (name, colour) in _ACTIVITIES.items():
        busy_s = outcome.mean("busy_s")[:, activities].sum(axis=1)
        shown = [kind for kind in kinds if busy_s[kind].any()]
        for kind in shown:
            percent = 100 * busy_s[kind] / np.maximum(outcome.paid_s(kind), 1)
            bars = go.Bar(name=name, x=hours, y=percent, marker_color=colour, showlegend=kind == shown[0])
            chart.add_trace(bars.update(hovertemplate="%{y:.0f}%"), 1, list(kinds).index(kind) + 1)
    chart.update_xaxes(**_hour_axis(roster), fixedrange=True)
    chart.update_yaxes(range=[0, 100], ticksuffix="%", fixedrange=True)
    chart.update_yaxes(title="Share of their time", col=1)
    return chart.update_annotations(font_size=14, yshift=4).update_layout(
        barmode="stack",
        height=280,
        margin={"l": 8, "r": 16, "t": 30, "b": 8},
        legend={"orientation": "h", "y": -0.15, "traceorder": "normal"},
    )


def late_orders(outcome: Outcome) -> go.Figure:
    orders = outcome.mean("late_by")
    bars = go.Bar(x=LATE_BY, y=orders, marker_color=style.LOSS, hoverinfo="skip", cliponaxis=False)
    bars.update(text=[f"{count:,.{0 if count >= 10 else 1}f}" for count in orders], textposition="outside")
    return style.figure([bars], 220, xaxis={"title": "Late by"}, yaxis={"title": "Orders a week"})


def _over_the_week(lines: Sequence[go.Scatter], title: str, end_h: float = 168) -> go.Figure:
    days = {"tickvals": 24 * np.arange(7) + 14, "ticktext": _SHORT_DAYS, "range": [0, max(168, end_h)]}
    return style.figure(
        lines, 280, xaxis=days, yaxis={"title": title, "rangemode": "tozero"}, showlegend=True
    )


def backlog(both: Sequence[Outcome]) -> go.Figure:
    def with_nights(values: np.ndarray) -> np.ndarray:
        return np.pad(values, ((0, 0), (0, 1)), constant_values=np.nan).ravel()

    hours = backlog_times_s(both[0].side.shop) / 3600
    lines = [
        go.Scatter(
            name=side_name(outcome),
            x=with_nights(hours),
            y=with_nights(outcome.mean("backlog")),
            line_color=_colour(outcome),
            mode="lines",
            hovertemplate="%{y:.0f} items",
        )
        for outcome in both
    ]
    return _over_the_week(lines, "Items ordered and not yet ready", hours.max())


def pattern(orders: np.ndarray, shoppers: np.ndarray) -> go.Figure:
    series = (("Online orders", orders, style.WORK), ("Shoppers, in tens", shoppers / 10, style.SHOPPER))
    lines = [
        go.Scatter(
            name=name, y=values.ravel(), line={"color": colour, "shape": "hv"}, hovertemplate="%{y:.1f}"
        )
        for name, values, colour in series
    ]
    return _over_the_week(lines, "In an hour")
