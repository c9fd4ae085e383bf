"""A trolley with totes: what it takes, the fixed sequence through the store, and room to plan a trip in."""

from typing import NamedTuple

import numpy as np

from storefill.engine.compiling import kernel, variable
from storefill.engine.wave import PICKER
from storefill.floorplan import Layout, layout_of
from storefill.scenario import Scenario
from storefill.week.simulation import batching
from storefill.week.simulation.limits import NO_LIMIT
from storefill.week.simulation.shop import Shop

# Of the orders due first, the dispatcher looks at so many more than the trolley has totes.
_MORE_IN_SIGHT = 8


class Method(NamedTuple):
    """How the store picks with totes."""

    totes: int  # with zones, each is shared by as many orders as there are zones, and counts so many times
    tote_items: int
    zones: int  # here, a run counts as a zone too
    zone: np.ndarray  # of each point
    is_alike: bool  # or else the orders due first
    is_shortest: bool  # or else in the fixed sequence
    sequence: np.ndarray  # of all points within reach, cold goods last
    ways: batching.Ways


class Trolley(NamedTuple):
    """The one that is being planned."""

    method: Method
    zone: np.ndarray  # one number: the zone that the trip works
    wanted: np.ndarray  # the items at each point
    stops: np.ndarray  # its route
    in_sight: np.ndarray  # orders, in the order in which they are offered a tote
    taken: np.ndarray  # those that got one
    pool: batching.Pool
    work: batching.Workspace


def build_method(scenario: Scenario, shop: Shop) -> Method | None:
    picking = scenario.picking
    if picking.totes is None:
        return None
    ways = batching.build_ways(shop.travel_s[PICKER])
    layout, is_cold = layout_of(scenario.store), scenario.store.named(picking.cold_departments)
    points = np.flatnonzero(shop.points["is_in_reach"][: len(is_cold)])
    if layout.walkway_xy:
        points = fixed_sequence(layout, points, is_cold)
    else:
        points = _cold_last(_short_tour(shop, ways, points), is_cold)
    # A back room comes first, or cold goods from the shelves would wait on the trolley while it is picked.
    points = np.append(np.arange(len(is_cold), shop.own_points), points)
    with_twins = np.column_stack([points, shop.points["again_at"][points]]).ravel()
    is_real = (np.arange(len(with_twins)) % 2 == 0) | (with_twins >= shop.own_points)
    parts = shop.points["run"] * picking.zones + _zones(shop, points, picking.zones)
    kinds, zone = np.unique(parts, return_inverse=True)
    return Method(
        totes=picking.totes * picking.zones,
        tote_items=max(1, (picking.tote_items or NO_LIMIT) // picking.zones),
        zones=len(kinds),
        zone=zone,
        is_alike=picking.batching == "alike" and not shop.oldest_first,
        is_shortest=picking.route == "shortest",
        sequence=with_twins[is_real].astype(np.int32),
        ways=ways,
    )


def _zones(shop: Shop, sequence: np.ndarray, count: int) -> np.ndarray:
    """Cut the sequence into stretches with equal shares of the items. A twin lies in the zone of its point."""
    items, zone = shop.points["items_an_order"][sequence], np.zeros(len(shop.points), np.int64)
    middles = (np.cumsum(items) - items / 2) / (items.sum() or 1)
    zone[sequence] = np.minimum(count * middles, count - 1)
    twinned = np.flatnonzero(shop.points["again_at"][: shop.own_points] >= shop.own_points)
    zone[shop.points["again_at"][twinned]] = zone[twinned]
    return zone


def fixed_sequence(layout: Layout, points: np.ndarray, is_cold: np.ndarray) -> np.ndarray:
    """Up one aisle and down the next."""
    x, y = np.array(layout.walkway_xy)[points].T
    aisle = np.unique(x, return_inverse=True)[1]
    return _cold_last(points[np.lexsort([np.where(aisle % 2, -y, y), aisle])], is_cold)


def _cold_last(points: np.ndarray, is_cold: np.ndarray) -> np.ndarray:
    """They are picked on the way back."""
    return np.append(points[~is_cold[points]], points[is_cold[points]][::-1])


def _short_tour(shop: Shop, ways: batching.Ways, points: np.ndarray) -> np.ndarray:
    """A table of distances has no aisles, so the sequence is one short walk past every shelf."""
    stops = points.astype(np.int32)
    _shorten(ways, batching.new_workspace(len(shop.points) + 2, 1), shop.dropoff, stops)
    return stops


@kernel
def _shorten(ways: batching.Ways, work: batching.Workspace, home: int, stops: np.ndarray) -> None:
    batching.shortest_route(ways, work, home, home, stops, variable(batching.WEEK_EFFORT))


def new_trolley(shop: Shop, method: Method) -> Trolley:
    points, orders = len(shop.points), method.totes + _MORE_IN_SIGHT
    return Trolley(
        method=method,
        zone=np.zeros(1, np.int64),
        wanted=np.zeros(points, np.int64),
        stops=np.empty(points, np.int32),
        in_sight=np.empty(orders, np.int64),
        taken=np.empty(orders, np.int64),
        pool=batching.Pool(
            first=np.zeros(orders + 1, np.int32),
            points=np.empty(orders * points, np.int32),
            totes=np.empty(orders, np.int32),
            is_pinned=np.empty(orders, np.bool_),
            trolley=np.empty(orders, np.int32),
        ),
        work=batching.new_workspace(points + 2, orders),
    )
