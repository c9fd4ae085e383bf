"""The metamodel, against tuned rosters and a manager's arithmetic."""

from functools import partial

import numpy as np
import pytest

from storefill import InputError, Scenario, plan_week
from storefill.advice.decision import Decision
from storefill.advice.rule import advice_from, advise, analysis_of
from storefill.advice.summary import advice_summary
from storefill.scenario.editing import with_pilot
from storefill.scenario.ranges import GROWTH, PARTICIPATION, PICK_RATE
from storefill.week.rostering.staffing import staff
from storefill.week.rostering.tuning import Precision, Tuning
from storefill.week.side import Side
from storefill.week.sizing import Sizing
from tests.advice.stores import BRITISH_COUNTED, CLOSE, QUICK, SURE, TINY, untuned_store
from tests.advice.truth import true_npv, tuned_hours
from tests.support import slow, small
from tests.week.stores import (
    ANSWERED_AWKWARD,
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
    return advice_from(Decision([analysis_of(store, runner, as_given)]))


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
def test_at_the_likely_values_cobots_save_the_hours_of_tuned_rosters(runner):
    metamodel = analysis_of(CLOSE, runner).metamodel
    store = metamodel.survey.variant.store.replace(QUICK)
    values = {
        "cobots": np.array(7),
        "volume": np.ones(()),
        PARTICIPATION: np.array(store.shoppers.participation),
    }
    alone, ours = (tuned_hours(store, (1, 2), runner, cobots) for cobots in (0, 7))
    assert metamodel.sides(values).hours_saved == pytest.approx(alone - ours, rel=0.2)


@pytest.mark.slow
def test_eight_in_ten_stores_with_rosters_of_their_own_lie_within_the_range(runner):
    """A range that holds 80% fails this once in 80 times, and one that holds 50% passes once in 25."""
    advice = against_today(untuned_store(2), runner)
    npvs = np.array(list(runner.each("", range(40), partial(true_npv, advice.stores[0], Precision.ROUGH))))
    low, high = advice.npv_range
    assert ((low < npvs) & (npvs < high)).sum() >= 26
    assert np.ptp(np.quantile(npvs, [0.1, 0.9])) > (high - low) / 2  # nor is it far too wide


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
    work = 1400 * 24 / 85 + 1400 * 4 / 60
    assert work < found["hours_without"] < 1.09 * work
    # A shopper's item saves a picker some of the 42 seconds that it takes, and never more.
    saved_s = 3600 * (found["hours_without"] - found["hours_with"]) / (1400 * 24 * found["shopper_share"])
    assert 10 < saved_s < 3600 / 85


@pytest.mark.parametrize("store", [BRITISH_IN_FULL, slow(Scenario().replace({"week.paid_hours": 450}))])
def test_paid_hours_are_todays_hours(store, runner):
    hours = advise(store, runner).stores[0].today.without.hours
    assert store.week.paid_hours <= round(hours, 1) <= 1.02 * store.week.paid_hours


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


def test_an_unknown_number_of_totes_bears_on_the_npv_as_it_does_once_it_is_entered(runner):
    open_ = analysis_of(untuned_store(0).replace(QUICK), runner)
    few, many = (open_.means_if({"picking.totes": totes})[open_.best_at] for totes in (4, 8))
    assert few - many > 0.001 * open_.pickers_cost  # with fewer totes there is more walking to save
    assert np.ptp(open_.effect(["picking.totes"])[:, open_.best_at]) > (few - many) / 2


def test_late_orders_are_a_cost_on_both_sides(runner):
    lax = SHORT.replace({"week.orders": 120, "week.target": 0.7, "decision.most_cobots": 3})
    free, dear = (advise(lax.replace({"economics.late_order_cost": cost}), runner) for cost in (0, 50))
    assert dear.stores[0].pickers_cost > 1.5 * free.stores[0].pickers_cost
    assert dear.expected_npv == pytest.approx(free.expected_npv)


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
@pytest.mark.parametrize("seed", ANSWERED_AWKWARD)
def test_an_awkward_store_gets_finite_figures(seed, runner):
    found = advice_summary(advise(awkward_store(seed), runner))
    assert np.isfinite([*found["npv_range"], found["hours_with"]]).all() and 0 <= found["shopper_share"] <= 1


@pytest.mark.parametrize(
    ("store", "message"),
    [
        (TINY.replace({"week.orders": 0}), "no orders"),
        (STALLING, "takes one picker"),
        (BRITISH.replace({"orders.items_per_order": 200}), "takes one picker 2.4 hours"),
        (BRITISH.replace({"week.paid_hours": 200}), "You pay for 200 hours"),
        (SHORT.replace({"decision.most_pickers": 1}), "Pickers alone miss your target"),
        (
            small([1, 1], [[1e5] * 4, *[[10] * 4] * 3], week={"orders": 100, "opens": 9, "closes": 13}),
            "cut off",
        ),
    ],
    ids=["no orders", "absurd", "huge orders", "too few hours", "too few pickers", "out of reach"],
)
def test_a_store_that_cannot_be_compared_is_told_why(store, message, runner):
    with pytest.raises(InputError, match=message):
        advise(store, runner)
