"""The search cannot win by leaving work undone, and the week without cobots comes to the hours that are paid."""

import pytest

from storefill import InputError, plan_week
from storefill.text import as_given
from storefill.text.assumptions import shown
from storefill.week.rostering import tuning
from storefill.week.search import recommend_for_week, roster_for
from tests.week.stores import BRITISH_IN_FULL, SHORT, SLOW_PACKING, STALLING, working_store

ACTIVITIES = {
    "walking",
    "picking",
    "missing",
    "sorting",
    "unloading",
    "packing",
    "handover",
    "breaks",
    "idle",
    "other",
}
TEMPTING = [
    SHORT.replace({"week.promise_hours": 24, "week.target": 0.7}),
    SHORT.replace({"week.target": 0.5, "picking.pack_minutes": 8, "decision.fewest_pickers": 0}),
]


@pytest.mark.parametrize("scenario", [*map(working_store, range(8)), *TEMPTING], ids=lambda _: "")
def test_a_searched_roster_pays_for_all_its_work_and_its_hours_add_up(scenario, runner):
    found, picking = roster_for(scenario, 2, runner), scenario.picking
    for option, summary in zip(found.options, found.summary()["options"], strict=True):
        outcome, hours = option.staffing.outcome, summary["hours_by_activity"]
        assert summary["meets_target"] and summary["on_time"] > scenario.week.target - 0.01
        assert hours.keys() == ACTIVITIES and min(hours.values()) > -1e-6
        assert sum(hours.values()) == pytest.approx(summary["picker_hours"])
        assert summary["picker_hours"] == sum(one["end_h"] - one["start_h"] for one in summary["shifts"])

        # By a manager's arithmetic, but for the orders that the very last closing cuts off.
        items, by_shoppers = summary["items_ordered"], outcome.mean("shopper_items")
        needed_s = {
            "picking": (items - by_shoppers) * picking.seconds_per_item,
            "sorting": (by_shoppers if picking.totes else items) * picking.sort_seconds,
            "packing": outcome.mean("orders").sum() * 60 * picking.pack_minutes,
        }
        assert all(3600 * hours[name] >= 0.99 * seconds for name, seconds in needed_s.items())
        assert summary["items_left"] < 0.005 * items and summary["unfinished_share"] < 0.005


def test_slow_packing_is_paid_for_and_cobots_lose(runner):
    found = recommend_for_week(SLOW_PACKING, runner)
    assert all(option.staffing.hours > 1000 * 10 / 60 for option in found.options)
    assert found.best.cobots == 0


def test_the_british_store_comes_to_the_hours_that_it_pays(runner):
    found = roster_for(BRITISH_IN_FULL, 0, runner)
    [outcome] = found.outcomes
    assert outcome.hours == pytest.approx(520, rel=0.02) and outcome.other_hours < 0.03 * 520
    assert outcome.items_per_picking_hour == pytest.approx(85, rel=0.03)
    assert "packing takes" in as_given.fitted_note(found)


def paying(hours, runner, changes=()):
    found = roster_for(SHORT.replace({"week.paid_hours": hours, **dict(changes)}), 1, runner)
    alone = found.outcomes[-1]
    assert alone.hours == pytest.approx(hours, rel=0.02)
    return found, alone.items_per_picking_hour, alone.side.shop.limits.pack_s / 60, alone.other_hours


def test_an_unknown_pick_rate_is_fitted_first_then_packing_and_the_rest_is_other_work(runner):
    _, rate, pack, other = paying(105, runner)
    assert 55 < rate < 80 and pack == 0 and other < 0.04 * 105
    _, rate, pack, other = paying(160, runner)
    assert rate == pytest.approx(50, rel=0.04) and 1 < pack < 7 and other < 0.04 * 160
    found, rate, pack, other = paying(300, runner)
    assert rate == pytest.approx(50, rel=0.04) and pack == 7 and other > 30
    assert found.outcomes[0].hours_by_activity["other"] == other


def test_what_was_entered_is_not_fitted_and_other_work_changes_no_saving(runner):
    known = {"picking.pack_minutes": 0, "picking.seconds_per_item": 24}
    found, _, pack, other = paying(200, runner, known)
    plain = roster_for(SHORT.replace(known), 1, runner)
    assert pack == 0 and other == pytest.approx(200 - plain.outcomes[-1].hours, abs=1)
    saved, plainly = (one.outcomes[-1].hours - one.outcomes[0].hours for one in (found, plain))
    assert found.outcomes[0].other_hours == other and saved == pytest.approx(plainly, abs=1)


def test_a_pick_rate_is_called_fitted_only_where_it_is():
    paid = SHORT.replace({"week.paid_hours": 200})
    assert shown(paid, "picking.items_per_hour") == "fitted to the paid hours"
    assert shown(paid.replace({"picking.seconds_per_item": 24}), "picking.items_per_hour") == "not set"


def test_fewer_paid_hours_than_the_inputs_need_are_refused_with_those_inputs(runner):
    changes = {"week.paid_hours": 60, "picking.items_per_hour": 90, "picking.pack_minutes": 4}
    with pytest.raises(InputError, match=r"60 hours.*paid_hours.*week.orders.*items_per_hour.*pack_minutes"):
        roster_for(SHORT.replace(changes), 0, runner)


def test_a_promise_that_would_take_a_crowd_for_each_order_is_refused():
    with pytest.raises(InputError, match=r"200 items.*promise_hours.*trolley_items"):
        plan_week(STALLING, cache=False)


def test_the_work_of_a_tuning_is_bounded_even_where_no_roster_will_do(monkeypatch):
    played, play = [], tuning.Side.play
    monkeypatch.setattr(tuning.Side, "play", lambda *arguments: played.append(1) or play(*arguments))
    found = plan_week(SHORT.replace({"decision.most_pickers": 1}), cobots=0, cache=False)
    assert found["pickers_only"] is None
    assert 0 < len(played) <= tuning.PARAMS.most_rounds * 4 * sum(tuning.Precision)
