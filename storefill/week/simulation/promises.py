"""When each order falls due, and from when it may be picked."""

from typing import NamedTuple

import numpy as np

from storefill.demand.timetable import STEP_S, Timetable
from storefill.engine.compiling import inner, variable
from storefill.engine.random import uniform
from storefill.scenario.history import WEEK_S

# The numbers of an order's draws, beyond those of its items.
_BOOKING, _SLOT, _EVENING_BEFORE = range(10**9, 10**9 + 3)


class Booking(NamedTuple):
    share: float
    next_day_share: float
    has_own_slots: bool  # as the orders of an export with due times have


@inner
def promise(
    table: Timetable, booking: Booking, key: np.uint64, at_s: float, window_s: float
) -> tuple[int, int, float, float]:
    """The day, step, first time to pick and due time of an order that the pattern counts at this time."""
    day = _day_of(table, at_s)
    if not (window_s > 0 and uniform(key, variable(_BOOKING)) < booking.share):
        due_s = max(at_s, table.doors_s[day]) + table.promise_s
        return day, _step_of(table, day, due_s), at_s, due_s

    slot_s = at_s + table.promise_s
    if booking.has_own_slots:
        day, slot_s = _nearest_day(table, slot_s)
    elif table.has_slots:
        slot_s = _slot_s(table, day, key, at_s)
    slot_s = min(max(slot_s, table.first_slot_s[day]), table.last_slot_s[day])
    due_s = min(slot_s, table.closes_s[day])
    from_s = due_s - window_s
    if uniform(key, variable(_EVENING_BEFORE)) < booking.next_day_share:
        from_s = min(from_s, table.opens_s[day])
    return day, _step_of(table, day, slot_s), from_s, due_s


@inner
def _day_of(table: Timetable, placed_s: float) -> int:
    """The first open day whose last call is still to come."""
    day = 0
    while day < table.last_day and (
        placed_s >= table.last_call_s[day] or table.opens_s[day] == table.closes_s[day]
    ):
        day += 1
    return day


@inner
def _nearest_day(table: Timetable, slot_s: float) -> tuple[int, float]:
    """The open day whose hours lie nearest to a slot; and the slot's time, as the week is a loop."""
    best, best_s, least_gap_s = 0, slot_s, np.inf
    for day in range(7):
        for time_s in (slot_s - WEEK_S, slot_s):
            gap_s = max(table.opens_s[day] - time_s, time_s - table.closes_s[day])
            if gap_s < least_gap_s and table.opens_s[day] < table.closes_s[day]:
                best, best_s, least_gap_s = day, time_s, gap_s
    return best, best_s


@inner
def _slot_s(table: Timetable, day: int, key: np.uint64, at_s: float) -> float:
    """The pattern tells how full the slots are. What it counts outside them is spread evenly over them."""
    first_s, last_s = table.first_slot_s[day], min(table.last_slot_s[day], table.closes_s[day])
    if first_s <= at_s <= last_s:
        return at_s
    return first_s + uniform(key, variable(_SLOT)) * (last_s - first_s)


@inner
def _step_of(table: Timetable, day: int, due_s: float) -> int:
    later_s = min(due_s, table.closes_s[day] + table.promise_s - 1) - table.first_due_s[day]
    return 0 if later_s < 1e-6 else 1 + int(later_s / STEP_S)
