"""Uploaded orders, reduced to what picking needs: no order numbers and nothing of the customers."""

import datetime as dt
from functools import lru_cache
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from storefill.errors import InputError
from storefill.scenario import limits
from storefill.scenario.base import Grid, Part, Text
from storefill.scenario.trade import Growth, Peak, Trade, date_of, day_of

DAY_S, WEEK_S = 86_400, 604_800
FIRST_MONDAY_S = 4 * DAY_S  # times count from 1970-01-01, a Thursday, on the store's own clock

# "dated": date and time; "weekly": weekday and time in one typical week; "days": dates alone.
Clock = Literal["none", "days", "weekly", "dated"]
_Day = Annotated[int, Field(ge=0, le=120_000)]


@lru_cache(maxsize=8)
def _trade(times_s: Grid, span: tuple[int, int] | None) -> Trade:
    return Trade((times_s.values[:, 0] // DAY_S).astype(np.int64), span)


class History(Part):
    names: tuple[Text, ...]  # of categories or products, as the file has them
    departments: tuple[Text, ...] = ()  # the file's own for each name, if it has any
    names_may_be_ids: bool = True  # of points. A product's number is none
    lines: Grid  # order, name, items; orders and names are numbered from 0
    has_orders: bool = True  # a list of counts has none
    clock: Clock = "none"
    times_s: Grid | None = None  # one row for each order
    windows_s: Grid | None = None  # likewise: from then until it is due; 0 where the export does not say
    span: tuple[_Day, _Day] | None = None  # the days that give the week, if the user has chosen them
    missing_share: float | None = Field(None, ge=0, le=1)  # of the lines: out of stock or substituted

    @property
    def columns(self) -> np.ndarray:
        return self.lines.values.T.astype(np.int64)

    @property
    def orders(self) -> int:
        return int(self.lines.values[:, 0].max()) + 1 if self.has_orders else 0

    @property
    def has_times_of_day(self) -> bool:
        return self.clock in ("weekly", "dated")

    @property
    def days(self) -> int | None:
        """From the first order's day to the last one's."""
        if self.times_s is None or self.clock == "none":
            return None
        return int(np.ptp(self.times_s.values // DAY_S)) + 1

    @property
    def trade(self) -> Trade | None:
        """None without days."""
        return _trade(self.times_s, self.span) if self.times_s and self.clock != "none" else None

    @property
    def orders_a_week(self) -> float | None:
        """In the usual week. None unless the orders cover a week."""
        return self.trade.orders_a_week if self.trade else None

    @property
    def trend(self) -> tuple[Growth | None, Peak | None]:
        return (self.trade.growth, self.trade.peak) if self.trade else (None, None)

    def between(self, first: dt.date | None, last: dt.date | None) -> Self:
        """With the mean week of these days, and not the usual one. An end that is not given is the file's own."""
        if first is None and last is None:
            return self
        if self.trade is None or self.clock == "weekly":
            raise InputError("These orders have no dates, so no span of them can be chosen. Leave it out.")
        own = int(self.trade.days.min()), int(self.trade.days.max())
        span = max(day_of(first) if first else 0, own[0]), min(day_of(last) if last else own[1], own[1])
        chosen = self.replace({"span": span}) if span[1] - span[0] >= 6 else None
        if not (chosen and chosen.orders_a_week):
            raise InputError(
                "Choose at least 7 days that have orders. "
                f"The file has them from {date_of(own[0])} to {date_of(own[1])}."
            )
        return chosen

    def items_by_name(self) -> np.ndarray:
        return np.bincount(self.columns[1], self.lines.values[:, 2], len(self.names)).astype(np.int64)

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        lines = self.lines.values
        sound = (
            lines.shape[1] == 3 and 0 < len(lines) <= limits.ORDER_LINES and (lines == np.floor(lines)).all()
        )
        sound = sound and ((lines >= [0, 0, 1]) & (lines < [len(lines), len(self.names), 1e9])).all()
        if sound and self.clock != "none":
            times_s = self.times_s.values if self.times_s else np.empty(0)
            sound = (
                self.orders
                and times_s.shape == (self.orders, 1)
                and ((times_s >= 0) & (times_s < 1e10)).all()
            )
        if sound and self.windows_s:
            windows_s = self.windows_s.values
            sound = windows_s.shape == (self.orders, 1) and ((windows_s >= 0) & (windows_s < 1e10)).all()
        if not sound or len(self.departments) not in (0, len(self.names)):
            raise ValueError("the stored order lines are damaged. Import the orders again.")
        return self
