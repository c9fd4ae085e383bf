"""The rules for handing packed orders over, which a picker does on coming to the drop-off.

An order is collected when it is due. One that is due at closing or later is collected as soon as it is packed.
"""

import numpy as np

from storefill.engine.compiling import inlined, inner
from storefill.engine.wave import SLACK_S
from storefill.week.simulation import line
from storefill.week.simulation.day import Day
from storefill.week.simulation.duty import staffed_until_s
from storefill.week.simulation.line import END
from storefill.week.simulation.shop import Shop
from storefill.week.simulation.state import HANDOVER, State


@inlined
def await_customer(shop: Shop, state: State, day: Day, number: int, now_s: float) -> None:
    due_s, closes_s = day.orders.due_s[number], shop.table.closes_s[day.orders.day[number]]
    if due_s + shop.limits.handover_s > closes_s:
        due_s = shop.table.doors_s[day.orders.day[number]]
    state.backlog.orders[number].packed_s = now_s
    line.join(state.to_hand_over, number, max(now_s, due_s))


@inlined
def next_s(state: State) -> float:
    """When the next customer comes, or came. Infinite if no order is waiting for one."""
    number = line.first(state.to_hand_over)
    return np.inf if number == END else state.to_hand_over[number].due_s


@inner
def work_before_s(state: State, until_s: float) -> float:
    """A picker's time for the packed orders that are collected before then."""
    total_s, number = 0.0, line.first(state.to_hand_over)
    while number != END and state.to_hand_over[number].due_s < until_s:
        total_s += state.backlog.orders[number].handover_s
        number = state.to_hand_over[number].next
    return total_s


@inlined
def begin(state: State, day: Day, k: int, now_s: float, until_s: float) -> None:
    """The order counts as ready since it was packed, unless its customer was left with nobody on duty."""
    me, was_served = state.resources[k], now_s <= staffed_until_s(state.duty, next_s(state))
    me.job = line.first(state.to_hand_over)
    line.leave(state.to_hand_over, me.job)
    order = state.backlog.orders[me.job]
    if day.log.done_s[me.job] == np.inf:
        day.log.done_s[me.job] = order.packed_s if was_served else now_s
    me.activity, day.next_s[k] = HANDOVER, min(now_s + order.handover_s, until_s)
    order.handover_s -= day.next_s[k] - now_s


@inlined
def end(state: State, day: Day, number: int, now_s: float) -> None:
    """Whoever comes next finishes one that was cut off."""
    if state.backlog.orders[number].handover_s > SLACK_S:
        line.join(state.to_hand_over, number, now_s)
    else:
        day.log.handed_s[number] = now_s
