"""A picker's shift, as a scenario holds it."""

import math
from collections.abc import Collection, Iterable, Sequence
from typing import Self

from pydantic import Field, model_validator

from storefill.scenario.base import Part

BREAK_AFTER_HOURS = 6  # a longer shift has a break


class Shift(Part):
    """One picker's shift. Hours count from the midnight before that day's opening, so 25 is 1:00 at night."""

    day: int = Field(ge=0, le=6)  # 0 is Monday
    start_h: float = Field(ge=0, lt=48)
    end_h: float = Field(gt=0, le=48)

    @property
    def hours(self) -> float:
        return self.end_h - self.start_h

    @model_validator(mode="after")
    def _is_on_the_minute(self) -> Self:
        if any(abs(60 * hour - round(60 * hour)) > 0.1 for hour in (self.start_h, self.end_h)):
            raise ValueError("a shift starts and ends on a whole minute. For 8:15, write 8.25.")
        if self.hours <= 0:
            raise ValueError("a shift must end after it starts. For 1:00 at night, write 25.")
        return self


def in_order(shifts: Iterable[Shift]) -> tuple[Shift, ...]:
    return tuple(sorted(shifts, key=lambda shift: (shift.day, shift.start_h, shift.end_h)))


def with_days_like(shifts: Sequence[Shift], source: int | None, days: Collection[int]) -> list[Shift]:
    """With the shifts of these days replaced by copies of the source day's. With no source, they are cleared."""
    copies = [shift.replace({"day": day}) for day in days for shift in shifts if shift.day == source]
    return [shift for shift in shifts if shift.day not in days] + copies


def total_hours(shifts: Iterable[Shift]) -> float:
    return round(math.fsum(shift.hours for shift in shifts), 2)
