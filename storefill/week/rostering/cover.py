"""The paid hours that so many hours of work take, by a linear program over shifts.

Within every stretch of a day, the shifts must cover the work that is both released and due in it (compare Berman,
Larson and Pinker, 1997), and so many standard deviations more. That *safety factor* is fitted to today's tuned roster.
Shifts come in fractions, so the hours follow the work smoothly, where a roster's move in steps.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from storefill.engine.rounding import portable
from storefill.memo import Memo, digest
from storefill.solver import least_costs
from storefill.sources import results_version
from storefill.week.rostering.arrivals import Arrivals
from storefill.week.rostering.shifts import ShiftRules, paid_for
from storefill.week.rostering.standing import Standing
from storefill.week.side import Side
from storefill.week.simulation.shop import SLOT_S, Shop

_safeties: Memo[tuple[float, float]] = Memo(16)


class HoursCurve(NamedTuple):
    """Paid hours against hours of work, both for a week."""

    work: np.ndarray
    paid: np.ndarray
    today: float  # for today's work and pattern. It is today's roster's, unless no safety factor gives that

    def __call__(self, work: Any) -> Any:
        beyond = np.maximum(work / self.work[-1], 1)
        return np.interp(work, self.work, self.paid) * beyond


@dataclass(frozen=True, eq=False)
class Pattern:
    """When a side's orders are released and due, and the shifts that may cover them."""

    side: Side
    rules: tuple[ShiftRules, ...]
    standing: Standing
    promise_hours: float  # bounds the gaps between a lone picker's shifts

    @cached_property
    def key(self) -> str:
        shop, baskets = self.side.shop, self.side.baskets
        booking = baskets.booked_share, baskets.next_day_share, baskets.windows_s, baskets.into_hour_s
        orders = baskets.sizes, baskets.chances, booking, _handover_items(shop)
        return digest(shop.table, orders, self.rules, self.standing.key, self.least_presence)

    @property
    def least_presence(self) -> float:
        """The share of the hours with orders that a lone picker covers, with shortest shifts and longest gaps."""
        shop, shift = self.side.shop, max(own.shortest for own in self.rules)
        return shift / (shift + max(0, 3600 * self.promise_hours - shop.usual_trip_s) / SLOT_S)

    def hours(self, cases: Sequence[tuple[float, float]]) -> np.ndarray:
        """The least paid hours for each pair of a week's work and a safety factor."""
        costs, matrices, *by_row = zip(*self._days, strict=True)
        floor, fixed, mean, deviation, whole = map(np.concatenate, by_row)
        needs = (
            np.maximum(floor, work * np.maximum(mean + factor * deviation, whole)) - fixed
            for work, factor in cases
        )
        added = least_costs(np.concatenate(costs), sparse.block_diag(matrices), needs)
        return np.asarray(self.standing.fixed.hours + np.round(added, 6))

    def safety_for(self, work: float, paid: float) -> tuple[float, float]:
        """The factor at which so much work takes so many paid hours, or the nearest that is tried; and its hours."""
        # Hours that a larger factor would explain are not there for the work's sake, and do not fall with it.
        factors = np.linspace(-2, 2.5, 13)
        hours = self.hours([(work, factor) for factor in factors])
        # Where the floor sets the hours, they tell only that the factor is no larger.
        safety = round(float(np.interp(paid, hours + 1e-6 * factors, factors)), 3)
        return safety, self.hours([(work, safety)])[0]

    @cached_property
    def _days(self) -> list["_Day"]:
        table, moments, fixed = self.side.shop.table, _moments(self.side), self.standing.fixed
        is_any_due = moments[0].any(axis=1)
        least = np.maximum(self.standing.least, self.least_presence * is_any_due)
        working = fixed.on_duty - fixed.on_break
        days = ((day, table.open_slots(day)) for day in table.open_days)
        return [
            _day(
                moments[:, day], self.rules[day], least[day, own], fixed.on_duty[day, own], working[day, own]
            )
            for day, own in days
        ]


