"""The value of information, on NPVs that are given by a formula."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pytest
from scipy import stats

from storefill import Scenario
from storefill.advice.decision import Decision
from storefill.advice.information import Sample, best_plan
from storefill.advice.risk import Choice, RiskAnalysis
from storefill.advice.unknowns import hypercube, unknowns_of
from storefill.scenario.ranges import PARTICIPATION

SLOPE, BREAK_EVEN = 500_000.0, 0.3
NOISE = stats.norm.ppf(hypercube("count"))


def worth(stores, copies=1, shared=0.0, sample=None):
    """Of knowing the share, or of that sample of it. Each store's NPVs are [draw, choice]."""
    knowing = [sample.expected(npvs) if sample else npvs for npvs in stores]
    return best_plan(knowing, copies, shared).mean() - best_plan(
        (one.mean(axis=0) for one in stores), copies, shared
    )


@pytest.mark.parametrize(("helpers", "others"), [(1.05, 1.95), (3, 9), (47, 110), (0.5, 0.5)])
def test_with_a_linear_npv_both_values_agree_with_their_closed_forms(helpers, others):
    shares, mean = stats.beta.ppf(hypercube("share"), helpers, others), helpers / (helpers + others)
    npvs, now = [SLOPE * (shares[:, None] - BREAK_EVEN)], max(0, SLOPE * (mean - BREAK_EVEN))
    above = mean * stats.beta.sf(BREAK_EVEN, helpers + 1, others)
    above -= BREAK_EVEN * stats.beta.sf(BREAK_EVEN, helpers, others)
    assert worth(npvs) == pytest.approx(SLOPE * above - now, rel=0.005)
    for shoppers in (50, 300):
        helped = np.arange(shoppers + 1)
        means = (helpers + helped) / (helpers + others + shoppers)
        after = stats.betabinom.pmf(helped, shoppers, helpers, others) @ np.maximum(
            0, SLOPE * (means - BREAK_EVEN)
        )
        assert worth(npvs, sample=Sample(shares, shoppers, NOISE)) == pytest.approx(after - now, rel=0.06)


def curved(shares, size):
    """[share, fleet]: with diminishing returns to both."""
    cobots = np.arange(1, 5)
    return size * 400_000 * (1 - np.exp(-cobots * np.sqrt(shares[:, None]) / size)) - 45_000 * cobots - 75_000


def test_for_a_chain_with_curved_npvs_a_counts_worth_agrees_with_brute_force():
    sizes, shared, shoppers, draws, random = (0.7, 1.2), 50_000, 50, 40_000, np.random.default_rng(1)

    def earned(believed, true):
        means = [curved(believed, size).mean(axis=0) for size in sizes]
        if sum(max(0, mean.max()) for mean in means) <= shared:
            return np.zeros_like(true)
        signed = [(size, mean.argmax()) for size, mean in zip(sizes, means, strict=True) if mean.max() > 0]
        return sum(curved(true, size)[:, fleet] for size, fleet in signed) - shared

    true = random.beta(1, 3, draws)
    helped, gains = random.binomial(shoppers, true), -earned(random.beta(1, 3, draws), true)
    for count in range(shoppers + 1):
        gains[helped == count] += earned(
            random.beta(1 + count, 3 + shoppers - count, draws), true[helped == count]
        )
    shares = stats.beta.ppf(hypercube("share"), 1, 3)
    found = worth([curved(shares, size) for size in sizes], 1, shared, Sample(shares, shoppers, NOISE))
    assert found == pytest.approx(gains.mean(), rel=0.05) and gains.mean() > 40 * stats.sem(gains)


@pytest.mark.parametrize("seed", range(10))
def test_a_larger_count_is_worth_more_and_never_clearly_more_than_knowing(seed):
    random = np.random.default_rng(seed)
    shares = stats.beta.ppf(hypercube("share"), *random.uniform(0.5, 20, 2))
    stores = [curved(shares, size) for size in random.uniform(0.4, 1.5, random.integers(1, 4))]
    plan = stores, random.integers(1, 9), random.uniform(0, 1e5)
    values = [*(worth(*plan, Sample(shares, shoppers, NOISE)) for shoppers in (5, 50, 2000)), worth(*plan)]
    assert (np.diff([0, *values]) > -0.03 * values[-1] - 20 * plan[1]).all()


@dataclass(frozen=True, eq=False)
class ByFormula(RiskAnalysis):
    @cached_property
    def npvs(self):
        return self.formula(self.draws[PARTICIPATION], self.draws["picking.sort_seconds"])

    @cached_property
    def choices(self):
        return [Choice(cobots, "subscription") for cobots in range(1, 5)]

    @cached_property
    def integration(self):
        return np.zeros(len(self.npvs))

    @staticmethod
    def formula(shares, sort_s):
        return (curved(shares, 1.0) + 250_000) * (1 - sort_s[:, None] / 20) - 230_000


def test_the_regression_finds_what_nested_simulation_does():
    store = ByFormula(Scenario(), None, unknowns_of(Scenario()), ("subscription",))
    shares, sort_s = store.draws[PARTICIPATION], store.draws["picking.sort_seconds"]
    advice, now = Decision([store]), max(0, store.means.max())
    nested = {
        PARTICIPATION: [store.formula(np.full_like(shares, share), sort_s).mean(axis=0) for share in shares],
        "picking.sort_seconds": [store.formula(shares, np.full_like(sort_s, s)).mean(axis=0) for s in sort_s],
    }
    for path, means in nested.items():
        exact = np.maximum(0, np.max(means, axis=1)).mean() - now
        assert advice.information.worth_of_knowing([path]) == pytest.approx(exact, rel=0.05) and exact > 1000
    assert advice.information.worth_of_knowing(["fleet.run_hours"]) < 200
