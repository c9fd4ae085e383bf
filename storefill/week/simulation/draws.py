"""A week's random orders and shoppers. Only the rules see them: the dispatcher is handed none of this.

Each hour draws from a stream of its own. So a change to one hour leaves the others as they were, and a higher
volume only adds orders to those of a lower one.
"""

from typing import NamedTuple

import numpy as np

from storefill.demand.timetable import Timetable
from storefill.demand.week import Baskets
from storefill.engine.compiling import allocating_kernel, inner, kernel, variable
from storefill.engine.random import bits, key_of, stream, uniform
from storefill.engine.shoppers import draw_helpers
from storefill.scenario.history import WEEK_S
from storefill.week.simulation.promises import Booking, promise
from storefill.week.simulation.shop import Shop

_ORDERS, _SHOPPERS, _PACE, _FAILURE, _BREAKDOWN, _MISSING = range(6)


class Chance(NamedTuple):
    """All that decides a week's random draws, but for the week's number."""

    key: np.uint64
    sizes: np.ndarray
    up_to_size: np.ndarray  # the baskets' chances, added up
    basket_points: np.ndarray
    basket_ends: np.ndarray
    up_to_point: np.ndarray
    booking: Booking
    windows_s: np.ndarray
    into_hour_s: np.ndarray


class Keys(NamedTuple):
    pace: np.uint64
    failure: np.uint64
    breakdown: np.uint64
    missing: np.uint64


class Orders(NamedTuple):
    """In the order in which they are placed. Those of the night before Monday have times below zero."""

    placed_s: np.ndarray  # for a booked order, when it may first be picked
    due_s: np.ndarray
    day: np.ndarray  # whose promise an order falls under
    step: np.ndarray  # of that day, as in the timetable
    first_item: np.ndarray  # for each order, and one more for the end
    point: np.ndarray  # of each item
    order: np.ndarray  # likewise


class Helpers(NamedTuple):
    """Those of one day, laid out as in the wave's `Future`."""

    arrival_s: np.ndarray
    next_helper: np.ndarray


def nothing_drawn() -> tuple[Orders, Helpers, Keys]:
    """Empty, but of the types that the draws have."""
    times, numbers = np.empty(0), np.empty(0, np.int64)
    orders = Orders(times, times, numbers, numbers, np.zeros(1, np.int64), numbers, numbers)
    return orders, Helpers(times, numbers), Keys(*np.zeros(4, np.uint64))


def build_chance(baskets: Baskets, seed: int, series: str) -> Chance:
    """Weeks of another `series` have other orders and shoppers."""
    return Chance(
        key=key_of(seed, "week", series),
        sizes=baskets.sizes,
        up_to_size=np.cumsum(baskets.chances),
        basket_points=baskets.points,
        basket_ends=np.cumsum(baskets.sizes),
        up_to_point=np.cumsum(baskets.item_shares),
        booking=Booking(
            float(baskets.booked_share), float(baskets.next_day_share), baskets.into_hour_s.size > 0
        ),
        windows_s=baskets.windows_s,
        into_hour_s=baskets.into_hour_s,
    )


@inner
def _chosen(up_to: np.ndarray, chance: float) -> int:
    """A binary search without a branch, as the processor could not predict one."""
    low, size, mark = 0, len(up_to), chance * up_to[-1]
    while size > 1:
        half = size // 2
        low += half * (up_to[low + half - 1] < mark)
        size -= half
    return low


@inner
def _place_orders(table: Timetable, chance: Chance, week: int, keys: np.ndarray, placed_s: np.ndarray) -> int:
    """Write each order's key and time, as far as there is room, and return how many there are."""
    count, begins_s = 0, table.last_call_s[-1] - WEEK_S
    for hour in range(168):
        key = bits(stream(chance.key, week, variable(_ORDERS)), hour)
        number, level = 0, -np.log(uniform(key, variable(0)))
        while level < table.orders[hour]:
            if count < len(keys):
                keys[count] = bits(key, 2 * number + 1)
                time_s = 3600 * (hour + uniform(keys[count], variable(0)))
                placed_s[count] = begins_s + (time_s - begins_s) % WEEK_S  # the week is a loop
            count, number = count + 1, number + 1
            level -= np.log(uniform(key, 2 * number))
    return count