@dataclass(frozen=True, eq=False)
class Covering:
    """Work for the runner: today's paid hours, and a pattern's at each of `works`, with today's safety factor."""

    today: Pattern
    pattern: Pattern
    work: float  # today's
    paid: float
    staffed: float  # today's hours with anybody on duty. Less work does not cut these
    batch = 1

    @cached_property
    def key(self) -> str:
        return digest(
            "cover", results_version(), self.today.key, self.pattern.key, self.work, self.paid, self.staffed
        )

    @property
    def works(self) -> np.ndarray:
        """The hours of work on the curve: from none to five times today's, most finely near today's."""
        steps = np.linspace(-1, 1, 17)
        return np.append(0, self.work * portable(5 ** (steps * np.abs(steps))))

    def is_compiled(self) -> bool:
        return self.today.side.is_compiled()

    def run(self, first: int, count: int) -> np.ndarray:
        today, fitted_to = self.today, (self.work, self.paid)
        safety, paid = _safeties.get((today.key, fitted_to), lambda: today.safety_for(*fitted_to))
        pattern = today if today.key == self.pattern.key else self.pattern
        floor = self.staffed * pattern.least_presence / today.least_presence
        hours = pattern.hours([(work, safety) for work in self.works])
        return np.append(max(paid, self.staffed), np.maximum(hours, floor))[None]


def _handover_items(shop: Shop) -> float:
    """The items that are about as much work as one handover."""
    return shop.limits.handover_s / (shop.planned_item_s + shop.leg_s)


def _moments(side: Side) -> np.ndarray:
    """[mean or variance, day, slot of release, last slot before due]: the picker slots in an hour of a week's work."""
    table, orders = side.shop.table, Arrivals.of(side)
    released = np.round(orders.slots_of(orders.from_s))
    due = np.maximum(np.round(orders.slots_of(orders.due_s - SLOT_S)), released)
    collected = np.floor(orders.slots_of(orders.due_s))
    # A handover is a piece of work of its own, which must be done in the slot in which the order is due.
    items = np.append(orders.items, np.full(len(due), _handover_items(side.shop)))
    places = np.tile(orders.day, 2), np.append(released, collected), np.append(due, collected)
    shape, needs = (7, table.slots, table.slots), 2 * items * orders.weeks / (items.sum() or 1)
    cells = np.ravel_multi_index(tuple(np.array(places, int)), shape)
    # The variance of a compound Poisson sum is the rate times the mean square.
    sums = [np.bincount(cells, weights, math.prod(shape)) for weights in (needs, needs * needs)]
    return np.reshape(sums, (2, *shape)) / orders.weeks


class _Day(NamedTuple):
    """One day's part of the program. Its columns are the shifts, and then the picker slots up to each slot's end."""

    costs: np.ndarray
    matrix: Any
    floor: np.ndarray  # of each row, whatever the work
    fixed: np.ndarray  # what the fixed shifts give to each row
    mean: np.ndarray  # of each row, for one hour of work a week
    deviation: np.ndarray
    whole: np.ndarray  # the mean of the whole day: orders may be late, but no work is left undone


def _day(
    moments: np.ndarray, rules: ShiftRules, least: np.ndarray, fixed: np.ndarray, working: np.ndarray
) -> _Day:
    """For each slot: the least head count, the pickers on fixed shifts, and those of them who are not on a break."""
    slots = len(least)
    lengths = range(rules.shortest, min(rules.longest, slots, 2 * rules.shortest - 1) + 1)
    starts, ends = np.array([(at, at + length) for length in lengths for at in range(slots - length + 1)]).T
    is_on = 1.0 * ((starts <= np.arange(slots)[:, None]) & (np.arange(slots)[:, None] < ends))
    up_to, before = np.eye(slots), np.eye(slots, k=-1)
    first, last = np.triu_indices(slots)
    mean, variance = (
        moments[:, :slots, :slots][:, ::-1].cumsum(axis=1)[:, ::-1].cumsum(axis=2)[:, first, last]
    )
    kept, is_whole_day = mean > 0, (first == 0) & (last == slots - 1)

    # The slots that are counted are on duty; the least head count stands; and each stretch is covered.
    blocks = [[is_on, before - up_to], [is_on, None], [None, (up_to[last] - before[first])[kept]]]
    matrix = sparse.block_array(
        [[None if one is None else sparse.csr_array(one) for one in row] for row in blocks]
    )
    floor = np.concatenate([np.zeros(slots), least, np.zeros(kept.sum())])
    costs = np.append([paid_for(length, rules) / 2 for length in ends - starts], np.zeros(slots))
    stretches = mean, np.sqrt(variance), mean * is_whole_day
    given = np.concatenate([working, fixed, np.zeros(kept.sum())])
    return _Day(costs, matrix, floor, given, *(np.pad(one[kept], (2 * slots, 0)) for one in stretches))
