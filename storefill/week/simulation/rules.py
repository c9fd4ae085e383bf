"""The rules of the week, from one event to the next. An event is a new order, or the end of an activity."""

from typing import Any

import numpy as np

from storefill.engine.compiling import allocating_kernel, inlined, inner, variable
from storefill.engine.state import NOBODY
from storefill.engine.wave import COBOT, PICKER, SLACK_S
from storefill.scenario.history import DAY_S
from storefill.week.simulation import backlog, booked, cobots, pickers, shelf, station
from storefill.week.simulation.backlog import END
from storefill.week.simulation.day import Day, Log, account, next_wave_s
from storefill.week.simulation.draws import Chance, Orders, helpers_of, keys_of
from storefill.week.simulation.duty import pickers_at, working_clock_s
from storefill.week.simulation.prizes import read_rates
from storefill.week.simulation.shop import SLOT_S, Shop
from storefill.week.simulation.state import NOWHERE, PACK, PAUSE, PICK, RESTING, TRAVEL, WAIT, State


@allocating_kernel
def play_week(
    shop: Shop, chance: Chance, week: int, orders: Orders, shifts: Any, state: State, log: Log
) -> None:
    """Unpicked items, unpacked orders and batteries carry over from day to day."""
    released, next_s = variable(0), np.empty(len(state.resources))
    missing, keys = np.empty(len(orders.due_s), np.int64), keys_of(chance, week)
    for number in range(7):
        opens_s, helpers = shop.table.opens_s + DAY_S * number, helpers_of(shop, chance, week, number)
        day = Day(opens_s, orders, missing, helpers, keys, next_s, log)
        _open(shop, state, day, shifts, number)
        released = _play_day(shop, state, day, released)


@inner
def _open(shop: Shop, state: State, day: Day, shifts: Any, number: int) -> None:
    """Everyone begins at the start station."""
    day.next_s[:] = np.inf
    for k in range(state.cobots):
        me = state.resources[k]
        # In a store that never closes, the way back to the start takes its time.
        way_s = min(shop.travel_s[COBOT, me.place, shop.start], shop.trip_s)
        day.next_s[k] = max(day.opens_s, me.since_s + way_s) if number else day.opens_s
        me.kind, me.off_s, me.break_s = COBOT, day.opens_s + shop.table.open_s, np.inf
        me.battery_s = me.battery_s if number else shop.limits.run_s
    k = state.cobots
    for shift in shifts:
        if shift.day == number:
            me = state.resources[k]
            me.kind, me.off_s, me.battery_s = PICKER, day.opens_s + SLOT_S * shift.end, np.inf
            me.break_s = day.opens_s + SLOT_S * shift.pause if shift.pause >= 0 else np.inf
            day.next_s[k] = day.opens_s + SLOT_S * shift.start
            k += 1
    for k in range(len(state.resources)):
        me = state.resources[k]
        me.activity, me.since_s, me.place = RESTING, day.next_s[k], shop.start
        me.goal, me.stops, me.carried = NOWHERE, 0, END


@inner
def _play_day(shop: Shop, state: State, day: Day, released: int) -> int:
    """Return how many orders the dispatcher has been told of by closing time."""
    hour, order_s = -1, _release_s(shop, day, released)
    while True:
        k, now_s = variable(NOBODY), np.inf
        for other in range(len(day.next_s)):
            if day.next_s[other] < now_s:
                k, now_s = other, day.next_s[other]
        if order_s < np.inf and order_s <= now_s:
            _release(shop, state, day, released, order_s)
            released += 1
            order_s = _release_s(shop, day, released)
        elif k == NOBODY:
            return released
        else:
            if int(now_s / 3600) != hour:
                hour = int(now_s / 3600)
                read_rates(shop, state.odds, hour % 168)
            if booked.is_any_kept(state.booked):
                _open_booked(shop, state, day, k, now_s)
            _act(shop, state, day, k, now_s)


