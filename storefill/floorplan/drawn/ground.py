"""A floor made ready to walk on: every point in its place, with the ways of pickers and of cobots."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon

from storefill.floorplan.drawn.faces import NO_ROOM, WITH_GOODS, Faces, faces_of
from storefill.floorplan.drawn.placing import place
from storefill.floorplan.drawn.polygons import area_of, grown, lengths_m, nearest_in, parts_of
from storefill.floorplan.drawn.rooms import MARGIN_M, rooms_of
from storefill.floorplan.drawn.routes import Routes
from storefill.scenario.floor import Floor, box
from storefill.scenario.store import DROPOFF, START, Point, Store

_REACH_M = 2.0  # into a shelf: a point that is given deeper in than this is out of reach
_HANDING_M = 1.0  # how far a shopper steps to a cobot, beyond its own clearance
_FROM_WALLS_M = 1.0  # for a drop-off that nobody has placed


@dataclass(frozen=True, eq=False)
class Ground:
    floor: Floor
    area_m2: float
    pickers: Routes
    cobots: Routes
    guessed: frozenset[str]  # the points that were placed without a word from the user
    has_shelves: bool  # enough for every point to have a place
    stranded: tuple[int, ...]  # the shapes with goods that nobody gets to

    def from_along_the_outline(self, count: int) -> tuple[np.ndarray, np.ndarray]:
        """Up to so many places that a cobot gets to, and the pickers' metres from each to each point."""
        ring = shapely.linearrings(self.floor.outline)
        marks = shapely.line_interpolate_point(ring, np.arange(count) / count, normalized=True)
        places = np.unique(nearest_in(self.cobots.room, shapely.get_coordinates(marks)).round(2), axis=0)
        everywhere = np.concatenate([nearest_in(self.pickers.room, places), self.pickers.places])
        is_in_reach = np.append(np.ones(len(places), bool), self.pickers.is_in_reach)
        metres = Routes(self.pickers.room, everywhere, is_in_reach).distances_m
        return places, metres[: len(places), len(places) :]


def ground_of(store: Store, points: Sequence[Point]) -> Ground:
    """`points` are the store's, with the stations."""
    floor = store.floor
    assert floor is not None
    # A drawing may be full for a moment, and must still be shown and kept.
    rooms = rooms_of(floor) or [Polygon(box(*floor.bounds)).centroid.buffer(0.5, cap_style="square")]
    faces, by_id = faces_of(floor, rooms), {point.point: point for point in points}
    given = by_id[store.dropoff].xy or floor.dropoff_at
    main = _nearest_room(rooms, np.array([given]))[0] if given else _best_stocked(rooms, faces)
    room = rooms[main]

    goods = [point for point in points if point.xy or point.point not in (START, DROPOFF)]
    at, guessed = place(floor, faces, main, goods)
    has_shelves = len(at) == len(goods)
    dropoff = at.get(store.dropoff, np.array(given) if given else _usual_dropoff(floor, room))
    at = {DROPOFF: dropoff, START: np.array(floor.start_at or dropoff)} | at
    if not given:
        guessed.add(store.dropoff)

    wanted = np.array([at.get(point.point, dropoff) for point in points])
    stands = nearest_in(room, wanted)
    is_station = np.array([point.point in (store.start, store.dropoff) for point in points])
    is_near = (_nearest_room(rooms, wanted) == main) & (lengths_m(stands - wanted) <= _REACH_M)
    is_in_reach = is_station | (is_near & [point.point in at for point in points])
    pickers = Routes(room, np.where(is_in_reach[:, None], stands, wanted), is_in_reach)
    return Ground(
        floor=floor,
        area_m2=area_of(floor.outline).area,
        pickers=pickers,
        cobots=_for_cobots(room, floor.clearance_m, pickers, list(by_id).index(store.dropoff), is_station),
        guessed=frozenset(guessed),
        has_shelves=has_shelves,
        stranded=_stranded(floor, faces, main),
    )


def stranded_shapes(floor: Floor) -> tuple[int, ...]:
    """Seen from the room with the most shelves."""
    rooms = rooms_of(floor)
    faces = faces_of(floor, rooms)
    return _stranded(floor, faces, _best_stocked(rooms, faces))


def _stranded(floor: Floor, faces: Faces, main: int) -> tuple[int, ...]:
    reached = set(faces.shape[faces.room == main].tolist())
    numbered = enumerate(floor.shapes)
    return tuple(number for number, shape in numbered if shape.kind in WITH_GOODS and number not in reached)


def _nearest_room(rooms: Sequence[Polygon], places: np.ndarray) -> np.ndarray:
    return np.asarray(shapely.distance(shapely.points(places)[:, None], np.array(rooms)).argmin(axis=1))


def _best_stocked(rooms: Sequence[Polygon], faces: Faces) -> int:
    return int(np.bincount(faces.room[faces.room != NO_ROOM], minlength=max(1, len(rooms))).argmax())


def _usual_dropoff(floor: Floor, room: Polygon) -> np.ndarray:
    """In the back room, or else by a door, or else in the middle of the front."""
    left, front, right, _ = floor.bounds
    shapes = (shape for kind in ("back_room", "door") for shape in floor.shapes if shape.kind == kind)
    near = next((np.mean(shape.corners, axis=0) for shape in shapes), np.array([(left + right) / 2, front]))
    open_floor = max(parts_of(grown(room, -_FROM_WALLS_M / 2)), key=lambda part: part.area, default=room)
    return np.asarray(nearest_in(open_floor, near[None])[0].round(2))


def _for_cobots(
    room: Polygon, clearance_m: float, pickers: Routes, dropoff: int, is_station: np.ndarray
) -> Routes:
    """A cobot keeps half its clearance from everything, and stops as near to each point as that lets it."""
    parts = parts_of(grown(room, min(0.0, 2 * MARGIN_M - clearance_m / 2)))
    if not parts:
        return Routes(room, pickers.places, is_station)
    home = shapely.points(pickers.places[dropoff])
    near = [part for part in parts if _serves(part, room, pickers.places[[dropoff]], clearance_m)[0]]
    lanes = max(near, key=lambda part: part.area) if near else min(parts, key=home.distance)
    is_served = _serves(lanes, room, pickers.places, clearance_m) & bool(near)
    return Routes(lanes, nearest_in(lanes, pickers.places), is_station | (is_served & pickers.is_in_reach))


def _serves(lanes: Polygon, room: Polygon, places: np.ndarray, clearance_m: float) -> np.ndarray:
    """Whether each place is a short, straight step from where a cobot can stop."""
    steps = shapely.linestrings(np.stack([places, nearest_in(lanes, places)], axis=1))
    is_short = shapely.length(steps) <= _HANDING_M + clearance_m / 2
    return np.asarray(
        is_short & (shapely.covers(grown(room, MARGIN_M / 2), steps) | (shapely.length(steps) == 0))
    )
