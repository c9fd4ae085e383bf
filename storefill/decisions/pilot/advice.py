"""Go, pilot or stop: for one store, for many like it, or for a chain of different ones."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import betaincinv

from storefill.decisions import risk
from storefill.decisions.pilot.information import SHARES, Gamble, belief
from storefill.decisions.pilot.stakes import OTHERS, Choice, Stakes, triangular
from storefill.decisions.pilot.surface import Surface, survey
from storefill.decisions.pilot.trial import Trial, trial_in
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.pilot import Pilot
from storefill.scenario.real_store import YIELDING

Step = Literal["go", "pilot", "stop"]

_SIZES = (50, 100, 200, 300, 500, 750, 1000, 1500, 2000)  # of a count
_LONGEST_DAYS = 28
_WORTH_THE_WAIT = 0.002  # of the pickers' present cost: a smaller gain is within the simulation's own error
_DRAWS = 4000
_ALL_SHARES = np.arange(501) / 500


class Count(NamedTuple):
    shoppers: int
    worth: float  # what a better decision gains, on average
    cost: float


class Thresholds(NamedTuple):
    """Helpers among the shoppers of the next count. None where no count leads there."""

    stop_up_to: int | None
    go_from: int | None


class StorePlan(NamedTuple):
    """If it had to be decided now. The NPV leaves out the integration."""

    choice: Choice  # the best with cobots, whether or not it pays
    expected_npv: float
    is_equipped: bool
    break_even: float | None  # the participation from which its cobots pay


@dataclass(frozen=True, eq=False)
class Advice:
    stores: Sequence[Stakes]
    pilot: Pilot
    copies: int = 1  # of each store

    @cached_property
    def chances(self) -> np.ndarray:
        return belief(*self.pilot.shape)

    @cached_property
    def lasting(self) -> np.ndarray:
        """The participation that each counted share stands for."""
        return (1 - self.pilot.novelty) * SHARES

    @cached_property
    def gamble(self) -> Gamble:
        npvs = [store.expected_npv(self.lasting) for store in self.stores]
        return Gamble(npvs, self.copies, self.stores[0].integration)

    @cached_property
    def place(self) -> int:
        """The store to count in: of those that cobots might suit, where it costs least."""
        might_pay = [npv.max() > 0 for npv in self.gamble.npvs]
        costs = [trial_in(store.scenario).cost(_SIZES[-1]) for store in self.stores]
        return min(range(len(costs)), key=lambda n: (not might_pay[n], costs[n]))

    @cached_property
    def trial(self) -> Trial:
        return trial_in(self.stores[self.place].scenario)

    @cached_property
    def count(self) -> Count | None:
        """The count that gains most over its cost, if one is worth the wait."""
        return self._best_count(self.chances)

    def _best_count(self, chances: np.ndarray) -> Count | None:
        least = _WORTH_THE_WAIT * self.copies * sum(store.pickers_cost for store in self.stores)
        most = self.gamble.value_of_knowing(chances) - least
        sizes = [n for n in _SIZES if self.trial.cost(n) < most and self.trial.days(n) <= _LONGEST_DAYS]
        counts = [Count(n, self.gamble.value_of_counting(chances, n), self.trial.cost(n)) for n in sizes]
        best = max(counts, key=lambda count: count.worth - count.cost, default=None)
        return best if best and best.worth - best.cost > least else None

    def _step(self, chances: np.ndarray, count: Count | None) -> Step:
        if count:
            return "pilot"
        return "go" if self.gamble.best(chances) > 0 else "stop"

    @property
    def step(self) -> Step:
        return self._step(self.chances, self.count)

    @cached_property
    def thresholds(self) -> Thresholds | None:
        """Between the two, the advice would be to count on."""
        if self.count is None:
            return None
        shoppers, (helpers, others) = self.count.shoppers, self.pilot.shape

        def step_after(helped: int) -> Step:
            chances = belief(helpers + helped, others + shoppers - helped)
            return self._step(chances, self._best_count(chances))

        counts = range(shoppers + 1)
        first_open = bisect_left(counts, True, key=lambda helped: step_after(helped) != "stop")
        first_go = bisect_left(counts, True, first_open, key=lambda helped: step_after(helped) == "go")
        return Thresholds(first_open - 1 if first_open else None, first_go if first_go <= shoppers else None)

    @property
    def value_of_knowing(self) -> float:
        return self.gamble.value_of_knowing(self.chances)

    @cached_property
    def plans(self) -> list[StorePlan]:
        plans, is_going = [], bool(self.gamble.best(self.chances) > 0)
        for store, npvs in zip(self.stores, self.gamble.npvs, strict=True):
            expected = npvs @ self.chances
            break_even = _first_paying(store.npv(_ALL_SHARES).max(axis=0))
            best = float(expected.max())
            plans.append(StorePlan(store.choices[expected.argmax()], best, is_going and best > 0, break_even))
        return plans

    @cached_property
    def signing(self) -> list[int]:
        """The stores of the best plan with any cobots."""
        npvs = [plan.expected_npv for plan in self.plans]
        return [n for n, npv in enumerate(npvs) if npv > 0] or [int(np.argmax(npvs))]

    @property
    def expected_npv(self) -> float:
        """Of signing now."""
        return self.copies * sum(self.plans[n].expected_npv for n in self.signing) - self.gamble.shared_cost

    @cached_property
    def chance_pays(self) -> float:
        """With the advised fleet on "go". Until then the fleet is still open, and any that pays will do.

        Every store meets the same luck, as wages and prices move together.
        """
        random = np.random.default_rng(0)
        luck = {key: (random.permutation(_DRAWS) + 0.5) / _DRAWS for key in risk.INPUTS}
        participation = (1 - self.pilot.novelty) * betaincinv(*self.pilot.shape, luck["participation"])
        npvs = []
        for store in self.stores:
            inputs = {key: triangular(risk.span(store.scenario, key), luck[key]) for key in OTHERS}
            npvs.append(store.npv(participation, inputs))
        if self.step != "go":
            return float((self._best_plan(npvs) > 0).mean())
        signed = sum(npvs[n][self.stores[n].choices.index(self.plans[n].choice)] for n in self.signing)
        return float(np.mean(self.copies * signed > self.gamble.shared_cost))

    def npv_at(self, participation: np.ndarray, over_ranges: bool = False) -> np.ndarray:
        """Of the best plan with any cobots: at the inputs as entered, or on average over their ranges."""
        return self._best_plan(
            [(store.expected_npv if over_ranges else store.npv)(participation) for store in self.stores]
        )

    def _best_plan(self, npvs: list[np.ndarray]) -> np.ndarray:
        """From each store's [choice, case], the NPV in each case. At least one store is equipped."""
        best = np.array([npv.max(axis=0) for npv in npvs])
        stores = np.where(best.max(axis=0) > 0, np.maximum(best, 0).sum(axis=0), best.max(axis=0))
        return np.asarray(self.copies * stores - self.gamble.shared_cost)

    @cached_property
    def break_even(self) -> float | None:
        return _first_paying(self.npv_at(_ALL_SHARES))

    @cached_property
    def break_even_over_ranges(self) -> float | None:
        """Usually higher, as costs can overrun by more than they can fall short. The advice goes by this one."""
        return _first_paying(self.npv_at(_ALL_SHARES, over_ranges=True))

    @cached_property
    def others_worth(self) -> dict[str, float]:
        """What knowing each of the other inputs alone would be worth, the most first."""
        now, worth = float(self.gamble.best(self.chances)), {}
        for key in OTHERS:
            npvs = [self._expected_by_value(store, key) for store in self.stores]
            knowing = Gamble(npvs, self.copies, self.gamble.shared_cost).if_known().mean()
            worth[key] = max(0.0, float(knowing) - now)
        return dict(sorted(worth.items(), key=lambda entry: -entry[1]))

    def _expected_by_value(self, store: Stakes, key: str) -> np.ndarray:
        """[choice, quantile of that input]. The NPV is a straight line between its low, likely and high values."""
        ends = np.unique(risk.span(store.scenario, key))
        at_ends = np.column_stack(
            [store.expected_npv(self.lasting, {key: end}) @ self.chances for end in ends]
        )
        return np.array([np.interp(store.quantiles(key), ends, row) for row in at_ends])


def _first_paying(npvs: np.ndarray) -> float | None:
    return float(_ALL_SHARES[np.argmax(npvs > 0)]) if (npvs > 0).any() else None


def without_the_count(scenario: Scenario) -> Scenario:
    """All that a survey depends on, so that one survey serves every belief."""
    changes = {
        "pilot": Pilot(),
        "shoppers.participation": 0.5,
        "risk.participation": {},
        "economics.basis": "week",
    }
    return scenario.replace(
        changes | {"confirmed": [path for path in scenario.confirmed if path in YIELDING]}
    )


def advise(scenario: Scenario, runner: Runner) -> Advice:
    return advice_on(scenario, survey(scenario, runner))


def advice_on(scenario: Scenario, surface: Surface) -> Advice:
    return Advice([Stakes(scenario, surface)], scenario.pilot, scenario.pilot.stores)
