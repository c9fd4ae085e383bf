"""The floors that a drawing starts from, and what a new or redrawn floor does to the store."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from storefill.floorplan.drawn.polygons import joined, shapes_of
from storefill.floorplan.layout import layout_of
from storefill.scenario.floor import Corner, Floor, Shape, Tracing, box
from storefill.scenario.store import DROPOFF, START, Point, Store

# In shares of the width and the depth.
OUTLINES = {
    "Rectangle": ((0, 0), (1, 0), (1, 1), (0, 1)),
    "L": ((0, 0), (1, 0), (1, 0.5), (0.5, 0.5), (0.5, 1), (0, 1)),
    "U": ((0, 0), (1, 0), (1, 1), (0.7, 1), (0.7, 0.5), (0.3, 0.5), (0.3, 1), (0, 1)),
    "T": ((0.25, 0), (0.75, 0), (0.75, 0.5), (1, 0.5), (1, 1), (0, 1), (0, 0.5), (0.25, 0.5)),
}


def empty_floor(outline: str, width_m: float, depth_m: float) -> Floor:
    corners = [(round(x * width_m, 3), round(y * depth_m, 3)) for x, y in OUTLINES[outline]]
    return Floor.checked({"outline": corners})


def floor_to_trace(tracing: Tracing) -> Floor:
    return Floor(outline=box(0, 0, tracing.width_m, tracing.depth_m), tracing=tracing, is_scale_guessed=True)


def on_floor(store: Store, floor: Floor, keeps_coordinates: bool = False) -> Store:
    """The same categories on another floor."""
    if store.floor:
        floor = floor.replace({"clearance_m": store.floor.clearance_m})
    changes: dict[str, Any] = {"floor": floor, "distances": None}
    if not keeps_coordinates:
        changes |= {
            "points": _pinned(store.points, [None] * len(store.points)),
            START: START,
            DROPOFF: DROPOFF,
        }
    return store.replace(changes)


def as_aisles(store: Store) -> Store:
    """Back on the plain floor of parallel aisles."""
    points = _pinned(store.points, [None] * len(store.points))
    return store.replace({"floor": None, "distances": None, "points": points, START: START, DROPOFF: DROPOFF})


def from_aisles(store: Store) -> Store:
    """The parallel aisles as a drawing, with every category where it stands today."""
    store = store if store.kind == "plan" else as_aisles(store)
    layout = layout_of(store)
    assert layout.aisles is not None and layout.walkways is not None
    aisles, shapes = layout.aisles, []
    walls = [
        [shelf for shelf in aisles.wall_shelves if shelf.run == run] for run in ("left", "back", "right")
    ]
    for shelves in (*walls, aisles.centre_shelves):
        shapes += shapes_of(joined(shapely.box(*shelf.box) for shelf in shelves), "shelf")
    shapes += [Shape(kind="counter", corners=box(*till)) for till in aisles.tills]
    shapes += [Shape(kind="wall", corners=box(*barrier)) for barrier in layout.walkways.barriers]
    shapes.append(Shape(kind="door", corners=box(*aisles.entrance)))
    places = [(x, y) for x, y in layout.xy.round(3).tolist()]
    floor = {"outline": box(0, 0, *aisles.size_m), "shapes": shapes}
    floor |= {"start_at": places[layout.start], "dropoff_at": places[layout.dropoff]}
    return with_places(store.replace({"floor": floor}), layout.xy)


def with_places(store: Store, places: np.ndarray) -> Store:
    """Each point at these coordinates, so that none moves when others do."""
    own = [(x, y) for x, y in places[: len(store.points)].round(3).tolist()]
    return store.replace({"points": _pinned(store.points, own)})


def redrawn(store: Store, floor: Floor, pins: Sequence[Corner | None]) -> Store:
    """`pins` are the points' coordinates. A station that was put down anew is no longer at one of the points."""
    changes: dict[str, Any] = {"floor": floor}
    pins = list(pins)
    for station in (START, DROPOFF):
        if store.floor and (at := floor.get(f"{station}_at")) != store.floor.get(f"{station}_at"):
            changes[station] = station
            if at and station in store.ids:
                pins[store.ids.index(station)] = None
    return store.replace(changes | {"points": _pinned(store.points, pins)})


def _pinned(points: Sequence[Point], places: Sequence[Corner | None]) -> tuple[Point, ...]:
    def pinned(point: Point, place: Corner | None) -> Point:
        x_m, y_m = place or (None, None)
        return point if point.xy == place else point.replace({"x_m": x_m, "y_m": y_m})

    return tuple(pinned(point, place) for point, place in zip(points, places, strict=True))
