"""Searches of the floor plan for a shorter walk. They propose a change; the simulated week then judges it."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from storefill.demand.week import baskets_of
from storefill.floorplan import Layout, layout_of
from storefill.floorplan.drawn.editing import with_places
from storefill.floorplan.geometry import FRONT_M, XY
from storefill.scenario import Scenario
from storefill.scenario.store import DROPOFF, Move, Store
from storefill.week.side import Side
from storefill.week.simulation.limits import runs_of

NO_PLAN = "This needs a floor, and your store is a table of distances or places."
OUR_FLOOR = "your floor is as we drew it. Put your drop-off in its place on the Floor plan page"


class WalkParams(NamedTuple):
    items_a_trip: int = 50  # without totes
    least_gain: float = 0.01  # of a trip's walk. A smaller one would be lost in the simulation's noise
    dropoffs_tried: int = 60  # on a floor of any shape
    places_tried: int = 25  # for a category: those nearest the drop-off


PARAMS = WalkParams()


class Trip(NamedTuple):
    """A typical trip. It can be hashed, so that each search is made once."""

    store: Store
    chances: tuple[float, ...]  # that it stops at each point
    sequence: tuple[int, ...]  # of the points, in which it passes them
    runs: tuple[int, ...]  # each point's. The same orders take one trip for each run


class Swap(NamedTuple):
    """Two categories that change places. Each field is the number of a point."""

    busy: int
    quiet: int
    place: int  # that the busy one takes, by the point that stands there today


def typical_trip(store: Scenario) -> Trip:
    baskets, totes = baskets_of(store), store.picking.totes
    items = min(totes * baskets.mean if totes else PARAMS.items_a_trip, store.picking.trolley_items or np.inf)
    chances = 1 - (1 - baskets.picked_shares[: len(store.store.points)]) ** items
    return Trip(
        store.store, tuple(chances.round(6).tolist()), _sequence(store), tuple(runs_of(store).tolist())
    )


def _sequence(store: Scenario) -> tuple[int, ...]:
    method = Side.of(store.replace({"picking.totes": 1, "back_room.products": 0}), 0).method
    assert method is not None
    return tuple(method.sequence.tolist())


class _Tour:
    """A walk past all shelves in the fixed sequence, skipping those that are not wanted.

    Its mean length is that of an a priori tour (Jaillet, 1988): each leg counts by the chance that both its ends are
    wanted, and nothing between them.
    """

    def __init__(self, trip: Trip) -> None:
        self.layout = layout = layout_of(trip.store)
        self.points = np.array(trip.sequence)
        self.chances = np.minimum(np.array(trip.chances)[self.points], 1 - 1e-9)
        self.runs = np.array(trip.runs)[self.points]
        places = [layout.dropoff, *self.points, layout.dropoff]
        self.metres = layout.distances_m[np.ix_(places, places)]

    def legs(self, chances: np.ndarray) -> np.ndarray:
        """[from, to]: how often each leg is walked, over all runs. The drop-off stands first and last."""
        return np.asarray(
            np.sum([self._legs(chances * (self.runs == run)) for run in np.unique(self.runs)], axis=0)
        )

    @staticmethod
    def _legs(chances: np.ndarray) -> np.ndarray:
        stops, skipped = np.pad(chances, 1, constant_values=1), np.pad(np.log1p(-chances), 1)
        before = np.cumsum(skipped)
        between = np.minimum((before - skipped)[None] - before[:, None], 0)
        return np.triu(stops[:, None] * stops[None] * np.exp(between), 1)

    def length_m(self, chances: np.ndarray) -> float:
        """Rounded, so that every processor ranks two tours alike."""
        return round(float((self.legs(chances) * self.metres).sum()), 4)


def is_users_floor(scenario: Scenario) -> bool:
    """Whether the user has drawn or arranged the floor, or given just its size."""
    store = scenario.store
    return store.kind != "plan" or bool(store.plan.dropoff_at or store.plan.moves)


def has_plan(store: Store) -> bool:
    return store.kind in ("plan", "floor") and store.dropoff == DROPOFF


@lru_cache(maxsize=16)
def best_dropoff(trip: Trip) -> XY | None:
    """The best place by a wall. None if none is clearly better than today's."""
    tour = _Tour(trip)
    layout, legs = tour.layout, tour.legs(tour.chances)
    places, metres = _along_the_outline(layout) if layout.ground else _aisle_ends(layout)
    out_and_back = legs[0, 1:-1] + legs[1:-1, -1]
    from_each = np.vstack([layout.distances_m[layout.dropoff, tour.points], metres[:, tour.points]])
    today_m, *walks_m = (np.minimum(from_each, 1e9) * out_and_back).sum(axis=1).round(4)
    if today_m - min(walks_m, default=today_m) <= PARAMS.least_gain * tour.length_m(tour.chances):
        return None
    x, y = places[int(np.argmin(walks_m))]
    return round(x, 2), round(y, 2)


