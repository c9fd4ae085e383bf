"""A week's shifts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import Self

import numpy as np

from storefill.demand.week import clock_time
from storefill.errors import InputError
from storefill.scenario.opening import DAYS
from storefill.scenario.shift import Shift
from storefill.scenario.week import Week
from storefill.week.rostering.shifts import ShiftRules, break_slot, day_shifts
from storefill.week.simulation.duty import SHIFT

_Span = tuple[int, float, float]  # a shift's day, start and end, in slots


@dataclass(frozen=True, eq=False)
class Roster:
    opens_h: int  # the earliest start of picking on any day
    slots: int  # the half hours from then until the latest closing
    paid: np.ndarray  # SHIFT, by day and start
    rows: np.ndarray  # the parts of those shifts that lie within the hours of picking
    break_h: float = 0.0

    @classmethod
    def of_counts(cls, opens_h: int, on_duty: np.ndarray, rules: Sequence[ShiftRules]) -> Self:
        """`rules` are for each day."""
        spans = [(day, *shift) for day, own in enumerate(rules) for shift in day_shifts(on_duty[day], own)]
        rows = _with_breaks(spans, rules[0].pause)
        return cls(opens_h, on_duty.shape[1], rows, rows, rules[0].pause / 2)

    @classmethod
    def of_crew(cls, week: Week, pickers: int) -> Self:
        """So many pickers through all hours of picking, each in one shift."""
        one = [
            Shift(day=day, start_h=hours.opens, end_h=hours.closes)
            for day, hours in enumerate(week.picking_hours)
            if hours
        ]
        return cls.of_shifts(week, one * pickers)

    @classmethod
    def of_shifts(cls, week: Week, shifts: Sequence[Shift]) -> Self:
        """Each must start within the hours of picking. What it lasts beyond them is paid, and of no use."""
        opens_h = week.extent.opens
        shifts = [_at_its_day(week, one) for one in shifts]
        spans = [(one.day, 2 * (one.start_h - opens_h), 2 * (one.end_h - opens_h)) for one in shifts]
        paid = _with_breaks(spans, week.break_minutes / 30)
        return cls(opens_h, 2 * week.extent.length, paid, _within_hours(week, paid), week.break_minutes / 60)

    def plus(self, other: "Roster") -> Self:
        def joined(ours: np.ndarray, theirs: np.ndarray) -> np.ndarray:
            rows = np.append(ours, theirs)
            return rows[np.lexsort([rows["end"], rows["start"], rows["day"]])]

        return replace(self, paid=joined(self.paid, other.paid), rows=joined(self.rows, other.rows))

    @property
    def breaks_h(self) -> list[float | None]:
        """When each shift's break begins."""
        return [self.opens_h + slot / 2 if slot >= 0 else None for slot in self.paid["pause"].tolist()]

    @cached_property
    def shifts(self) -> list[Shift]:
        return [
            Shift(day=day, start_h=self.opens_h + start / 2, end_h=self.opens_h + end / 2)
            for day, start, end, _ in self.paid.tolist()
        ]

    def _mean_count(self, days: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        slots, counts = np.arange(self.slots), np.zeros((7, self.slots))
        overlaps = np.minimum(ends[:, None], slots + 1) - np.maximum(starts[:, None], slots)
        np.add.at(counts, days, np.maximum(overlaps, 0))
        return counts.round(6)

    @cached_property
    def on_duty(self) -> np.ndarray:
        """[day, half hour since `opens_h`]: the mean number on duty."""
        return self._mean_count(self.rows["day"], self.rows["start"], self.rows["end"])

    @property
    def on_break(self) -> np.ndarray:
        """[day, half hour since `opens_h`]: the mean number on a break."""
        rows = self.rows[self.rows["pause"] >= 0]
        return self._mean_count(rows["day"], rows["pause"], rows["pause"] + 2 * self.break_h)

    @property
    def by_hour(self) -> np.ndarray:
        """[day, hour since `opens_h`]: the mean number on duty."""
        return self.on_duty.reshape(7, -1, 2).mean(axis=2)

    @property
    def hours(self) -> float:
        return _hours(self.paid)

    @property
    def hours_after_closing(self) -> float:
        return round(self.hours - _hours(self.rows), 6)

    @property
    def most_on_duty(self) -> int:
        return math.ceil(self.on_duty.max())


def _hours(rows: np.ndarray) -> float:
    return round(float((rows["end"] - rows["start"]).sum()) / 2, 6)


def _with_breaks(spans: Sequence[_Span], pause: float) -> np.ndarray:
    """`pause` is a break's length in slots."""
    rows = []
    for day, own in groupby(sorted(spans), key=lambda span: span[0]):
        for number, (_, start, end) in enumerate(own):
            first, length = math.floor(start), math.ceil(round(end - start, 6))
            rows.append((day, start, end, break_slot(first, first + length, number, float(pause))))
    return np.array(rows, SHIFT)


def _within_hours(week: Week, paid: np.ndarray) -> np.ndarray:
    """A night shift may work the end of one day and the start of the next."""
    parts, days, opens_h = [], week.picking_hours, week.extent.opens
    for day, start, end, pause in paid.tolist():
        for later in (0, 1):
            if hours := days[(day + later) % 7]:
                opens, closes = (2 * (hour - opens_h) for hour in hours)
                first, last = max(start - 48 * later, opens), min(end - 48 * later, closes)
                own_pause = pause - 48 * later if math.floor(first) <= pause - 48 * later < last else -1
                parts += [((day + later) % 7, first, last, own_pause)] * (first < last)
    return np.array(sorted(parts, key=lambda part: part[:3]), SHIFT)


def _at_its_day(week: Week, shift: Shift) -> Shift:
    """One that starts in the small hours may belong to the day before."""
    for earlier in (0, 1):
        day, start_h, end_h = (
            (shift.day - earlier) % 7,
            shift.start_h + 24 * earlier,
            shift.end_h + 24 * earlier,
        )
        if (hours := week.picking_hours[day]) and hours.opens <= start_h < hours.closes and end_h <= 48:
            return Shift(day=day, start_h=start_h, end_h=end_h)
    name = f"{DAYS[shift.day]}'s shift from {clock_time(shift.start_h)} to {clock_time(shift.end_h)}"
    if (hours := week.picking_hours[shift.day]) is None:
        raise InputError(f"{name} is on a day when the store is closed. Remove the shift, or open that day.")
    mend = "If pickers start earlier, enter when (week.picking_starts)."
    raise InputError(
        f"{name} does not start within the hours of picking, {clock_time(hours.opens)} to "
        f"{clock_time(hours.closes)}. {mend if shift.start_h < hours.opens else 'Change the shift or the hours.'}"
    )
