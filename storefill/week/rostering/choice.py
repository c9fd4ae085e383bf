"""From a menu for each day to the week's cheapest roster."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np


class Entry(NamedTuple):
    """One roster on a day's menu. Its harm and its late items are shares of the week's items."""

    on_duty: np.ndarray
    harm: float
    late: float


@dataclass(frozen=True, eq=False)
class Ladder:
    """The least harmful week for each number of paid hours, from few hours to many."""

    menus: list[list[Entry]]
    entries: np.ndarray  # [rung, day]: the place on that day's menu

    def _totals(self, figure: Callable[[Entry], float]) -> np.ndarray:
        days = zip(self.menus, self.entries.T, strict=True)
        return np.sum([np.array(list(map(figure, menu)))[chosen] for menu, chosen in days], axis=0)

    @cached_property
    def hours(self) -> np.ndarray:
        return self._totals(lambda entry: entry.on_duty.sum() / 2)

    @cached_property
    def late(self) -> np.ndarray:
        return self._totals(lambda entry: entry.late)

    def on_duty(self, rung: int) -> np.ndarray:
        """[day, slot]."""
        return np.array([menu[at].on_duty for menu, at in zip(self.menus, self.entries[rung], strict=True)])

    def rung_for(self, late: float, too_few_h: float = -1.0) -> int:
        """The first that has no more than this share late, and over so many hours; or else the last."""
        enough = np.flatnonzero((self.late <= late) & (self.hours > too_few_h))
        return int(enough[0]) if enough.size else len(self.late) - 1

    def hours_per_late(self, late: float) -> float:
        """The hours that it takes to lower the share late from around this value, for each unit of it."""
        span = late / 5
        fewer, more = (self.hours[self.rung_for(late + change)] for change in (span, -span))
        return float(more - fewer) / (2 * span)


def ladder(menus: list[list[Entry]]) -> Ladder:
    """Exact, by dynamic programming over the days: a multiple-choice knapsack."""
    sizes = [np.array([entry.on_duty.sum() for entry in menu]) for menu in menus]
    # By paid slots beyond the fewest: the least harm, and each day's entry for it.
    harm, choices = (
        np.zeros(1),
        [],
    )
    for menu, size in zip(menus, sizes, strict=True):
        with_each = np.full((len(menu), len(harm) + np.ptp(size)), np.inf)
        for row, entry, more in zip(with_each, menu, size - size.min(), strict=True):
            row[more : more + len(harm)] = harm + entry.harm
        harm = with_each.min(axis=0)
        choices.append(with_each.argmin(axis=0))

    paid, days = np.flatnonzero(np.isfinite(harm)), []
    for size, choice in zip(sizes[::-1], choices[::-1], strict=True):
        days.append(choice[paid])
        paid = paid - (size - size.min())[days[-1]]
    return Ladder(menus, np.column_stack(days[::-1]))
