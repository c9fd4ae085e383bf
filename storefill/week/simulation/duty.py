"""Who is on duty when, and a clock that stands still while nobody can pick.

The dispatcher counts the time until an order is due on that clock. So it hurries before closing and before a gap
in the roster, and is not fooled by an order that falls due minutes after the next shift begins.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import inlined
from storefill.week.simulation.shop import SLOT_S, Shop

# In half hours on the timetable's shared axis. `pause` is the start of the break, or below zero for none.
SHIFT = np.dtype([("day", "i8"), ("start", "f8"), ("end", "f8"), ("pause", "i8")])
_A_DAY, _DAYS = 48, 10  # Sunday's opening hours and then its promise may each run on for a day


class Duty(NamedTuple):
    """By the half hour, from Monday 00:00. A picker counts in each that their shift touches."""

    pickers: np.ndarray
    worked_s: np.ndarray  # the working clock, at the start of each
    until_s: np.ndarray  # when the last picker leaves, before a gap or for the night


def build_duty(shop: Shop, shifts: Any, cobots: int) -> Duty:
    table = shop.table
    opens = 2 * table.earliest_h + _A_DAY * np.arange(7)
    pickers = np.zeros(_A_DAY * _DAYS, np.int64)
    for day, start, end, _ in shifts.tolist():
        pickers[opens[day] + math.floor(start) : opens[day] + math.ceil(end)] += 1
    can_pick = pickers > 0
    if cobots and not shop.fewest_pickers and not shop.has_dropoff_work:
        for day in table.open_days:
            can_pick[opens[day] :][table.open_slots(day)] = True
    unstaffed = np.flatnonzero(pickers == 0)
    until = unstaffed[np.searchsorted(unstaffed, np.arange(len(pickers)))]
    return Duty(pickers, SLOT_S * np.append(0, np.cumsum(can_pick)), SLOT_S * until)


@inlined
def pickers_at(duty: Duty, time_s: float) -> int:
    return duty.pickers[int(time_s / SLOT_S)]


@inlined
def staffed_until_s(duty: Duty, time_s: float) -> float:
    return duty.until_s[int(time_s / SLOT_S)]


@inlined
def working_clock_s(duty: Duty, time_s: float) -> float:
    slot = int(time_s / SLOT_S)
    return min(duty.worked_s[slot] + time_s - slot * SLOT_S, duty.worked_s[slot + 1])
