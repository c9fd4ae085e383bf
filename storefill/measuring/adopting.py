"""A log's measures as the store's own inputs."""

from typing import Any

import numpy as np

from storefill.demand.week import is_within
from storefill.measuring.measures import Measures
from storefill.scenario import Scenario, limits
from storefill.scenario.base import Grid
from storefill.scenario.deriving import derive
from storefill.scenario.history import FIRST_MONDAY_S, WEEK_S, History
from storefill.scenario.ranges import PICK_RATE, WALKING, range_path
from storefill.scenario.uploads import baskets_from, volume_of
from storefill.statistics import Estimate

PACKING, MISSING, TOTES = "picking.pack_minutes", "picking.missing_share", "picking.totes"
_START_ERROR_S = 300  # a trip's start is an estimate, which must not put one at 7:00 into the hour before
_BUSY_HOUR = 0.01  # of the orders
_MOST_OUTSIDE = 0.1  # of the orders, outside the store's hours of picking, for the log's hours to be taken


def measured_inputs(found: Measures, scenario: Scenario) -> dict[str, Any]:
    """By path. A measure that has a range in the advice comes with its interval."""
    inputs: dict[str, Any] = {PICK_RATE: found.items_per_hour}
    if share := found.walking_share:
        inputs[WALKING] = round(min(max(share, 0.02), 0.9), 3)
    if totes := found.totes:
        inputs[TOTES] = min(totes, limits.TOTES)
    if between := found.pack_minutes:
        ends = (between.mean, between.low, between.high)
        inputs[PACKING] = Estimate(*(min(max(end - minutes_apart(scenario), 0), 120) for end in ends))
    if missing := found.missing_share:
        inputs[MISSING] = Estimate(missing.mean, missing.low, min(missing.high, 1))
    return inputs


def minutes_apart(scenario: Scenario) -> float:
    """An order's work between trips that the store has entered apart from its packing."""
    return scenario.week.handover_minutes + len(scenario.picking.runs) * scenario.picking.join_seconds / 60


def with_measures(scenario: Scenario, found: Measures) -> Scenario:
    answers, spans = measured_inputs(found, scenario), {}
    for path, value in answers.items():
        if isinstance(value, Estimate):
            decimals = {PICK_RATE: 1, PACKING: 2, MISSING: 3}[path]
            answers[path] = round(value.mean, decimals)
            # A log of a few trips has an interval that no input could take.
            low, high = max(value.low, value.mean / 2), min(value.high, 2 * value.mean)
            spans[range_path(path)] = {"low": round(low, decimals), "high": round(high, decimals)}
    if TOTES in answers:
        spans[range_path(TOTES)] = {}
    return derive(scenario, "pick log", answers | spans)


def keeps_its_orders(scenario: Scenario) -> bool:
    """An export with dates tells when orders are placed, and a log only when they were picked."""
    history = scenario.orders.history
    return bool(history and history.clock != "none" and scenario.uses_history)


def with_orders(scenario: Scenario, found: Measures) -> Scenario:
    """With the log's baskets, and its orders by weekday and hour, as far as it tells them."""
    if not (orders := found.total("orders")) or keeps_its_orders(scenario):
        return scenario
    if found.log.products:
        values = baskets_from(baskets(found))
    else:
        values = {"orders.items_per_order": min(max(round(found.trips["items"].sum() / orders, 1), 1), 300)}
        values |= {"week.baskets": "typical"} if scenario.uses_history else {}
    if found.covers_a_week:
        values |= volume_of(scenario, found.a_week(found.by_day["orders"])) | day_inputs(found, scenario)
    return derive(scenario, "pick log", values)


def orders_by_hour(found: Measures) -> np.ndarray:
    """[weekday, hour], in a mean week. An order counts in the hour in which its trip set out."""
    trips, days = found.trips, found.by_day.index.to_numpy()
    hours = ((trips["time_s"].to_numpy() + _START_ERROR_S - FIRST_MONDAY_S) % WEEK_S // 3600).astype(int)
    weights = trips["orders"] / np.bincount(days % 7, minlength=7)[trips["day"] % 7]
    return np.bincount(hours, weights, 168).reshape(7, 24).round(2)


def day_inputs(found: Measures, scenario: Scenario) -> dict[str, Any]:
    """What the log's times of day say. Nothing where orders are due in slots, or the store is shut at those times."""
    week, by_hour = scenario.week, orders_by_hour(found)
    if week.has_slots or not found.covers_a_week:
        return {}
    inputs: dict[str, Any] = {"week.source": "typed", "week.typed_orders": Grid(by_hour)}
    busy_hours = np.flatnonzero(by_hour.sum(axis=0) > _BUSY_HOUR * by_hour.sum())
    if week.picking_starts is None and week.extent.closes - 24 < busy_hours[0] < week.extent.opens:
        inputs["week.picking_starts"] = int(busy_hours[0])
    # Where pickers stop early, the orders of the rest of the day must wait for the next.
    if not week.booked_share and len(busy_hours) <= week.open_hours / 2:
        inputs |= {"week.booked_share": 1.0, "week.next_day_share": 1.0}
    outside = by_hour[~is_within(scenario.replace(inputs).week.picking_hours)].sum()
    return inputs if outside <= _MOST_OUTSIDE * by_hour.sum() else {}


def baskets(found: Measures) -> History:
    """The log's orders. Lines without a product get a shelf by chance, and a trip's items are dealt to its orders."""
    names, scans = found.log.products or [""], found.scans
    if scans is not None:
        product = scans.get("product", 0 * scans["order"])
        lines = np.column_stack([scans["order"], product, scans["items"].clip(1)])
    else:
        orders, items = (
            found.trips[column].to_numpy().round().astype(int).clip(1) for column in ("orders", "items")
        )
        trip = np.repeat(np.arange(len(items)), items)
        order = (np.cumsum(orders) - orders)[trip] + np.arange(len(trip)) % orders[trip]
        lines = np.column_stack([np.unique(order, return_inverse=True)[1], 0 * order, 1 + 0 * order])
    kept, lines[:, 1] = np.unique(lines[:, 1], return_inverse=True)
    data = {"names": [names[at] for at in kept], "names_may_be_ids": False, "lines": Grid(lines)}
    return History.checked(data)
