"""Unloading, sorting, packing and substitutes are each done by somebody on duty, and take their time."""

import numpy as np
import pytest

from storefill import InputError, plan_week
from storefill.week.outcome import Outcome, Weeks
from storefill.week.side import Side
from storefill.week.summary import first_weeks_picks
from tests.week.stores import awkward_store, steady, working_store
from tests.week.test_real_store import EPSILON_S, played
from tests.week.test_rules import DAY_S, random_roster

WORK = {
    "picking.pack_minutes": 3,
    "picking.sort_seconds": 5,
    "fleet.unload_seconds": 60,
    "picking.missing_share": 0.1,
    "picking.missing_seconds": 45,
}


@pytest.mark.parametrize("dispatch", ["continuous", "waves"])
@pytest.mark.parametrize("totes", [None, 6])
def test_with_pickers_to_spare_each_activity_takes_the_hours_that_arithmetic_gives(totes, dispatch):
    outcome, picks = played(
        steady(12).replace(WORK | {"picking.totes": totes, "week.dispatch": dispatch}), 3, 4
    )
    by_cobots = picks[picks.resource.str.startswith("cobot")]
    assert picks.done_s.notna().all() and len(by_cobots) > 200
    seconds = {name: 3600 * hours for name, hours in outcome.hours_by_activity.items()}
    assert seconds["packing"] == pytest.approx(180 * picks.order.nunique())
    assert seconds["sorting"] == pytest.approx(5 * len(by_cobots if totes else picks))
    assert seconds["unloading"] == pytest.approx(60 * by_cobots.groupby(["resource", "ready_s"]).ngroups)
    # A pick that the end of a trip cuts off is begun again.
    assert 1 - 1e-9 <= seconds["missing"] / (45 * picks.missing.sum()) < 1.03
    assert 1 - 1e-9 <= seconds["picking"] / (25 * (len(picks) - len(by_cobots))) < 1.03


def test_the_same_items_are_out_of_stock_on_both_sides_and_only_pickers_substitute_them():
    (_, alone), (outcome, picks) = (played(steady(12).replace(WORK), cobots, 4) for cobots in (0, 3))
    assert picks.missing.equals(alone.missing)
    assert picks.missing.mean() == pytest.approx(0.1, abs=4 * np.sqrt(0.09 / len(picks)))
    assert picks[picks.missing].resource.str.startswith("picker").all()
    tried_first = picks[picks.failed_by != ""]
    assert (
        len(tried_first) > 50
        and tried_first.missing.all()
        and (tried_first.failed_s < tried_first.picked_s).all()
    )
    assert outcome.mean("failed_items") == 0  # they are no shopper's mistake


@pytest.fixture(scope="module", params=range(24))
def patchy(request):
    """A week under random shifts, with gaps that leave work lying."""
    seed = request.param
    scenario = (
        working_store(seed).replace({"week.days": {}}) if seed % 3 else awkward_store(seed).replace(WORK)
    )
    scenario = scenario.replace({"decision.fewest_pickers": seed % 2})
    work = Weeks(Side.of(scenario, 2), random_roster(scenario, seed))
    outcome = Outcome(work.side, work.roster, work.run(0, 1))
    return scenario, outcome, first_weeks_picks(outcome, scenario.store.ids)


def on_duty_s(outcome, from_s, until_s):
    """The time between the two in which anybody was on duty, for arrays of them."""
    is_staffed = np.zeros(10 * 48)
    for shift in outcome.roster.shifts:
        is_staffed[48 * shift.day + round(2 * shift.start_h) : 48 * shift.day + round(2 * shift.end_h)] = 1
    so_far_s = 1800 * np.append(0, is_staffed.cumsum())
    return np.subtract(
        *(np.interp(times_s, 1800 * np.arange(481), so_far_s) for times_s in (until_s, from_s))
    )


def test_an_order_is_done_only_once_pickers_have_had_the_time_for_it_and_only_then_on_time(patchy):
    scenario, outcome, picks = patchy
    is_loose = picks.resource.str.startswith("cobot") | (scenario.picking.totes is None)
    orders = picks.assign(loose=is_loose, ready_s=picks.ready_s.fillna(np.inf)).groupby("order")
    orders = orders.agg({"loose": "sum", "ready_s": "max", "done_s": "max", "due_s": "max"})
    done = orders.dropna()
    work_s = 60 * scenario.picking.pack_minutes + scenario.picking.sort_seconds * done.loose
    assert (on_duty_s(outcome, done.ready_s, done.done_s) >= work_s - EPSILON_S).all()
    assert (done.done_s >= done.ready_s).all()
    assert outcome.mean("on_time").sum() == (orders.done_s <= orders.due_s + 1e-6).sum()


def test_a_cobot_waits_until_a_picker_has_unloaded_it(patchy):
    scenario, outcome, _ = patchy
    _, log = outcome.side.play(outcome.roster, 0)
    for cobot in range(2):
        own = log.items[log.items["resource"] == cobot]
        set_out_s, ready_s = np.unique(own["set_out_s"]), np.unique(own["ready_s"])
        assert (
            on_duty_s(outcome, ready_s[:-1], set_out_s[1:]) >= scenario.fleet.unload_seconds - EPSILON_S
        ).all()


def test_no_hour_holds_more_work_than_is_paid_for(patchy):
    _, outcome, picks = patchy
    assert (outcome.mean("busy_s") >= -EPSILON_S).all()
    for kind in (0, 1):
        assert (outcome.mean("busy_s")[kind].sum(axis=0) <= outcome.paid_s(kind) + EPSILON_S).all()
    assert not (picks.done_s > 8 * DAY_S).any()


def test_a_substitute_that_no_trip_has_time_for_is_refused():
    with pytest.raises(InputError, match=r"missing_seconds.*wave_minutes"):
        plan_week(steady(5).replace(WORK | {"picking.missing_seconds": 1000}), pickers=1, cache=False)
