"""The rules of the week, from one event to the next. An event is a new order, or the end of an activity."""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import allocating_kernel, inlined, inner, variable
from storefill.engine.service import helped_at_s, pick_s
from storefill.engine.state import NOBODY
from storefill.engine.wave import COBOT, PICKER, SLACK_S
from storefill.scenario.history import DAY_S
from storefill.week.simulation import backlog, cobots, pickers
from storefill.week.simulation.backlog import END
from storefill.week.simulation.draws import Chance, Helpers, Orders, helpers_of, pace_key
from storefill.week.simulation.duty import pickers_at, working_clock_s
from storefill.week.simulation.prizes import read_rates
from storefill.week.simulation.shop import SLOT_S, Shop
from storefill.week.simulation.state import NOWHERE, PICK, RESTING, TRAVEL, WAIT, State

_LOOK_AGAIN_S = 120.0  # a resting resource is also woken by each new order

PICKED = np.dtype([("resource", "i8"), ("set_out_s", "f8"), ("picked_s", "f8"), ("ready_s", "f8")])


class Log(NamedTuple):
    items: Any  # PICKED
    busy_s: np.ndarray  # [kind, activity, hour since opening]


class Day(NamedTuple):
    """What only the rules know."""

    opens_s: float
    helpers: Helpers
    pace_key: np.uint64
    next_s: np.ndarray  # when each resource's present activity ends
    log: Log


def new_log(shop: Shop, items: int) -> Log:
    picked = np.empty(items, PICKED)
    picked["resource"] = NOBODY
    picked["set_out_s"] = picked["picked_s"] = picked["ready_s"] = np.inf
    return Log(picked, np.zeros((2, RESTING, shop.table.hours)))


@allocating_kernel
def play_week(
    shop: Shop, chance: Chance, week: int, orders: Orders, shifts: Any, state: State, log: Log
) -> None:
    """Unpicked items carry over from day to day."""
    released, next_s = variable(0), np.empty(len(state.resources))
    for number in range(7):
        opens_s = shop.table.opens_s + DAY_S * number
        day = Day(opens_s, helpers_of(shop, chance, week, number), pace_key(chance, week), next_s, log)
        _open(shop, state, day, shifts, number)
        released = _play_day(shop, state, day, orders, released)


@inner
def _open(shop: Shop, state: State, day: Day, shifts: Any, number: int) -> None:
    """Everyone begins at the start station."""
    day.next_s[:] = np.inf
    for k in range(state.cobots):
        me = state.resources[k]
        # In a store that never closes, the way back to the start takes its time.
        way_s = min(shop.travel_s[COBOT, me.place, shop.start], shop.trip_s)
        day.next_s[k] = max(day.opens_s, me.since_s + way_s) if number else day.opens_s
        me.kind, me.off_s = COBOT, day.opens_s + shop.table.open_s
    k = state.cobots
    for shift in shifts:
        if shift.day == number:
            state.resources[k].kind, state.resources[k].off_s = PICKER, day.opens_s + SLOT_S * shift.end
            day.next_s[k] = day.opens_s + SLOT_S * shift.start
            k += 1
    for k in range(len(state.resources)):
        me = state.resources[k]
        me.activity, me.since_s, me.place = RESTING, day.next_s[k], shop.start
        me.goal, me.stops, me.carried = NOWHERE, 0, END


@inner
def _play_day(shop: Shop, state: State, day: Day, orders: Orders, released: int) -> int:
    """Return how many orders the dispatcher has been told of by closing time."""
    hour, order_s = -1, _release_s(shop, day, orders, released)
    while True:
        k, now_s = variable(NOBODY), np.inf
        for other in range(len(day.next_s)):
            if day.next_s[other] < now_s:
                k, now_s = other, day.next_s[other]
        if order_s < np.inf and order_s <= now_s:
            _release(shop, state, day, orders, released, order_s)
            released += 1
            order_s = _release_s(shop, day, orders, released)
        elif k == NOBODY:
            return released
        else:
            if int(now_s / 3600) != hour:
                hour = int(now_s / 3600)
                read_rates(shop, state.odds, hour % 168)
            _act(shop, state, day, k, now_s)


@inlined
def _next_wave_s(shop: Shop, day: Day, time_s: float) -> float:
    wave = max(0.0, np.ceil((time_s - day.opens_s) / shop.trip_s - 1e-9))
    return day.opens_s + wave * shop.trip_s


@inlined
def _release_s(shop: Shop, day: Day, orders: Orders, order: int) -> float:
    """When the dispatcher is told of an order; infinite if not today."""
    if order == len(orders.placed_s):
        return np.inf
    time_s = max(orders.placed_s[order], day.opens_s)
    if shop.in_waves:
        time_s = _next_wave_s(shop, day, time_s)
    return time_s if time_s < day.opens_s + shop.table.open_s else np.inf


@inner
def _release(shop: Shop, state: State, day: Day, orders: Orders, order: int, now_s: float) -> None:
    due_s = working_clock_s(state.duty, orders.due_s[order])
    for item in range(orders.first_item[order], orders.first_item[order + 1]):
        backlog.add(state.backlog, orders.point[item], item, due_s)
    for k in range(len(state.resources)):
        me = state.resources[k]
        if me.activity == RESTING and me.since_s <= now_s < me.off_s:
            day.next_s[k] = now_s


