"""How orders reach the dispatcher, and by when their items are wanted at the drop-off."""

import numpy as np

from storefill.engine.compiling import inlined, inner, variable
from storefill.week.simulation import backlog, booked, dropoff, line
from storefill.week.simulation.backlog import FOR_ITS_DAY, OUT_OF_REACH
from storefill.week.simulation.day import Day, next_wave_s
from storefill.week.simulation.duty import pickers_at, working_clock_s
from storefill.week.simulation.line import END
from storefill.week.simulation.shop import FINISH_AHEAD, Shop
from storefill.week.simulation.state import RESTING, State


@inlined
def release_s(shop: Shop, day: Day, order: int) -> float:
    """When the dispatcher is told of an order; infinite if not today."""
    if order == len(day.orders.placed_s):
        return np.inf
    time_s = max(day.orders.placed_s[order], day.opens_s)
    if shop.in_waves:
        time_s = next_wave_s(shop, day, time_s)
    return time_s if time_s < day.closes_s else np.inf


@inner
def release(shop: Shop, state: State, day: Day, order: int, now_s: float) -> None:
    due_s = day.orders.due_s[order]
    if booked.should_keep_back(shop, due_s - now_s):
        line.join(state.booked, order, working_clock_s(state.duty, due_s))
    else:
        _open_order(shop, state, day, order)
    dropoff.wake(state, day, variable(0), now_s)


@inner
def _open_order(shop: Shop, state: State, day: Day, number: int) -> None:
    orders, order = day.orders, state.backlog.orders[number]
    order.first_item, order.end_item = orders.first_item[number], orders.first_item[number + 1]
    order.awaited, order.pack_s = order.end_item - order.first_item, shop.limits.pack_s
    order.due_s = working_clock_s(state.duty, orders.due_s[number]) - _finish_s(shop, state, day, number)
    order.handover_s = shop.limits.handover_s
    state.totals[0].unfinished += 1
    for item in range(order.first_item, order.end_item):
        one, point = state.backlog.items[item], shop.points[orders.point[item]]
        one.order, one.holder = number, FOR_ITS_DAY if point.is_in_reach else OUT_OF_REACH
        if point.is_in_reach and not (point.is_for_the_day and orders.day[number] > day.number):
            backlog.add(state.backlog, orders.point[item], item)


@inlined
def release_cold_goods(state: State, day: Day) -> None:
    """At the start of a day, those of its orders that were opened on an earlier one."""
    for number in range(state.totals[0].released):
        order = state.backlog.orders[number]
        if day.orders.day[number] == day.number:
            for item in range(order.first_item, order.end_item):
                if state.backlog.items[item].holder == FOR_ITS_DAY:
                    backlog.add(state.backlog, day.orders.point[item], item)


@inlined
def _finish_s(shop: Shop, state: State, day: Day, number: int) -> float:
    """How long before it is due an order is wanted at the drop-off.

    With totes, most orders never meet a cobot, so cobots allow for their own unloading. Without totes, orders that
    are due together, like the night's, are completed together and must be packed in turn.
    """
    totals, order, due_s = state.totals[0], state.backlog.orders[number], day.orders.due_s[number]
    own_s = order.pack_s + shop.joining_s + order.awaited * shop.limits.sort_s * shop.sorts_all
    if shop.has_totes:
        return FINISH_AHEAD * own_s
    totals.together_s = totals.together_s + own_s if due_s == totals.last_due_s else 0.0
    totals.last_due_s = due_s
    in_turn_s = min(totals.together_s / max(1, pickers_at(state.duty, due_s - 1)), shop.table.promise_s / 2)
    return FINISH_AHEAD * (own_s + shop.limits.unload_s) + in_turn_s


@inner
def open_booked(shop: Shop, state: State, day: Day, k: int, now_s: float) -> None:
    """Those that have become pressing, and before a trip as many more as keep the crew busy."""
    clock_s, wanted = working_clock_s(state.duty, now_s), 0.0
    if state.resources[k].activity == RESTING:
        wanted = booked.items_wanted(shop, state, pickers_at(state.duty, now_s))
    while line.first(state.booked) != END and (wanted > 0 or booked.is_pressing(shop, state, clock_s)):
        order = line.first(state.booked)
        line.leave(state.booked, order)
        _open_order(shop, state, day, order)
        wanted -= state.backlog.orders[order].awaited
