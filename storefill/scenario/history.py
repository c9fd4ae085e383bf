"""Uploaded orders, reduced to what picking needs: no order numbers and nothing of the customers."""

from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from storefill.scenario import limits
from storefill.scenario.base import Grid, Part, Text

DAY_S, WEEK_S = 86_400, 604_800
FIRST_MONDAY_S = 4 * DAY_S  # times count from 1970-01-01, a Thursday, on the store's own clock

# "dated": date and time; "weekly": weekday and time in one typical week; "days": dates alone.
Clock = Literal["none", "days", "weekly", "dated"]


class History(Part):
    names: tuple[Text, ...]  # of categories or products, as the file has them
    departments: tuple[Text, ...] = ()  # the file's own for each name, if it has any
    names_may_be_ids: bool = True  # of points. A product's number is none
    lines: Grid  # order, name, items; orders and names are numbered from 0
    has_orders: bool = True  # a list of counts has none
    clock: Clock = "none"
    times_s: Grid | None = None  # one row for each order
    windows_s: Grid | None = None  # likewise: from then until it is due; 0 where the export does not say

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
    def orders_a_week(self) -> float | None:
        """None unless the orders cover a week."""
        return 7 * self.orders / self.days if self.days and self.days >= 7 else None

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
