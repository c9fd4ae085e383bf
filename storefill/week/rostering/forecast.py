"""The quick queue for a whole week: what it expects of a roster, and the rosters that it finds best."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from storefill.demand.timetable import Timetable
from storefill.memo import Memo, digest
from storefill.running.pool import checkpoint, shared
from storefill.week.rostering import queue
from storefill.week.rostering.arrivals import Arrivals
from storefill.week.rostering.capacity import capacity
from storefill.week.rostering.choice import Entry, Ladder, ladder
from storefill.week.rostering.menu import day_menu, harm_of
from storefill.week.rostering.shifts import ShiftRules, level_crew
from storefill.week.rostering.standing import Standing
from storefill.week.side import Side
from storefill.week.simulation.draws import build_chance, items_ordered
from storefill.week.simulation.shop import SLOT_S


class ForecastParams(NamedTuple):
    sample_orders: int = 2_500_000  # that stand for the week's pattern
    sample_weeks: tuple[int, int] = (64, 2048)  # the fewest and the most that hold them
    searched_days: int = 128  # the random days on which a day's rosters are varied
    menu_width: float = 2.5  # a day may have so many times more, or less, than its share of the lateness
    largest_step: float = 1.3  # the factor by which one simulation may change a fit
    bisections: int = 10
    close_enough: float = 1e-4  # the share of the items by which a fit may miss the simulated lateness


PARAMS = ForecastParams()

_samples: Memo[np.ndarray] = Memo(8)


@dataclass(frozen=True, eq=False)
class Forecast:
    """Head counts are [day, slot on the timetable's shared axis], and a `fit` is laid out like `queue.FIRST_GUESS`.

    Lateness is a share of the week's items.
    """

    side: Side
    rules: tuple[ShiftRules, ...]
    standing: Standing
    weeks: int  # that are simulated

    @property
    def _table(self) -> Timetable:
        return self.side.shop.table

    @cached_property
    def _sample(self) -> np.ndarray:
        """Many weeks of orders, the same for every seed, since they only stand for the pattern."""
        table, baskets = self._table, self.side.baskets
        weeks = int(np.clip(PARAMS.sample_orders / (self.side.orders + 1), *PARAMS.sample_weeks))
        key = digest(table._replace(shoppers=np.empty(0)), baskets.key)
        return _samples.get(key, lambda: items_ordered(table, build_chance(baskets, 0, "pattern"), weeks))

    @cached_property
    def _ordered(self) -> np.ndarray:
        """The items of the very weeks that the simulation plays."""
        return items_ordered(self._table, self.side.chance, self.weeks)

    @cached_property
    def _queues(self) -> dict[int, queue.Queue]:
        """For each open day, before any fit."""
        side, table, arrivals = self.side, self._table, Arrivals.of(self.side)
        by_hour = capacity(
            side.shop, side.method.totes if side.method else 0, side.cobots, self.rules[0].most_pickers
        )
        return {
            day: queue.day_queue(
                side.shop,
                day,
                np.repeat(by_hour[table.open_hours(day)], 2, axis=0),
                *arrivals.ahead(day),
                self._crew(day, arrivals),
                self.rules[day],
            )
            for day in table.open_days
        }

    def _of_day(self, ordered: np.ndarray, day: int) -> np.ndarray:
        return ordered[day, : self._table.steps_of(day)]

    def _crew(self, day: int, arrivals: Arrivals) -> queue.Crew:
        fixed, own = self.standing.fixed, (day, self._table.open_slots(day))
        handing_over = arrivals.collected(day) * self.side.shop.limits.handover_s / SLOT_S
        return queue.Crew(fixed.on_duty[own], self.standing.least[own], fixed.on_break[own] + handing_over)

    def _played(self, on_duty: np.ndarray, fit: np.ndarray, ordered: np.ndarray) -> dict[int, queue.Scratch]:
        return {
            day: queue.played(
                queue.fitted(own, fit), on_duty[day, self._table.open_slots(day)], self._of_day(ordered, day)
            )
            for day, own in self._queues.items()
        }

    def _late(self, on_duty: np.ndarray, fit: np.ndarray, ordered: np.ndarray) -> np.ndarray:
        """[situation, week]."""
        days = [played.late for played in self._played(on_duty, fit, ordered).values()]
        return np.array(days, np.float64).sum(axis=0) / (self.side.items or 1)

    def control_variate(self, on_duty: np.ndarray, fit: np.ndarray) -> np.ndarray:
        """For each simulated week, how much more is late than in a mean week."""
        usual = self._late(on_duty, fit, self._sample).sum(axis=0).mean()
        return self._late(on_duty, fit, self._ordered).sum(axis=0) - usual

    def refitted(self, on_duty: np.ndarray, fit: np.ndarray, late_by_step: np.ndarray) -> np.ndarray:
        """The fit near this one at which the queue gives the lateness of the simulated weeks, in each situation."""
        observed = sum(
            np.bincount(played.situations, self._of_day(late_by_step, day), len(fit))
            for day, played in self._played(on_duty, fit, self._ordered).items()
        )
        # The level comes first, as it bears on every situation. Each correction bears on its own alone.
        is_level = np.arange(len(fit)) == queue.USUAL
        for is_free in (is_level, ~is_level):
            low, high = fit / PARAMS.largest_step, fit * PARAMS.largest_step
            for _ in range(PARAMS.bisections):
                excess = self._late(on_duty, fit, self._ordered).mean(axis=1) - observed
                is_off = is_free & (np.abs(excess) > PARAMS.close_enough)
                low, high = np.where(excess > 0, fit, low), np.where(excess > 0, high, fit)
                fit = np.where(is_off, np.sqrt(low * high), fit)
        return fit

    def first_roster(self) -> np.ndarray:
        """A level crew for each day's work. From far below that, local search builds spikes that it cannot undo."""
        on_duty = np.zeros((7, self._table.slots), np.int64)
        for day, own in self._queues.items():
            items = self._of_day(self._sample, day).mean(axis=1, dtype=float).sum()
            by_crew = queue.FIRST_GUESS[queue.USUAL] * own.capacity.sum(axis=0)
            # Beyond what the trolleys allow, more pickers do no more.
            needed = (
                np.count_nonzero(by_crew < min(items, by_crew.max()))
                + (own.crew.away - own.crew.fixed).mean()
            )
            least = max(1, (own.crew.least - own.crew.fixed).max())
            pickers = int(min(max(round(needed), least), own.rules.most_pickers - own.crew.fixed.max()))
            on_duty[day, self._table.open_slots(day)] = level_crew(len(own.capacity), pickers, own.rules)
        return on_duty

    def ladder(self, first: np.ndarray, fit: np.ndarray, late: float) -> Ladder:
        """The best rosters around this lateness, found by varying the first."""
        return ladder(shared(lambda day: self._menu(day, first[day], fit, late), range(7)))

    def _menu(self, day: int, first: np.ndarray, fit: np.ndarray, late: float) -> list[Entry]:
        if day not in self._queues:
            return [Entry(first, 0.0, 0.0)]
        checkpoint()
        own, slots = queue.fitted(self._queues[day], fit), self._table.open_slots(day)
        ordered, items = self._of_day(self._sample, day), self.side.items or 1
        weeks = ordered.shape[1]
        allowed = late * float(ordered.sum(dtype=float)) / weeks
        rosters = day_menu(
            own,
            np.ascontiguousarray(ordered[:, : PARAMS.searched_days]),
            first[slots],
            (allowed / PARAMS.menu_width, allowed * PARAMS.menu_width),
        )
        scratch, entries = queue.new_scratch(own, weeks), []
        for found in rosters:
            harm, on_duty = harm_of(own, found, ordered, scratch), np.zeros_like(first)
            on_duty[slots] = found
            entries.append(Entry(on_duty, harm / items, float(scratch.late.sum(dtype=float)) / weeks / items))
        return entries
