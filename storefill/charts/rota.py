"""Charts of shifts."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots

from storefill.charts import style
from storefill.charts.week import SHORT_DAYS, hour_axis, short_time
from storefill.scenario.opening import DAYS
from storefill.scenario.shift import Shift
from storefill.text.week import hours_paid, side_name
from storefill.week.comparison import RosterComparison
from storefill.week.outcome import Outcome

_LANE_PX, _TALLEST_PX = 21, 1600


class Panel(NamedTuple):
    title: str
    shifts: Sequence[Shift]  # by day and start
    breaks_h: Sequence[float | None] = ()  # when each shift's break begins
    break_h: float = 0.0


def rosters(outcomes: Sequence[Outcome]) -> go.Figure:
    panels = [
        Panel(
            f"{side_name(one)}: {hours_paid(one)}", one.roster.shifts, one.roster.breaks_h, one.roster.break_h
        )
        for one in outcomes
    ]
    first = outcomes[0].roster
    return shifts(panels, (first.opens_h, first.opens_h + first.slots // 2))


def shifts(panels: Sequence[Panel], hours: tuple[int, int]) -> go.Figure:
    """A bar for each picker's shift, day under day. The axis covers these hours, and any shift beyond them."""
    titles = [panel.title for panel in panels]
    chart = make_subplots(1, len(panels), shared_yaxes=True, subplot_titles=titles, horizontal_spacing=0.06)
    lanes, every = (
        [_lanes(panel.shifts) for panel in panels],
        [one for panel in panels for one in panel.shifts],
    )
    heights = np.ones(7)
    np.maximum.at(heights, [shift.day for shift in every], [lane + 1 for own in lanes for lane in own])
    heights += 0.6
    tops = np.cumsum(heights) - heights
    has_labels = _LANE_PX * heights.sum() <= _TALLEST_PX
    for column, (panel, own) in enumerate(zip(panels, lanes, strict=True), start=1):
        rows = [tops[shift.day] + lane for shift, lane in zip(panel.shifts, own, strict=True)]
        chart.add_trace(_bars(panel.shifts, rows, has_labels), 1, column)
        chart.add_trace(_breaks(panel, rows), 1, column)
    for top in tops[1:]:
        chart.add_hline(top - 0.8, line={"color": style.NEUTRAL, "width": 0.5})
    ends_h = [*hours, *(hour for shift in every for hour in (shift.start_h, shift.end_h))]
    chart.update_xaxes(**hour_axis(math.floor(min(ends_h)), math.ceil(max(ends_h))), fixedrange=True)
    chart.update_yaxes(
        tickvals=tops + heights / 2 - 0.8, ticktext=SHORT_DAYS, range=[heights.sum() - 0.8, -0.8]
    )
    chart.update_yaxes(fixedrange=True, showgrid=False, zeroline=False)
    chart.update_layout(uniformtext={"minsize": 9, "mode": "hide"})  # on a narrow screen, only the hover text
    chart.update_layout(barmode="overlay")
    height = 60 + min(_TALLEST_PX, int(_LANE_PX * heights.sum()))
    margin = {"l": 8, "r": 16, "t": 30, "b": 8}
    return chart.update_annotations(font_size=14, yshift=4).update_layout(
        height=height, margin=margin, showlegend=False
    )


def _lanes(shifts: Sequence[Shift]) -> list[int]:
    """For each shift, the first line of its day that is free when it starts."""
    lanes: list[int] = []
    free_from: list[list[float]] = [[] for _ in DAYS]
    for shift in shifts:
        ends = free_from[shift.day]
        lane = next((n for n, end_h in enumerate(ends) if end_h <= shift.start_h), len(ends))
        ends[lane : lane + 1] = [shift.end_h]
        lanes.append(lane)
    return lanes


def _bars(shifts: Sequence[Shift], rows: Sequence[float], has_labels: bool) -> go.Bar:
    labels = [f"{short_time(shift.start_h)}–{short_time(shift.end_h)}" for shift in shifts]
    return go.Bar(
        orientation="h",
        y=rows,
        base=[shift.start_h + 0.03 for shift in shifts],
        x=[shift.hours - 0.06 for shift in shifts],
        width=0.88,
        marker_color=style.PICKER,
        text=labels if has_labels else None,
        textposition="inside",
        textangle=0,
        insidetextanchor="middle",
        textfont={"color": "#111", "size": 12},
        hovertext=[f"{DAYS[shift.day]}, {label}" for shift, label in zip(shifts, labels, strict=True)],
        hoverinfo="text",
    )


def _breaks(panel: Panel, rows: Sequence[float]) -> go.Bar:
    """A thin mark along the lower edge of a shift's bar, clear of its label."""
    marks = [(row, hour) for row, hour in zip(rows, panel.breaks_h, strict=False) if hour is not None]
    return go.Bar(
        orientation="h",
        y=[row + 0.36 for row, _ in marks],
        base=[hour for _, hour in marks],
        x=[panel.break_h] * len(marks),
        width=0.26,
        marker_color="#555",
        hovertext=[f"Break at {short_time(hour)}" for _, hour in marks],
        hoverinfo="text",
    )


def surplus(found: RosterComparison) -> go.Figure:
    """The pickers that the user's rota has beyond ours, by day and hour."""
    more, opens_h = found.surplus, found.yours.roster.opens_h
    most, whole = max(2.0, float(np.abs(more).max())), np.trunc(more + np.sign(more) / 2).astype(int)
    cells = go.Heatmap(
        x=opens_h + 0.5 + np.arange(more.shape[1]),
        y=SHORT_DAYS,
        z=more,
        zmin=-most,
        zmax=most,
        colorscale=[(0, "#E8875A"), (0.5, "#F4F4F4"), (1, "#6FB1DE")],
        text=[[f"{count:+}".replace("-", "−") if count else "" for count in day] for day in whole.tolist()],
        texttemplate="%{text}",
        textfont={"color": "#111", "size": 12},
        hoverinfo="skip",
        showscale=False,
        xgap=1,
        ygap=1,
    )
    xaxis = hour_axis(opens_h, opens_h + more.shape[1])
    return style.figure([cells], 240, xaxis=xaxis, yaxis={"autorange": "reversed", "showgrid": False})
