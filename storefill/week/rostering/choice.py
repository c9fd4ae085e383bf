"""From a menu for each day to the week's cheapest roster."""

from typing import NamedTuple

import numpy as np


class Entry(NamedTuple):
    """One roster on a day's menu. Its harm and its late items are shares of the week's items."""

    on_duty: np.ndarray
    harm: float
    late: float


class Ladder(NamedTuple):
    """The least harmful week for each number of paid hours, from few hours to many."""

    hours: np.ndarray
    late: np.ndarray
    on_duty: np.ndarray  # [rung, day, slot]

    def rung_for(self, late: float) -> int:
        """The first that has no more than this share late, or else the last."""
        enough = np.flatnonzero(self.late <= late)
        return int(enough[0]) if enough.size else len(self.late) - 1

    def hours_per_late(self, late: float) -> float:
        """The hours that it takes to lower the share late from around this value, for each unit of it."""
        span = late / 5
        fewer, more = (self.hours[self.rung_for(late + change)] for change in (span, -span))
        return float(more - fewer) / (2 * span)


def ladder(menus: list[list[Entry]]) -> Ladder:
    """Exact, by dynamic programming over the days: a multiple-choice knapsack."""
    weeks: dict[int, tuple[float, tuple[Entry, ...]]] = {0: (0.0, ())}  # by paid slots
    for menu in menus:
        longer: dict[int, tuple[float, tuple[Entry, ...]]] = {}
        for entry in menu:
            slots = int(entry.on_duty.sum())
            for paid, (harm, days) in weeks.items():
                if paid + slots not in longer or harm + entry.harm < longer[paid + slots][0]:
                    longer[paid + slots] = (harm + entry.harm, (*days, entry))
        weeks = longer
    rungs = [weeks[paid][1] for paid in sorted(weeks)]
    return Ladder(
        hours=np.array(sorted(weeks)) / 2,
        late=np.array([sum(entry.late for entry in days) for days in rungs]),
        on_duty=np.array([[entry.on_duty for entry in days] for days in rungs]),
    )
