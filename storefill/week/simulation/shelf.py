"""The rules at a shelf: who can pick, and what becomes of an item."""

from storefill.engine.compiling import inlined, variable
from storefill.engine.random import uniform
from storefill.engine.service import helped_at_s, pick_s
from storefill.engine.state import NOBODY
from storefill.engine.wave import COBOT, PICKER, SLACK_S
from storefill.week.simulation import backlog, cobots, pickers, totes
from storefill.week.simulation.day import Day, account
from storefill.week.simulation.line import END
from storefill.week.simulation.shop import Shop
from storefill.week.simulation.state import PICK, SUBSTITUTE, State


@inlined
def helped_s(shop: Shop, day: Day, point: int, now_s: float) -> float:
    dwell_s = shop.points[point].dwell_s
    return helped_at_s(day.helpers.arrival_s, day.helpers.next_helper, point, dwell_s, now_s)


@inlined
def begin_pick(shop: Shop, state: State, day: Day, k: int, now_s: float) -> bool:
    """A picker picks on arrival, and a cobot is loaded if a helper is there."""
    me = state.resources[k]
    if me.kind == PICKER:
        items = (
            totes.items_to_pick(state, k) if shop.has_totes else pickers.items_to_pick(shop, state, k, now_s)
        )
    elif helped_s(shop, day, me.place, now_s) > now_s:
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
    home_s = shop.travel_s[me.kind, me.place, shop.dropoff]
    item_s = shop.item_s[me.kind] * shop.points[me.place].pick_time
    for left in range(items, 0, -1):
        item, leave_by_s = backlog.oldest_of(state.backlog, me.place, k), me.limit_s - home_s
        is_missing = uniform(day.keys.missing, item) < shop.limits.missing_share
        end_s += pick_s(item_s, shop.variability, day.keys.pace, item)
        if is_missing and me.kind == PICKER:
            account(day, me, variable(PICK), max(now_s, min(end_s, leave_by_s)))
            end_s += shop.limits.missing_s
            account(day, me, variable(SUBSTITUTE), max(now_s, min(end_s, leave_by_s)))
        if end_s > leave_by_s + 4 * SLACK_S:
            backlog.hand_over(state.backlog, me.place, left, k, variable(NOBODY))
            return max(now_s, leave_by_s)
        backlog.remove(state.backlog, me.place, item)
        picked = day.log.items[item]
        picked.is_missing = is_missing
        if me.kind == COBOT and (is_missing or uniform(day.keys.failure, item) < shop.limits.failure_share):
            picked.failed_by, picked.failed_s = k, end_s
        else:
            picked.resource, picked.set_out_s, picked.picked_s = k, me.set_out_s, end_s
        if me.kind == COBOT and is_missing:
            state.backlog.items[item].next, me.not_found = me.not_found, item
        else:
            _load(shop, state, k, item, end_s)
    return end_s


@inlined
def _load(shop: Shop, state: State, k: int, item: int, now_s: float) -> None:
    me = state.resources[k]
    state.backlog.items[item].next, me.carried, me.load = me.carried, item, me.load + 1
    me.run = shop.points[me.place].run
    if shop.points[me.place].is_cold:
        me.limit_s = min(me.limit_s, now_s + shop.limits.cold_s)
        me.home_by_s = min(me.home_by_s, me.limit_s)


@inlined
def end_pick(shop: Shop, state: State, k: int) -> None:
    """What a shopper found out of stock is now for a picker, who chooses the substitute."""
    me = state.resources[k]
    while me.not_found != END:
        item, me.not_found = me.not_found, state.backlog.items[me.not_found].next
        backlog.add(state.backlog, shop.points[me.place].again_at, item)
