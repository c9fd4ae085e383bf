"""A replay as data for the browser's player, and as a timeline."""

from typing import Any

import plotly.graph_objects as go

from storefill.charts import style
from storefill.charts.drawing import Drawing
from storefill.charts.floor import floor_svg
from storefill.floorplan import layout_of
from storefill.policies.catalogue import describe
from storefill.study.replay import Replay
from storefill.text import words


def scene(replay: Replay) -> dict[str, Any]:
    """Everything comes from the event log. Places are in the drawing's coordinates."""
    layout = layout_of(replay.scenario.store)
    drawing = Drawing(layout)
    places = [drawing.place(*xy) for xy in layout.xy]
    resources = []
    for name, events in replay.events.groupby("resource", sort=False):
        at, steps = layout.start, []
        for event in events.to_dict("records"):
            point = layout.index[event["point"]]
            path = [drawing.place(*xy) for xy in layout.path(at, point, str(name).startswith("cobot"))]
            steps.append(
                {key: event[key] for key in ("activity", "start_s", "end_s", "items")}
                | {"point": point, "path": path}
            )
            at = point
        resources.append({"name": name, "steps": steps})
    return {
        "title": words.capital(describe(replay.scenario.simulation.policy)),
        "svg": floor_svg(layout),
        "size": drawing.font,
        "resources": resources,
        "points": [
            {"point": int(point), "at": places[point], "items": int(items)}
            for point, items in zip(replay.picks.points, replay.picks.items, strict=True)
        ],
        "shoppers": [
            [
                *places[layout.index[point]],
                round(time_s, 1),
                round(time_s + layout.points[layout.index[point]].dwell_s, 1),
            ]
            for point, time_s in replay.helpers
        ],
    }


def left_by_point(replay: Replay) -> dict[str, float]:
    ids, picked = replay.scenario.store.ids, replay.events.groupby("point")["items"].sum()
    return {
        ids[p]: float(n - picked.get(ids[p], 0))
        for p, n in zip(replay.picks.points, replay.picks.items, strict=True)
    }


def timeline(replay: Replay) -> go.Figure:
    layout, bars = layout_of(replay.scenario.store), []
    for activity, (name, colour) in style.ACTIVITIES.items():
        events = replay.events[replay.events.activity == activity]
        shelves = [style.text(layout.points[layout.index[point]].label) for point in events.point]
        bar = go.Bar(
            name=name,
            y=[one.replace("-", " ").capitalize() for one in events.resource],
            base=list(events.start_s / 60),
            x=list((events.end_s - events.start_s) / 60),
            orientation="h",
            marker={"color": colour, "line_width": 0},
            hovertext=shelves,
            hovertemplate="%{hovertext}",
        )
        bars.append(bar)
    return style.figure(
        bars,
        110 + 26 * replay.events.resource.nunique(),
        barmode="overlay",
        yaxis={"autorange": "reversed"},
        xaxis={"title": "Minutes into the wave", "range": [0, replay.scenario.picking.wave_minutes]},
    )
