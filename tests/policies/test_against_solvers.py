from concurrent.futures import ThreadPoolExecutor
from itertools import permutations, product

import highspy
import numpy as np
import pyomo.environ as pyo
import pytest

from storefill import Scenario
from storefill.policies.published import tours
from storefill.policies.published.assignment import GAP, assign, workload_s
from storefill.running.runner import Runner
from storefill.solver import SolverError, solve
from storefill.study.simulation import simulate_all
from tests.policies.epochs import record
from tests.support import inputs, small


def test_single_moves_are_optimal_and_time_splits_never_worse_than_slsqp():
    moves, splits = record(Scenario(), ["RAS", "TAS"], [0, 4, 9])
    assert len(moves) > 150
    assert np.abs(moves).max() < 1e-3
    assert len(splits) > 100
    assert splits.min() > -1e-9
    assert np.median(splits) < 1e-4


def test_multiple_moves_are_optimal_on_98_percent():
    moves, _ = record(Scenario(), ["RNM", "TNM"], [1, 5, 8])
    assert len(moves) > 150
    assert (np.abs(moves).max(axis=1) < 1e-3).mean() >= 0.98
    assert moves[:, 0].min() > -1e-3


@pytest.mark.parametrize("policy", ["RNZ", "RNS", "TAZ"])
def test_the_reference_drives_the_same_engine_to_the_same_result(policy):
    random = np.random.default_rng(3)  # distances with no ties, which the two would break differently
    scenario = small(
        random.integers(1, 5, 12), random.uniform(5, 60, (14, 14)), random.uniform(0.02, 0.5, 12)
    )
    scenario = scenario.replace({"simulation.policy": policy, "picking.wave_minutes": 9})
    compiled, solved = (simulate_all([scenario], Runner(), reference=flag)[0] for flag in (False, True))
    assert np.array_equal(compiled.pick_rates, solved.pick_rates)
    assert compiled.pick_rate.mean < 1


def length(legs, order):
    path = [0, *order, len(legs) - 1]
    return legs[path[:-1], path[1:]].sum()


@pytest.mark.parametrize("between", range(8))
def test_tours_equal_brute_force(between):
    for seed in range(5):
        legs = np.random.default_rng(seed).uniform(1, 100, (between + 2, between + 2))
        order = tours.shortest_path(legs)
        assert sorted(order) == list(range(1, between + 1))
        assert length(legs, order) == pytest.approx(min(length(legs, p) for p in permutations(order)))


@pytest.mark.parametrize("seed", range(10))
def test_the_search_for_long_tours_equals_the_exact_method(seed, monkeypatch):
    random = np.random.default_rng(seed)
    xy = random.uniform(0, 60, (16, 2))
    legs = np.abs(xy[:, None] - xy).sum(axis=2) + random.uniform(0, 10, (16, 16))
    searched = tours.shortest_path(legs)
    monkeypatch.setattr(tours, "EXACT_UP_TO", 14)
    assert sorted(searched) == list(range(1, 15))
    assert length(legs, searched) == pytest.approx(length(legs, tours.shortest_path(legs)))


@pytest.mark.parametrize("seed", range(8))
def test_the_assignment_is_within_its_gap_of_brute_force(seed):
    random = np.random.default_rng(seed)
    shares = random.choice([0, 0.05, 0.5], 7)
    wave, _ = inputs(small(random.integers(1, 6, 7), random.uniform(5, 60, (9, 9)), shares, fleet__cobots=2))
    work_s = workload_s(wave)

    def latest(owner):
        return max(work_s[k][np.array(owner) == k].sum() for k in range(3))

    assert (assign(wave)[shares == 0] == 2).all()
    assert latest(assign(wave)) <= min(map(latest, product(range(3), repeat=7))) / (1 - GAP)


def test_solving_from_several_threads_equals_solving_in_turn():
    waves = [inputs(Scenario(), index)[0] for index in range(4)]
    with ThreadPoolExecutor(4) as pool:
        assert [owner.tolist() for owner in pool.map(assign, waves)] == [
            assign(wave).tolist() for wave in waves
        ]


def test_a_caller_who_used_highs_with_more_threads_gets_the_same_solution():
    def solved_after_use():
        earlier = highspy.Highs()
        earlier.setOptionValue("output_flag", False)
        earlier.setOptionValue("threads", 3)
        earlier.addVar(0, 1)
        earlier.run()
        model = pyo.ConcreteModel()
        model.x = pyo.Var(domain=pyo.NonNegativeIntegers, initialize=9)
        model.least = pyo.Constraint(expr=model.x >= 2.5)
        model.cost = pyo.Objective(expr=model.x)
        return solve(model), model.x.value

    with ThreadPoolExecutor(1) as thread:
        assert thread.submit(solved_after_use).result() == (True, 3)


def test_a_solver_error_is_not_taken_for_no_solution(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda _: highspy.HighsStatus.kError)
    model = pyo.ConcreteModel()
    model.x = pyo.Var(bounds=(0, 2))
    model.rule, model.cost = pyo.Constraint(expr=model.x >= 1), pyo.Objective(expr=model.x)
    with pytest.raises(SolverError):
        solve(model)
