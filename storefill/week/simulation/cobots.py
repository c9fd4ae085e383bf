"""The dispatcher for cobots. Waits are too uncertain for a route, so a cobot has one goal at a time.

On its way there, and while it waits, it glances at other points: shoppers linger, so one may be there already,
and a cobot that is away briefly misses few at its goal.
"""

from typing import Any, NamedTuple

from storefill.engine.compiling import inlined, inner, variable
from storefill.engine.state import NOBODY
from storefill.engine.wave import COBOT, NEVER_S
from storefill.week.simulation.backlog import hand_over
from storefill.week.simulation.prizes import cobot_prize
from storefill.week.simulation.routes import items_within
from storefill.week.simulation.shop import FINISH_AHEAD, SHORTEST_TRIP, Shop
from storefill.week.simulation.state import NOWHERE, State


class CobotParams(NamedTuple):
    patience_s: float = 60.0  # how long a cobot waits before it looks around again
    choose_again_s: float = 300.0  # how long it keeps to one goal
    glance_trust: float = 0.4  # a goal's rate leaves out the glances on its way, so theirs is discounted
    least_gain_s: float = 0.5  # that makes a glance worth while
    longest_detour: float = 2.0  # in typical legs
    soon_s: float = 10.0  # a glance's gain is set against the way to it and this


PARAMS = CobotParams()


@inlined
def next_place(shop: Shop, state: State, k: int, now_s: float) -> int:
    """The place where it stands means: wait on."""
    me = state.resources[k]
    if me.load == shop.limits.most_items[COBOT]:
        return shop.dropoff
    if (
        me.goal == NOWHERE
        or now_s >= me.planned_s + PARAMS.choose_again_s
        or state.backlog.shelves[me.goal].free == 0
        or now_s + shop.travel_s[COBOT, me.place, me.goal] + 1 > _last_pick_s(shop, state, k, me.goal)
    ):
        _choose_goal(shop, state, k, now_s)
    goal = shop.dropoff if me.goal == NOWHERE else me.goal
    if shop.oldest_first or (me.goal == NOWHERE and me.is_setting_out):
        return goal
    return _best_glance(shop, state, k, now_s, goal)


@inlined
def wait_until_s(shop: Shop, state: State, k: int, now_s: float) -> float:
    return min(now_s + PARAMS.patience_s, _last_pick_s(shop, state, k, state.resources[k].place))


@inlined
def items_to_pick(shop: Shop, state: State, k: int, now_s: float) -> int:
    """For the helper who is there. It comes home earlier for an item that falls due."""
    me = state.resources[k]
    shelf, item_s = state.backlog.shelves[me.place], shop.item_s[COBOT]
    home_s, items = shop.travel_s[COBOT, me.place, shop.dropoff], _items_wanted(shop, me, shelf)
    soonest_s = max(now_s + items * item_s + home_s, me.set_out_s + SHORTEST_TRIP * shop.usual_trip_s)
    due_s = now_s + shelf.due_s - me.clock_s
    if shop.has_totes:
        due_s -= FINISH_AHEAD * (shop.limits.unload_s + (me.load + items) * shop.limits.sort_s)
    if items and soonest_s <= due_s < me.home_by_s and not shop.in_waves:
        me.home_by_s = due_s
    items = items_within(items, item_s, me.home_by_s - now_s - home_s)
    hand_over(state.backlog, me.place, items, variable(NOBODY), k)
    _give_up_goal(state, k)
    return items


@inlined
def should_charge(shop: Shop, me: Any, now_s: float) -> bool:
    """It goes once it has a usual trip's charge, beyond what it keeps for the busier hours to come."""
    wanted_s = shop.reserves_s[int(now_s / 3600) % 168] + shop.usual_trip_s
    return me.battery_s < min(wanted_s, shop.limits.run_s)


@inlined
def _items_wanted(shop: Shop, me: Any, shelf: Any) -> int:
    return min(shelf.free, shop.shopper_items, shop.limits.most_items[COBOT] - me.load)


@inlined
def _is_other_run(shop: Shop, me: Any, point: int) -> bool:
    return me.load > 0 and shop.points[point].run != me.run


@inlined
def _last_pick_s(shop: Shop, state: State, k: int, point: int) -> float:
    """The last moment at which a pick can begin there."""
    return state.resources[k].home_by_s - shop.travel_s[COBOT, point, shop.dropoff] - shop.item_s[COBOT]


