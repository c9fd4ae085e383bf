"""A simulated week as one record of numbers."""

import numpy as np

from storefill.engine.state import NOBODY
from storefill.scenario.history import DAY_S
from storefill.week.side import Side
from storefill.week.simulation.day import Log
from storefill.week.simulation.draws import Orders
from storefill.week.simulation.shop import Shop
from storefill.week.simulation.state import RESTING

LATE_BY_MINUTES = (15, 30, 60, 120)  # late orders are counted up to each of these, and beyond the last


def backlog_times_s(shop: Shop) -> np.ndarray:
    """[day, wave]: the end of each wave's length of time, held within that day's hours. The last is at closing."""
    table = shop.table
    waves = int(3600 * table.hours / shop.trip_s + 1e-9)
    ends_s = 3600 * table.earliest_h + np.append(np.arange(1, waves) * shop.trip_s, 3600 * table.hours)
    return np.clip(DAY_S * np.arange(7)[:, None] + ends_s, table.opens_s[:, None], table.closes_s[:, None])


def record_type(shop: Shop) -> np.dtype:
    return np.dtype([
        ("orders", "f8", 7), ("on_time", "f8", 7),  # by weekday
        ("late_by_step", "f8", (7, shop.table.steps)),
        ("late_by", "f8", len(LATE_BY_MINUTES) + 1),
        ("control", "f8"),  # a control variate: the extra lateness that the quick queue expects of this week's orders
        ("large_orders", "f8"), ("large_on_time", "f8"),
        ("items_ordered", "f8"), ("items_picked", "f8"), ("shopper_items", "f8"),
        ("failed_items", "f8"),
        ("work_s", "f8"), ("unfinished_s", "f8"),  # picking, with a typical walk, and packing
        ("busy_s", "f8", (2, RESTING, shop.table.hours)),
        ("backlog", "f8", backlog_times_s(shop).shape),
    ])  # fmt: skip


def work_s(shop: Shop, orders: Orders, log: Log) -> tuple[float, float]:
    """All, and what was left undone. Items that no trip reaches are no work, and nor is packing their orders."""
    is_in_reach, item_s = shop.points["is_in_reach"][orders.point] > 0, shop.planned_item_s + shop.leg_s
    is_whole = np.bincount(orders.order[~is_in_reach], minlength=len(log.done_s)) == 0
    unpicked, unpacked = is_in_reach & (log.items["resource"] == NOBODY), is_whole & np.isinf(log.done_s)
    return (
        item_s * is_in_reach.sum() + shop.finish_s * is_whole.sum(),
        item_s * unpicked.sum() + shop.finish_s * unpacked.sum(),
    )


def tally(side: Side, orders: Orders, log: Log) -> np.ndarray:
    """As a plain row, which the cache can hold. An order that is never packed is late."""
    sizes, ready_s, resource = np.diff(orders.first_item), log.items["ready_s"], log.items["resource"]
    late_s = log.done_s - orders.due_s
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
    record["failed_items"] = (
        (log.items["failed_by"] != NOBODY) & ~log.items["is_missing"].astype(bool)
    ).sum()
    record["work_s"], record["unfinished_s"] = work_s(side.shop, orders, log)
    record["busy_s"] = log.busy_s
    record["backlog"] = (placed - ready).reshape(7, -1)
    return record.view(np.float64)
