"""A picker's route: stops from where they stand to the drop-off, chosen for the most prize in the time left."""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import inlined, inner, variable
from storefill.engine.wave import SLACK_S


class Route(NamedTuple):
    """A gap is a place for a new stop: gap 0 lies before the first."""

    picker: Any  # one RESOURCE, with its place and the numbers of its stops and candidates
    stops: Any  # STOP
    candidates: Any  # STOP: points that could be added
    travel_s: np.ndarray
    item_s: float
    home: int
    room: int  # for more items on the trolley


@inlined
def items_within(items: int, item_s: float, spare_s: float) -> int:
    """As many of the items as can be picked in this time."""
    if items * item_s <= spare_s + SLACK_S:
        return items
    return int((spare_s + SLACK_S) / item_s) if spare_s > 0 else 0


@inlined
def _before(route: Route, gap: int) -> int:
    return route.picker[0].place if gap == 0 else route.stops[gap - 1].point


@inlined
def _after(route: Route, gap: int) -> int:
    return route.home if gap == route.picker[0].stops else route.stops[gap].point


@inlined
def _detour_s(route: Route, before: int, point: int, after: int) -> float:
    return route.travel_s[before, point] + route.travel_s[point, after] - route.travel_s[before, after]


@inlined
def _rate(route: Route, stop: Any, items: int, detour_s: float) -> float:
    return (stop.prize + items * stop.item_prize) / (max(detour_s, 0.0) + items * route.item_s + 1.0)


@inner
def duration_s(route: Route) -> float:
    total_s = route.travel_s[_before(route, route.picker[0].stops), route.home]
    for at in range(route.picker[0].stops):
        stop = route.stops[at]
        total_s += route.travel_s[_before(route, at), stop.point] + stop["items"] * route.item_s
    return total_s


@inlined
def room_left(route: Route) -> int:
    room = route.room
    for at in range(route.picker[0].stops):
        room -= route.stops[at]["items"]
    return room


@inner
def insert(route: Route, candidate: int, gap: int, items: int) -> None:
    me = route.picker[0]
    for at in range(me.stops, gap, -1):
        route.stops[at] = route.stops[at - 1]
    route.stops[gap] = route.candidates[candidate]
    route.stops[gap]["items"] = items
    me.stops, me.candidates = me.stops + 1, me.candidates - 1
    route.candidates[candidate] = route.candidates[me.candidates]


@inner
def drop(route: Route, at: int) -> None:
    route.picker[0].stops -= 1
    for later in range(at, route.picker[0].stops):
        route.stops[later] = route.stops[later + 1]


@inlined
def _try_gap(route: Route, candidate: Any, gap: int, before: int, after: int) -> None:
    detour_s = _detour_s(route, before, candidate.point, after)
    if detour_s < candidate.detour_s:
        candidate.detour_s, candidate.gap = detour_s, gap


@inlined
def _find_gap(route: Route, candidate: Any) -> None:
    point, before = candidate.point, route.picker[0].place
    best, best_s = 0, np.inf
    for gap in range(route.picker[0].stops + 1):
        after = _after(route, gap)
        detour_s = _detour_s(route, before, point, after)
        if detour_s < best_s:
            best, best_s = gap, detour_s
        before = after
    candidate.gap, candidate.detour_s = best, best_s


@inlined
def fill(route: Route, time_s: float) -> None:
    """Insert the candidate with the most prize for its time, again and again, until none fits."""
    me, spare_s, room = route.picker[0], time_s - duration_s(route), room_left(route)
    if spare_s + SLACK_S < route.item_s:
        return
    for n in range(me.candidates):
        _find_gap(route, route.candidates[n])
    while True:
        best, best_items, best_rate = -1, 0, -1.0
        for n in range(me.candidates):
            one = route.candidates[n]
            items = items_within(min(one["items"], room), route.item_s, spare_s - one.detour_s)
            rate = _rate(route, one, items, one.detour_s)
            if items and rate > best_rate:
                best, best_items, best_rate = n, items, rate
        if best < 0:
            return
        gap, point = route.candidates[best].gap, route.candidates[best].point
        before, after = _before(route, gap), _after(route, gap)
        spare_s -= route.candidates[best].detour_s + best_items * route.item_s
        room -= best_items
        insert(route, best, gap, best_items)
        for n in range(me.candidates):
            one = route.candidates[n]
            if one.gap == gap:
                _find_gap(route, one)
            else:
                one.gap += 1 if one.gap > gap else 0
                _try_gap(route, one, gap, before, point)
                _try_gap(route, one, gap + 1, point, after)


