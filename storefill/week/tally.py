"""A simulated week as one record of numbers."""

import numpy as np

from storefill.engine.state import NOBODY
from storefill.scenario.history import DAY_S
from storefill.week.side import Side
from storefill.week.simulation.day import Log
from storefill.week.simulation.draws import STEP_S, Orders
from storefill.week.simulation.shop import Shop
from storefill.week.simulation.state import RESTING

LATE_BY_MINUTES = (15, 30, 60, 120)  # late orders are counted up to each of these, and beyond the last


def backlog_times_s(shop: Shop) -> np.ndarray:
    """[day, wave]: the end of each wave's length of time. A day's last is at closing."""
    table = shop.table
    ends_s = np.append(np.arange(1, round(table.last_call_s / shop.trip_s) + 1) * shop.trip_s, table.open_s)
    return table.opens_s + DAY_S * np.arange(7)[:, None] + ends_s


def record_type(shop: Shop) -> np.dtype:
    return np.dtype([
        ("orders", "f8", 7), ("on_time", "f8", 7),  # by weekday
        ("late_by_step", "f8", (7, 1 + round(shop.table.open_s / STEP_S))),  # by when they were placed
        ("late_by", "f8", len(LATE_BY_MINUTES) + 1),
        ("luck", "f8"),  # the extra lateness that the quick queue expects of this week's orders
        ("large_orders", "f8"), ("large_on_time", "f8"),
        ("items_ordered", "f8"), ("items_picked", "f8"), ("shopper_items", "f8"),
        ("failed_items", "f8"),
        ("busy_s", "f8", (2, RESTING, shop.table.hours)),
        ("backlog", "f8", backlog_times_s(shop).shape),
    ])  # fmt: skip


def tally(side: Side, orders: Orders, log: Log, luck: float = 0.0) -> np.ndarray:
    """As a plain row, which the cache can hold. An order that is never completed is late."""
    sizes, ready_s, resource = np.diff(orders.first_item), log.items["ready_s"], log.items["resource"]
    late_s = (
        np.maximum.reduceat(ready_s, orders.first_item[:-1]) - orders.due_s if sizes.size else orders.due_s
    )
    on_time, is_large = late_s <= 1e-6, sizes >= side.baskets.large
    times_s = backlog_times_s(side.shop).ravel()
    placed = orders.first_item[np.searchsorted(orders.placed_s, times_s, side="right")]
    ready = np.bincount(np.searchsorted(times_s + 1e-6, ready_s), minlength=len(times_s) + 1).cumsum()[:-1]

    record = np.zeros(1, record_type(side.shop))
    record["orders"] = np.bincount(orders.day, minlength=7)
    record["on_time"] = np.bincount(orders.day[on_time], minlength=7)
    np.add.at(record["late_by_step"][0], (orders.day[~on_time], orders.step[~on_time]), 1)
    groups = np.searchsorted(LATE_BY_MINUTES, late_s[~on_time] / 60)
    record["late_by"] = np.bincount(groups, minlength=len(LATE_BY_MINUTES) + 1)
    record["large_orders"], record["large_on_time"] = is_large.sum(), (is_large & on_time).sum()
    record["items_ordered"], record["items_picked"] = len(ready_s), (resource != NOBODY).sum()
    record["shopper_items"] = ((resource != NOBODY) & (resource < side.cobots)).sum()
    record["failed_items"] = (log.items["failed_by"] != NOBODY).sum()
    record["luck"], record["busy_s"] = luck, log.busy_s
    record["backlog"] = (placed - ready).reshape(7, -1)
    return record.view(np.float64)
