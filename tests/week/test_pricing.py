import re

import numpy as np
import pandas as pd
import pytest

from storefill import InputError, Scenario, plan_week, save_scenario
from storefill.advice import basis
from storefill.economics import breakeven
from storefill.text import pricing
from storefill.text import week as text
from storefill.week.own import try_shifts
from storefill.week.search import cost_of_waves, recommend_for_week, roster_for
from tests.support import command, command_json, slow, small
from tests.week.stores import SHORT


@pytest.fixture(scope="module")
def found(runner):
    return recommend_for_week(SHORT, runner)


def test_the_rosters_obey_the_rules_and_their_shifts_give_the_same_service_again(found, runner):
    for outcome in found.outcomes:
        shifts = outcome.roster.shifts
        assert all(4 <= one.end_h - one.start_h <= 8 and 9 <= one.start_h < one.end_h <= 15 for one in shifts)
        assert sum(one.end_h - one.start_h for one in shifts) == outcome.roster.hours
        again = SHORT.replace({"week.own_shifts": shifts, "simulation.seed": 99})
        on_time = try_shifts(again, outcome.side.cobots, 400, runner).on_time
        # Half a point for the tuning, and four standard errors for this check of it.
        assert on_time.mean == pytest.approx(0.95, abs=0.005 + 2 * on_time.margin)


def test_the_npv_holds_still_from_seed_to_seed_within_its_interval(found, runner):
    others = [
        roster_for(SHORT.replace({"simulation.seed": seed}), found.with_cobots.cobots, runner)
        for seed in (2, 3)
    ]
    npvs = [one.npv(one.with_cobots) for one in (found, *others)]
    assert np.ptp([npv.mean for npv in npvs]) < 0.03 * found.pickers_only.present_cost
    assert max(npv.low for npv in npvs) < min(npv.high for npv in npvs)
    assert all(npv.mean == pytest.approx((npv.low + npv.high) / 2) for npv in npvs)
    assert all(npv.margin < 0.04 * found.pickers_only.present_cost for npv in npvs)


def test_one_count_alone_gets_the_roster_that_it_gets_in_the_search(found, runner):
    alone = roster_for(SHORT, found.with_cobots.cobots, runner).summary()
    assert alone["with_cobots"] == found.summary()["with_cobots"]


@pytest.mark.slow
def test_hours_move_the_right_way(found, runner):
    def hours(change, cobots=0):
        return roster_for(SHORT.replace(change), cobots, runner).outcomes[0].roster.hours

    assert hours({"week.target": 0.9}) < hours({}) < hours({"week.target": 0.98})
    assert hours({"week.orders": 450}) < hours({}) < hours({"week.orders": 550})
    assert hours({}, 2) < hours({"shoppers.participation": 0.2}, 2) < hours({})


def test_the_week_feeds_economics_and_a_new_price_simulates_nothing(found, runner):
    before = runner.computed
    priced = SHORT.replace({"economics.basis": "week", "economics.hourly_wage": 18})
    appraisal = basis.appraise(priced, runner)
    assert runner.computed == before
    ours, alone = appraisal.ours.staffing, appraisal.alone.staffing
    picking = 363 / 7 * ((alone.hours - ours.hours) * 20.8 - 0.06 * ours.outcome.shopper_items)
    assert appraisal.subscription.savings[1] == pytest.approx(picking - ours.cobots * 12 * 950 - 24 * 20.8)
    low, high = appraisal.summary()["subscription"]["npv_ci"]
    assert low <= appraisal.subscription.npv <= high


def test_an_interval_that_holds_zero_is_too_close_to_call(found, runner):
    assert pricing.verdict(found).startswith("Cobots don't pay here")
    one = SHORT.replace(
        {"economics.deployment_cost": 0, "economics.integration_cost": 0, "economics.hourly_wage": 60}
    )
    paying = roster_for(one, 2, runner)
    assert re.match(r"Cobots pay here: .* save about \$[\d,]+0 over", pricing.verdict(paying))
    even = roster_for(one.replace({"economics.deployment_cost": paying.appraisal.best.npv - 1}), 2, runner)
    assert pricing.verdict(even).startswith("Too close to call")
    assert pricing.money(even.appraisal).startswith("Too close to call")


def test_a_break_even_price_lies_within_its_interval(found):
    low, high = breakeven.break_even_intervals(found.appraisal)["hourly_wage"]
    assert low < breakeven.break_even_prices(found.appraisal)["hourly_wage"] < high


def test_waves_cost_hours_and_the_studys_way_more(found, runner):
    alone, _ = costs = cost_of_waves(SHORT, 2, runner)
    [published] = cost_of_waves(SHORT.replace({"economics.published_baseline": True}), 0, runner)
    assert 0 < alone.hours < published.hours
    assert "more paid hours a week" in text.waves(costs, SHORT)


@pytest.mark.parametrize(
    "change", [{"week.orders": 0}, {"week.orders": 20}, slow({"shoppers.participation": 0})]
)
def test_no_cobots_for_a_tiny_week_or_without_helpers(change, runner):
    found = recommend_for_week(
        SHORT.replace({"week.orders": 200, "decision.most_cobots": 1} | change), runner
    )
    assert found.best.cobots == 0
    assert found.summary()["best"]["on_time"] >= 0.945


