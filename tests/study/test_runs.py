import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import storefill
from storefill import InputError, Scenario
from storefill.running.runner import Runner
from storefill.statistics import controlled, estimate, proportion
from storefill.storage.database import Database
from storefill.storage.results import ResultCache
from storefill.study.simulation import simulate
from tests.support import small

BASE = Scenario().replace(
    {"orders.use": ["1", "2"], "simulation.replications": 20, "simulation.policy": "RAS"}
)


def after_restart(home, scenario):
    runner = Runner(ResultCache(Database(home)))
    return simulate(scenario, runner), runner.computed


def test_more_replications_compute_only_the_new_ones(home):
    first, computed = after_restart(home, BASE)
    assert computed == 40
    more, computed = after_restart(home, BASE.replace({"simulation.replications": 50}))
    assert computed == 60
    assert np.array_equal(more.pick_rates[:, :20], first.pick_rates)
    assert more.summary() == simulate(more.scenario, Runner()).summary()
    fewer, computed = after_restart(home, BASE.replace({"simulation.replications": 30}))
    assert (computed, fewer.replications) == (0, 30)


@pytest.mark.parametrize(
    ("change", "computed"),
    [
        ({"economics.hourly_wage": 30}, 0), ({"simulation.effort": "quick"}, 0), ({"shoppers.max_items": 3}, 40),
        ({"picking.variability": 0.2}, 40), ({"shoppers.seconds_per_item": 30}, 40),
        ({"name": "Other"}, 0), ({"orders.use": ["2", "3"]}, 20),
        ({"simulation.seed": 2}, 40), ({"shoppers.per_hour": 100}, 40), ({"store.plan.aisles": 12}, 40),
        ({"fleet.picker_speed_m_s": 1}, 40), ({"picking.seconds_per_item": 9}, 40), ({"simulation.policy": "RAZ"}, 40),
    ],
)  # fmt: skip
def test_the_cache_key_holds_just_the_inputs_that_matter(home, change, computed):
    after_restart(home, BASE)
    assert after_restart(home, BASE.replace(change))[1] == computed


def test_processes_and_threads_share_the_database_at_once(home):
    script = (
        "import sys, storefill as s\n"
        "for seed in range(int(sys.argv[1]), 24, 3):\n"
        "    s.simulate(s.Scenario().replace({'orders.use': ['1'], 'simulation.seed': seed}), 'RNZ')"
    )
    children = [subprocess.Popen([sys.executable, "-W", "error::UserWarning", "-c", script, n]) for n in "01"]
    seeded = [
        Scenario().replace({"orders.use": ["1"], "simulation.seed": n, "simulation.policy": "RNZ"})
        for n in range(24)
    ]
    with ThreadPoolExecutor(4) as pool:
        while any(child.poll() is None for child in children):
            list(pool.map(lambda scenario: after_restart(home, scenario), seeded[2::3]))
    assert [child.returncode for child in children] == [0, 0]
    for scenario in seeded:
        cached, computed = after_restart(home, scenario)
        assert computed == 0
        assert np.array_equal(cached.pick_rates, simulate(scenario, Runner()).pick_rates)


def test_intervals_cover_the_truth_19_times_in_20():
    random = np.random.default_rng(1)
    means = [estimate(random.normal(0.5, 0.05, 8)) for _ in range(3000)]
    shares = [proportion(random.random(200) < 0.5) for _ in range(3000)]
    for intervals in (means, shares):
        assert np.mean([one.low <= 0.5 <= one.high for one in intervals]) == pytest.approx(0.95, abs=0.015)


def test_one_random_run_says_nothing_of_its_error():
    rate = storefill.simulate(BASE.replace({"simulation.replications": 1})).pick_rate
    assert (rate.low, rate.high) == (0, 1)


def test_pairing_narrows_a_difference():
    results = storefill.compare(BASE.replace({"orders.use": ["9"]}), ["RAS", "RNS"])
    assert results["RAS"].versus(results["RNS"]).margin < results["RAS"].pick_rate.margin / 2
    assert not results["RAS"].versus(results["RAS"]).is_clear
    with pytest.raises(InputError, match="same waves"):
        results["RAS"].versus(storefill.simulate(BASE))


def test_shares_by_cobots_and_the_points_left():
    scenario = small([3, 1, 2], shares=[1, 0, 0], fleet__cobots=1, picking__wave_minutes=1.7)
    summary = storefill.simulate(scenario, "RNZ", arrivals={"p1": [0]}).summary()
    assert summary["pick_rate"] == pytest.approx(5 / 6)
    assert summary["cobot_item_share"] == pytest.approx(3 / 5)
    assert (summary["finish_chance"], summary["largest_cobot_load"]) == (0, 3)
    assert sum(summary["left_by_point"].values()) == 1
    assert "p1" not in summary["left_by_point"]


def test_a_control_variate_narrows_the_interval_and_keeps_it_honest():
    random, intervals = np.random.default_rng(0), []
    for _ in range(3000):
        luck = random.gamma(3, 0.015, 40) - 0.045
        intervals.append(controlled(0.5 - 1.3 * luck + random.normal(0, 0.01, 40), luck))
    # The share of 3,000 intervals has a standard error of 0.004.
    assert np.mean([one.low <= 0.5 <= one.high for one in intervals]) == pytest.approx(0.95, abs=0.016)
    assert np.median([one.margin for one in intervals]) < 0.004  # against 0.011 without the control
