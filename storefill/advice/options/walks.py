"""Searches of the floor plan for a shorter walk. They propose a change; the simulated week then judges it."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from storefill.demand.week import baskets_of
from storefill.floorplan import Layout, layout_of
from storefill.floorplan.geometry import FRONT_M
from storefill.scenario import Scenario
from storefill.scenario.store import DROPOFF, Move, Spot, Store
from storefill.week.simulation.trolley import fixed_sequence

NO_PLAN = "This needs a floor plan, and your store is a table of distances or places."
_ITEMS_A_TRIP = 50  # without totes
# Of a trip's walk. A smaller gain would be lost in the simulation's luck.
_LEAST_GAIN = 0.01
_PLACES_TRIED = 25  # for a category: those nearest the drop-off


class Trip(NamedTuple):
    """A typical one. It can be hashed, so that each search is made once."""

    store: Store
    chances: tuple[float, ...]  # that it stops at each point
    cold: tuple[str, ...]


def typical_trip(store: Scenario) -> Trip:
    baskets, totes = baskets_of(store), store.picking.totes
    items = min(totes * baskets.mean if totes else _ITEMS_A_TRIP, store.picking.trolley_items or np.inf)
    chances = 1 - (1 - baskets.picked_shares[: len(store.store.points)]) ** items
    return Trip(store.store, tuple(chances.round(6).tolist()), store.picking.cold_departments)


class _Tour:
    """Past all shelves in the fixed sequence, skipping those that are not wanted.

    Its mean length is that of an a priori tour (Jaillet, 1988): each leg counts by the chance that both its ends are
    wanted, and nothing between them.
    """

    def __init__(self, trip: Trip) -> None:
        self.layout = layout = layout_of(trip.store)
        reached = np.isfinite(layout.distances_m[layout.dropoff, : len(trip.chances)])
        self.points = fixed_sequence(layout, np.flatnonzero(reached), trip.store.named(trip.cold))
        self.chances = np.minimum(np.array(trip.chances)[self.points], 1 - 1e-9)
        places = [layout.dropoff, *self.points, layout.dropoff]
        self.metres = layout.distances_m[np.ix_(places, places)]

    def legs(self, chances: np.ndarray) -> np.ndarray:
        """[from, to]: the chance of each leg. The drop-off stands first and last."""
        stops, skipped = np.pad(chances, 1, constant_values=1), np.pad(np.log1p(-chances), 1)
        before = np.cumsum(skipped)
        between = np.minimum((before - skipped)[None] - before[:, None], 0)
        return np.triu(stops[:, None] * stops[None] * np.exp(between), 1)

    def length_m(self, chances: np.ndarray) -> float:
        """Rounded, so that every processor ranks two tours alike."""
        return round(float((self.legs(chances) * self.metres).sum()), 4)


def has_plan(store: Store) -> bool:
    return store.kind == "plan" and store.dropoff == DROPOFF


@lru_cache(maxsize=16)
def best_dropoff(trip: Trip) -> Spot | None:
    """Among the ends of the aisles, as it needs a wall. None if none is clearly better than today's."""
    tour = _Tour(trip)
    layout, legs = tour.layout, tour.legs(tour.chances)
    assert layout.walkways is not None
    ends = _aisle_ends(layout)
    places = [layout.walkway_xy[layout.dropoff], *ends]
    metres = layout.walkways.distances_m([*places, *(layout.walkway_xy[point] for point in tour.points)])
    out_and_back = legs[0, 1:-1] + legs[1:-1, -1]
    walks_m = (np.minimum(metres[: len(places), len(places) :], 1e9) * out_and_back).sum(axis=1).round(4)
    best = int(walks_m.argmin())
    if walks_m[0] - walks_m[best] <= _LEAST_GAIN * tour.length_m(tour.chances):
        return None
    return Spot(x_m=round(places[best][0], 2), y_m=round(places[best][1], 2))


def _aisle_ends(layout: Layout) -> list[tuple[float, float]]:
    assert layout.walkways is not None
    nodes = np.unique(layout.walkways.passages.reshape(-1, 2), axis=0).tolist()
    return [(x, y) for x, y in nodes if y in (FRONT_M, max(y for _, y in nodes))]


@lru_cache(maxsize=16)
def best_swaps(trip: Trip, movable: tuple[bool, ...], most: int) -> tuple[Move, ...]:
    """Each of the busiest movable categories in turn changes places with the nearer one that shortens the tour most."""
    tour = _Tour(trip)
    layout, chances, standing = tour.layout, tour.chances.copy(), tour.points.copy()
    home_m, is_free = tour.metres[1:-1, -1], np.array(movable)[standing]
    today_m = length_m = tour.length_m(chances)
    moves = []
    for busy in [at for at in np.argsort(-chances, kind="stable") if is_free[at]][:most]:
        nearer = np.flatnonzero(is_free & (home_m < home_m[busy]) & (chances < chances[busy]))
        nearest = nearer[np.argsort(home_m[nearer], kind="stable")][:_PLACES_TRIED]
        lengths = {at: tour.length_m(_swapped(chances, busy, at)) for at in nearest}
        if not lengths or lengths[place := min(lengths, key=lengths.__getitem__)] >= length_m:
            continue
        moves.append(_move(layout, standing[busy], tour.points[place]))
        chances, standing = _swapped(chances, busy, place), _swapped(standing, busy, place)
        length_m, is_free[place] = lengths[place], False
    return tuple(moves) if length_m < (1 - _LEAST_GAIN) * today_m else ()


def _swapped(values: np.ndarray, one: int, other: int) -> np.ndarray:
    swapped = values.copy()
    swapped[[one, other]] = values[[other, one]]
    return swapped


def _move(layout: Layout, point: int, to_shelf_of: int) -> Move:
    assert layout.aisles is not None
    left, front, right, back = layout.aisles.shelves[layout.shelf_of[layout.points[to_shelf_of].point]].box
    return Move(
        point=layout.points[point].point, x_m=round((left + right) / 2, 2), y_m=round((front + back) / 2, 2)
    )
