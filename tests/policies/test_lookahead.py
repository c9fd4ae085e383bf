from itertools import permutations

import numpy as np
import pytest

from storefill import Scenario, appraise, compare, simulate
from storefill.policies.lookahead.effort import EFFORTS
from storefill.policies.lookahead.opening import opening_plan
from tests.policies.exact import Exact, small_case
from tests.policies.sampled import orienteering, sampled_scenario
from tests.support import inputs, slow, small


@pytest.mark.parametrize("seed", range(3))
def test_the_simulator_gives_the_exact_policy_its_computed_value(seed):
    scenario = small_case(seed, points=5).replace({"simulation.replications": 1500})
    exact, upper = Exact(scenario), Exact(scenario, upper=True)
    result = simulate(scenario, exact)
    assert exact.value <= upper.value < 1.01 * exact.value
    rate, error = result.pick_rate.mean, 1.7 * result.pick_rate.margin
    assert exact.value / result.items - error < rate < upper.value / result.items + error


@pytest.mark.slow
def test_within_one_percent_of_the_optimum_where_ras_is_not():
    gaps = []
    for seed in range(200, 212):
        scenario = small_case(seed).replace({"simulation.replications": 2000})
        runs = [simulate(scenario, policy, cache=False) for policy in ("lookahead", "RAS")]
        value = Exact(scenario).value
        gaps.append([1 - run.pick_rate.mean * run.items / value for run in runs])
    ours, ras = np.mean(gaps, axis=0)
    assert -0.005 < ours < 0.01 < ras


@pytest.mark.parametrize("seed", range(12))
def test_one_picker_equals_brute_force(seed):
    random = np.random.default_rng(seed)
    items, metres, length_s = random.integers(1, 6, 6), random.integers(5, 70, (8, 8)), 360

    def picked(order):
        now_s, place, total = 0, 6, 0
        for point in order:
            now_s += metres[place, point]
            fit = min(items[point], (length_s - metres[point, 7] - now_s) // 25)
            total, now_s, place = total + max(fit, 0), now_s + 25 * fit, point
            if fit < items[point]:
                break
        return total

    result = simulate(small(items, metres, fleet__cobots=0, picking__wave_minutes=length_s / 60), cache=False)
    assert result.pick_rate.mean * result.items == pytest.approx(max(map(picked, permutations(range(6)))))


@pytest.mark.parametrize("change", [{}, {"shoppers.max_items": 2}, {"picking.variability": 0.5}])
def test_a_plans_expected_items_are_what_the_simulator_gives(change):
    scenario = small([6], shares=0.2, fleet__cobots=1, fleet__pickers=0, picking__wave_minutes=7).replace(
        change
    )
    result = simulate(scenario.replace({"simulation.replications": 8000}), "RNZ", cache=False)
    expected = opening_plan(inputs(scenario)[0], EFFORTS["quick"]).routes["items"].sum()
    assert expected == pytest.approx(6 * result.pick_rate.mean, rel=0.03)
    assert expected < 5.5


def test_it_plans_for_shoppers_who_pick_little():
    scenario = small([12, 1], shares=[0.3, 0.2], fleet__cobots=1, picking__wave_minutes=5.5)
    scenario = scenario.replace({"store.distances": np.where(np.eye(4) == 1, 0, 10), "shoppers.max_items": 1})
    assert opening_plan(inputs(scenario)[0], EFFORTS["quick"]).owner.tolist() == [1, 0]


def test_a_picker_takes_over_from_an_unlucky_cobot():
    scenario = small([8, 2], shares=[0, 1], fleet__cobots=1, shoppers__per_hour=120, picking__wave_minutes=6)
    scenario = scenario.replace({"shoppers.seconds_per_item": 5, "picking.seconds_per_item": 30})
    assert opening_plan(inputs(scenario)[0], EFFORTS["normal"]).owner.tolist() == [1, 0]
    log = simulate(scenario, arrivals={}).events(1)
    assert log.groupby("resource")["items"].sum().to_dict() == {"cobot-1": 0, "picker-1": 10}


def could_be_no_worse(gain):
    """With 112 comparisons, a true tie falls outside some 95% interval by luck alone.

    Twice the margin is four standard errors, which luck passes in under one run of the suite in fifty. Half a
    point more is what a heuristic plan varies by: see the benchmark `robustness`.
    """
    return gain.mean + 2 * gain.margin >= -0.005


@pytest.mark.parametrize("seed", [*map(slow, range(4)), *range(4, 8)])
def test_it_is_not_clearly_worse_than_any_of_the_twelve_nor_for_more_resources(seed):
    scenario = sampled_scenario(seed, replications=60)
    results = compare(scenario, cache=False)
    ours = results["lookahead"]
    assert [name for name, other in results.items() if not could_be_no_worse(ours.versus(other))] == []
    for key in ("fleet.cobots", "fleet.pickers"):
        larger = simulate(scenario.replace({key: scenario.get(key) + 1}), cache=False)
        assert could_be_no_worse(larger.versus(ours))


def test_pickers_reach_the_best_known_counts(study):
    known = {1: [51, 54, 55, 57, 56, 61, 58, 65, 60, 63], 2: [60, 72, 81, 85, 89, 100, 104, 112, 111, 114]}
    for pickers, counts in known.items():
        result = simulate(
            study.replace({"fleet.cobots": 0, "fleet.pickers": pickers, "simulation.replications": 1})
        )
        assert [round(one.pick_rate.mean * one.items) for one in result.by_wave()] == counts


def test_it_beats_the_papers_policy_on_the_papers_store(study):
    results = compare(study.replace({"simulation.replications": 30}), ["lookahead", "RAS"])
    assert results["lookahead"].pick_rate.low > 0.98
    assert results["lookahead"].versus(results["RAS"]).low > 0.04


def test_orienteering_within_one_percent_even_at_normal_effort():
    scores = [
        (simulate(scenario.replace({"simulation.effort": "normal"})), reference)
        for _, scenario, reference in orienteering()
    ]
    assert np.mean([result.pick_rate.mean * result.items / reference for result, reference in scores]) > 0.99


def test_pickers_are_routed_well_unless_the_published_baseline_is_asked_for():
    scenario = Scenario().replace(
        {"orders.use": ["9"], "simulation.replications": 5, "simulation.effort": "quick"}
    )
    published = appraise(scenario.replace({"economics.published_baseline": True}))
    assert appraise(scenario)["baseline_service"] > published["baseline_service"] + 0.05