@inlined
def _release_s(shop: Shop, day: Day, order: int) -> float:
    """When the dispatcher is told of an order; infinite if not today."""
    if order == len(day.orders.placed_s):
        return np.inf
    time_s = max(day.orders.placed_s[order], day.opens_s)
    if shop.in_waves:
        time_s = next_wave_s(shop, day, time_s)
    return time_s if time_s < day.opens_s + shop.table.open_s else np.inf


@inner
def _release(shop: Shop, state: State, day: Day, order: int, now_s: float) -> None:
    due_s = day.orders.due_s[order]
    if due_s - now_s > shop.table.promise_s + SLACK_S:
        booked.keep_back(state.booked, order, working_clock_s(state.duty, due_s))
    else:
        _open_order(state, day, order)
    for k in range(len(state.resources)):
        me = state.resources[k]
        if me.activity == RESTING and me.since_s <= now_s < me.off_s:
            day.next_s[k] = now_s


@inner
def _open_order(state: State, day: Day, order: int) -> None:
    orders = day.orders
    due_s = working_clock_s(state.duty, orders.due_s[order])
    day.missing[order] = orders.first_item[order + 1] - orders.first_item[order]
    for item in range(orders.first_item[order], orders.first_item[order + 1]):
        backlog.add(state.backlog, orders.point[item], item, due_s)


@inner
def _open_booked(shop: Shop, state: State, day: Day, k: int, now_s: float) -> None:
    """Those that have become pressing, and before a trip as many more as keep the crew busy."""
    clock_s, wanted = working_clock_s(state.duty, now_s), 0.0
    if state.resources[k].activity == RESTING:
        wanted = booked.items_wanted(shop, state.backlog, pickers_at(state.duty, now_s), state.cobots)
    while booked.is_any_kept(state.booked) and (
        wanted > 0 or booked.is_pressing(shop, state.booked, clock_s)
    ):
        order = booked.take_first(state.booked)
        _open_order(state, day, order)
        wanted -= day.missing[order]


@inlined
def _act(shop: Shop, state: State, day: Day, k: int, now_s: float) -> None:
    me = state.resources[k]
    on_duty, me.clock_s = pickers_at(state.duty, now_s), working_clock_s(state.duty, now_s)
    me.is_setting_out = me.activity == RESTING
    if me.is_setting_out:
        if not station.begin_trip(shop, state, day, k, now_s, on_duty):
            return
    else:
        account(day, me, now_s)
        is_home = me.activity == TRAVEL and me.place == shop.dropoff
        if is_home:
            shelf.unload(shop, state, day, k, now_s)
            station.drain(me, now_s)
        if is_home or me.activity in (PACK, PAUSE):
            me.activity, me.since_s, day.next_s[k] = RESTING, now_s, now_s
            return
        if me.activity != PICK and shelf.begin_pick(shop, state, day, k, now_s):
            return

    if me.kind == COBOT:
        place = cobots.next_place(shop, state, k, now_s)
    else:
        cobots_a_picker = state.cobots / max(on_duty, 1) if on_duty >= shop.fewest_pickers else 0.0
        place = pickers.next_place(shop, state, k, now_s, cobots_a_picker)
    if me.is_setting_out and place == shop.dropoff and not station.should_go_to_pack(shop, state, me, now_s):
        station.stay_in(shop, state, day, k, now_s)
    else:
        _go(shop, state, day, k, now_s, place)


@inlined
def _go(shop: Shop, state: State, day: Day, k: int, now_s: float, place: int) -> None:
    me = state.resources[k]
    if me.kind == COBOT and place == me.place:
        me.activity = WAIT
        day.next_s[k] = min(
            shelf.helped_s(shop, day, place, now_s), cobots.wait_until_s(shop, state, k, now_s)
        )
    else:
        arrive_s = now_s + shop.travel_s[me.kind, me.place, place]
        me.activity, me.place = TRAVEL, place
        # Rounding must not make anyone miss a wave or outstay a shift.
        day.next_s[k] = me.limit_s if 0 < arrive_s - me.limit_s < 10 * SLACK_S else arrive_s
    me.since_s = now_s
