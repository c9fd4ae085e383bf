"""A whole week, wave by wave, with unpicked items carried over."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from storefill.demand.week import Timetable
from storefill.memo import digest
from storefill.running.pool import checkpoint
from storefill.scenario.history import WEEK_S
from storefill.study.statistics import Estimate, estimate
from storefill.week.shop import Shop, pick

_RELEASE, _RELEASE_WHEN_STUCK = 1.08, 0.9  # of the fleet's capacity
# A row: these, then the orders and the orders on time by weekday, then the backlog after each wave.
_ORDERED, _PICKED, _BY_COBOTS, _ORDERS, _ON_TIME, _BACKLOG = 0, 1, 2, 3, 10, 17


@dataclass(frozen=True, eq=False)
class WeekRun:
    shop: Shop
    table: Timetable
    cobots: int
    pickers: np.ndarray  # [weekday, wave]
    helpers_per_hour: np.ndarray
    capacity: np.ndarray
    attempt: int  # each has shoppers of its own; the orders are the same, so that rosters compare fairly
    batch = 1

    @cached_property
    def key(self) -> str:
        table = (self.table.start_s, self.table.promise_s, self.table.orders)
        staffing = (self.cobots, self.pickers, self.helpers_per_hour * bool(self.cobots), self.capacity)
        return digest("week", self.shop.key, table, staffing, self.attempt)

    @property
    def policy(self) -> str:
        return self.shop.policy(self.cobots)

    def run(self, first: int, count: int) -> np.ndarray:
        table, starts_s = self.table, self.table.start_s.ravel()
        random = np.random.default_rng([self.shop.scenario.simulation.seed, 7, first])
        hours = np.repeat(np.arange(168), random.poisson(table.orders.ravel()))
        placed_s = 3600 * (hours + random.random(len(hours)))
        placed_s = np.sort(
            np.where(placed_s > starts_s[-1], placed_s - WEEK_S, placed_s)
        )  # Sunday night's come first
        release = np.searchsorted(starts_s, placed_s)
        day, overnight = release // table.start_s.shape[1], release % table.start_s.shape[1] == 0
        due_s = np.where(overnight, starts_s[release], placed_s) + table.promise_s
        points, order = self.shop.baskets.draw(len(placed_s), random)

        picked_s, tries = np.full(len(points), np.inf), np.zeros(len(points), int)
        row = np.zeros(_BACKLOG + len(starts_s))
        for wave, start_s in enumerate(starts_s):
            checkpoint()
            waiting = np.flatnonzero(np.isinf(picked_s) & (release[order] <= wave))  # oldest first
            chosen = waiting[self.shop.reachable[points[waiting]]]
            # A policy leaves the most awkward items of a full wave, so when they pile up the wave is kept lighter.
            share = (
                _RELEASE_WHEN_STUCK
                if (tries[chosen] > 1).any() or tries[chosen].sum() > 0.1 * self.capacity.flat[wave]
                else _RELEASE
            )
            chosen, done = chosen[: int(np.ceil(share * self.capacity.flat[wave]))], np.zeros(0, bool)
            if chosen.size:
                staffed = self.shop.staffed(
                    self.cobots, int(self.pickers.flat[wave]), self.helpers_per_hour.flat[wave]
                )
                done, by_cobots = pick(staffed, f"week {self.attempt}, wave {wave}", points[chosen], first)
                picked_s[chosen[done]] = start_s + table.wave_s
                tries[chosen] += 1
                row[[_PICKED, _BY_COBOTS]] += done.sum(), by_cobots
            row[_BACKLOG + wave] = len(waiting) - done.sum()

        late = np.bincount(order, picked_s > due_s[order] + 1e-6, len(placed_s)) > 0
        row[_ORDERED] = len(points)
        row[_ORDERS:_BACKLOG] = [*np.bincount(day, minlength=7), *np.bincount(day[~late], minlength=7)]
        return row[None]


@dataclass(frozen=True, eq=False)
class WeekOutcome:
    """Means over the simulated weeks."""

    rows: np.ndarray

    @property
    def on_time(self) -> Estimate:
        """The share of orders. Its interval takes the simulated days as independent."""
        orders, on_time = self.rows[:, _ORDERS:_ON_TIME].ravel(), self.rows[:, _ON_TIME:_BACKLOG].ravel()
        share = on_time.sum() / orders.sum() if orders.any() else 1.0
        return estimate(share + (on_time - share * orders) / (orders.mean() or 1))

    @property
    def items_ordered(self) -> float:
        return float(self.rows[:, _ORDERED].mean())

    @property
    def items_picked(self) -> float:
        return float(self.rows[:, _PICKED].mean())

    @property
    def shopper_share(self) -> float:
        """Of the items ordered."""
        return float(self.rows[:, _BY_COBOTS].mean()) / (self.items_ordered or 1)

    @property
    def backlog(self) -> np.ndarray:
        """[weekday, wave]: the items released and still unpicked when the wave ends."""
        return self.rows[:, _BACKLOG:].mean(axis=0).reshape(7, -1)
