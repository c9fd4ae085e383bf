"""A week's shifts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Self

import numpy as np

from storefill.demand.week import DAYS, clock_time
from storefill.errors import InputError
from storefill.scenario.decision import Shift, Week
from storefill.week.rostering.shifts import ShiftRules, break_slot, day_shifts
from storefill.week.simulation.duty import SHIFT


@dataclass(frozen=True, eq=False)
class Roster:
    opens_h: int
    slots: int  # the half hours of a day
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
    def of_counts(cls, opens_h: int, on_duty: np.ndarray, rules: ShiftRules) -> Self:
        spans = [(day, *shift) for day, counts in enumerate(on_duty) for shift in day_shifts(counts, rules)]
        return cls._of_spans(opens_h, on_duty.shape[1], spans, rules.pause)

    @classmethod
    def of_crew(cls, week: Week, pickers: int) -> Self:
        """So many pickers through all opening hours, each in one shift."""
        day = [Shift(day=day, start_h=week.opens, end_h=week.opens + week.open_hours) for day in range(7)]
        return cls.of_shifts(week, day * pickers)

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
        spans = [
            (one.day, round(2 * (one.start_h - week.opens)), round(2 * (one.end_h - week.opens)))
            for one in shifts
        ]
        return cls._of_spans(week.opens, 2 * week.open_hours, spans, week.break_minutes / 30)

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
        """[day, half hour since opening]."""
        counts = np.zeros((7, self.slots), np.int64)
        for day, start, end, _ in self.rows.tolist():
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
