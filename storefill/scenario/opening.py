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

    def slot(self, clock_h: float, is_last: bool) -> float:
        """The time of this day that the clock shows so, held within its hours."""
        is_in_the_night = clock_h + 24 <= self.closes if is_last else clock_h + 24 < self.closes
        return min(max(clock_h + 24 * is_in_the_night, self.opens), self.closes)


class Day(Part):
    """An hour that is left out is the week's usual one."""

    opens: int | None = Field(None, ge=0, le=23)
    closes: int | None = Field(None, ge=0, le=24)
    picking_starts: int | None = Field(None, ge=0, le=23)
    closed: bool = False

    @model_validator(mode="after")
    def _is_open_or_closed(self) -> Self:
        if self.closed and self.has_own_hours:
            raise ValueError("a closed day has no hours. Remove either closed, or the hours.")
        return self

    @property
    def has_own_hours(self) -> bool:
        return (self.opens, self.closes, self.picking_starts) != (None, None, None)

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

    def picking_starts(self, usual: int | None) -> list[int | None]:
        return [usual if day.picking_starts is None else day.picking_starts for _, day in self]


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


def check_picking_hours(days: Sequence[OpeningHours | None]) -> None:
    for number, today in enumerate(days):
        if today is None:
            continue
        starts = f"On {DAYS[number]} picking starts at {today.opens}:00 (week.picking_starts)"
        if today.length <= 0:
            raise ValueError(f"{starts}, but the store closes at {today.closes}:00. Start earlier.")
        yesterday = days[number - 1]
        if today.length > 24 or (yesterday and yesterday.closes > 24 + today.opens):
            raise ValueError(
                f"{starts}, when the day before has not yet ended. Start later, or close earlier."
            )
