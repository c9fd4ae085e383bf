"""A week's shifts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Self

import numpy as np

from storefill.demand.week import clock_time
from storefill.errors import InputError
from storefill.scenario.opening import DAYS
from storefill.scenario.week import Shift, Week
from storefill.week.rostering.shifts import ShiftRules, break_slot, day_shifts
from storefill.week.simulation.duty import SHIFT


@dataclass(frozen=True, eq=False)
class Roster:
    opens_h: int  # the earliest opening of any day
    slots: int  # the half hours from then until the latest closing
    rows: np.ndarray  # SHIFT, by day and start
    break_h: float = 0.0

    @classmethod
    def _of_spans(cls, opens_h: int, slots: int, spans: Sequence[tuple[int, int, int]], pause: float) -> Self:
        """From each shift's day, first slot and the slot after its last. `pause` is a break's length in slots."""
        rows = [
            (day, start, end, break_slot(start, end, number, float(pause)))
            for day, own in groupby(sorted(spans), key=lambda span: span[0])
            for number, (_, start, end) in enumerate(own)
        ]
        return cls(opens_h, slots, np.array(rows, SHIFT), pause / 2)

    @classmethod
    def of_counts(cls, opens_h: int, on_duty: np.ndarray, rules: Sequence[ShiftRules]) -> Self:
        """`rules` are for each day."""
        spans = [(day, *shift) for day, own in enumerate(rules) for shift in day_shifts(on_duty[day], own)]
        return cls._of_spans(opens_h, on_duty.shape[1], spans, rules[0].pause)

    @classmethod
    def of_crew(cls, week: Week, pickers: int) -> Self:
        """So many pickers through all opening hours, each in one shift."""
        one = [
            Shift(day=day, start_h=hours.opens, end_h=hours.closes)
            for day, hours in enumerate(week.hours_by_day)
            if hours
        ]
        return cls.of_shifts(week, one * pickers)

    @classmethod
    def of_shifts(cls, week: Week, shifts: Sequence[Shift]) -> Self:
        for shift in shifts:
            _check_is_open(week, shift)
        opens_h = week.extent.opens
        spans = [
            (one.day, round(2 * (one.start_h - opens_h)), round(2 * (one.end_h - opens_h))) for one in shifts
        ]
        return cls._of_spans(opens_h, 2 * week.extent.length, spans, week.break_minutes / 30)

    @property
    def breaks_h(self) -> list[float | None]:
        """When each shift's break begins."""
        return [self.opens_h + slot / 2 if slot >= 0 else None for slot in self.rows["pause"].tolist()]

    @cached_property
    def shifts(self) -> list[Shift]:
        return [
            Shift(day=day, start_h=self.opens_h + start / 2, end_h=self.opens_h + end / 2)
            for day, start, end, _ in self.rows.tolist()
        ]

    @cached_property
    def on_duty(self) -> np.ndarray:
        """[day, half hour since `opens_h`]."""
        counts = np.zeros((7, self.slots), np.int64)
        for day, start, end, _ in self.rows.tolist():
            counts[day, start:end] += 1
        return counts

    @property
    def by_hour(self) -> np.ndarray:
        """[day, hour since `opens_h`]: the mean number on duty."""
        return self.on_duty.reshape(7, -1, 2).mean(axis=2)

    @property
    def hours(self) -> float:
        return float(self.on_duty.sum()) / 2

    @property
    def most_on_duty(self) -> int:
        return int(self.on_duty.max())


def _check_is_open(week: Week, shift: Shift) -> None:
    name = f"{DAYS[shift.day]}'s shift from {clock_time(shift.start_h)} to {clock_time(shift.end_h)}"
    if (hours := week.hours_by_day[shift.day]) is None:
        raise InputError(f"{name} is on a day when the store is closed. Remove the shift, or open that day.")
    if shift.start_h < hours.opens or shift.end_h > hours.closes:
        raise InputError(
            f"{name} is not within the opening hours, {clock_time(hours.opens)} to {clock_time(hours.closes)}. "
            "Change the shift or the hours."
        )
