"""What is learnt, against tuned rosters and a manager's arithmetic."""

import numpy as np
import pytest

from storefill import InputError, Scenario, plan_week
from storefill.advice.rule import Advice, advise, analysis_of
from storefill.advice.summary import advice_summary
from storefill.advice.unknowns import likely
from storefill.scenario.editing import with_pilot
from storefill.scenario.ranges import GROWTH, PARTICIPATION, PICK_RATE
from storefill.week.rostering.staffing import staff
from storefill.week.rostering.tuning import Precision, Tuning
from storefill.week.search import roster_for
from storefill.week.side import Side
from storefill.week.sizing import Sizing
from tests.advice.stores import BRITISH_COUNTED, CLOSE, SURE, TINY
from tests.advice.truth import true_npvs, true_store
from tests.support import slow, small
from tests.week.stores import (
    BRITISH,
    BRITISH_IN_FULL,
    SHORT,
    SLOW_PACKING,
    STALLING,
    awkward_store,
    sampled_store,
)


def against_today(store, runner, as_given=False):
    """The plan of options has tests of its own."""
    return Advice([analysis_of(store, runner, as_given)])


def test_playing_every_day_is_playing_the_week_and_some_days_hold_just_their_orders(runner):
    [tuned] = staff([Tuning.of(SHORT, 1)], Precision.SKETCH, runner)
    (orders, log), (_, same), (some, _) = (
        tuned.side.play(tuned.outcome.roster, 3, days) for days in (None, range(7), [1, 4])
    )
    assert np.array_equal(log.done_s, same.done_s)
    assert np.array_equal(some.point, orders.point[np.isin(orders.day, [1, 4])[orders.order]])


@pytest.mark.parametrize("first_guess", [0.7, 1.4])
def test_sizing_a_tuned_rosters_own_shape_finds_its_hours_from_either_side(first_guess, runner):
    [tuned] = staff([Tuning.of(BRITISH, 0)], Precision.ROUGH, runner)
    days = [(week, day) for week in range(6) for day in range(7)]
    sized, scale = Sizing(tuned.plan.on_duty, tuned.tuning.rules, days, 0.05).size(
        Side.of(BRITISH, 0), first_guess
    )
    assert scale == pytest.approx(1, abs=0.04) and sized.hours == pytest.approx(
        6 * scale * tuned.hours, rel=0.005
    )


@pytest.mark.slow
def test_at_the_likely_values_the_response_gives_the_hours_of_tuned_rosters(runner):
    store = likely(CLOSE)
    ours, alone = roster_for(store, 7, runner).outcomes
    values = {
        "cobots": np.array(7),
        "volume": np.ones(()),
        PARTICIPATION: np.array(store.shoppers.participation),
    }
    loads = against_today(CLOSE, runner).stores[0].metamodel.loads(CLOSE, values)
    assert loads.without.hours == pytest.approx(alone.hours, rel=0.05)
    assert loads.without.hours - loads.ours.hours == pytest.approx(
        alone.hours - ours.hours, abs=0.03 * alone.hours
    )
    assert loads.ours.shopper_items == pytest.approx(ours.shopper_items, rel=0.25)


@pytest.mark.slow
def test_most_stores_with_rosters_of_their_own_lie_within_the_range(runner):
    advice, random = against_today(CLOSE, runner), np.random.default_rng(1)
    [store], (low, high) = advice.stores, advice.npv_range
    npvs = np.array(
        [true_npvs(true_store(store, random), [store.best], runner)[store.best] for _ in range(10)]
    )
    assert ((low < npvs) & (npvs < high)).sum() >= 5  # an honest range fails this once in 150 times
    assert np.ptp(npvs) > (high - low) / 2


@pytest.mark.parametrize("seed", [1, *map(slow, (0, 2, 3))])
def test_as_given_the_npv_is_that_of_the_week(seed, runner):
    store = sampled_store(seed)
    found, week = advice_summary(against_today(store, runner, as_given=True)), plan_week(store)
    ours = week["with_cobots"]
    assert (found["cobots"], found["financing"]) == (ours["cobots"], ours["financing"])
    assert found["expected_npv"] == pytest.approx(ours["npv"], abs=1)
    assert found["hours_without"] == week["pickers_only"]["picker_hours"]
    assert (found["unknowns"], found["find_out"]) == ({}, [])


@pytest.mark.slow
@pytest.mark.parametrize("store", [BRITISH_COUNTED, CLOSE], ids=["British", "close"])
def test_the_seed_moves_the_mean_by_a_small_part_of_the_range(store, runner):
    advices = [against_today(store.replace({"simulation.seed": seed}), runner) for seed in (1, 2, 3)]
    assert np.ptp([one.expected_npv for one in advices]) < 0.15 * np.ptp(advices[0].npv_range)