@inlined
def _present(shop: Shop, state: State, point: int, at_s: float) -> float:
    """The chance that a helper is there, given when a cobot last found none."""
    unseen_s, dwell_s = at_s - state.backlog.shelves[point].seen_s, shop.points[point].dwell_s
    return state.odds[point].present * (1.0 if unseen_s >= dwell_s else unseen_s / dwell_s)


@inlined
def _give_up_goal(state: State, k: int) -> None:
    me = state.resources[k]
    if me.goal != NOWHERE:
        state.backlog.shelves[me.goal].cobot = NOBODY
    me.goal = NOWHERE


@inner
def _choose_goal(shop: Shop, state: State, k: int, now_s: float) -> None:
    """The point with the most prize for the time that it is expected to take."""
    me, item_s, best_rate = state.resources[k], shop.item_s[COBOT], 0.0
    _give_up_goal(state, k)
    for point in range(shop.own_points):
        shelf, odds = state.backlog.shelves[point], state.odds[point]
        if (
            shelf.free == 0
            or shelf.cobot != NOBODY
            or odds.gap_s >= NEVER_S
            or _is_other_run(shop, me, point)
        ):
            continue
        leg_s = shop.travel_s[COBOT, me.place, point]
        spare_s = _last_pick_s(shop, state, k, point) - now_s - leg_s
        if spare_s < 1:
            continue
        items = items_within(_items_wanted(shop, me, shelf), item_s, spare_s + item_s)
        # It is served at once, or waits for as long as the trip allows.
        present, patience_s = _present(shop, state, point, now_s + leg_s), spare_s - (items - 1) * item_s
        later = (1 - present) * patience_s / (patience_s + odds.gap_s)
        takes_s = leg_s + later * odds.gap_s + (present + later) * (items * item_s + shop.leg_s / 2)
        rate = (present + later) * cobot_prize(shop, shelf, odds, items, me.clock_s) / (takes_s + 1e-3)
        if rate > best_rate:
            me.goal, best_rate = point, rate
    me.planned_s = now_s
    if me.goal != NOWHERE:
        state.backlog.shelves[me.goal].cobot, me.rate = k, best_rate


@inlined
def _best_glance(shop: Shop, state: State, k: int, now_s: float, goal: int) -> int:
    """The point where a look is expected to save more time than it costs; or else the goal."""
    me, travel_s, item_s = state.resources[k], shop.travel_s[COBOT], shop.item_s[COBOT]
    direct_s, free_s = travel_s[me.place, goal], 0.0
    if goal != shop.dropoff:  # whoever comes there from now on will stay so long
        unseen_s = now_s + direct_s - state.backlog.shelves[goal].seen_s
        free_s = max(0.0, shop.points[goal].dwell_s - unseen_s)
    longest_s = min(
        free_s + PARAMS.longest_detour * shop.leg_s, _last_pick_s(shop, state, k, goal) - now_s - direct_s
    )
    best, best_score, within_s = goal, 0.0, direct_s + longest_s / 2
    for point in shop.nearest[me.place]:
        leg_s = travel_s[me.place, point]
        if leg_s > within_s:
            break
        shelf = state.backlog.shelves[point]
        if shelf.free == 0 or shelf.cobot != NOBODY or point == me.place or _is_other_run(shop, me, point):
            continue
        detour_s = leg_s + travel_s[point, goal] - direct_s
        if detour_s > longest_s:
            continue
        if now_s + leg_s > _last_pick_s(shop, state, k, point) or now_s < shelf.seen_s + PARAMS.soon_s / 2:
            continue
        items = _items_wanted(shop, me, shelf)
        saves_s = cobot_prize(shop, shelf, state.odds[point], items, me.clock_s) / me.rate - items * item_s
        gain_s = PARAMS.glance_trust * _present(shop, state, point, now_s + leg_s) * saves_s - max(
            0.0, detour_s - free_s
        )
        if gain_s > PARAMS.least_gain_s and gain_s / (leg_s + PARAMS.soon_s) > best_score:
            best, best_score = point, gain_s / (leg_s + PARAMS.soon_s)
            # Further ones can get their glance afterwards.
            within_s = min(within_s, 3 * (leg_s + PARAMS.soon_s))
    return best
