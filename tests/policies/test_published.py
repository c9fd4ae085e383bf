"""The three choices, on cases worked by hand, and the twelve against the paper."""

import numpy as np
import pandas as pd
import pytest

from storefill import simulate
from storefill.engine.state import new_state, reset
from storefill.paths import DATA
from storefill.policies.published.policy import new_published, set_out
from storefill.policies.published.reallocation import new_program, pose
from storefill.policies.published.routes import new_routes
from storefill.running.runner import Runner
from storefill.scenario.operations import PUBLISHED_POLICIES
from storefill.study.simulation import crossed, simulate_all
from tests.support import inputs, small


def on_a_line(*positions):
    return np.abs(np.subtract.outer(positions, positions)).astype(float)


def visits(result):
    return result.events(1).query("activity == 'travel'").point.tolist()


def test_r_ranks_by_share_times_items_and_t_walks_the_line():
    wave, _ = inputs(
        small([1, 4, 1], on_a_line(10, 20, 30, 0, 40), [0.3, 0.2, 0.5], fleet__cobots=1, fleet__pickers=0)
    )
    assert new_published(wave, "RNZ").routes.opening[0, :3].tolist() == [1, 2, 0]
    assert new_published(wave, "TNZ").routes.opening[0, :3].tolist() == [0, 1, 2]


def test_a_point_is_abandoned_once_and_n_never_abandons():
    scenario = small([1, 1], on_a_line(10, 20, 0, 30), fleet__cobots=1, fleet__pickers=0)
    busy = {"p2": list(range(0, 1800, 10))}
    abandoning = simulate(scenario.replace({"picking.seconds_per_item": 0}), "TAZ", arrivals=busy)
    assert visits(simulate(scenario, "TNZ", arrivals=busy)) == ["p1", "out"]
    assert abandoning.summary()["abandonments"] == 0  # equal points keep splitting the time that is left

    scenario = small([1, 9], on_a_line(10, 20, 0, 30), [0.05, 0.5], fleet__cobots=1, fleet__pickers=0)
    abandoning = simulate(
        scenario.replace({"picking.wave_minutes": 12, "picking.seconds_per_item": 5}), "TAZ", arrivals=busy
    )
    assert visits(abandoning) == ["p1", "p2", "p1", "out"]
    assert abandoning.summary()["abandonments"] == 1


def test_the_reallocation_program_holds_the_models_figures():
    scenario = small([2, 1, 4], on_a_line(10, 30, 50, 0, 60), fleet__cobots=1, shoppers__per_hour=72)
    wave, _ = inputs(
        scenario.replace({"shoppers.participation": 1})
    )  # 1/λ = 100 s, so the planning wait is 80 s
    state, program = new_state(wave), new_program(wave)
    routes = new_routes(wave, [np.array([0, 2]), np.array([1])])
    reset(wave, state)
    set_out(wave, state, routes)
    assert pose(wave, state, routes, program)
    assert program.finish_s.tolist() == pytest.approx([60 + 2 * 80 + 6 * 25, 60 + 25])
    assert (program.size[0]["offers"], program.size[0]["gaps"]) == (1, 1)  # targets stay put
    assert program.offers[0]["saves_s"] == pytest.approx(80 + 100)
    assert program.adds_s[0, 0] == pytest.approx(100)


def test_the_study_is_reproduced(study):
    levels = {"shoppers.participation": [0.52, 0.65, 0.78, 0.91]}
    results = simulate_all(crossed(study, {"simulation.policy": PUBLISHED_POLICIES} | levels), Runner())
    ours = pd.DataFrame([result.summary() for result in results]).groupby("policy")
    rates, paper = (
        100 * ours.pick_rate.mean(),
        pd.read_csv(DATA / "published_by_wave.csv", index_col=0).loc["mean"],
    )
    for policy in PUBLISHED_POLICIES:
        if policy.startswith("R") or policy.endswith("Z"):
            assert rates[policy] == pytest.approx(paper[policy], abs=3.5 if policy.startswith("R") else 4)
        if not policy.endswith("Z"):
            assert rates[policy] > rates[policy[:2] + "Z"]
    assert ours.cobot_item_share.mean().between(0.55, 0.65).all()
    two_pickers = simulate(study.replace({"fleet.cobots": 0, "fleet.pickers": 2}), "TNZ")
    assert 100 * two_pickers.pick_rate.mean == pytest.approx(paper["C0D2"], abs=2)