def _aisle_ends(layout: Layout) -> tuple[list[XY], np.ndarray]:
    """The ends of the aisles, and the metres from each to each point."""
    assert layout.walkways is not None
    nodes = np.unique(layout.walkways.passages.reshape(-1, 2), axis=0).tolist()
    ends = [(x, y) for x, y in nodes if y in (FRONT_M, max(y for _, y in nodes))]
    metres = layout.walkways.distances_m([*ends, *layout.walkway_xy])[: len(ends), len(ends) :]
    return ends, metres + np.abs(layout.xy - layout.walkway_xy).sum(axis=1)


def _along_the_outline(layout: Layout) -> tuple[list[XY], np.ndarray]:
    """Places along the outline, and the metres from each to each point."""
    assert layout.ground is not None
    places, metres = layout.ground.from_along_the_outline(PARAMS.dropoffs_tried)
    return [(x, y) for x, y in places.tolist()], metres


@lru_cache(maxsize=16)
def best_swaps(trip: Trip, movable: tuple[bool, ...], most: int) -> tuple[Swap, ...]:
    """Each of the busiest movable categories in turn changes places with the nearer one that shortens the tour most."""
    tour = _Tour(trip)
    chances, standing = tour.chances.copy(), tour.points.copy()
    home_m, is_free = tour.metres[1:-1, -1], np.array(movable)[standing]
    today_m = length_m = tour.length_m(chances)
    moves = []
    for busy in [at for at in np.argsort(-chances, kind="stable") if is_free[at]][:most]:
        is_alike = is_free & (tour.runs == tour.runs[busy])
        nearer = np.flatnonzero(is_alike & (home_m < home_m[busy]) & (chances < chances[busy]))
        nearest = nearer[np.argsort(home_m[nearer], kind="stable")][: PARAMS.places_tried]
        lengths = {at: tour.length_m(_swapped(chances, busy, at)) for at in nearest}
        if not lengths or lengths[place := min(lengths, key=lengths.__getitem__)] >= length_m:
            continue
        moves.append(Swap(int(standing[busy]), int(standing[place]), int(tour.points[place])))
        chances, standing = _swapped(chances, busy, place), _swapped(standing, busy, place)
        length_m, is_free[place] = lengths[place], False
    return tuple(moves) if length_m < (1 - PARAMS.least_gain) * today_m else ()


def _swapped(values: np.ndarray, one: int, other: int) -> np.ndarray:
    swapped = values.copy()
    swapped[[one, other]] = values[[other, one]]
    return swapped


def changes_for(store: Store, swaps: Sequence[Swap]) -> dict[str, Any]:
    layout = layout_of(store)
    if layout.aisles:
        return {"store.plan.moves": (*store.plan.moves, *(_move(layout, swap) for swap in swaps))}
    places = layout.xy
    for swap in swaps:
        places = _swapped(places, swap.busy, swap.quiet)
    return {"store.points": with_places(store, places).points}


def _move(layout: Layout, swap: Swap) -> Move:
    assert layout.aisles is not None
    left, front, right, back = layout.aisles.shelves[layout.shelf_of[layout.points[swap.place].point]].box
    return Move(
        point=layout.points[swap.busy].point,
        x_m=round((left + right) / 2, 2),
        y_m=round((front + back) / 2, 2),
    )
