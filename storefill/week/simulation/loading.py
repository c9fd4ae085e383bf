"""Which orders a trolley with totes takes: whole ones, those due first, unless orders that share a walk can wait."""

from typing import NamedTuple

import numpy as np

from storefill.engine.compiling import inlined, inner, variable
from storefill.engine.state import NOBODY
from storefill.engine.wave import PICKER
from storefill.week.simulation import batching, line, tours
from storefill.week.simulation.backlog import Backlog
from storefill.week.simulation.duty import pickers_at
from storefill.week.simulation.line import END
from storefill.week.simulation.shop import Shop
from storefill.week.simulation.state import State
from storefill.week.simulation.tours import Tour
from storefill.week.simulation.trolley import Trolley

# Of the promise: no trip is kept shorter than this for the sake of an order that falls due. Small loads walk
# further for each item, so a crew that fell behind would only fall further behind.
_SHORTEST_TRIP = 0.3
_LEAST_SPARE_S = 900.0  # for a trolley to wait until it is full


class TrolleyLoad(NamedTuple):
    """Its orders are the first in `trolley.taken`, and its items are in `trolley.wanted`."""

    orders: int
    totes: int
    duration_s: float
    spare_s: float  # by which the trip could start later, with no order late and the picker back in time


@inlined
def totes_for(trolley: Trolley, items: int) -> int:
    return (items + trolley.method.tote_items - 1) // trolley.method.tote_items


@inner
def _want(backlog: Backlog, trolley: Trolley, order: int, change: int) -> None:
    """Put an order's free items on the trolley, or with -1 take them off."""
    for item in backlog.items[backlog.orders[order].first_item : backlog.orders[order].end_item]:
        if item.holder == NOBODY and trolley.method.zone[item.point] == trolley.zone[0]:
            trolley.wanted[item.point] += change


@inner
def _free_in_zone(backlog: Backlog, trolley: Trolley, number: int) -> int:
    order = backlog.orders[number]
    if trolley.method.zones == 1:
        return order.free
    free = 0
    for item in backlog.items[order.first_item : order.end_item]:
        free += item.holder == NOBODY and trolley.method.zone[item.point] == trolley.zone[0]
    return free


@inlined
def _zone_due_first(backlog: Backlog, trolley: Trolley) -> int:
    """One that the order due first still wants."""
    order = line.first(backlog.waiting)
    if order == END:
        return 0
    item = backlog.orders[order].first_item
    while backlog.items[item].holder != NOBODY:
        item += 1
    return trolley.method.zone[backlog.items[item].point]


@inlined
def _look_ahead(backlog: Backlog, trolley: Trolley) -> int:
    """List the first orders that want the trolley's zone, and return how many."""
    count, order = variable(0), line.first(backlog.waiting)
    while order != END and count < len(trolley.in_sight):
        if _free_in_zone(backlog, trolley, order):
            trolley.in_sight[count] = order
            count += 1
        order = backlog.waiting[order].next
    return count


@inlined
def choose_load(shop: Shop, state: State, trolley: Trolley, k: int, now_s: float) -> TrolleyLoad:
    """The load has no orders where the picker should stay in."""
    first, on_duty = _zone_due_first(state.backlog, trolley), pickers_at(state.duty, now_s)
    for turn in range(trolley.method.zones):
        trolley.zone[0] = (first + turn) % trolley.method.zones
        count = _look_ahead(state.backlog, trolley)
        load = _fill(shop, state, trolley, k, now_s, count)
        if load.orders == 0 or (load.orders == count and _should_wait(shop, trolley, load, on_duty)):
            continue
        if trolley.method.is_alike and 1 < load.orders < count:
            _put_alike_first(shop, state, trolley, k, count, load, on_duty)
            load = _fill(shop, state, trolley, k, now_s, count)
        return load
    return TrolleyLoad(variable(0), variable(0), 0.0, 0.0)


@inlined
def _should_wait(shop: Shop, trolley: Trolley, load: TrolleyLoad, on_duty: int) -> bool:
    """A trolley leaves full or due, so that spare time does not turn into walking.

    The smaller the crew, the sooner it is due, as fewer others can take on what comes in meanwhile. A picker who
    is alone in a zone never waits.
    """
    if shop.in_waves or load.totes >= trolley.method.totes:
        return False
    return load.spare_s > max(_LEAST_SPARE_S, shop.table.promise_s * trolley.method.zones / on_duty)


@inner
def _fill(shop: Shop, state: State, trolley: Trolley, k: int, now_s: float, count: int) -> TrolleyLoad:
    """Take each order in sight, in turn, that fits and makes none of the others late."""
    me, backlog = state.resources[k], state.backlog
    orders, totes, items = variable(0), variable(0), variable(0)
    duration_s, time_s, wanted_in_s = 0.0, me.home_by_s - now_s, me.home_by_s - now_s
    trolley.wanted[:] = 0
    for number in trolley.in_sight[:count]:
        order, free = backlog.orders[number], _free_in_zone(backlog, trolley, number)
        more_totes = totes + totes_for(trolley, free)
        has_room = more_totes <= trolley.method.totes and items + free <= shop.limits.most_items[PICKER]
        is_whole = True
        if orders == 0:
            tour, is_whole = _take_first(shop, state, trolley, k, now_s, number, has_room)
        elif has_room:
            tour = _take_further(shop, state, trolley, k, time_s, number)
        else:
            continue
        if tour.stops == 0:
            continue
        trolley.taken[orders], duration_s = number, tour.duration_s
        left_s = order.due_s - me.clock_s - orders * shop.limits.pack_s
        wanted_in_s = min(wanted_in_s, left_s) if is_whole else 0.0
        if duration_s <= left_s and not shop.in_waves:
            time_s = min(time_s, max(left_s, _SHORTEST_TRIP * shop.table.promise_s))
        orders, totes, items = orders + 1, more_totes, items + free
        if not is_whole:
            break
    return TrolleyLoad(orders, totes, duration_s, wanted_in_s - duration_s)


