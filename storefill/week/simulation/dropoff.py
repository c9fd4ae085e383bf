"""The rules at the drop-off: pickers unload cobots, and sort and pack each order once all its items are there."""

import numpy as np

from storefill.engine.compiling import inlined, inner, variable
from storefill.engine.state import NOBODY
from storefill.engine.wave import COBOT, SLACK_S
from storefill.week.simulation import backlog, handovers, line
from storefill.week.simulation.day import Day, account
from storefill.week.simulation.line import END
from storefill.week.simulation.shop import Shop
from storefill.week.simulation.state import HANDOVER, PACK, RESTING, SORT, UNLOAD, State


@inlined
def wake(state: State, day: Day, first: int, now_s: float) -> None:
    """Those who rest look for work again, from the resource of this number on."""
    for k in range(first, len(state.resources)):
        me = state.resources[k]
        if me.activity == RESTING and me.since_s <= now_s < me.off_s:
            day.next_s[k] = now_s


@inlined
def rest(state: State, day: Day, k: int, now_s: float) -> None:
    me = state.resources[k]
    me.activity, me.since_s, day.next_s[k] = RESTING, now_s, now_s


@inlined
def arrive(shop: Shop, state: State, day: Day, k: int, now_s: float) -> None:
    me = state.resources[k]
    if me.kind != COBOT and shop.limits.trolleys < len(state.resources) - state.cobots:
        wake(state, day, state.cobots, now_s)  # somebody may be waiting for the trolley
    item = me.carried
    while item != END:
        if day.log.items[item].resource != NOBODY:
            day.log.items[item].ready_s = now_s
        item = state.backlog.items[item].next
    if me.kind == COBOT and me.load and shop.limits.unload_s:
        me.activity, me.unload_s, day.next_s[k] = UNLOAD, shop.limits.unload_s, np.inf
        wake(state, day, state.cobots, now_s)
    else:
        _deliver(shop, state, day, k, now_s)


@inner
def _deliver(shop: Shop, state: State, day: Day, k: int, now_s: float) -> None:
    """A shopper's mistake comes to light only here, and the item goes back on the list for a picker."""
    me, items = state.resources[k], state.backlog.items
    while me.carried != END:
        item, me.carried = me.carried, items[me.carried].next
        if day.log.items[item].resource == NOBODY:
            backlog.add(state.backlog, shop.points[items[item].point].again_at, item)
            continue
        order = state.backlog.orders[items[item].order]
        order.awaited -= 1
        if me.kind == COBOT or shop.sorts_all:
            order.sort_s += shop.limits.sort_s
        if order.awaited == 0:
            _pack_or_close(shop, state, day, items[item].order, now_s)
    me.load = 0
    rest(state, day, k, now_s)


@inner
def _pack_or_close(shop: Shop, state: State, day: Day, number: int, now_s: float) -> None:
    order, totals = state.backlog.orders[number], state.totals[0]
    if order.sort_s + order.pack_s > SLACK_S:
        line.join(state.to_pack, number, day.orders.due_s[number])
        totals.to_pack_s += order.sort_s + order.pack_s
        wake(state, day, state.cobots, now_s)
        return
    totals.unfinished -= 1
    if order.handover_s:
        handovers.await_customer(shop, state, day, number, now_s)
    else:
        day.log.done_s[number] = now_s


@inlined
def _longest_waiting_cobot(state: State) -> int:
    found = variable(NOBODY)
    for k in range(state.cobots):
        cobot = state.resources[k]
        if cobot.unload_s > 0 and (found == NOBODY or cobot.since_s < state.resources[found].since_s):
            found = k
    return found


@inlined
def has_job(state: State, now_s: float) -> bool:
    is_to_pack = line.first(state.to_pack) != END
    return is_to_pack or handovers.next_s(state) <= now_s or _longest_waiting_cobot(state) != NOBODY


@inlined
def begin_job(state: State, day: Day, k: int, now_s: float, until_s: float) -> None:
    """Customers come first. Then cobots, as they cannot work while they wait, and then the order due soonest."""
    me = state.resources[k]
    me.since_s, me.job = now_s, _longest_waiting_cobot(state)
    if handovers.next_s(state) <= now_s:
        handovers.begin(state, day, k, now_s, until_s)
        return
    if me.job != NOBODY:
        cobot = state.resources[me.job]
        me.activity, day.next_s[k] = UNLOAD, min(now_s + cobot.unload_s, until_s)
        me.undone_s, cobot.unload_s = now_s + cobot.unload_s - day.next_s[k], 0.0
        return
    me.job = line.first(state.to_pack)
    order = state.backlog.orders[me.job]
    line.leave(state.to_pack, me.job)
    state.totals[0].to_pack_s -= order.sort_s + order.pack_s
    sort_s = min(order.sort_s, until_s - now_s)
    pack_s = min(order.pack_s, until_s - now_s - sort_s)
    order.sort_s, order.pack_s = order.sort_s - sort_s, order.pack_s - pack_s
    account(day, me, variable(SORT), now_s + sort_s)
    me.activity, day.next_s[k] = PACK, min(now_s + sort_s + pack_s, until_s)


@inlined
def end_job(shop: Shop, state: State, day: Day, k: int, now_s: float) -> None:
    """Whoever comes next finishes one that was cut off."""
    me = state.resources[k]
    if me.activity == PACK:
        _pack_or_close(shop, state, day, me.job, now_s)
    elif me.activity == HANDOVER:
        handovers.end(state, day, me.job, now_s)
    elif me.undone_s > SLACK_S:
        state.resources[me.job].unload_s = me.undone_s
        wake(state, day, state.cobots, now_s)
    else:
        account(day, state.resources[me.job], variable(UNLOAD), now_s)
        _deliver(shop, state, day, me.job, now_s)
    rest(state, day, k, now_s)
