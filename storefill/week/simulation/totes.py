"""The dispatcher for pickers with totes. It chooses the orders and the route as they set out, and keeps to both."""

from storefill.engine.compiling import inlined, inner, variable
from storefill.engine.state import NOBODY
from storefill.engine.wave import PICKER, SLACK_S
from storefill.week.simulation import backlog, tours
from storefill.week.simulation.loading import choose_load, totes_for
from storefill.week.simulation.shop import Shop
from storefill.week.simulation.state import State
from storefill.week.simulation.trolley import Trolley


@inlined
def next_place(shop: Shop, state: State, k: int, now_s: float) -> int:
    """A picker who has fallen behind gives back each stop that would keep them out beyond their limit."""
    me, travel_s = state.resources[k], shop.travel_s[PICKER]
    while me.stops:
        stop = state.routes[k, me.stops - 1]
        alone_s = travel_s[me.place, stop.point] + shop.item_s[PICKER] + travel_s[stop.point, shop.dropoff]
        if now_s + alone_s <= me.limit_s + 4 * SLACK_S:
            return stop.point
        backlog.hand_over(state.backlog, stop.point, stop["items"], k, variable(NOBODY))
        me.stops -= 1
    return shop.dropoff


@inlined
def items_to_pick(state: State, k: int) -> int:
    """On arrival. The stop leaves the route."""
    state.resources[k].stops -= 1
    return state.routes[k, state.resources[k].stops]["items"]


@inner
def plan(shop: Shop, state: State, trolley: Trolley, k: int, now_s: float) -> None:
    """The route is kept with its last stop first."""
    me, load = state.resources[k], choose_load(shop, state, trolley, k, now_s)
    if load.orders == 0:
        return
    tour = tours.as_walked(shop, trolley, me.place)
    me.stops, me.home_by_s = tour.stops, now_s + tour.duration_s
    for at in range(tour.stops):
        stop = state.routes[k, tour.stops - 1 - at]
        stop.point, stop["items"] = trolley.stops[at], trolley.wanted[trolley.stops[at]]
    for number in trolley.taken[: load.orders]:
        order = state.backlog.orders[number]
        free, further_totes = order.free, max(0, order.totes - 1)
        for item in range(order.first_item, order.end_item):
            one = state.backlog.items[item]
            if one.holder == NOBODY and trolley.wanted[one.point]:
                trolley.wanted[one.point] -= 1
                backlog.hold(state.backlog, item, k)
        order.totes += totes_for(trolley, free - order.free)
        order.pack_s += shop.limits.join_s * (max(0, order.totes - 1) - further_totes)
    for point in trolley.stops[: tour.stops]:
        backlog.find_oldest(state.backlog, point)
