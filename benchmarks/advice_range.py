"""Whether the range is honest, and what following the advice earns, over stores drawn from the unknowns.

Each drawn store gets tuned rosters of its own. Where the advice is to count, the count is simulated and paid for, and
the store then signs if the new average is above zero. No option is taken, so all is against today's way of picking.
"""

import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from scipy import stats

from benchmarks.measuring import print_table
from storefill.advice.risk import RiskAnalysis
from storefill.advice.rule import Advice, analysis_of
from storefill.importers.scenario_file import examples
from storefill.running.runner import Runner
from storefill.scenario.editing import with_pilot
from tests.advice.truth import true_npvs, true_store
from tests.week.stores import BRITISH

STORES = {
    "Superstore": examples()["Superstore"],
    "British": with_pilot(BRITISH, {"asked": 240, "helped": 58}),
}
DRAWN = 100


def followed(advice, store, random):
    """The advice once its count is made, and what that cost."""
    if (count := advice.count) is None:
        return advice, 0.0
    helped = random.binomial(count.shoppers, store.shoppers.participation / (1 - store.pilot.novelty))
    counted = advice.after(count.shoppers, int(helped)).scenario
    counted = with_pilot(counted, {"items_taken": store.shoppers.max_items})
    return Advice([RiskAnalysis.of(counted, advice.stores[0].metamodel)]), count.cost


def one_store(advice, study, number):
    random, fleet = np.random.default_rng([2026, number]), advice.stores[0].best
    store = true_store(advice.stores[0], random)
    last, cost = followed(advice, store, random)
    signed = [one.stores[0].best if one.expected_npv > 0 else None for one in (last, study)]
    npvs = true_npvs(store, {fleet, *filter(None, signed)}, Runner.local())
    return npvs[fleet], npvs.get(signed[0], 0.0) - cost, npvs.get(signed[1], 0.0)


for name in sys.argv[1:] or STORES:
    runner = Runner.local()
    advice, study = (Advice([analysis_of(STORES[name], runner, as_given)]) for as_given in (False, True))
    with ThreadPoolExecutor(runner.pool.workers) as threads:
        rows = threads.map(one_store, [advice] * DRAWN, [study] * DRAWN, range(DRAWN))
        always, following, on_the_study = np.array(list(rows)).T
    low, high = advice.npv_range
    print(
        f"{name}: {advice.step}, {advice.stores[0].best}, {advice.expected_npv:,.0f} ({low:,.0f} to {high:,.0f})"
    )
    print(
        f"Of {DRAWN} stores, {(always < low).sum()} lie below the range and {(always > high).sum()} above it.\n"
    )
    earned = {
        "Following the advice": following,
        "Always signing": always,
        "Never signing": np.zeros(DRAWN),
        f"Signing on the study's assumptions, which promise {study.expected_npv:,.0f}": on_the_study,
    }
    print_table(
        ["Rule", "A store earns"],
        ([rule, f"{npvs.mean():,.0f} ± {1.96 * stats.sem(npvs):,.0f}"] for rule, npvs in earned.items()),
    )
