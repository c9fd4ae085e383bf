"""A week's shifts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from storefill.demand.week import DAYS, clock_time
from storefill.errors import InputError
from storefill.scenario.decision import Shift, Week
from storefill.week.rostering.shifts import ShiftRules, day_shifts
from storefill.week.simulation.duty import SHIFT


@dataclass(frozen=True, eq=False)
class Roster:
    opens_h: int
    slots: int  # the half hours of a day
    rows: np.ndarray  # SHIFT, by day and start

    @classmethod
    def of_counts(cls, opens_h: int, on_duty: np.ndarray, rules: ShiftRules) -> Self:
        rows = [(day, *shift) for day, counts in enumerate(on_duty) for shift in day_shifts(counts, rules)]
        return cls(opens_h, on_duty.shape[1], np.array(rows, SHIFT))

    @classmethod
    def of_crew(cls, week: Week, pickers: int) -> Self:
        """So many pickers through all opening hours."""
        slots = 2 * week.open_hours
        return cls(week.opens, slots, np.array([(day, 0, slots) for day in range(7)] * pickers, SHIFT))

    @classmethod
    def of_shifts(cls, week: Week, shifts: Sequence[Shift]) -> Self:
        closes_h = week.opens + week.open_hours
        for shift in shifts:
            if shift.start_h < week.opens or shift.end_h > closes_h:
                raise InputError(
                    f"{DAYS[shift.day]}'s shift from {clock_time(shift.start_h)} to {clock_time(shift.end_h)} is "
                    f"not within the opening hours, {clock_time(week.opens)} to {clock_time(closes_h)}. "
                    "Change the shift or the hours."
                )
        rows = [(one.day, 2 * (one.start_h - week.opens), 2 * (one.end_h - week.opens)) for one in shifts]
        return cls(week.opens, 2 * week.open_hours, np.array(sorted(rows), SHIFT))

    @cached_property
    def shifts(self) -> list[Shift]:
        return [
            Shift(day=day, start_h=self.opens_h + start / 2, end_h=self.opens_h + end / 2)
            for day, start, end in sorted(self.rows.tolist())
        ]

    @cached_property
    def on_duty(self) -> np.ndarray:
        """[day, half hour since opening]."""
        counts = np.zeros((7, self.slots), np.int64)
        for day, start, end in self.rows.tolist():
            counts[day, start:end] += 1
        return counts

    @property
    def by_hour(self) -> np.ndarray:
        """[day, hour since opening]: the mean number on duty."""
        return self.on_duty.reshape(7, -1, 2).mean(axis=2)

    @property
    def hours(self) -> float:
        return float(self.on_duty.sum()) / 2

    @property
    def most_on_duty(self) -> int:
        return int(self.on_duty.max())