@allocating_kernel
def _placed(table: Timetable, chance: Chance, week: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each order's key, time and kind of basket, hour by hour."""
    count, room = 0, int(1.2 * table.orders.sum()) + 50
    while True:
        keys, placed_s = np.empty(room, np.uint64), np.empty(room)
        count = _place_orders(table, chance, week, keys, placed_s)
        if count <= room:
            break
        room = count
    basket = np.empty(count, np.int64)
    for order in range(count):
        basket[order] = _chosen(chance.up_to_size, uniform(keys[order], variable(1)))
        if len(chance.into_hour_s) and chance.windows_s[basket[order]] > 0:
            placed_s[order] += chance.into_hour_s[basket[order]] - placed_s[order] % 3600
    return keys[:count], placed_s[:count], basket


@allocating_kernel
def _promised(
    table: Timetable, chance: Chance, keys: np.ndarray, placed_s: np.ndarray, basket: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each order's due time, day and step. A booked one's `placed_s` becomes the first time to pick it."""
    count = len(keys)
    due_s, day, step = np.empty(count), np.empty(count, np.int64), np.empty(count, np.int64)
    for order in range(count):
        window_s = chance.windows_s[basket[order] % len(chance.windows_s)]
        day[order], step[order], placed_s[order], due_s[order] = promise(
            table, chance.booking, keys[order], placed_s[order], window_s
        )
    return due_s, day, step


@allocating_kernel
def _points(chance: Chance, keys: np.ndarray, basket: np.ndarray, first_item: np.ndarray) -> np.ndarray:
    point = np.empty(first_item[-1], np.int64)
    for order in range(len(keys)):
        for line in range(chance.sizes[basket[order]]):
            if len(chance.basket_points):
                chosen = chance.basket_points[chance.basket_ends[basket[order]] - 1 - line]
            else:
                chosen = _chosen(chance.up_to_point, uniform(keys[order], 2 + line))
            point[first_item[order] + line] = chosen
    return point


def draw_times(table: Timetable, chance: Chance, week: int) -> tuple[np.ndarray, ...]:
    """Each order's day and step, the time from which it may be picked, its due time and its number of items."""
    keys, placed_s, basket = _placed(table, chance, week)
    due_s, day, step = _promised(table, chance, keys, placed_s, basket)
    return day, step, placed_s, due_s, chance.sizes[basket]


def draw_orders(table: Timetable, chance: Chance, week: int) -> Orders:
    keys, placed_s, basket = _placed(table, chance, week)
    due_s, day, step = _promised(table, chance, keys, placed_s, basket)
    by_time = np.argsort(placed_s, kind="stable")
    sizes = chance.sizes[basket[by_time]]
    first_item = np.append(0, np.cumsum(sizes))
    return Orders(
        placed_s=placed_s[by_time],
        due_s=due_s[by_time],
        day=day[by_time],
        step=step[by_time],
        first_item=first_item,
        point=_points(chance, keys[by_time], basket[by_time], first_item),
        order=np.repeat(np.arange(len(sizes)), sizes),
    )


@allocating_kernel
def items_ordered(table: Timetable, chance: Chance, count: int) -> np.ndarray:
    """[day, step, week] for the first so many weeks."""
    items = np.zeros((7, table.steps, count), np.float32)
    for week in range(count):
        keys, placed_s, basket = _placed(table, chance, week)
        _, day, step = _promised(table, chance, keys, placed_s, basket)
        for order in range(len(keys)):
            items[day[order], step[order], week] += chance.sizes[basket[order]]
    return items


@inner
def _draw_day(shop: Shop, key: np.uint64, day: int, helpers: Helpers) -> int:
    table, out, at = shop.table, helpers.arrival_s, variable(0)
    for point in range(len(shop.points)):
        helpers.next_helper[point] = at
        for hour in range(round(table.opens_s[day] / 3600), round(table.closes_s[day] / 3600)):
            visits_per_s = table.shoppers[hour % 168] * shop.points[point].visit_share / 3600
            own = bits(bits(key, point), hour)
            at = draw_helpers(own, visits_per_s, shop.participation, 3600.0 * hour, 3600.0, out, at)
        if at < len(out):
            out[at] = np.inf
        at += 1
    return at


@allocating_kernel
def helpers_of(shop: Shop, chance: Chance, week: int, day: int) -> Helpers:
    visits = shop.table.shoppers.max() * shop.table.hours * shop.points["visit_share"].sum()
    room = int(visits * shop.participation) + len(shop.points)
    while True:
        helpers = Helpers(np.empty(room), np.empty(len(shop.points), np.int64))
        needed = _draw_day(shop, stream(chance.key, week, variable(_SHOPPERS)), day, helpers)
        if needed <= room:
            return helpers
        room = needed


@kernel
def _key_for(key: np.uint64, week: int, purpose: int) -> np.uint64:
    return stream(key, week, purpose)


def keys_of(chance: Chance, week: int) -> Keys:
    purposes = (_PACE, _FAILURE, _BREAKDOWN, _MISSING)
    return Keys(*(np.uint64(_key_for(chance.key, week, purpose)) for purpose in purposes))
