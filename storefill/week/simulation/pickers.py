"""The dispatcher for pickers without totes. It plans a whole trip, and the rest of it again every few minutes."""

from typing import Any

from storefill.engine.compiling import inlined, inner, variable
from storefill.engine.state import NOBODY
from storefill.engine.wave import PICKER, SLACK_S
from storefill.week.simulation import routes
from storefill.week.simulation.backlog import hand_over
from storefill.week.simulation.prizes import picker_prizes
from storefill.week.simulation.routes import Route
from storefill.week.simulation.shop import SHORTEST_TRIP, Shop
from storefill.week.simulation.state import State

_PLAN_AGAIN_S = 400.0
_FAR_FIRST = 0.8  # how much a first stop gains for lying a whole trip away: near points get picked in passing


@inlined
def _route(shop: Shop, state: State, k: int) -> Route:
    travel_s, item_s = shop.travel_s[PICKER], shop.planned_item_s
    room = shop.limits.most_items[PICKER] - state.resources[k].load
    return Route(
        state.resources[k : k + 1], state.routes[k], state.candidates, travel_s, item_s, shop.dropoff, room
    )


@inlined
def next_place(shop: Shop, state: State, k: int, now_s: float, cobots_a_picker: float) -> int:
    route = _route(shop, state, k)
    me = route.picker[0]
    is_behind = now_s + routes.duration_s(route) > me.home_by_s + SLACK_S
    if me.stops == 0 or is_behind or now_s >= me.planned_s + _PLAN_AGAIN_S:
        _plan(shop, state, k, now_s, cobots_a_picker)
    return route.stops[0].point if me.stops else shop.dropoff


@inlined
def items_to_pick(shop: Shop, state: State, k: int, now_s: float) -> int:
    """On arrival: the items planned, and as many new ones as there is time for. The stop leaves the route."""
    route = _route(shop, state, k)
    point, spare_s = route.picker[0].place, route.picker[0].home_by_s - now_s - routes.duration_s(route)
    more = routes.items_within(
        min(state.backlog.shelves[point].free, routes.room_left(route)), route.item_s, spare_s
    )
    hand_over(state.backlog, point, more, variable(NOBODY), k)
    items = route.stops[0]["items"] + more
    routes.drop(route, variable(0))
    return items


@inlined
def _plan(shop: Shop, state: State, k: int, now_s: float, cobots_a_picker: float) -> None:
    route = _route(shop, state, k)
    me = route.picker[0]
    for at in range(me.stops):
        hand_over(state.backlog, route.stops[at].point, route.stops[at]["items"], k, variable(NOBODY))
    _survey(shop, state, route, cobots_a_picker)
    if me.is_setting_out:
        _choose_first_stop(shop, route, now_s)
        routes.fill(route, me.home_by_s - now_s)
        routes.shorten(route)
        _keep_promises(shop, route, now_s, now_s + SHORTEST_TRIP * shop.usual_trip_s)
    routes.trim(route, me.home_by_s - now_s)
    routes.fill(route, me.home_by_s - now_s)
    routes.shorten(route)
    if shop.limits.cold_s < shop.trip_s:
        routes.keep_cold(route, shop.limits.cold_s, me.home_by_s - now_s)
        # Where walks are one-way, a route without a stop can be longer.
        routes.trim(route, me.home_by_s - now_s)
    _keep_promises(shop, route, now_s, me.home_by_s)
    for at in range(me.stops):
        hand_over(state.backlog, route.stops[at].point, route.stops[at]["items"], variable(NOBODY), k)
    me.planned_s = now_s


@inlined
def _price(shop: Shop, state: State, stop: Any, clock_s: float, cobots_a_picker: float) -> None:
    shelf, odds = state.backlog.shelves[stop.point], state.odds[stop.point]
    stop.prize, stop.item_prize = picker_prizes(shop, shelf, odds, cobots_a_picker, clock_s)
    stop["items"], stop.left_s = shelf.free, shelf.due_s - clock_s
    stop.is_cold = shop.points[stop.point].is_cold
    if stop.is_cold:  # the first item must not spoil while the others are picked
        spare_s = shop.limits.cold_s - shop.travel_s[PICKER, stop.point, shop.dropoff]
        stop["items"] = 1 + routes.items_within(shelf.free - 1, shop.planned_item_s, spare_s)


@inlined
def _survey(shop: Shop, state: State, route: Route, cobots_a_picker: float) -> None:
    """Price the route's stops anew, and list the other points with free items as candidates."""
    me, shelves = route.picker[0], state.backlog.shelves
    for at in range(me.stops):
        _price(shop, state, route.stops[at], me.clock_s, cobots_a_picker)
        shelves[route.stops[at].point].is_on_route = True
    me.candidates = 0
    for point in range(len(shelves)):
        if shelves[point].free and not shelves[point].is_on_route:
            route.candidates[me.candidates].point = point
            _price(shop, state, route.candidates[me.candidates], me.clock_s, cobots_a_picker)
            me.candidates += 1
        shelves[point].is_on_route = False


@inlined
def _choose_first_stop(shop: Shop, route: Route, now_s: float) -> None:
    """The trip is built around the largest prize. It runs longer than usual if that one lies too far."""
    me, best, best_prize, best_walk_s = route.picker[0], -1, 0.0, 0.0
    for n in range(me.candidates):
        one = route.candidates[n]
        walk_s = route.travel_s[me.place, one.point] + route.travel_s[one.point, route.home]
        prize = (one.prize + one.item_prize) * (1 + _FAR_FIRST * walk_s / shop.trip_s)
        if prize > best_prize and now_s + walk_s + route.item_s <= me.limit_s + SLACK_S:
            best, best_prize, best_walk_s = n, prize, walk_s
    if best >= 0:
        me.home_by_s = max(me.home_by_s, min(me.limit_s, now_s + best_walk_s + route.item_s))
        spare_s = me.home_by_s - now_s - best_walk_s
        items = routes.items_within(min(route.candidates[best]["items"], route.room), route.item_s, spare_s)
        routes.insert(route, best, variable(0), max(1, items))


@inner
def _keep_promises(shop: Shop, route: Route, now_s: float, soonest_s: float) -> None:
    """Come home earlier for an item that falls due: if the route allows it anyway, or else not before `soonest_s`."""
    if shop.in_waves:
        return
    me, ends_s = route.picker[0], now_s + routes.duration_s(route)
    for at in range(me.stops):
        stop = route.stops[at]
        alone_s = route.travel_s[me.place, stop.point] + route.item_s + route.travel_s[stop.point, route.home]
        if min(ends_s, max(soonest_s, now_s + alone_s)) <= now_s + stop.left_s < me.home_by_s:
            me.home_by_s = now_s + stop.left_s
