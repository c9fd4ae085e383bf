"""What it is worth to go to a point now, in seconds of a picker's time.

Every item must be picked some time, so what a dispatcher can save is walking and waiting, by letting items gather
at a point. A visit's prize is the later visit that it saves, the items that it brings, and their urgency. Urgency
goes by due time alone and keeps rising once an item is late: no order is passed over for its size or its lateness.

The weights were fitted on 30 sampled stores with other layouts, crews, promises and traffic than the example's.
"""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import inlined, inner
from storefill.engine.state import NOBODY
from storefill.engine.wave import NEVER_S, PICKER
from storefill.week.simulation.shop import Shop


class Weights(NamedTuple):
    gathering: float = 0.25  # the share of the promise over which new items count as refilling a point
    urgent: float = 4.5  # the urgency at age 1, in visits
    overdue: float = 10.0  # the visits that each unit of age beyond that adds
    picker_item: float = 2.3  # an item's prize, in its own picking times
    urgent_item: float = 0.37  # the share of the urgency that each item adds
    cobot_visit: float = 1.5  # a cobot's prize for a visit, against a picker's
    cobot_urgency: float = 0.5  # the share of the urgency that a cobot heeds
    cobot_refill: float = 0.67  # the share of its items' prize that a cobot loses by coming too early
    stop_legs: float = 3.5  # what a picker's stop costs beside the picking, in typical legs
    easy_wait: float = 0.22  # of that cost, for each cobot to a picker: a wait that is left to the cobots
    has_cobot: float = 3.0  # the factor on that wait where a cobot already has the point as its goal
    by_age_alone: int = 40  # a power so high that no difference in walking outweighs a difference in age


PARAMS = Weights()


@inner
def read_rates(shop: Shop, odds: Any, hour: int) -> None:
    helpers_per_s = shop.table.shoppers[hour] * shop.participation / 3600
    orders = PARAMS.gathering * shop.table.orders[hour] * shop.table.promise_s / 3600
    for point in range(len(shop.points)):
        here, its = shop.points[point], odds[point]
        rate_per_s, new_items = helpers_per_s * here.visit_share, orders * here.items_an_order
        its.gap_s = 1 / rate_per_s if rate_per_s > 0 else NEVER_S
        its.present = 1 - np.exp(-rate_per_s * here.dwell_s)
        its.refill = new_items / (1 + new_items)


@inlined
def _age(shop: Shop, left_s: float) -> float:
    """0 for a new order, and 1 when only a trip that starts now is sure to be back in time."""
    promise_s = shop.table.promise_s
    return max(0.0, (promise_s - left_s) / (promise_s - shop.usual_trip_s))


@inlined
def _urgency(age: float) -> float:
    if age > 1:
        return PARAMS.urgent + PARAMS.overdue * (age - 1)
    cube = age * age * age
    return PARAMS.urgent * cube * cube


@inlined
def _left_by_cobots(shop: Shop, shelf: Any, odds: Any, cobots_a_picker: float) -> float:
    """From near 0 where a cobot would soon be served, to 1 where it would wait far longer than a picker takes."""
    if cobots_a_picker == 0:
        return 1.0
    helpers = np.ceil(shelf.free / shop.shopper_items)
    picker_s = shelf.free * shop.item_s[PICKER] + PARAMS.stop_legs * shop.leg_s
    wait = (helpers - odds.present) * odds.gap_s / picker_s
    easy = PARAMS.easy_wait * cobots_a_picker * (1.0 if shelf.cobot == NOBODY else PARAMS.has_cobot)
    return (wait * wait + 1e-3) / (wait * wait + easy * easy + 1e-3)


@inlined
def picker_prizes(
    shop: Shop, shelf: Any, odds: Any, cobots_a_picker: float, clock_s: float
) -> tuple[float, float]:
    """For coming at all, and for each item."""
    age = _age(shop, shelf.due_s - clock_s)
    if shop.oldest_first:
        return (1 + age) ** PARAMS.by_age_alone, 0.0
    ripe, ours = min(age, 1.0), _left_by_cobots(shop, shelf, odds, cobots_a_picker)
    # As an item ripens, it can no longer be left to the cobots.
    urgency_s = shop.leg_s * _urgency(age) * (ours + (1 - ours) * ripe * ripe)
    visit_s = shop.leg_s * (1 - (1 - ripe) * odds.refill)
    return ours * visit_s + urgency_s, ours * PARAMS.picker_item * shop.item_s[
        PICKER
    ] + PARAMS.urgent_item * urgency_s


@inlined
def cobot_prize(shop: Shop, shelf: Any, odds: Any, items: int, clock_s: float) -> float:
    age = _age(shop, shelf.due_s - clock_s)
    too_early = (1 - min(age, 1.0)) * odds.refill
    visit_s = shop.leg_s * (PARAMS.cobot_visit * (1 - too_early) + PARAMS.cobot_urgency * _urgency(age))
    return visit_s + items * shop.item_s[PICKER] * (1 - PARAMS.cobot_refill * too_early)
