"""The messages for a promise, a pick rate or paid hours that the store's other inputs rule out."""

import math

from storefill.engine.wave import PICKER
from storefill.errors import InputError
from storefill.scenario import Scenario
from storefill.scenario.shift import total_hours
from storefill.week.outcome import Outcome
from storefill.week.side import Side
from storefill.week.simulation.shop import within_reach

# No roster is searched for where a mean order would need more pickers than this at once.
_MOST_ON_AN_ORDER = 4
_MOST_OF_THE_PROMISE = 2 / 3  # that a mean order may take one picker with totes
# The inputs behind each activity beside picking, if it takes at least this share of the hours.
_NOTABLE = 0.05
_CAUSES = {
    "packing": "Packing takes {hours} (picking.pack_minutes)",
    "handover": "Handovers take {hours} (week.handover_minutes)",
    "sorting": "Sorting takes {hours} (picking.sort_seconds)",
    "breaks": "Breaks take {hours} (week.break_minutes)",
    "idle": "Pickers wait for orders for {hours} (week.promise_hours, week.shortest_shift_hours)",
}


def check_promise(scenario: Scenario, side: Side) -> None:
    shop, reached = side.shop, within_reach(side.shop)
    if not (side.orders and reached.any()):
        return
    picking, items = scenario.picking, side.baskets.mean
    room = min(
        picking.trolley_items or math.inf, (picking.totes or math.inf) * (picking.tote_items or math.inf)
    )
    round_trip_s = 2 * shop.travel_s[PICKER, : shop.own_points, shop.dropoff][reached].mean()
    order_s = items * shop.planned_item_s + max(1.0, items / room) * round_trip_s
    if order_s > _MOST_ON_AN_ORDER * shop.table.promise_s:
        raise InputError(
            f"An order of {items:,.0f} items (orders.items_per_order) is {order_s / 3600:.1f} hours of picking. To "
            f"have it ready within {scenario.week.promise_hours:g} hours (week.promise_hours) would take over "
            f"{int(order_s / shop.table.promise_s)} pickers on it at once. Check both, what a trolley holds "
            "(picking.trolley_items) and the pick rate (picking.items_per_hour)."
        )


def check_one_picker_has_time(scenario: Scenario, side: Side) -> None:
    """With totes, more pickers do not get an order done sooner. A search would take a minute to find that out."""
    if side.method is None:
        return
    shop, rate, items = side.shop, scenario.picking.items_per_hour, side.baskets.mean
    item_s = 3600 / rate if rate else shop.planned_item_s
    order_s = items * item_s / scenario.picking.zones + shop.limits.pack_s
    if order_s > _MOST_OF_THE_PROMISE * shop.table.promise_s:
        raise InputError(
            f"An order of {items:,.0f} items (orders.items_per_order) takes one picker {order_s / 3600:.1f} hours or "
            f"more, so the larger ones cannot be ready within {scenario.week.promise_hours:g} hours "
            "(week.promise_hours). Check both and the pick rate, or pick in zones (picking.zones)."
        )


def check_within_reach(side: Side, target: float) -> None:
    if side.out_of_reach > 1 - target:
        raise InputError(
            f"{side.out_of_reach:.0%} of orders want an item from a shelf that is cut off, or too far for one "
            "trip, so no roster meets your target. Open the way on the floor plan, or allow longer trips."
        )


def of_target(scenario: Scenario) -> InputError:
    more = "pickers or trolleys (picking.trolleys)" if scenario.picking.trolleys else "pickers"
    return InputError(
        "Pickers alone miss your target for orders on time, so there is nothing to compare with. Lower "
        f"the target (week.target), lengthen the promise (week.promise_hours), or allow more {more}."
    )


def of_rate(scenario: Scenario, why: str) -> InputError:
    stated = scenario.picking.items_per_hour
    return InputError(
        f"A pick rate of {stated:g} items an hour (picking.items_per_hour) cannot be matched: {why}."
    )


def of_pace(scenario: Scenario, pace: float, rate: float) -> InputError:
    if rate < (scenario.picking.items_per_hour or 0):
        return of_rate(
            scenario,
            f"even at {pace:.1f} times their usual pace, pickers manage about {rate:.0f}, as a trip finds too few "
            "items to make up for its walk. Check the items an order, the orders a week and the store's size",
        )
    return of_rate(
        scenario,
        f"even at {pace:.0%} of their usual pace, pickers manage about {rate:.0f}. Check the rate, which "
        "leaves out packing and breaks",
    )


def of_hours(scenario: Scenario, needed: Outcome, beside_h: float) -> InputError:
    side, hours = needed.side, needed.hours_by_activity
    rate = scenario.picking.items_per_hour or needed.items_per_picking_hour or 0
    others = "".join(
        f" {cause.format(hours=f'{hours[name]:,.0f} hours')}."
        for name, cause in _CAUSES.items()
        if hours[name] >= _NOTABLE * needed.hours
    )
    if scenario.week.handover_minutes and scenario.is_set("picking.pack_minutes"):
        others += " If your packing time already includes the handover, it is counted twice."
    if scenario.week.fixed_shifts:
        others += f" The fixed shifts come to {total_hours(scenario.week.fixed_shifts):,g} hours (week.fixed_shifts)."
    if beside_h:
        others += f" Other work takes {beside_h:,.0f} (week.other_hours, back_room.restock_seconds)."
    return InputError(
        f"You pay for {scenario.week.paid_hours:,g} hours a week (week.paid_hours), but your other inputs need about "
        f"{needed.hours + beside_h:,.0f}. Picking {side.orders:,.0f} orders (week.orders) of "
        f"{side.baskets.mean:.0f} items (orders.items_per_order) "
        f"at {rate:.0f} an hour (picking.items_per_hour) takes "
        f"{needed.picking_hours:,.0f} hours.{others} Correct one of these, or leave the paid hours empty."
    )
