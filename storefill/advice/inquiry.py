"""What is worth finding out before signing, and what that would cost."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from storefill.advice.count import CountPlan, count_in
from storefill.advice.futures import INTEGRATION
from storefill.advice.information import Sample, best_plan
from storefill.advice.questions import COUNT, QUESTIONS, Question
from storefill.advice.risk import RiskAnalysis
from storefill.advice.unknowns import hypercube
from storefill.scenario.ranges import MAX_ITEMS, PARTICIPATION


class InquiryParams(NamedTuple):
    most_findings: int = 3
    counts: tuple[int, ...] = (50, 100, 200, 300, 500, 750, 1000, 1500, 2000)  # of shoppers, to choose among
    longest_days: int = 28  # that a count may take
    least_gain: float = 0.0005  # of the pickers' present cost. A smaller one is within the metamodel's error
    cost_of_waiting: float = 0.01  # the share of the saving that a week or two of waiting forgoes


PARAMS = InquiryParams()


class Inquiry(NamedTuple):
    """Something to find out."""

    question: Question
    paths: tuple[str, ...]  # those of its inputs that are still unknown
    worth: float
    cost: float
    shoppers: int = 0  # to count

    @property
    def how(self) -> str:
        return self.question.how.format(shoppers=f"{self.shoppers:,}")


@dataclass(frozen=True, eq=False)
class ValueOfInformation:
    stores: Sequence[RiskAnalysis]
    copies: int  # of each store
    expected_npv: float  # of signing now

    def worth_of_knowing(self, paths: Sequence[str]) -> float:
        """The expected value of partial perfect information (EVPPI)."""
        integration = self.stores[0].integration if INTEGRATION in paths else None
        return self._gain(lambda store: store.effect(paths), integration)

    def _gain(
        self, effect: Callable[[RiskAnalysis], np.ndarray], integration: np.ndarray | None = None
    ) -> float:
        """The gain from choosing in each draw by what would then be known, over choosing now."""
        shared_cost = self.stores[0].integration.mean() if integration is None else integration
        knowing = best_plan((store.means + effect(store) for store in self.stores), self.copies, shared_cost)
        return max(0.0, float(knowing.mean()) - max(0.0, self.expected_npv))

    @cached_property
    def place(self) -> RiskAnalysis:
        """The store to count in: of those that cobots might suit, where it costs least."""
        return min(
            self.stores,
            key=lambda store: (store.npvs.max() <= 0, count_in(store.scenario).cost(PARAMS.counts[-1])),
        )

    @cached_property
    def count_plan(self) -> CountPlan:
        return count_in(self.place.scenario)

    @cached_property
    def findings(self) -> list[Inquiry]:
        """The inquiries that are worth more than they cost, the most valuable first."""
        least = PARAMS.least_gain * self.copies * math.fsum(store.pickers_cost for store in self.stores)
        least += PARAMS.cost_of_waiting * max(0.0, self.expected_npv)
        found = [one for one in map(self._finding, QUESTIONS) if one]
        if (count := self._best_count(least)) and count.worth - count.cost > least:
            found = [count, *(one for one in found if one.paths != (MAX_ITEMS,))]
        worthwhile = [one for one in found if one.worth - one.cost > least]
        return sorted(worthwhile, key=lambda one: -one.worth)[: PARAMS.most_findings]

    def _unknown(self, question: Question) -> tuple[str, ...]:
        """Its inputs that are still open. The items a helper takes are not asked for again after a count of them."""
        counted = {MAX_ITEMS} if self.stores[0].scenario.pilot.items_taken else set()
        unknown = {path for store in self.stores for path in store.unknowns} - counted
        return tuple(path for path in question.paths if path in unknown)

    def _finding(self, question: Question) -> Inquiry | None:
        if not (paths := self._unknown(question)):
            return None
        plan = self.count_plan
        cost = plan.cost(PARAMS.counts[0]) if question.hours is None else question.hours * plan.hourly_pay
        return Inquiry(question, paths, self.worth_of_knowing(paths), cost)

    def _best_count(self, least: float) -> Inquiry | None:
        """None unless the share alone is worth a count. Its worth takes in the items that helpers are seen to take."""
        plan, paths, before = self.count_plan, self._unknown(COUNT), self.worth_of_knowing([MAX_ITEMS])
        most = self.worth_of_knowing(paths) - before if PARTICIPATION in paths else 0.0
        sizes = [
            n for n in PARAMS.counts if plan.cost(n) + least < most and plan.days(n) <= PARAMS.longest_days
        ]
        counts = [Inquiry(COUNT, paths, self._worth_of_counting(n), plan.cost(n), n) for n in sizes]
        best = max(counts, key=lambda count: count.worth - count.cost, default=None)
        return best if best and best.worth - before - best.cost > least else None

    def _worth_of_counting(self, shoppers: int) -> float:
        shares = self.stores[0].draws[PARTICIPATION] / (1 - self.stores[0].scenario.pilot.novelty)
        sample = Sample(np.minimum(shares, 1), shoppers, ndtri(hypercube("count")))
        return self._gain(
            lambda store: sample.expected(store.effect([PARTICIPATION])) + store.effect([MAX_ITEMS])
        )
