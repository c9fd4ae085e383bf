"""What only the rules know of a day, and the log that they keep."""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import inlined
from storefill.engine.state import NOBODY
from storefill.week.simulation.draws import Helpers, Keys, Orders
from storefill.week.simulation.shop import Shop
from storefill.week.simulation.state import RESTING

PICKED = np.dtype([
    ("resource", "i8"), ("set_out_s", "f8"), ("picked_s", "f8"), ("ready_s", "f8"),
    ("failed_by", "i8"), ("failed_s", "f8"),  # the cobot on which a shopper got it wrong, or did not find it, first
    ("is_missing", "i8"),  # out of stock, so that a picker found a substitute
])  # fmt: skip

# What a resource turns to. It lasts until the resource's next step.
STEP = np.dtype([
    ("resource", "i8"), ("activity", "i8"), ("start_s", "f8"),
    ("source", "i8"), ("place", "i8"),  # where it was, and where it is or is going
    ("off_s", "f8"),  # when its shift or the day ends
])  # fmt: skip


class Log(NamedTuple):
    items: Any  # PICKED
    done_s: np.ndarray  # when each order was packed; or collected, if its customer found nobody on duty
    handed_s: np.ndarray  # when its handover ended
    busy_s: np.ndarray  # [kind, activity, hour on the timetable's shared axis]
    steps: Any  # STEP, as many as there is room for


class Day(NamedTuple):
    number: int  # 0 is Monday
    axis_s: float  # when the timetable's shared axis begins today
    opens_s: float
    closes_s: float
    orders: Orders  # the whole week's
    helpers: Helpers
    keys: Keys
    next_s: np.ndarray  # when each resource's present activity ends
    log: Log


def new_log(shop: Shop, orders: int, items: int, steps: int = 0) -> Log:
    picked = np.full((items, PICKED.itemsize // 8), np.inf).view(PICKED)[:, 0]
    picked["resource"] = picked["failed_by"] = NOBODY
    picked["is_missing"] = False
    busy_s = np.zeros((2, RESTING, shop.table.hours))
    return Log(picked, np.full(orders, np.inf), np.full(orders, np.inf), busy_s, np.full(steps, NOBODY, STEP))


@inlined
def note_step(day: Day, totals: Any, me: Any, k: int, source: int, now_s: float) -> None:
    if totals.steps < len(day.log.steps):
        step = day.log.steps[totals.steps]
        step.resource, step.activity, step.start_s = k, me.activity, now_s
        step.source, step.place, step.off_s = source, me.place, me.off_s
        totals.steps += 1


@inlined
def account(day: Day, me: Any, activity: int, now_s: float) -> None:
    """Book the time since the last booking to this activity, in the hours that it fell in."""
    busy_s, from_s, until_s = day.log.busy_s, me.since_s - day.axis_s, now_s - day.axis_s
    me.since_s = now_s
    for hour in range(int(from_s / 3600), min(int(until_s / 3600) + 1, busy_s.shape[2])):
        within_s = min(until_s, 3600.0 * (hour + 1)) - max(from_s, 3600.0 * hour)
        busy_s[me.kind, activity, hour] += within_s


@inlined
def next_wave_s(shop: Shop, day: Day, time_s: float) -> float:
    wave = max(0.0, np.ceil((time_s - day.opens_s) / shop.trip_s - 1e-9))
    return day.opens_s + wave * shop.trip_s
