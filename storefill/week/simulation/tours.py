"""The route of a trolley with totes, for the items that are wanted on it."""

from typing import NamedTuple

from storefill.engine.compiling import inlined, inner, variable
from storefill.engine.wave import PICKER, SLACK_S
from storefill.week.simulation import batching
from storefill.week.simulation.routes import items_within
from storefill.week.simulation.shop import Shop
from storefill.week.simulation.trolley import Trolley


class Tour(NamedTuple):
    """Of the route in `trolley.stops`."""

    stops: int
    duration_s: float
    cold_s: float  # from the first cold item until home; 0 without any


@inlined
def fits(shop: Shop, tour: Tour, time_s: float) -> bool:
    return tour.duration_s <= time_s + SLACK_S and tour.cold_s <= shop.limits.cold_s + SLACK_S


@inner
def _timed(shop: Shop, trolley: Trolley, start: int, stops: int) -> Tour:
    place, time_s, first_cold_s, item_s = start, 0.0, -1.0, shop.planned_item_s
    for point in trolley.stops[:stops]:
        time_s += shop.travel_s[PICKER, place, point]
        if first_cold_s < 0 and shop.points[point].is_cold:
            first_cold_s = time_s + item_s
        place, time_s = point, time_s + trolley.wanted[point] * item_s
    time_s += shop.travel_s[PICKER, place, shop.dropoff]
    return Tour(stops, time_s, time_s - first_cold_s if first_cold_s >= 0 else 0.0)


@inner
def in_sequence(shop: Shop, trolley: Trolley, start: int) -> Tour:
    """Aisle by aisle. It is quick to work out, so it also stands in for the shortest route while a trolley fills."""
    stops = variable(0)
    for point in trolley.method.sequence:  # each is written and only some are counted, which spares a branch
        trolley.stops[stops] = point
        stops += trolley.wanted[point] > 0
    return _timed(shop, trolley, start, stops)


@inner
def as_walked(shop: Shop, trolley: Trolley, start: int) -> Tour:
    """The shortest route has its cold goods last only where the limit on them calls for it."""
    fixed = in_sequence(shop, trolley, start)
    if not trolley.method.is_shortest:
        return fixed
    _shorten(trolley, start, shop.dropoff, variable(0), fixed.stops)
    tour = _timed(shop, trolley, start, fixed.stops)
    if tour.cold_s > shop.limits.cold_s:
        tour = _cold_last(shop, trolley, start)
    if fits(shop, tour, fixed.duration_s):
        return tour
    return in_sequence(shop, trolley, start)


@inner
def _shorten(trolley: Trolley, start: int, end: int, first: int, last: int) -> None:
    stops, effort = trolley.stops[first:last], variable(batching.WEEK_EFFORT)
    batching.shortest_route(trolley.method.ways, trolley.work, start, end, stops, effort)


@inlined
def _cold_last(shop: Shop, trolley: Trolley, start: int) -> Tour:
    stops, first_cold = in_sequence(shop, trolley, start).stops, variable(0)
    while not shop.points[trolley.stops[first_cold]].is_cold:
        first_cold += 1
    turn = variable(trolley.stops[first_cold])
    _shorten(trolley, start, turn, variable(0), first_cold)
    _shorten(trolley, turn, shop.dropoff, first_cold + 1, stops)
    return _timed(shop, trolley, start, stops)


@inner
def cut_down(shop: Shop, trolley: Trolley, start: int, room: int, time_s: float) -> None:
    """Leave wanted only as much, from the front of the sequence, as the room, the time and the cold limit allow."""
    place, item_s = start, shop.planned_item_s
    for point in trolley.method.sequence:
        if not trolley.wanted[point]:
            continue
        left_s = time_s - shop.travel_s[PICKER, place, point]
        if shop.points[point].is_cold:
            left_s = min(left_s, item_s + shop.limits.cold_s)
        spare_s = left_s - shop.travel_s[PICKER, point, shop.dropoff]
        items = trolley.wanted[point] = items_within(min(trolley.wanted[point], room), item_s, spare_s)
        if items:
            place, room, time_s = point, room - items, left_s - items * item_s
