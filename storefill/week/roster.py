"""The cheapest pickers for each period of a day, as an integer program over simulated capacities."""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from storefill.memo import digest
from storefill.policies.highs import solve
from storefill.running.pool import checkpoint
from storefill.running.version import engine_version

_MARGINS = tuple(0.95 * 1.04**step for step in range(31))  # on the mean demand
_SAMPLED_DAYS = 300


def cheapest_day(
    demand: np.ndarray, due: np.ndarray, capacity: np.ndarray, per_period: int, shift: int
) -> np.ndarray | None:
    """Pickers by period that get each wave's `demand` picked by its `due` wave, or None if none can.

    `capacity[wave, pickers]` is in items. Whoever starts stays for at least `shift` periods.
    """
    import pyomo.environ as pyo

    waves, crews = range(len(demand)), range(1, capacity.shape[1])
    periods = range(len(demand) // per_period)
    shift = min(shift, len(periods))
    model = pyo.ConcreteModel()
    model.at_least = pyo.Var(periods, crews, domain=pyo.Binary)  # so many pickers are on duty
    model.starts = pyo.Var(periods, bounds=lambda _, t: (0, None if t + shift <= len(periods) else 0))
    released, adds = np.cumsum(demand), np.diff(capacity, axis=1)
    model.picked_by = pyo.Var(
        waves, bounds=lambda _, w: (min(demand[due <= w].sum(), released[w]), released[w])
    )
    on_duty = [sum(model.at_least[t, crew] for crew in crews) for t in periods]
    model.rules = pyo.ConstraintList()
    for t in periods:
        for crew in crews[1:]:
            model.rules.add(model.at_least[t, crew] <= model.at_least[t, crew - 1])
        model.rules.add(model.starts[t] >= on_duty[t] - (on_duty[t - 1] if t else 0))
        model.rules.add(on_duty[t] >= sum(model.starts[s] for s in range(max(0, t - shift + 1), t + 1)))
    for w in waves:
        room = capacity[w, 0] + sum(
            adds[w, crew - 1] * model.at_least[w // per_period, crew] for crew in crews
        )
        model.rules.add(model.picked_by[w] - (model.picked_by[w - 1] if w else 0) <= room)
    model.hours = pyo.Objective(expr=sum(on_duty))
    if not solve(model, most_nodes=1_000, lean=True):
        return None
    return np.array([round(pyo.value(crew)) for crew in on_duty])


@dataclass(frozen=True, eq=False)
class DayRoster:
    """The program knows mean demand only. It gets the least margin at which random days keep the promise."""

    orders: np.ndarray  # the mean for each wave
    basket: tuple[float, float]  # the mean and variance of an order's items
    due: np.ndarray
    capacity: np.ndarray
    per_period: int
    shift: int
    target: float
    batch = 1
    policy = ""

    @cached_property
    def key(self) -> str:
        inputs = (self.orders, self.basket, self.due, self.capacity, self.per_period, self.shift, self.target)
        return digest("roster", engine_version(), inputs)

    def run(self, first: int, count: int) -> np.ndarray:
        """One row of pickers by period; the largest crew throughout where no roster will do."""

        @cache
        def roster(margin: float) -> np.ndarray | None:
            checkpoint()
            demand = margin * self.basket[0] * self.orders
            # A crew larger than keeps up with the busiest wave makes the roster jagged, so it is a last resort.
            steady = max(demand[0] / (self.due[0] + 1), demand[1:].max(initial=0), demand.mean())
            crew = max(1, int((self.capacity.min(axis=0) < steady).sum()))
            for most in (crew, self.capacity.shape[1]):
                found = cheapest_day(
                    demand, self.due, self.capacity[:, : most + 1], self.per_period, self.shift
                )
                if found is not None:
                    break
            return found

        def is_enough(margin: float) -> bool:
            return (pickers := roster(margin)) is None or self.on_time(pickers) >= self.target

        # Most days need a small margin, so the search starts low.
        high = next((step for step in (4, 8, 16) if is_enough(_MARGINS[step])), len(_MARGINS) - 1)
        pickers = roster(
            _MARGINS[
                bisect_left(_MARGINS, True, 0 if high == 4 else min(high // 2 + 1, 17), high, key=is_enough)
            ]
        )
        if pickers is None:
            pickers = np.full(len(self.orders) // self.per_period, self.capacity.shape[1] - 1)
        return pickers[None].astype(float)

    def on_time(self, pickers: np.ndarray) -> float:
        """The share of items picked when due, with random orders served first come, first served."""
        served = self.capacity[np.arange(len(self.orders)), np.repeat(pickers, self.per_period)]
        released = np.cumsum(self._sampled_items, axis=1)
        # The queue's recursion, picked = min(released, picked before + capacity), unrolled.
        picked = np.cumsum(served) + np.minimum(
            0, np.minimum.accumulate(released - np.cumsum(served), axis=1)
        )
        late = np.clip(released - picked[:, self.due], 0, self._sampled_items)
        return 1 - float(late.sum() / max(self._sampled_items.sum(), 1e-9))

    @cached_property
    def _sampled_items(self) -> np.ndarray:
        random, (mean, variance) = np.random.default_rng(0), self.basket
        orders = random.poisson(self.orders, (_SAMPLED_DAYS, len(self.orders)))
        scale = max(variance, 1e-6) / mean
        return random.gamma(orders * mean / scale, scale)