@inner
def trim(route: Route, time_s: float) -> None:
    """Drop the stops with the least prize for their time until the route fits. They become candidates again."""
    me = route.picker[0]
    while me.stops and (duration_s(route) > time_s + SLACK_S or room_left(route) < 0):
        worst, worst_rate = 0, np.inf
        for at in range(me.stops):
            stop = route.stops[at]
            detour_s = _detour_s(route, _before(route, at), stop.point, _after(route, at + 1))
            rate = _rate(route, stop, stop["items"], detour_s)
            if rate < worst_rate:
                worst, worst_rate = at, rate
        _set_aside(route, worst)


@inlined
def _set_aside(route: Route, at: int) -> None:
    route.candidates[route.picker[0].candidates] = route.stops[at]
    route.picker[0].candidates += 1
    drop(route, at)


@inner
def _cold_from(route: Route, first: int) -> tuple[int, float]:
    """The first cold stop from this one on, and the time from its first item until home; 0 if there is none."""
    cold, out_s, since_s = route.picker[0].stops, 0.0, 0.0
    for at in range(route.picker[0].stops - 1, first - 1, -1):
        stop = route.stops[at]
        since_s += route.travel_s[stop.point, _after(route, at + 1)] + stop["items"] * route.item_s
        if stop.is_cold:
            cold, out_s = at, since_s - route.item_s
    return cold, out_s


@inner
def keep_cold(route: Route, cold_s: float, time_s: float) -> None:
    """Walk it the other way round if that has cold goods out for less time. Then drop what helps most for least."""
    me, start = route.picker[0], variable(0)
    _, out_s = _cold_from(route, start)
    if out_s > cold_s:
        _reverse(route, start, me.stops - 1)
        if _cold_from(route, start)[1] >= out_s or duration_s(route) > time_s:
            _reverse(route, start, me.stops - 1)
    while True:
        first, out_s = _cold_from(route, start)
        if out_s <= cold_s + SLACK_S:
            return
        worst, worst_rate = first, np.inf
        for at in range(first, me.stops):
            stop = route.stops[at]
            gain_s = _detour_s(route, _before(route, at), stop.point, _after(route, at + 1))
            gain_s += stop["items"] * route.item_s
            if at == first:
                gain_s = out_s - _cold_from(route, first + 1)[1]
            rate = (stop.prize + stop["items"] * stop.item_prize) / (
                min(max(gain_s, 0.0), out_s - cold_s) + 1.0
            )
            if rate < worst_rate:
                worst, worst_rate = at, rate
        _set_aside(route, worst)


@inlined
def _reverse(route: Route, low: int, high: int) -> None:
    spare = len(route.candidates) - 1  # never in use as a candidate
    while low < high:
        route.candidates[spare] = route.stops[low]
        route.stops[low] = route.stops[high]
        route.stops[high] = route.candidates[spare]
        low, high = low + 1, high - 1


@inlined
def shorten(route: Route) -> None:
    """Reverse stretches of the route (2-opt) for as long as that shortens it."""
    travel_s, stops, again = route.travel_s, route.stops, True
    while again:
        again = False
        for low in range(route.picker[0].stops - 1):
            before, first, turned_s = _before(route, low), stops[low].point, 0.0
            for high in range(low + 1, route.picker[0].stops):
                previous, last, after = stops[high - 1].point, stops[high].point, _after(route, high + 1)
                # A walk may be longer one way.
                turned_s += travel_s[last, previous] - travel_s[previous, last]
                new_s = travel_s[before, last] + travel_s[first, after] + turned_s
                if new_s < travel_s[before, first] + travel_s[last, after] - 1e-3:
                    _reverse(route, low, high)
                    again = True
                    break