@inner
def _take_first(
    shop: Shop, state: State, trolley: Trolley, k: int, now_s: float, order: int, has_room: bool
) -> tuple[Tour, bool]:
    """It may take all the time that the rules allow. Return the tour, empty if none, and whether the order is whole."""
    me = state.resources[k]
    time_s = me.limit_s - now_s
    _want(state.backlog, trolley, order, variable(1))
    tour = tours.in_sequence(shop, trolley, me.place)
    if has_room and not tours.fits(shop, tour, time_s):
        tour = tours.as_walked(shop, trolley, me.place)
    if has_room and tours.fits(shop, tour, time_s):
        return tour, True
    if (
        has_room
        and tours.fits(shop, tour, shop.picker_trip_s)
        and _has_anyone_time(shop, state, k, now_s, tour)
    ):
        trolley.wanted[:] = 0
    else:
        room = min(shop.limits.most_items[PICKER], trolley.method.totes * trolley.method.tote_items)
        tours.cut_down(shop, trolley, me.place, room, time_s)
    return tours.in_sequence(shop, trolley, me.place), False


@inner
def _take_further(shop: Shop, state: State, trolley: Trolley, k: int, time_s: float, order: int) -> Tour:
    """Whole or not at all. The tour is empty if not."""
    _want(state.backlog, trolley, order, variable(1))
    tour = tours.in_sequence(shop, trolley, state.resources[k].place)
    if tours.fits(shop, tour, time_s):
        return tour
    _want(state.backlog, trolley, order, variable(-1))
    return Tour(variable(0), 0.0, 0.0)


@inlined
def _has_anyone_time(shop: Shop, state: State, k: int, now_s: float, tour: Tour) -> bool:
    """Of those who are on duty by the end of this shift. If so, the order waits for them and stays whole."""
    for other in state.resources[state.cobots :]:
        free_s = max(now_s, other.since_s) if other.load + other.stops == 0 else max(now_s, other.home_by_s)
        before_break_s = min(other.off_s, other.break_s) - free_s
        after_break_s = other.off_s - other.break_s - shop.limits.break_s
        is_here_by_then = other.since_s <= state.resources[k].off_s
        if is_here_by_then and max(before_break_s, after_break_s) >= tour.duration_s:
            return True
    return False


@inner
def _put_alike_first(
    shop: Shop, state: State, trolley: Trolley, k: int, count: int, oldest: TrolleyLoad, on_duty: int
) -> None:
    """Share the orders in sight between two trolleys like the load of the oldest, for the least walk in all.

    The first order stays on this trolley, and so does each that would be late on the next one.
    """
    me, backlog, pool = state.resources[k], state.backlog, trolley.pool
    next_home_s = oldest.duration_s * (1 + 1 / on_duty) + oldest.orders * shop.limits.pack_s
    pooled, totes = variable(0), 0
    _move_to_front(trolley.in_sight[:count], trolley.taken[: oldest.orders])
    for number in trolley.in_sight[:count]:
        order = backlog.orders[number]
        pool.totes[pooled] = totes_for(trolley, _free_in_zone(backlog, trolley, number))
        totes += pool.totes[pooled]
        if totes > 2 * oldest.totes:
            break
        is_pressing = pooled == 0 or order.due_s - me.clock_s < next_home_s
        pool.is_pinned[pooled] = is_pressing and pooled < oldest.orders
        _list_points(backlog, trolley, number, pooled)
        pooled += 1
    if pool.is_pinned[: oldest.orders].all():
        return
    ways, effort = trolley.method.ways, variable(batching.WEEK_EFFORT)
    batching.batch(ways, trolley.work, pool, pooled, oldest.totes, me.place, shop.dropoff, effort)
    chosen = variable(0)
    for at in range(pooled):
        if pool.trolley[at] == 0:
            trolley.taken[chosen] = trolley.in_sight[at]
            chosen += 1
    _move_to_front(trolley.in_sight[:count], trolley.taken[:chosen])


@inlined
def _list_points(backlog: Backlog, trolley: Trolley, order: int, at: int) -> None:
    pool, end = trolley.pool, trolley.pool.first[at]
    trolley.wanted[:] = 0
    _want(backlog, trolley, order, variable(1))
    for point in trolley.method.sequence:
        if trolley.wanted[point]:
            pool.points[end] = point
            end += 1
    pool.first[at + 1] = end


@inner
def _move_to_front(orders: np.ndarray, chosen: np.ndarray) -> None:
    """The others keep their order."""
    for front in range(len(chosen)):
        at = front
        while orders[at] != chosen[front]:
            at += 1
        for later in range(at, front, -1):
            orders[later] = orders[later - 1]
        orders[front] = chosen[front]
