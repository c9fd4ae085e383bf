"""The quick queue for a whole week: what it expects of a roster, and the rosters that it finds best."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from storefill.memo import Memo, digest
from storefill.running.pool import checkpoint
from storefill.week.rostering import queue
from storefill.week.rostering.capacity import capacity
from storefill.week.rostering.choice import Entry, Ladder, ladder
from storefill.week.rostering.menu import Bounds, day_menu, harm_of
from storefill.week.rostering.proposal import propose_day
from storefill.week.rostering.shifts import ShiftRules, last_shift
from storefill.week.side import Side
from storefill.week.simulation.draws import STEP_S, build_chance, items_ordered

_SEARCHED_DAYS = 128  # the random days on which a day's rosters are varied
_MENU_WIDTH = 2.5  # a day may have so many times more, or less, than its share of the week's lateness
_LARGEST_STEP, _FURTHEST = 1.25, 8.0  # factors on a fit: in one round, and from the first guess
_CLOSE_ENOUGH = 1e-4
_samples: Memo[np.ndarray] = Memo(8)


@dataclass(frozen=True, eq=False)
class Forecast:
    """A `fit` is laid out like `queue.FIRST_GUESS`. Lateness is a share of the week's items."""

    side: Side
    rules: ShiftRules
    sample_weeks: int

    @cached_property
    def _capacity(self) -> np.ndarray:
        return capacity(self.side.shop, self.side.cobots, self.rules.most_pickers)

    @property
    def _sample(self) -> np.ndarray:
        """Many weeks of orders, the same for every seed, since they only stand for the pattern."""
        table, baskets = self.side.shop.table, self.side.baskets
        key = digest(table._replace(shoppers=np.empty(0)), baskets.key, self.sample_weeks)
        return _samples.get(
            key, lambda: items_ordered(table, build_chance(baskets, 0, ""), 0, self.sample_weeks)
        )

    @cached_property
    def _ahead(self) -> np.ndarray:
        """[day, step], as in the queue."""
        ordered = self._sample.mean(axis=2, dtype=float)
        steps = ordered.shape[1]
        known = self.side.baskets.share_known(
            self.side.shop.table.promise_s + STEP_S * np.arange(1, steps + 1)
        )
        ahead = [(ordered[:, step:] * known[: steps - step]).sum(axis=1) for step in range(1, steps)]
        return np.column_stack([np.zeros(7), *ahead])

    def _queue(self, day: int, fit: np.ndarray) -> queue.Queue:
        return queue.day_queue(self.side.shop, self._capacity[day], fit, self._ahead[day], self.rules)

    def ordered_in(self, series: str, first: int, count: int) -> np.ndarray:
        """The items of the very weeks that the simulation plays."""
        chance = build_chance(self.side.baskets, self.side.seed, series)
        return items_ordered(self.side.shop.table, chance, first, count)

    def late(self, on_duty: np.ndarray, fit: np.ndarray, ordered: np.ndarray | None = None) -> np.ndarray:
        """[situation, week], for these weeks or the sample's."""
        ordered = self._sample if ordered is None else ordered
        days = [queue.played(self._queue(day, fit), on_duty[day], ordered[day]).late for day in range(7)]
        return np.array(days, np.float64).sum(axis=0) / (self.side.items or 1)

    def luck(self, on_duty: np.ndarray, fit: np.ndarray, ordered: np.ndarray) -> np.ndarray:
        """For each of these weeks, how much more is late than in a mean week."""
        return self.late(on_duty, fit, ordered).sum(axis=0) - self.late(on_duty, fit).sum(axis=0).mean()

    def refitted(
        self, on_duty: np.ndarray, fit: np.ndarray, ordered: np.ndarray, late_by_step: np.ndarray
    ) -> np.ndarray:
        """The fit near this one at which the queue gives the lateness that these weeks had, in each situation."""
        situations = [
            queue.played(self._queue(day, fit), on_duty[day], ordered[day]).situations for day in range(7)
        ]
        observed = np.bincount(np.ravel(situations), late_by_step.ravel(), len(fit))
        # The level comes first, as it bears on every situation. Each correction bears on its own alone.
        is_level = np.arange(len(fit)) == queue.USUAL
        for is_free in (is_level, ~is_level):
            low, high = fit / _LARGEST_STEP, fit * _LARGEST_STEP
            for _ in range(12):
                excess = self.late(on_duty, fit, ordered).mean(axis=1) - observed
                is_off = is_free & (np.abs(excess) > _CLOSE_ENOUGH)
                low, high = np.where(excess > 0, fit, low), np.where(excess > 0, high, fit)
                fit = np.where(is_off, np.sqrt(low * high), fit)
        return np.clip(
            fit, np.divide(queue.FIRST_GUESS, _FURTHEST), np.multiply(queue.FIRST_GUESS, _FURTHEST)
        )

    def one_shift_a_day(self) -> np.ndarray:
        return np.tile(last_shift(self.side.shop.table.slots, self.rules), (7, 1))

    def proposal(self) -> np.ndarray:
        """[day, slot]: the integer program's roster."""
        on_duty, fit = [], np.array(queue.FIRST_GUESS)
        for day, ordered in enumerate(self._sample):
            checkpoint()
            on_duty.append(propose_day(self._queue(day, fit), ordered.mean(axis=1, dtype=float), self.rules))
        return np.array(on_duty)

    def ladder(self, first: np.ndarray, fit: np.ndarray, late: float, bounds: Bounds | None = None) -> Ladder:
        """The best rosters around this lateness, found by varying the first."""
        fewest, most = bounds or Bounds.widest(first, self.rules)
        return ladder(
            [self._menu(day, first[day], fit, late, Bounds(fewest[day], most[day])) for day in range(7)]
        )

    def _menu(self, day: int, first: np.ndarray, fit: np.ndarray, late: float, bounds: Bounds) -> list[Entry]:
        checkpoint()
        line, ordered, items = self._queue(day, fit), self._sample[day], self.side.items or 1
        allowed = late * float(ordered.sum(dtype=float)) / self.sample_weeks
        few = np.ascontiguousarray(ordered[:, :_SEARCHED_DAYS])
        rosters = day_menu(
            line, self.rules, few, first, (allowed / _MENU_WIDTH, allowed * _MENU_WIDTH), bounds
        )
        scratch, entries = queue.new_scratch(line, self.sample_weeks), []
        for on_duty in rosters:
            harm = harm_of(line, on_duty, ordered, scratch)
            late_items = float(scratch.late.sum(dtype=float)) / self.sample_weeks
            entries.append(Entry(on_duty, harm / items, late_items / items))
        return entries
