"""The weeks of an export: which of them are usual, and the growth and the peak that they show.

Days are numbered from 1970-01-01, on the store's own clock.
"""

import datetime as dt
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

# A day at either end with less than this of a typical day's orders holds strays, such as a test order.
_STRAY = 0.1
# So many days in a row without an order, in which so many were to be expected, are a gap in the export.
_GAP_DAYS, _GAP_ORDERS = 4, 12
_RECENT_WEEKS = 8
# A usual week lies within this share of the median one, beyond twice the luck of a count.
_USUAL = 0.2
# A step has so many weeks on each side, is so many standard errors high, and leaves this share of a line's misses.
_WEEKS_OF_A_LEVEL, _CLEAR_STEP, _BETTER_FIT = 3, 4, 0.75
_WEEKS_FOR_GROWTH = 12
_GROWTHS, _HIGHEST_PEAK = (-0.5, 1.0), 5.0  # that the advice takes
_WEEKS_A_YEAR = 365.25 / 7
_FIRST_DAY = dt.date(1970, 1, 1)


def date_of(day: int) -> dt.date:
    return _FIRST_DAY + dt.timedelta(int(day))


def day_of(date: dt.date) -> int:
    return (date - _FIRST_DAY).days


class TradeWeek(NamedTuple):
    first_day: int
    orders: int
    has_gap: bool


class Growth(NamedTuple):
    """A year, with its 95% interval."""

    low: float
    likely: float
    high: float


class Peak(NamedTuple):
    weeks: float  # a year
    volume: float  # times the usual


