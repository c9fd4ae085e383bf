from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from storefill import InputError, Scenario, plan_week
from storefill.decisions import decision
from storefill.decisions.response import Response
from storefill.demand.week import orders_by_hour, shoppers_by_hour, timetable
from storefill.running.runner import Runner
from storefill.week import planning
from storefill.week.playing import WeekOutcome
from storefill.week.roster import cheapest_day
from tests.demand.test_cutting import loaded

SHORT = Scenario().replace(
    {"week": {"opens": 9, "closes": 15, "orders": 500, "replications": 1}, "decision.most_cobots": 1}
)


def staffable(crew, shift):
    """Whether shifts of at least that length add up to the crew: whoever came first leaves first."""
    began = []
    for period, wanted in enumerate([*crew, 0]):
        began += [period] * (wanted - len(began))
        while len(began) > wanted:
            if period - began.pop(0) < shift:
                return False
    return True


@pytest.mark.parametrize("seed", range(25))
def test_the_roster_agrees_with_brute_force(seed):
    random = np.random.default_rng(seed)
    demand, shift = random.uniform(0, 110, 10) * (random.random(10) < 0.7), int(random.integers(1, 4))
    due = np.minimum(np.arange(10) + random.integers(0, 4), 9)
    capacity = np.column_stack([np.zeros(10), random.uniform(15, 55, (10, 3)).cumsum(axis=1)])

    def works(crew):
        picked = 0
        for wave in range(10):
            picked = min(demand[: wave + 1].sum(), picked + capacity[wave, crew[wave // 2]])
            if picked < demand[due <= wave].sum() - 1e-6:
                return False
        return staffable(crew, shift)

    best = min((sum(crew) for crew in product(range(4), repeat=5) if works(crew)), default=None)
    found = cheapest_day(demand, due, capacity, 2, shift)
    assert found is None if best is None else (works(found.tolist()) and found.sum() == best)


def test_the_weeks_pattern_keeps_its_totals_and_overnight_orders_wait():
    table = timetable(Scenario())
    assert table.wave_orders.sum() == pytest.approx(2300)
    assert table.wave_orders[1, 0] == pytest.approx(
        table.orders.ravel()[23:30].sum() + table.orders[0, 22] / 2
    )
    assert shoppers_by_hour(Scenario())[:, 6:23].mean() == pytest.approx(192)


def test_uploaded_orders_give_the_mean_of_their_weeks():
    scenario = loaded(
        "order,date,item\n1,2026-03-02 09:05,tea\n2,2026-03-09 09:50,tea\n"
        "3,2026-03-09 09:55,tea\n4,2026-03-04 18:00,tea\n"
    )
    orders = orders_by_hour(scenario)
    assert (orders[0, 9], orders[2, 18], orders.sum()) == (1.5, 1, 2.5)
    with pytest.raises(InputError, match="none with times of day"):
        orders_by_hour(Scenario().replace({"week.source": "history"}))


def test_items_are_conserved_and_too_few_pickers_leave_a_backlog():
    [roster] = planning.rosters(SHORT, [1], 1, Runner.local())
    starved = replace(
        roster.run, pickers=np.minimum(roster.run.pickers, 1), capacity=np.minimum(roster.run.capacity, 45)
    )
    enough, short = (WeekOutcome(run.run(0, 1)) for run in (roster.run, starved))
    for outcome in (enough, short):
        assert outcome.items_ordered == outcome.items_picked + outcome.backlog[-1, -1]
        assert 0 < outcome.shopper_share < 1
    assert short.backlog[-1, -1] > 500
    assert short.on_time.mean < 0.5 < 0.85 < enough.on_time.mean


def test_the_week_feeds_economics():
    runner = Runner.local()
    found = decision.recommend_for_week(SHORT, runner)
    ours, alone = found.simulated_rosters
    assert ours.meets and alone.meets
    assert all(staffable(day.tolist(), 4) for day in alone.pickers)
    appraisal = decision.appraise(SHORT.replace({"economics.basis": "week"}), runner)
    saved = 363 / 7 * ((alone.hours - ours.hours) * 20.3 - 0.06 * ours.shopper_items) - 12 * 950 - 24 * 20.3
    assert appraisal.subscription.savings[1] == pytest.approx(saved)
    assert ours.hours < alone.hours
    assert (
        Response(appraisal, runner).workloads(0.0, 1)[0].picker_hours > appraisal.best.workload.picker_hours
    )


@pytest.mark.parametrize("change", [{"week.orders": 0}, {"week.orders": 20}, {"shoppers.participation": 0}])
def test_no_cobots_for_a_tiny_week_or_without_helpers(change):
    found = plan_week(SHORT.replace({"week.orders": 200} | change))
    assert found["best"]["cobots"] == 0
    assert found["best"]["on_time"] >= 0.95