def test_the_hours_follow_a_managers_arithmetic(runner):
    found = advice_summary(advise(BRITISH, runner))
    work = 1400 * 24 / 85 + 1400 * (2 + 4 + 7) / 3 / 60
    assert work < found["hours_without"] < 1.07 * work
    # A shopper's item saves a picker some of the 42 seconds that it takes, and never more.
    saved_s = 3600 * (found["hours_without"] - found["hours_with"]) / (1400 * 24 * found["shopper_share"])
    assert 10 < saved_s < 3600 / 85


@pytest.mark.parametrize("store", [BRITISH_IN_FULL, slow(Scenario().replace({"week.paid_hours": 450}))])
def test_paid_hours_are_todays_hours(store, runner):
    assert advise(store, runner).stores[0].today.without.hours == pytest.approx(store.week.paid_hours)


def test_growth_and_peaks_enter_year_by_year_and_simulate_nothing(runner):
    def hours(changes):
        return advise(BRITISH.replace(changes), runner).cases()["Likely"].baseline.picker_hours[1:]

    level, before = hours({GROWTH: 0}), runner.computed
    assert np.ptp(level) == 0
    assert hours({GROWTH: 0.12}) / level == pytest.approx([1, 1.12, 1.12**2], rel=0.05)
    peaks = {GROWTH: 0, "economics.peak_weeks": 13, "economics.peak_volume": 1.4}
    assert hours(peaks) / level == pytest.approx(1.1, rel=0.01)
    assert runner.computed == before


@pytest.mark.slow
@pytest.mark.parametrize("rate", [60, 100])
def test_an_unknown_pick_rate_acts_as_it_does_once_it_is_entered(rate, runner):
    open_, known = (against_today(SURE.replace({PICK_RATE: own}), runner).stores[0] for own in (None, rate))
    foreseen = open_.means_if({PICK_RATE: rate})[open_.choices.index(known.best)]
    assert foreseen == pytest.approx(known.means.max(), abs=0.035 * known.pickers_cost)


def test_late_orders_count(runner):
    lax = SHORT.replace({"week.orders": 120, "week.target": 0.7, "decision.most_cobots": 3})
    free, dear = (advise(lax.replace({"economics.late_order_cost": cost}), runner) for cost in (0, 50))
    offer = dear.cases()["Likely"]
    fewer_late = (offer.baseline.late_orders - offer.workload.late_orders)[1:]
    assert dear.stores[0].pickers_cost > 1.5 * free.stores[0].pickers_cost
    at = dear.stores[0].choices.index(dear.stores[0].best)
    gain = dear.stores[0].means[at] - free.stores[0].means[at]
    assert gain == pytest.approx(50 * fewer_late @ 1.1 ** -np.arange(1, 6)) and abs(gain) > 100


def test_helpers_who_take_more_items_save_more(runner):
    counted = (with_pilot(BRITISH_COUNTED, {"items_taken": items}) for items in (1, 2, 4, 8))
    assert (np.diff([advise(store, runner).expected_npv for store in counted]) > 0).all()


@pytest.mark.parametrize(
    "store",
    [
        TINY.replace({"shoppers.per_hour": 0}),
        TINY.replace({"week.orders": 0.001}),
        TINY.replace({"fleet.availability": 0, "week.target": 1}),
        TINY.replace({"week.dispatch": "waves", "economics.years": 40, "economics.volume_growth": 1}),
        slow(SLOW_PACKING),
    ],
    ids=["no shoppers", "hardly an order", "broken cobots", "waves for ever", "slow packing"],
)
def test_where_cobots_can_do_nothing_the_answer_is_no(store, runner):
    advice = advise(store, runner)
    assert advice.step == "stop" and np.isfinite(advice.npvs).all()


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_an_awkward_store_gets_finite_figures_or_a_message(seed, runner):
    try:
        found = advice_summary(advise(awkward_store(seed), runner))
    except InputError as error:
        found = None
        message = str(error)
    if found:
        assert (
            np.isfinite([*found["npv_range"], found["hours_with"]]).all() and 0 <= found["shopper_share"] <= 1
        )
    else:
        assert message.endswith(".") and len(message) > 60


@pytest.mark.parametrize(
    ("store", "message"),
    [
        (TINY.replace({"week.orders": 0}), "no orders"),
        (STALLING, "pickers on it at once"),
        (BRITISH.replace({"week.paid_hours": 200}), "You pay for 200 hours"),
        (SHORT.replace({"decision.most_pickers": 1}), "Pickers alone miss your target"),
        (
            small([1, 1], [[1e5] * 4, *[[10] * 4] * 3], week={"orders": 100, "opens": 9, "closes": 13}),
            "cut off",
        ),
    ],
    ids=["no orders", "absurd", "too few hours", "too few pickers", "out of reach"],
)
def test_a_store_that_cannot_be_compared_is_told_why(store, message, runner):
    with pytest.raises(InputError, match=message):
        advise(store, runner)
