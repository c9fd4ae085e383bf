"""Between a floor's corners and Shapely's polygons."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from storefill.scenario.floor import Corner, Kind, Shape

GRID_M = 0.001


class Edges(NamedTuple):
    """Of a polygon, which lies to the left of each. They are in order, ring by ring."""

    tails: np.ndarray  # [edge, x or y]
    heads: np.ndarray
    ring: np.ndarray

    @property
    def lengths_m(self) -> np.ndarray:
        return lengths_m(self.heads - self.tails)


def lengths_m(offsets: np.ndarray) -> np.ndarray:
    """Not by `hypot`, whose last bit depends on the processor."""
    return np.sqrt(offsets[..., 0] ** 2 + offsets[..., 1] ** 2)


def cross(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Above zero where the other points to the left of the one."""
    return np.asarray(one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0])


def area_of(corners: Sequence[Corner], holes: Sequence[Sequence[Corner]] = ()) -> BaseGeometry:
    """One that crosses itself is mended, and one without width is empty."""
    return shapely.make_valid(Polygon(corners, holes), method="structure", keep_collapsed=False)


def joined(areas: Iterable[BaseGeometry]) -> BaseGeometry:
    return shapely.MultiPolygon(parts_of(shapely.union_all(list(areas), grid_size=GRID_M)))


def without(area: BaseGeometry, taken: BaseGeometry) -> BaseGeometry:
    return shapely.MultiPolygon(parts_of(shapely.difference(area, taken, grid_size=GRID_M)))


def grown(area: BaseGeometry, by_m: float) -> BaseGeometry:
    """With square corners, so that it gains no more of them."""
    return area.buffer(by_m, join_style="mitre", mitre_limit=2)


def parts_of(area: BaseGeometry) -> list[Polygon]:
    return [part for part in shapely.get_parts(area) if isinstance(part, Polygon) and part.area > 0]


def edges_of(area: BaseGeometry) -> Edges:
    rings = shapely.get_rings(shapely.orient_polygons(np.array(parts_of(area), object)))
    corners, ring = shapely.get_coordinates(rings, return_index=True)
    is_edge = (ring[:-1] == ring[1:]) & (corners[:-1] != corners[1:]).any(axis=1)
    return Edges(corners[:-1][is_edge], corners[1:][is_edge], ring[:-1][is_edge])


def nearest_in(area: BaseGeometry, places: np.ndarray) -> np.ndarray:
    """[place, x or y]. A place inside stays where it is."""
    lines = shapely.shortest_line(shapely.points(places), area)
    return np.asarray(shapely.get_coordinates(lines)[1::2])


def shapes_of(area: BaseGeometry, kind: Kind, department: str = "") -> list[Shape]:
    def corners(ring: shapely.LinearRing) -> tuple[Corner, ...]:
        return tuple((round(x, 3), round(y, 3)) for x, y in ring.coords[:-1])

    def rings(part: shapely.Polygon) -> dict[str, Any]:
        return {"corners": corners(part.exterior), "holes": tuple(map(corners, part.interiors))}

    return [
        Shape.checked({"kind": kind, "department": department} | rings(part))
        for part in parts_of(shapely.simplify(shapely.normalize(area), 0))
    ]
