"""The shoppers follow the theory, and are the same whatever is done about them."""

import numpy as np
import pytest
from scipy import stats

from storefill import Scenario, simulate
from tests.audit import helpers
from tests.support import small


@pytest.mark.parametrize(("share", "dwell_s", "walk_m"), [(0.5, 20, 10), (0.1, 90, 0), (0.3, 0, 200)])
def test_waits_match_the_theory(share, dwell_s, walk_m):
    runs, rate = 20_000, 192 * 0.65 * share / 3600
    scenario = small([1], walk_m, share, dwell_s, fleet__cobots=1, fleet__pickers=0, picking__wave_minutes=90)
    result = simulate(scenario.replace({"simulation.replications": runs}), "RNZ", cache=False)
    absent = np.exp(-rate * dwell_s)
    standard_error = np.sqrt(absent * (2 - absent) / runs) / rate
    assert result.time_use()["cobot"]["wait_s"] == pytest.approx(absent / rate, abs=4 * standard_error)


def test_gaps_between_helpers_are_exponential():
    scenario = small([1], shoppers__per_hour=3000, picking__wave_minutes=600, dwell_s=3000)
    gaps = np.diff(helpers(scenario)["p1"])
    assert gaps.min() > 0
    assert stats.kstest(gaps, "expon", args=(0, 3600 / (3000 * 0.65 * 0.5))).pvalue > 0.001


def test_fewer_helpers_are_among_more_helpers():
    fewer, more = (helpers(Scenario().replace({"shoppers.participation": share})) for share in (0.52, 0.65))
    assert all(set(fewer[point]) <= set(more[point]) for point in fewer)
    assert sum(map(len, fewer.values())) < sum(map(len, more.values()))


def test_arrivals_depend_on_seed_replication_wave_and_point_alone():
    base = helpers(small([1, 1]))
    assert helpers(small([0, 5], fleet__cobots=1, simulation__policy="TNZ"))["p2"] == base["p2"]
    assert base["p1"] != base["p2"]
    assert helpers(small([1, 1]), replication=1) != base
    assert helpers(small([1, 1], simulation__seed=2)) != base
    assert (
        helpers(small([1, 1], orders__waves=[{"wave": "2", "points": ["p1", "p2"], "items": [1, 1]}])) != base
    )
