import numpy as np
import pytest

from storefill import plan_week
from storefill.running.runner import Runner
from storefill.statistics import estimate
from storefill.week.own import try_crew
from storefill.week.roster import Roster
from storefill.week.side import Side
from tests.support import small
from tests.week.stores import sampled_store, steady
from tests.week.test_rules import picks_of


@pytest.mark.parametrize(("load", "variability"), [(0.4, 0), (0.7, 0), (0.6, 1)])
def test_one_picker_who_need_not_walk_is_a_queue_with_batch_arrivals(load, variability):
    """An item's mean time until picked, by the Pollaczek–Khinchine formula for M[X]/G/1."""
    scenario = small([1], distances=0.001, picking__seconds_per_item=3, picking__variability=variability)
    baskets = Side.of(scenario, 0).baskets
    size, square = baskets.mean, (baskets.sizes**2 * baskets.chances).sum()
    rate = load / (3 * size)
    week = {"source": "typed", "typed_orders": np.full((7, 24), 3600 * rate), "opens": 0, "closes": 24}
    side = Side.of(scenario.replace({"week": week, "picking.wave_minutes": 720}), 0)
    order_square_s = 9 * (square + size * variability**2)
    expected_s = rate * order_square_s / (2 * (1 - load)) + 3 * (square / size + 1) / 2

    means = []
    for number in range(20):
        picks = picks_of(side, Roster.of_crew(scenario.replace({"week": week}).week, 1), number)
        settled = picks[
            (picks.placed_s > 2 * 86_400) & (picks.resource >= 0)
        ]  # the night's pile is long gone
        means.append((settled.picked_s - settled.placed_s).mean())
    found = estimate(np.array(means), high=np.inf)
    assert found.margin < 0.03 * expected_s
    assert found.mean == pytest.approx(expected_s, abs=2 * found.margin)  # four standard errors


@pytest.mark.parametrize(
    ("rate", "cobots", "pickers", "helping"), [(18, 0, 2, 0.65), (23, 3, 1, 0.65), (16, 3, 1, 0.2)]
)
def test_a_fixed_crew_sustains_its_rate_without_shunning_any_order(rate, cobots, pickers, helping):
    tried = plan_week(steady(rate, helping), cobots=cobots, pickers=pickers, weeks=20, cache=False)["tried"]
    assert tried["on_time_ci"][0] > 0.95
    assert tried["large_orders_on_time"] > 0.9
    assert sum(group["share"] for group in tried["late_orders"][3:]) < 0.005


@pytest.mark.parametrize("seed", range(10))
def test_continuous_picking_is_not_clearly_worse_than_waves_nor_waves_than_the_studys_way(seed):
    scenario, shares = sampled_store(seed), []
    for change in ({}, {"week.dispatch": "waves"}, {"economics.published_baseline": True}):
        weeks = try_crew(
            scenario.replace(change), scenario.fleet.cobots, scenario.fleet.pickers, 12, Runner()
        ).weeks
        shares.append(weeks["on_time"].sum(axis=1) / weeks["orders"].sum(axis=1))
    for gain in (estimate(shares[0] - shares[1], low=-1), estimate(shares[1] - shares[2], low=-1)):
        assert gain.mean + 2 * gain.margin >= 0  # four standard errors, as there are twenty comparisons


def test_an_overloaded_crew_gives_up_on_no_order():
    """Under a backlog that grows all week, the far and lone items of early orders must not be left for ever."""
    scenario = steady(30)
    picks = picks_of(Side.of(scenario, 0), Roster.of_crew(scenario.week, 2))
    assert (picks.resource < 0).sum() > 500
    assert (picks[picks.placed_s < 4 * 86_400].resource >= 0).all()


def test_a_longer_trip_limit_does_no_harm():
    short, long = (
        plan_week(steady(19).replace({"picking.wave_minutes": minutes}), pickers=2, weeks=20, cache=False)[
            "tried"
        ]
        for minutes in (20, 60)
    )
    assert long["on_time"] > short["on_time_ci"][1]
