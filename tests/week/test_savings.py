"""What a change saves, against arithmetic, other seeds and tuned rosters."""

import numpy as np
import pytest

from storefill import InputError, Scenario
from storefill.week.baseline import baseline
from storefill.week.matching import Matching, sped_up
from storefill.week.pace import pace_for
from storefill.week.rostering.cover import Pattern
from storefill.week.rostering.shifts import shift_rules
from storefill.week.rostering.standing import Standing
from storefill.week.savings import Change, hours_saved, variant
from storefill.week.side import Side
from tests.advice.truth import tuned_hours
from tests.support import slow
from tests.week.stores import AS_MOST_STORES, SHORT, steady

BUSY = Scenario().replace({
    "week": {"orders": 1200, "opens": 9, "closes": 17, "promise_hours": 3, "booked_share": 0.6},
    "orders.items_per_order": 20,
    "picking.pack_minutes": 4,
    "decision.effort": "quick",
    **AS_MOST_STORES,
})  # fmt: skip
WITHOUT_TOTES = SHORT.replace({"week.orders": 1200, "picking.pack_minutes": 2, "decision.effort": "quick"})


def saved(store, change, runner):
    """The hours that it saves, and today's."""
    today = baseline(store, runner)
    before, after = (variant(today, one, runner) for one in (Change({}), change))
    return hours_saved(before, after), before.hours


def test_without_a_margin_level_work_takes_its_own_hours_and_more_margin_takes_more():
    store = steady(40).replace({"week.opens": 6, "week.closes": 21})
    side = Side.of(store, 0)
    pattern = Pattern(side, shift_rules(store), Standing.of(store, side), 2)
    level, *with_margins = pattern.hours([(500, factor) for factor in (0, 1, 2)])
    assert level == pytest.approx(500, rel=0.002) and level < with_margins[0] < with_margins[1]
    safety, hours = pattern.safety_for(500, with_margins[0])
    assert (safety, hours) == pytest.approx((1, with_margins[0]), rel=0.002)


@pytest.mark.parametrize(("store", "most"), [(BUSY, 0.002), slow(WITHOUT_TOTES, 0.01)], ids=["totes", "none"])
def test_a_change_of_a_thousandth_saves_next_to_nothing(store, most, runner):
    """The change is real, so its weeks are played anew and differ in every trip."""
    hours, today = saved(store, Change({}, 1.001), runner)
    assert abs(hours.mean - 0.0008 * today) < most * today and hours.margin > 0


@pytest.mark.parametrize("pace", [0.8, 1.25])
def test_matching_finds_a_known_pace_from_a_first_guess_that_knows_nothing(pace, runner):
    today = baseline(BUSY, runner)
    store, outcome = sped_up(today.fit.store, np.log(pace)), today.staffing.outcome
    search = Matching(store, Side.of(store, 0), outcome.roster, outcome.late_orders, 15, 0.0, 4)
    [[_, *shares]] = search.run(0, 1)
    assert np.mean(shares) == pytest.approx(1 / pace, rel=0.005)


def test_a_longer_promise_costs_no_hours_where_todays_shifts_have_the_wrong_shape_for_it(runner):
    """Booked orders then fall due later in the day, and on today's shifts more of them are late."""
    today = baseline(BUSY.replace({"week.booked_share": 0.9, "week.closes": 21}), runner)
    before, after = (variant(today, Change(one), runner) for one in ({}, {"week.promise_hours": 4}))
    assert after.hours < 1.005 * before.hours


def test_less_packing_and_a_faster_rate_save_what_arithmetic_says(runner):
    packing, _ = saved(BUSY, Change({"picking.pack_minutes": 3}), runner)
    outcome = baseline(BUSY, runner).staffing.outcome
    rate = outcome.items_per_picking_hour
    faster, today = saved(BUSY, Change({}, pace_for(rate + 10, outcome)), runner)
    assert packing.mean == pytest.approx(1200 / 60, rel=0.1)
    assert faster.mean == pytest.approx(24_000 / rate - 24_000 / (rate + 10), rel=0.1)
    assert today == outcome.hours


def test_where_one_picker_must_be_there_anyway_less_work_saves_no_pay(runner):
    quiet = {"week.orders": 100, "week.promise_hours": 1, "week.booked_share": 0, "orders.items_per_order": 3}
    today = baseline(BUSY.replace(quiet | {"picking.pack_minutes": 0}), runner)
    before, after = (variant(today, Change({}, pace), runner) for pace in (1, 1.5))
    assert before.busy_hours - after.busy_hours > 2 > 4 * abs(hours_saved(before, after).mean)


def test_a_change_that_the_promise_rules_out_is_refused(runner):
    with pytest.raises(InputError, match="takes one picker"):
        saved(BUSY, Change({"picking.pack_minutes": 60, "week.promise_hours": 1}), runner)


@pytest.mark.slow
def test_seeds_hardly_move_a_saving_and_its_intervals_cover_their_mean(runner):
    change = Change({"picking.totes": 3})
    found = [saved(BUSY.replace({"simulation.seed": seed}), change, runner) for seed in range(1, 6)]
    means, today = [hours.mean for hours, _ in found], found[0][1]
    assert np.std(means, ddof=1) < 0.006 * today and -np.mean(means) > 0.05 * today
    assert sum(hours.low < np.mean(means) < hours.high for hours, _ in found) >= 3


@pytest.mark.parametrize(
    ("store", "changes"),
    [
        slow(BUSY, {"picking.zones": 3, "picking.sort_seconds": 8}),
        slow(BUSY, {"picking.seconds_per_item": 18}),
        slow(WITHOUT_TOTES, {"picking.pack_minutes": 0}),
    ],
    ids=["zones", "quicker picks", "no totes"],
)
def test_a_saving_is_that_of_tuned_rosters(store, changes, runner):
    hours, today = saved(store, Change(changes), runner)
    before, after = (tuned_hours(one, (1, 2, 3), runner) for one in (store, store.replace(changes)))
    assert hours.mean == pytest.approx(before - after, rel=0.2) and abs(hours.mean) > 0.05 * today