def test_a_quiet_store_is_staffed_until_its_last_order_is_picked(runner):
    found = roster_for(Scenario().replace({"week.orders": 40}), 0, runner)
    assert found.outcomes[0].roster.on_duty[:, -1].all()
    assert "beats your target" in text.off_target(found)


@pytest.mark.slow
def test_the_ranges_widen_unless_the_user_set_them(runner):
    week = {"opens": 9, "closes": 12, "orders": 450, "promise_hours": 3}
    busy = Scenario().replace(
        {
            "week": week,
            "picking.seconds_per_item": 300,
            "shoppers.seconds_per_item": 300,
            "economics.subscription_per_month": 400,
        }
    )
    free = recommend_for_week(busy, runner)
    assert free.pickers_only.pickers > 16 and free.with_cobots.cobots > 6
    held = recommend_for_week(busy.replace({"decision.most_cobots": 6, "decision.most_pickers": 16}), runner)
    assert held.pickers_only is None
    assert max(option.cobots for option in held.options) == 6
    assert max(option.pickers for option in held.options) == 16
    assert "up to 16 pickers" in pricing.verdict(held)


def test_shelves_out_of_reach_are_named_as_the_cause(runner):
    distances = np.full((4, 4), 10.0)
    distances[0] = 1e5
    week = {"orders": 100, "opens": 9, "closes": 13}
    found = recommend_for_week(small([1, 1], distances, week=week, decision__most_cobots=1), runner)
    assert pricing.verdict(found).startswith("No roster gets 95%")
    assert "cut off" in pricing.basis(found)


def test_the_command_keeps_its_keys_and_writes_picks_and_shifts(tmp_path):
    scenario = SHORT.replace({"week.orders": 150})
    save_scenario(scenario, tmp_path / "s.toml")
    files = ["--picks", tmp_path / "picks.csv", "--shifts", tmp_path / "shifts.csv"]
    found = command_json("week", tmp_path / "s.toml", "--cobots", 1, *files)
    assert found == plan_week(scenario, cobots=1)
    released = {
        "cobots", "pickers", "financing", "npv", "yearly_cost", "meets_target", "picker_hours", "shopper_items",
        "roster", "on_time", "on_time_ci", "items_ordered", "items_picked", "items_left", "backlog",
    }  # fmt: skip
    for side in (found["with_cobots"], found["pickers_only"]):
        assert side.keys() >= released | {"npv_ci", "shifts", "items_per_picking_hour", "cost_per_order"}
        assert (np.shape(side["roster"]), np.shape(side["backlog"])) == ((7, 6), (7, 12))
        assert np.sum(side["roster"]) == side["picker_hours"]
        assert side["items_ordered"] == pytest.approx(side["items_picked"] + side["items_left"])
    posted = pd.read_csv(tmp_path / "shifts.csv").groupby("Cobots").Hours.sum()
    assert posted.tolist() == [found["pickers_only"]["picker_hours"], found["with_cobots"]["picker_hours"]]
    assert "Mon  " in command("week", tmp_path / "s.toml", "--cobots", 1).stdout


def test_a_tried_crews_figures_follow_from_its_picks(tmp_path):
    tried = command_json("week", "--cobots", 3, "--pickers", 1, "--weeks", 1, "--picks", tmp_path / "p.csv")[
        "tried"
    ]
    assert (
        (tmp_path / "p.csv").read_text().startswith("order,point,placed_s,due_s,resource,picked_s,ready_s\n")
    )
    picks = pd.read_csv(tmp_path / "p.csv")
    assert set(picks.resource.dropna()) == {"cobot-1", "cobot-2", "cobot-3", "picker-1"}
    assert (picks.resource.isna() == picks.ready_s.isna()).all()
    on_time = (picks.ready_s <= picks.due_s + 1e-6).groupby(picks.order).all()
    assert tried["on_time"] == pytest.approx(on_time.mean())
    assert tried["items_left"] == picks.ready_s.isna().sum()
    assert (tried["picker_hours"], tried["weeks"]) == (119, 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--pickers", -1], "cannot have -1 pickers"),
        (["--cobots", 9999], "cannot have 9999 cobots"),
        (["--pickers", 1, "--weeks", 0], "0 weeks"),
        (["--own-shifts"], "no shifts of its own"),
        (["--own-shifts", "--pickers", 1], "exclude each other"),
        (["--picks", "no/such/folder.csv"], "no such folder"),
    ],
)
def test_bad_options_name_the_cause(arguments, message):
    done = command("week", *arguments)
    assert (done.returncode, done.stdout) == (2, "") and message in done.stderr


def test_inputs_that_cannot_hold_together_are_named():
    early = SHORT.replace({"week.own_shifts": [{"day": 1, "start_h": 8, "end_h": 12}]})
    with pytest.raises(InputError, match="Tuesday's shift from 8:00 to 12:00 does not start within"):
        plan_week(early, own_shifts=True)
    with pytest.raises(InputError, match="at least two waves"):
        plan_week(SHORT.replace({"week.dispatch": "waves", "week.promise_hours": 0.75}))
    with pytest.raises(InputError, match="longest_shift_hours"):
        SHORT.replace({"week.longest_shift_hours": 3})
