"""A store made ready to simulate: its points, stations and walking distances."""

import math
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np

from storefill.errors import InputError
from storefill.floorplan.drawn.ground import Ground, ground_of
from storefill.floorplan.geometry import FRONT_M, XY, Aisles
from storefill.floorplan.shelving import shelve
from storefill.floorplan.walkways import Walkways
from storefill.scenario.store import DROPOFF, START, Point, Spot, Store


@dataclass(frozen=True, eq=False)
class Layout:
    """`points` are the store's, followed by the stations that the floor plan adds."""

    store: Store
    points: tuple[Point, ...]
    distances_m: np.ndarray
    known_xy: np.ndarray | None = None
    aisles: Aisles | None = None
    walkways: Walkways | None = None
    shelf_of: dict[str, int] = field(default_factory=dict)
    walkway_xy: tuple[XY, ...] = ()
    ground: Ground | None = None  # of a floor that was drawn or loaded

    @cached_property
    def index(self) -> dict[str, int]:
        return {point.point: index for index, point in enumerate(self.points)}

    @property
    def start(self) -> int:
        return self.index[self.store.start]

    @property
    def dropoff(self) -> int:
        return self.index[self.store.dropoff]

    @cached_property
    def xy(self) -> np.ndarray:
        """Where to draw each point: its true place, or a schematic one that roughly keeps the distances."""
        return _schematic(self.distances_m) if self.known_xy is None else self.known_xy

    @property
    def cobot_distances_m(self) -> np.ndarray:
        return self.ground.cobots.distances_m if self.ground else self.distances_m

    @property
    def closed_to_cobots(self) -> list[Point]:
        """Those that only pickers get to."""
        if self.ground is None:
            return []
        is_closed = self.ground.pickers.is_in_reach & ~self.ground.cobots.is_in_reach
        return [self.points[index] for index in np.flatnonzero(is_closed)]

    @property
    def area_m2(self) -> float | None:
        if self.aisles:
            return math.prod(self.aisles.size_m)
        return self.ground.area_m2 if self.ground else None

    @property
    def is_whole(self) -> bool:
        """Whether every shelf can be reached."""
        return not (self.cut_off or (self.ground and self.ground.stranded))

    @property
    def cut_off(self) -> list[Point]:
        return [self.points[index] for index in np.flatnonzero(np.isinf(self.distances_m[self.start]))]

    @cached_property
    def mean_distance_m(self) -> float:
        between = self.distances_m[~np.eye(len(self.points), dtype=bool)]
        reachable = between[np.isfinite(between)]
        return float(reachable.mean()) if reachable.size else 0.0

    @property
    def mean_to_dropoff_m(self) -> float:
        walks = self.distances_m[: len(self.store.points), self.dropoff]
        return float(walks[np.isfinite(walks)].mean()) if np.isfinite(walks).any() else 0.0

    def path(self, source: int, target: int, by_cobot: bool = False) -> list[XY]:
        """The way from one point to another, which is a straight line only where nothing is known of the floor."""
        if self.ground:
            return (self.ground.cobots if by_cobot else self.ground.pickers).path(source, target)
        between = (
            self.walkways.path(self.walkway_xy[source], self.walkway_xy[target]) if self.walkways else []
        )
        (x0, y0), (x1, y1) = self.xy[[source, target]].tolist()
        return [(x0, y0), *(between if source != target else []), (x1, y1)]


@lru_cache(maxsize=16)
def layout_of(store: Store) -> Layout:
    if store.kind == "plan":
        return _from_plan(store)
    if store.kind == "floor":
        points = _with_stations(store)
        ground = ground_of(store, points)
        return Layout(store, points, ground.pickers.distances_m, ground.pickers.places, ground=ground)
    xy = np.array([(point.x_m, point.y_m) for point in store.points]) if store.has_coordinates else None
    if store.distances is not None:
        return Layout(store, store.points, store.distances.values * (1 - np.eye(len(store.points))), xy)
    assert xy is not None
    # Nothing is known of the shelves, so walks follow a grid of aisles.
    return Layout(store, store.points, np.abs(xy[:, None] - xy[None]).sum(axis=2), xy)


def _with_stations(store: Store) -> tuple[Point, ...]:
    names = {START: "Start", DROPOFF: "Drop-off"}
    stations = [name for name in names if name in (store.start, store.dropoff) and name not in store.ids]
    return store.points + tuple(Point(point=s, name=names[s], visit_share=0, dwell_s=0) for s in stations)


def _from_plan(store: Store) -> Layout:
    points = _with_stations(store)
    aisles, shelf_of = shelve(
        store.plan, [point for point in store.points if point.point not in (START, DROPOFF)]
    )
    walkways = Walkways(aisles)
    width_m = aisles.size_m[0]
    spots = {
        START: store.plan.start_at or Spot(x_m=0.3 * width_m, y_m=FRONT_M),
        DROPOFF: store.plan.dropoff_at or Spot(x_m=0.5 * width_m, y_m=FRONT_M),
    }
    shelves, on_walkway, stands = aisles.shelves, [], []
    for point in points:
        shelf = shelves[shelf_of[point.point]] if point.point in shelf_of else None
        on_walkway.append(shelf.walkway if shelf else walkways.nearest_node(spots[point.point]))
        stands.append(shelf.stand if shelf else on_walkway[-1])
    reach_m = np.abs(np.array(stands) - on_walkway).sum(axis=1)
    distances_m = np.round(walkways.distances_m(on_walkway) + reach_m[:, None] + reach_m[None], 6)
    np.fill_diagonal(distances_m, 0)
    layout = Layout(
        store, points, distances_m, np.array(stands), aisles, walkways, shelf_of, tuple(on_walkway)
    )
    if np.isinf(distances_m[layout.start, layout.dropoff]):
        raise InputError("Closed passages cut the drop-off off from the start. Open one, or move a station.")
    return layout


def _schematic(distances_m: np.ndarray) -> np.ndarray:
    """Classical multidimensional scaling."""
    both_ways = (distances_m + distances_m.T) / 2
    # One unreachable point with a huge distance would squeeze all the others into a dot.
    squared = np.minimum(both_ways, 4 * np.median(both_ways) or np.inf) ** 2
    centred = squared - squared.mean(axis=0) - squared.mean(axis=1)[:, None] + squared.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    xy = np.zeros((len(distances_m), 2))
    xy[:, : len(values)] = (vectors * np.sqrt(np.maximum(values, 0)))[:, :-3:-1]
    return xy - xy.min(axis=0)
