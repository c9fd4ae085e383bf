"""Opening hours, day by day."""

from collections.abc import Sequence
from typing import NamedTuple, Self

from pydantic import Field, model_validator

from storefill.scenario.base import Part

DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


class OpeningHours(NamedTuple):
    """Hours count from the midnight before the opening, so a day that closes at 25 does so at 1:00 at night."""

    opens: int
    closes: int

    @classmethod
    def between(cls, opens: int, closes_on_the_clock: int) -> "OpeningHours":
        """Closing at the hour of opening means round the clock."""
        return cls(opens, opens + ((closes_on_the_clock - opens) % 24 or 24))

    @property
    def length(self) -> int:
        return self.closes - self.opens


class Day(Part):
    """An hour that is left out is the week's usual one."""

    opens: int | None = Field(None, ge=0, le=23)
    closes: int | None = Field(None, ge=0, le=24)
    closed: bool = False

    @model_validator(mode="after")
    def _is_open_or_closed(self) -> Self:
        if self.closed and (self.opens, self.closes) != (None, None):
            raise ValueError("a closed day has no hours. Remove either closed, or opens and closes.")
        return self

    def hours(self, usual_opens: int, usual_closes: int) -> OpeningHours | None:
        if self.closed:
            return None
        return OpeningHours.between(
            usual_opens if self.opens is None else self.opens,
            usual_closes if self.closes is None else self.closes,
        )


class Days(Part):
    mon: Day = Day()
    tue: Day = Day()
    wed: Day = Day()
    thu: Day = Day()
    fri: Day = Day()
    sat: Day = Day()
    sun: Day = Day()

    def hours(self, usual_opens: int, usual_closes: int) -> tuple[OpeningHours | None, ...]:
        return tuple(day.hours(usual_opens, usual_closes) for _, day in self)


def check_days(days: Sequence[OpeningHours | None]) -> None:
    if not any(days):
        raise ValueError("the store is closed on every day (days). Open it on at least one.")
    for number, today in enumerate(days):
        after = (number + 1) % 7
        if today and (tomorrow := days[after]) and today.closes > 24 + tomorrow.opens:
            raise ValueError(
                f"{DAYS[number]} runs from {today.opens}:00 until {today.closes - 24}:00 on the next day, but "
                f"{DAYS[after]} opens at {tomorrow.opens}:00 (days). Use the 24-hour clock, and close each day "
                "before the next one opens."
            )
