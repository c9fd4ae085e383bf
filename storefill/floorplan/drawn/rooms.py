"""Where one can walk: the floor without all that stands on it, as rooms with no way between them."""

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from storefill.floorplan.drawn.polygons import area_of, edges_of, grown, joined, parts_of, without
from storefill.scenario.floor import Floor, Shape

NARROWEST_M = 0.4  # that a picker gets through
# Walks keep this far from everything, so that none slips between two things that touch.
MARGIN_M = 0.002
_ROOM_WALL_M = 0.15
_PLUG_M = 0.01
# A gap is a mere nook where the way round along its wall is shorter than this.
_NOOK_M = 1.0
# A space narrower than this is no room, but a pocket behind a shelf.
_LEAST_ROOM_M = 1.0


def rooms_of(floor: Floor) -> list[Polygon]:
    """The largest first. There is none where the floor is full."""
    doors = joined(area_of(shape.corners) for shape in floor.shapes if shape.kind == "door")
    solid = joined(_solid(shape) for shape in floor.shapes if shape.kind not in ("door", "department"))
    free = without(area_of(floor.outline), without(solid, doors))
    spaces = parts_of(grown(without(free, _plugs(free)), -MARGIN_M))
    rooms = [space for space in spaces if not grown(space, -_LEAST_ROOM_M / 2).is_empty]
    return sorted(rooms, key=lambda room: -room.area)


def _solid(shape: Shape) -> BaseGeometry:
    area = area_of(shape.corners, shape.holes)
    return without(area, grown(area, -_ROOM_WALL_M)) if shape.kind == "back_room" else area


def _plugs(free: BaseGeometry) -> BaseGeometry:
    """Thin walls across the gaps that are too narrow, such as a slip of the mouse leaves between two shelves."""
    edges = edges_of(free)
    lines, lengths_m = shapely.linestrings(np.stack([edges.tails, edges.heads], axis=1)), edges.lengths_m
    one, other = shapely.STRtree(lines).query(lines, "dwithin", NARROWEST_M - 2 * MARGIN_M)
    one, other = one[one < other], other[one < other]

    ends_m = np.cumsum(lengths_m)
    between_m = ends_m[other] - lengths_m[other] - ends_m[one]
    ring_m = np.bincount(edges.ring, lengths_m)[edges.ring[one]]
    other_way_m = ring_m - between_m - lengths_m[one] - lengths_m[other]
    is_gap = (edges.ring[one] != edges.ring[other]) | (np.minimum(between_m, other_way_m) > _NOOK_M)

    across = shapely.shortest_line(lines[one[is_gap]], lines[other[is_gap]])
    middles = shapely.get_coordinates(across).reshape(-1, 2, 2).mean(axis=1)
    across = across[shapely.contains_xy(free, middles)]
    return joined(shapely.buffer(across, _PLUG_M / 2, cap_style="square"))
