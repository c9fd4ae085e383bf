"""The rules of a wave hold under every policy, on awkward random stores."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from storefill import Scenario, simulate
from storefill.scenario.operations import POLICIES
from tests.audit import audit, helpers
from tests.support import random_small, small

seeds, policies = st.integers(0, 10**6), st.just("lookahead") | st.sampled_from(POLICIES)


@settings(max_examples=600)
@given(seeds, policies)
def test_the_log_obeys_the_rules_and_matches_the_figures(seed, policy):
    scenario = random_small(seed).replace({"simulation.replications": 1})
    result = simulate(scenario, policy, cache=False)
    log = result.events(1)
    picked = audit(scenario, log, helpers(scenario))
    assert picked == pytest.approx(result.pick_rate.mean * result.items)
    assert picked + sum(result.left_by_point().values()) == result.items
    for kind, seconds in result.time_use().items():
        assert sum(seconds.values()) == pytest.approx(scenario.picking.wave_minutes * 60)
        own = log[log.resource.astype(str).str.startswith(kind)]
        for activity in ("travel", "wait", "pick"):
            logged_s = (own.end_s - own.start_s)[own.activity == activity].sum()
            assert seconds[f"{activity}_s"] * scenario.get(f"fleet.{kind}s") == pytest.approx(
                logged_s, abs=1e-6
            )


@pytest.mark.parametrize("policy", POLICIES)
def test_a_full_size_wave_obeys_the_rules(policy):
    scenario = Scenario().replace({"orders.use": ["10"], "simulation.replications": 3})
    result = simulate(scenario, policy, cache=False)
    for replication in range(3):
        picked = audit(scenario, result.events(replication + 1), helpers(scenario, replication))
        assert picked == pytest.approx(133 * result.pick_rates[0, replication])


def test_the_audit_catches_a_cobot_without_a_shopper():
    scenario = small([2], fleet__cobots=1, fleet__pickers=0)
    log = simulate(scenario, arrivals={"p1": [50]}).events(1)
    with pytest.raises(AssertionError, match="no shopper"):
        audit(scenario, log, {"p1": [500]})


@settings(max_examples=200)
@given(seeds, policies, st.floats(0, 1))
def test_arrivals_after_a_time_change_nothing_before_it(seed, policy, share):
    scenario = random_small(seed).replace({"simulation.replications": 1, "fleet.cobots": 2})
    cut_s = share * scenario.picking.wave_minutes * 60
    first, other = helpers(scenario, 0), helpers(scenario, 1)
    changed = {p: [t for t in first[p] if t <= cut_s] + [t for t in other[p] if t > cut_s] for p in first}

    def before(arrivals):
        log = simulate(scenario, policy, arrivals=arrivals, cache=False).events(1)
        log = log[log.start_s < cut_s]
        return log.assign(end_s=log.end_s.clip(upper=cut_s)).reset_index(drop=True)

    pd.testing.assert_frame_equal(before(first), before(changed))


@pytest.mark.parametrize("policy", POLICIES[-1:] + POLICIES[:2])
def test_results_do_not_depend_on_threads(policy):
    scenario = Scenario().replace({"orders.use": ["1", "2", "6"], "simulation.replications": 30})
    one, four = (simulate(scenario, policy, cache=False, threads=n).pick_rates for n in (1, 4))
    assert np.array_equal(one, four)
    assert one.std() > 0


def test_replaying_the_drawn_shoppers_gives_the_same_wave():
    scenario = Scenario().replace({"orders.use": ["7"], "simulation.replications": 1})
    pd.testing.assert_frame_equal(
        simulate(scenario).events(1), simulate(scenario, arrivals=helpers(scenario)).events(1)
    )


def rows(result):
    return [
        tuple(row) for row in result.events(1)[["activity", "point", "start_s", "end_s", "items"]].to_numpy()
    ]


@pytest.mark.parametrize(("arrival_s", "served_s"), [(-5, 10), (10, 10), (70, 70)])
def test_a_cobot_is_served_by_whoever_is_there_or_comes_next(arrival_s, served_s):
    scenario = small([2], fleet__cobots=1, fleet__pickers=0)
    log = rows(simulate(scenario, "RNZ", arrivals={"p1": [-10.5, arrival_s, 500]}))
    assert log[-2:] == [
        ("pick", "p1", served_s, served_s + 50, 2),
        ("travel", "out", served_s + 50, served_s + 60, 0),
    ]


def test_the_deadline_cuts_a_pick_and_whole_items_count():
    scenario = small([9], fleet__cobots=0, picking__wave_minutes=2.2)
    assert rows(simulate(scenario, "TNZ")) == [
        ("travel", "p1", 0, 10, 0), ("pick", "p1", 10, 122, 4), ("travel", "out", 122, 132, 0),
    ]  # fmt: skip


def test_an_item_that_ends_on_the_last_moment_counts():
    assert simulate(small([4], fleet__cobots=0, picking__wave_minutes=2)).pick_rate.mean == 1


@pytest.mark.parametrize("policy", ["lookahead", "RNZ", "RAS"])
def test_a_shopper_picks_only_so_many_at_a_shoppers_pace(policy):
    scenario = small(
        [5], fleet__cobots=1, fleet__pickers=0, shoppers__max_items=2, shoppers__seconds_per_item=40
    )
    result = simulate(scenario, policy, arrivals={"p1": [0, 80, 300]})
    assert [row[2:] for row in rows(result) if row[0] == "pick"] == [(10, 90, 2), (90, 170, 2), (300, 340, 1)]
    assert result.summary()["largest_cobot_load"] == 5


def test_pick_times_have_the_mean_and_the_variability_asked_for():
    scenario = small([1], fleet__cobots=0, picking__variability=0.5, simulation__replications=1500)
    picks = simulate(scenario, "TNZ").events().query("activity == 'pick'")
    seconds = picks.end_s - picks.start_s
    assert seconds.mean() == pytest.approx(25, abs=1)
    assert seconds.std() == pytest.approx(12.5, abs=1.3)
