"""When a mean week's orders may be picked and fall due, from a sample that is the same for every seed."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from storefill.demand.timetable import STEP_S, Timetable
from storefill.memo import Memo, digest
from storefill.week.side import Side
from storefill.week.simulation.draws import build_chance, draw_times
from storefill.week.simulation.shop import SLOT_S

_SAMPLE_ORDERS = 100_000


@dataclass(frozen=True, eq=False)
class Arrivals:
    """Each array has a value for each order of the sample."""

    table: Timetable
    weeks: int
    day: np.ndarray
    step: np.ndarray
    from_s: np.ndarray
    due_s: np.ndarray
    items: np.ndarray

    @classmethod
    def of(cls, side: Side) -> "Arrivals":
        table = side.shop.table._replace(shoppers=np.zeros(168))
        return _samples.get(digest(table, side.baskets.key), lambda: cls._drawn(table, side))

    @classmethod
    def _drawn(cls, table: Timetable, side: Side) -> Self:
        weeks = min(math.ceil(_SAMPLE_ORDERS / (side.orders + 1)), 1000)
        chance = build_chance(side.baskets, 0, "pattern")
        drawn = [draw_times(table, chance, week) for week in range(weeks)]
        return cls(table, weeks, *map(np.concatenate, zip(*drawn, strict=True)))

    def ahead(self, day: int) -> tuple[np.ndarray, np.ndarray]:
        """What can be picked before each step begins, which is a promise before its orders fall due.

        Return those items, of the step itself and of later ones; and the share of its own that are not among them.
        """
        table, own = self.table, self.day == day
        steps, step, items = table.steps_of(day), self.step[own], self.items[own]
        begins_s = table.first_due_s[day] - table.promise_s + STEP_S * np.maximum(np.arange(steps) - 1, 0)
        first = np.minimum(np.searchsorted(begins_s, self.from_s[own] + 1e-3), step + 1)
        changes = np.bincount(first, items, steps + 1) - np.bincount(step + 1, items, steps + 1)
        fresh = np.bincount(step, items * (first > step), steps) / np.maximum(
            np.bincount(step, items, steps), 1
        )
        return np.cumsum(changes)[:-1] / self.weeks, fresh

    def slots_of(self, times_s: np.ndarray) -> np.ndarray:
        """Each order's time as slots since its day began, held within the last of them."""
        table = self.table
        return np.clip((times_s - table.opens_s[self.day]) / SLOT_S, 0, table.open_s[self.day] / SLOT_S - 1)

    def collected(self, day: int) -> np.ndarray:
        """The orders that fall due in each of a day's slots. Those due after closing are spread over the day."""
        slots, own = round(self.table.open_s[day] / SLOT_S), self.day == day
        is_within = self.due_s[own] < self.table.closes_s[day]
        within = np.bincount(self.slots_of(self.due_s)[own][is_within].astype(int), minlength=slots)
        return np.asarray((within + (~is_within).sum() / slots) / self.weeks)


_samples: Memo[Arrivals] = Memo(8)