@inlined
def _act(shop: Shop, state: State, day: Day, k: int, now_s: float) -> None:
    me = state.resources[k]
    on_duty, me.clock_s = pickers_at(state.duty, now_s), working_clock_s(state.duty, now_s)
    cobots_may_go = on_duty >= shop.fewest_pickers
    me.is_setting_out = me.activity == RESTING
    if me.is_setting_out:
        is_wave = not shop.in_waves or now_s >= _next_wave_s(shop, day, now_s) - SLACK_S
        if not (is_wave and now_s < me.off_s and (me.kind == PICKER or cobots_may_go)):
            _rest(shop, state, day, k, now_s)
            return
        me.set_out_s, me.limit_s = now_s, min(now_s + shop.trip_s, me.off_s)
        me.home_by_s = min(me.limit_s, now_s + shop.usual_trip_s)
    else:
        _account(day, me, now_s)
        if me.place == shop.dropoff:
            _unload(state, day, k, now_s)
            return
        if me.activity != PICK and _begin_pick(shop, state, day, k, now_s):
            return

    if me.kind == COBOT:
        place = cobots.next_place(shop, state, k, now_s)
    else:
        cobots_a_picker = state.cobots / max(on_duty, 1) if cobots_may_go else 0.0
        place = pickers.next_place(shop, state, k, now_s, cobots_a_picker)
    if me.is_setting_out and place == shop.dropoff:
        _rest(shop, state, day, k, now_s)
    else:
        _go(shop, state, day, k, now_s, place)


@inlined
def _rest(shop: Shop, state: State, day: Day, k: int, now_s: float) -> None:
    again_s = _next_wave_s(shop, day, now_s + 1) if shop.in_waves else now_s + _LOOK_AGAIN_S
    day.next_s[k] = again_s if again_s < state.resources[k].off_s else np.inf


@inlined
def _helped_s(shop: Shop, day: Day, point: int, now_s: float) -> float:
    return helped_at_s(
        day.helpers.arrival_s, day.helpers.next_helper, point, shop.points[point].dwell_s, now_s
    )


@inlined
def _go(shop: Shop, state: State, day: Day, k: int, now_s: float, place: int) -> None:
    me = state.resources[k]
    if me.kind == COBOT and place == me.place:
        me.activity = WAIT
        day.next_s[k] = min(_helped_s(shop, day, place, now_s), cobots.wait_until_s(shop, state, k, now_s))
    else:
        arrive_s = now_s + shop.travel_s[me.kind, me.place, place]
        me.activity, me.place = TRAVEL, place
        # Rounding must not make anyone miss a wave or outstay a shift.
        day.next_s[k] = me.limit_s if 0 < arrive_s - me.limit_s < 10 * SLACK_S else arrive_s
    me.since_s = now_s


@inlined
def _begin_pick(shop: Shop, state: State, day: Day, k: int, now_s: float) -> bool:
    """A picker picks on arrival, and a cobot is loaded if a helper is there."""
    me = state.resources[k]
    if me.kind == PICKER:
        items = pickers.items_to_pick(shop, state, k, now_s)
    elif _helped_s(shop, day, me.place, now_s) > now_s:
        state.backlog.shelves[me.place].seen_s = now_s
        return False
    else:
        items = cobots.items_to_pick(shop, state, k, now_s)
        if items == 0:
            return False
        day.helpers.next_helper[me.place] += 1
    me.activity, me.since_s = PICK, now_s
    day.next_s[k] = _pick(shop, state, day, k, now_s, items)
    return True


@inlined
def _pick(shop: Shop, state: State, day: Day, k: int, now_s: float, items: int) -> float:
    """Return when it ends. At the last moment that gets it home, a resource leaves even in mid-pick."""
    me, end_s = state.resources[k], now_s
    leave_by_s = me.limit_s - shop.travel_s[me.kind, me.place, shop.dropoff]
    for left in range(items, 0, -1):
        item = backlog.oldest_of(state.backlog, me.place, k)
        end_s += pick_s(shop.item_s[me.kind], shop.variability, day.pace_key, item)
        if end_s > leave_by_s + 4 * SLACK_S:
            backlog.hand_over(state.backlog, me.place, left, k, variable(NOBODY))
            return max(now_s, leave_by_s)
        backlog.remove(state.backlog, me.place, item)
        state.backlog.items[item].next, me.carried = me.carried, item
        picked = day.log.items[item]
        picked.resource, picked.set_out_s, picked.picked_s = k, me.set_out_s, end_s
    return end_s


@inlined
def _unload(state: State, day: Day, k: int, now_s: float) -> None:
    me = state.resources[k]
    while me.carried != END:
        day.log.items[me.carried].ready_s = now_s
        me.carried = state.backlog.items[me.carried].next
    me.activity, me.since_s, day.next_s[k] = RESTING, now_s, now_s


@inlined
def _account(day: Day, me: Any, now_s: float) -> None:
    """Add the activity that has just ended to the hours that it fell in."""
    busy_s, from_s, until_s = day.log.busy_s, me.since_s - day.opens_s, now_s - day.opens_s
    for hour in range(int(from_s / 3600), min(int(until_s / 3600) + 1, busy_s.shape[2])):
        busy_s[me.kind, me.activity, hour] += min(until_s, 3600.0 * (hour + 1)) - max(from_s, 3600.0 * hour)
