"""The places along the shelves, islands and counters at which goods can stand."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from storefill.floorplan.drawn.polygons import Edges, area_of, edges_of, lengths_m
from storefill.scenario.floor import Floor, Shape

WITH_GOODS = ("island", "shelf")  # a counter has goods only where a department is put on it
_STAND_M = 0.4  # from the shelf
_SPACING_M = 0.25
_MOST = 6000
NO_ROOM = -1


class Faces(NamedTuple):
    """In the order of a walk round the store, the islands first."""

    at: np.ndarray  # [face, x or y], on the shelf's edge
    stand: np.ndarray  # in front of it
    shape: np.ndarray  # its number on the floor
    room: np.ndarray  # that it faces, or NO_ROOM


def faces_of(floor: Floor, rooms: Sequence[Polygon]) -> Faces:
    fronts = {number: _fronts(floor.shapes[number]) for number in _in_walking_order(floor)}
    spacing_m = max(_SPACING_M, sum(edges.lengths_m.sum() for edges in fronts.values()) / _MOST)
    spread = [_spread(edges, spacing_m) for edges in fronts.values()]
    at, outwards = np.concatenate([np.empty((2, 0, 2)), *spread], axis=1)
    stand = (at + _STAND_M * outwards).round(3)
    reaches = shapely.linestrings(np.stack([at + _STAND_M / 4 * outwards, stand], axis=1))
    room = np.full(len(at), NO_ROOM)
    shapely.prepare(rooms)
    for number, one in enumerate(rooms):
        room[shapely.covers(one, reaches)] = number
    return Faces(at, stand, np.repeat(list(fronts), [own.shape[1] for own in spread]).astype(int), room)


def _in_walking_order(floor: Floor) -> list[int]:
    """From the lower left corner, always on to the nearest."""
    order, here = [], np.array(floor.bounds[:2])
    for kind in (*WITH_GOODS, "counter"):
        numbers = [number for number, shape in enumerate(floor.shapes) if shape.kind == kind]
        middles = np.array([np.mean(floor.shapes[number].corners, axis=0) for number in numbers])
        is_left = np.ones(len(numbers), bool)
        while is_left.any():
            nearest = int(np.where(is_left, lengths_m(middles - here).round(3), np.inf).argmin())
            order.append(numbers[nearest])
            here, is_left[nearest] = middles[nearest], False
    return order


def _fronts(shape: Shape) -> Edges:
    """The two ends of a plain shelf hold nothing."""
    edges = edges_of(area_of(shape.corners, shape.holes))
    if shape.kind != "shelf" or len(edges.ring) != 4:
        return edges
    is_long = edges.lengths_m > edges.lengths_m.max() / 2
    return Edges(*(part[is_long] for part in edges))


def _spread(edges: Edges, spacing_m: float) -> np.ndarray:
    """[2, face, x or y]: evenly spaced places along the edges, and the way out from each."""
    if not len(edges.ring):
        return np.empty((2, 0, 2))
    ends_m = np.cumsum(edges.lengths_m)
    count = max(len(edges.ring) if len(edges.ring) <= 4 else 1, round(ends_m[-1] / spacing_m))
    along_m = (np.arange(count) + 0.5) * ends_m[-1] / count
    edge = np.searchsorted(ends_m, along_m)
    ahead = ((edges.heads - edges.tails) / edges.lengths_m[:, None])[edge]
    return np.array([edges.heads[edge] - (ends_m[edge] - along_m)[:, None] * ahead, ahead[:, ::-1] * [1, -1]])