@dataclass(frozen=True, eq=False)
class Trade:
    days: np.ndarray  # of each order
    span: tuple[int, int] | None = None  # the first and the last day to count, if the user has chosen them

    @cached_property
    def _counts(self) -> np.ndarray:
        """By day."""
        return np.bincount(self.days, minlength=self.span[1] + 1 if self.span else 0)

    @cached_property
    def _core(self) -> np.ndarray:
        """The days that the export is meant to cover."""
        counts = self._counts
        busy = np.flatnonzero(counts >= _STRAY * np.median(counts[self.days]))
        # Where a day has only a few orders, a stray is told by the weeks between it and all the others.
        parts = np.split(busy, np.flatnonzero(np.diff(busy) > 14) + 1)
        solid = [part for part in parts if counts[part].sum() > min(2, len(self.days) / 20)] or parts
        first, last = solid[0][0], solid[-1][-1]
        if last - first < 6:  # an export of one week may begin or end with a quiet day
            near = self.days[(self.days >= first - 1) & (self.days <= last + 1)]
            first, last = near.min(), near.max()
        return np.arange(first, last + 1)

    @property
    def strays(self) -> int:
        """The orders more than a week from those days."""
        return int(((self.days < self._core[0] - 7) | (self.days > self._core[-1] + 7)).sum())

    @cached_property
    def gap_days(self) -> np.ndarray:
        open_days = self._core[self._counts[self._core] > 0]
        a_day, missing = self._counts[open_days].mean(), np.diff(open_days) - 1
        # Days on which the shop never takes orders are no gap.
        never = 7 - len(set(open_days % 7)) if len(self._core) >= 14 else 0
        is_gap = (missing >= max(_GAP_DAYS, never + 1)) & (missing * (a_day - 1) >= _GAP_ORDERS)
        gaps = zip(open_days[:-1][is_gap], open_days[1:][is_gap], strict=True)
        return np.array([day for before, after in gaps for day in range(before + 1, after)], int)

    @cached_property
    def weeks(self) -> list[TradeWeek]:
        """Whole ones, counted back from the last day, the oldest first."""
        blocks = self._core[len(self._core) % 7 :].reshape(-1, 7).tolist()
        gaps = set(self.gap_days.tolist())
        return [
            TradeWeek(days[0], int(self._counts[days].sum()), not gaps.isdisjoint(days)) for days in blocks
        ]

    @property
    def _whole_weeks(self) -> list[TradeWeek]:
        return [week for week in self.weeks if not week.has_gap]

    @cached_property
    def _weekly_orders(self) -> np.ndarray:
        return np.array([week.orders for week in self._whole_weeks], float)

    @cached_property
    def step(self) -> TradeWeek | None:
        """The week from which trade has stayed at another level, where that fits better than a steady trend."""
        orders = self._weekly_orders
        splits = range(_WEEKS_OF_A_LEVEL, len(orders) - _WEEKS_OF_A_LEVEL + 1)
        if not splits:
            return None
        at = min(splits, key=lambda at: np.abs(orders - _levels(orders, at)).sum())
        levels = _levels(orders, at)
        rise, misses = levels[-1] - levels[0], np.abs(orders - levels)
        noise = max(levels.mean() ** 0.5, 1.48 * np.median(misses)) * (1 / at + 1 / (len(orders) - at)) ** 0.5
        has_stayed = (misses[-_WEEKS_OF_A_LEVEL:] < abs(rise) / 2).all()
        fits_better = misses.sum() < _BETTER_FIT * np.abs(orders - self._line[0]).sum()
        return (
            self._whole_weeks[at] if abs(rise) > _CLEAR_STEP * noise and has_stayed and fits_better else None
        )

    @property
    def recent_weeks(self) -> list[TradeWeek]:
        first_day = self.step.first_day if self.step else 0
        return [week for week in self._whole_weeks[-_RECENT_WEEKS:] if week.first_day >= first_day]

    @cached_property
    def usual_weeks(self) -> list[TradeWeek]:
        orders = np.array([week.orders for week in self.recent_weeks])
        middle = np.sort(orders)[(len(orders) - 1) // 2 : len(orders) // 2 + 1]
        # Of two middle weeks, take the one that more weeks resemble, or else the later.
        candidates = [own for own in orders[::-1] if own in middle]
        median = max(candidates, key=lambda own: (np.abs(orders - own) <= 2 * own**0.5).sum(), default=0)
        return [week for week in self.recent_weeks if abs(week.orders - median) <= _margin(median)]

    @cached_property
    def counted_days(self) -> np.ndarray:
        if self.span:
            return np.arange(self.span[0], self.span[1] + 1)
        if len(self.recent_weeks) > 1:  # or else there is nothing to compare a week with
            return np.concatenate([week.first_day + np.arange(7) for week in self.usual_weeks])
        return np.setdiff1d(self._core, self.gap_days)

    def is_counted(self, week: TradeWeek) -> bool:
        """For the most part."""
        return week.first_day + 3 in self.counted_days

    @cached_property
    def weights(self) -> np.ndarray:
        """What each order adds to the usual week. Every weekday is the mean of its own counted days."""
        alike = np.maximum(np.bincount(self.counted_days % 7, minlength=7), 1)
        return np.asarray(np.isin(self.days, self.counted_days) / alike[self.days % 7])

    @property
    def orders_a_week(self) -> float | None:
        """None unless every weekday is counted."""
        is_a_week = len(set(self.counted_days % 7)) == 7 and self.weights.any()
        return round(float(self.weights.sum()), 6) if is_a_week else None

    @cached_property
    def _line(self) -> tuple[np.ndarray, Growth | None]:
        """The whole weeks' orders on their line, and its growth a year where that is clear.

        Theil and Sen's line goes by the median slope, so a few odd weeks do not tilt it.
        """
        from scipy.stats import theilslopes  # slow to load, and needed only for an import

        first_days, orders, _ = np.array(self._whole_weeks).T
        years = (first_days - first_days[-1]) / 365.25
        line = theilslopes(np.log(orders + 0.5), years, method="joint")
        growth = np.expm1([line.low_slope, line.slope, line.high_slope]).clip(*_GROWTHS).round(2)
        is_clear = not line.low_slope <= 0 <= line.high_slope
        return np.exp(line.intercept + line.slope * years), Growth(*growth.tolist()) if is_clear else None

    @cached_property
    def _trend(self) -> tuple[np.ndarray, Growth | None]:
        """What each whole week would usually have, and the growth a year. One step is no growth."""
        orders = self._weekly_orders
        if self.step:
            return _levels(orders, self._whole_weeks.index(self.step)), None
        if len(orders) >= _WEEKS_FOR_GROWTH and np.ptp(orders) and self._line[1]:
            return self._line
        return np.full(len(orders), np.median(orders) if len(orders) else 0.0), None

    @property
    def growth(self) -> Growth | None:
        return self._trend[1]

    @cached_property
    def peak(self) -> Peak | None:
        """An export of under a year shows only some of a year's peak weeks."""
        orders, usual = self._weekly_orders, self._trend[0]
        if not (is_peak := (orders > usual + _margin(usual)) & (usual > 0)).any():
            return None
        weeks = is_peak.sum() / max(1.0, len(orders) / _WEEKS_A_YEAR)
        volume = min(float((orders[is_peak] / usual[is_peak]).mean()), _HIGHEST_PEAK)
        return Peak(round(float(weeks), 1), round(volume, 2))


def _levels(orders: np.ndarray, at: int) -> np.ndarray:
    """Weekly orders as two flat levels: the median of the weeks before week `at`, then that of the rest."""
    return np.where(np.arange(len(orders)) < at, np.median(orders[:at]), np.median(orders[at:]))


def _margin(orders: float | np.ndarray) -> np.ndarray:
    return np.asarray(_USUAL * orders + 2 * np.sqrt(orders + 2))
