"""The back-test, before and after, and what a store takes from its log."""

import numpy as np
import pandas as pd
import pytest

import storefill
from storefill import InputError, Scenario, load_scenario, plan_week, read_pick_log
from storefill.advice.options.catalogue import candidates_of
from storefill.advice.options.steps import Evaluator
from storefill.advice.rule import advise, analysis_of
from storefill.advice.unknowns import unknowns_of
from storefill.importers.picklogs.reading import open_log, read_file, read_log
from storefill.measuring.time_study import time_study
from storefill.reports.brief import of_advice
from storefill.running.runner import Runner
from storefill.scenario.ranges import PICK_RATE
from storefill.text import pick_log as text
from tests.advice.stores import TINY
from tests.measuring.logs import EXPECTED, as_file, case, made_up, slowed, store_of
from tests.support import command, command_json

STORE = store_of(16, 30)
SAVED = EXPECTED.loc["three_totes.csv", "hours_a_week"] - EXPECTED.loc["then_eight_totes.csv", "hours_a_week"]


def studied(scans, store, runner, earlier=None):
    logs = (None if one is None else read_log(*open_log(as_file(one))) for one in (scans, earlier))
    return time_study(*logs, store, None, runner)


@pytest.fixture
def runner(shared_home, monkeypatch):
    monkeypatch.setenv("STOREFILL_HOME", str(shared_home))
    return Runner.local()


@pytest.fixture
def three_totes(runner):
    return time_study(read_file(case("three_totes.csv"), {}, None, ""), None, STORE, None, runner)


@pytest.mark.parametrize("seed", range(30, 34))
def test_the_back_test_passes_on_other_stores_and_fails_where_the_later_days_are_a_fifth_slower(seed, runner):
    scans, store, _ = made_up(seed, days=21, orders_a_day=96, pickers=6)
    same, slower = (studied(one, store, runner) for one in (scans, slowed(scans, 14, 1.2)))
    assert len(same.check.by_day) == 7 and "passed" in text.back_test(same)
    assert slower.check.error.mean - same.check.error.mean == pytest.approx(1 / 1.2 - 1, abs=0.02)
    assert "too far off to trust" in text.back_test(slower)


def test_the_back_test_does_not_see_the_later_days_times(runner):
    scans, store, _ = made_up(30)
    same, slower = (studied(one, store, runner).check.by_day for one in (scans, slowed(scans, 8, 1.5)))
    assert slower["simulated"].to_numpy() == pytest.approx(same["simulated"].to_numpy(), rel=0.01)


def test_a_short_log_is_measured_but_not_tested(runner):
    scans, store, _ = made_up(30, days=3)
    study = studied(scans, store, runner)
    assert study.check is None and "6 days or more" in text.back_test(study)
    assert study.applied(store).week.orders == store.week.orders


def test_eight_totes_are_foretold_from_three_and_measured_afterwards(tmp_path):
    storefill.save_scenario(STORE, file := tmp_path / "store.toml")
    arguments = case("then_eight_totes.csv"), "--before", case("three_totes.csv"), "--scenario", file
    found = command_json("picklog", *arguments)
    assert found == read_pick_log(arguments[0], STORE, before=arguments[2])
    change = found["change"]
    assert change["hours_saved"] == pytest.approx(SAVED, rel=0.1)
    assert change["hours_saved_ci"][0] < SAVED < change["hours_saved_ci"][1]
    assert change["hours_foretold"] == pytest.approx(SAVED, rel=0.15)
    assert f"The change saved {change['hours_saved']} hours" in command("picklog", *arguments).stdout


@pytest.mark.parametrize("seed", [40, 41, 42])
def test_in_other_stores_too_a_change_of_totes_is_measured_and_foretold(seed, runner):
    before, after = made_up(seed, totes=2), made_up(seed, totes=6)
    change = studied(after.scans, before.store, runner, before.scans).change
    saved = (before.truth["hours"] - after.truth["hours"]) * 7 / 12
    assert change.saved.low < saved < change.saved.high
    assert change.foretold == pytest.approx(saved, rel=0.25)


def test_logs_in_the_wrong_order_are_refused(runner):
    scans = made_up(40).scans
    with pytest.raises(InputError, match="Swap the two"):
        studied(
            scans,
            Scenario(),
            runner,
            scans.assign(**{"Scanned at": scans["Scanned at"] + pd.Timedelta(days=14)}),
        )


def test_more_orders_in_the_same_way_are_no_change(runner):
    before, after = made_up(40), made_up(40, orders_a_day=96, pickers=6)
    study = studied(after.scans, before.store, runner, before.scans)
    assert "no clear difference" in text.change(study) and study.change.foretold is None


def test_logs_of_days_compare_by_their_rates(runner):
    days = pd.read_csv(case("a_row_a_picker_and_day.csv"))
    faster = days.assign(**{"Hours picking": 0.9 * days["Hours picking"]})
    assert studied(faster, Scenario(), runner, days).change.saved.mean == pytest.approx(5.49, rel=0.01)


def test_the_store_takes_the_measures_with_their_errors_and_keeps_them_in_its_file(three_totes, tmp_path):
    storefill.save_scenario(store := three_totes.applied(STORE), tmp_path / "store.toml")
    assert load_scenario(tmp_path / "store.toml") == store and store.store == STORE.store
    unknowns, found = unknowns_of(store), three_totes.measures
    for path, one in ((PICK_RATE, found.items_per_hour), ("picking.pack_minutes", found.pack_minutes)):
        assert unknowns[path][:3] == pytest.approx((one.low, one.mean, one.high), rel=0.005)
    assert "picking.totes" not in unknowns and store.orders.history.orders == 860


def test_the_week_of_the_measured_store_has_its_rate_walking_and_hours(three_totes):
    week = plan_week(three_totes.applied(STORE), cobots=0)["pickers_only"]
    hours, truth = week["hours_by_activity"], EXPECTED.loc["three_totes.csv"]
    on_trips = hours["walking"] + hours["picking"] + hours["missing"]
    assert week["items_per_picking_hour"] == pytest.approx(truth["items_per_hour"], rel=0.03)
    assert hours["walking"] / on_trips == pytest.approx(three_totes.measures.walking_share, rel=0.05)
    assert on_trips + hours["packing"] == pytest.approx(truth["hours_a_week"], rel=0.04)


def test_the_options_foretell_eight_totes_and_a_failed_test_widens_their_range(three_totes, runner):
    def totes(store):
        candidates = [one for one in candidates_of(store) if one.terms.name == "totes"]
        return Evaluator.of(store, runner).alone(candidates, runner)[0].saving

    # The made-up store has no time limit on cold goods, where the advice would guess one.
    store = three_totes.applied(STORE).replace({"picking.cold_departments": ()})
    trusted, doubted = totes(store), totes(store.replace({"measured.error": -0.2}))
    assert trusted.hours.mean == doubted.hours.mean == pytest.approx(SAVED, rel=0.15)
    assert doubted.hours.margin == pytest.approx(1.96 * 0.2 * trusted.hours.mean, rel=0.1)
    assert np.ptp(doubted.worth_range) > 1.3 * np.ptp(trusted.worth_range)


def test_a_scenario_made_from_an_option_has_that_options_rate_and_walking(three_totes, runner):
    evaluator = Evaluator.of(store := three_totes.applied(STORE), runner)
    steps = evaluator.alone([one for one in candidates_of(store) if one.terms.name == "totes"], runner)
    truth, saved = EXPECTED.loc["then_eight_totes.csv"], evaluator.applied(steps)
    assert saved.picking.items_per_hour == pytest.approx(truth["items_per_hour"], rel=0.08)
    assert saved.picking.walking_share < 0.75 * store.picking.walking_share
    assert PICK_RATE not in unknowns_of(saved) | unknowns_of(store.replace(evaluator.changes(steps)))


def test_a_failed_test_widens_what_cobots_save_and_the_report_says_so(runner):
    failed = TINY.replace({"measured": {"days": 9, "items_per_hour": 90, "tested_days": 3, "error": -0.5}})
    plain, wider = (analysis_of(one.replace({"week.orders": 200}), runner) for one in (TINY, failed))
    assert wider.hours_saved.std() > plain.hours_saved.std()
    reports = (of_advice(advise(one, runner), runner).basis for one in (TINY, failed))
    assert "has not been measured" in next(reports) and "too far off to trust" in next(reports)


@pytest.mark.parametrize(("opens", "starts"), [(7, None), (9, 7)])
def test_picking_starts_before_opening_only_where_the_log_does(opens, starts, three_totes):
    assert three_totes.applied(STORE.replace({"week.opens": opens})).week.picking_starts == starts


def test_what_the_user_entered_of_the_day_and_the_orders_stays(three_totes):
    own = STORE.replace({"week.booked_share": 0.4, "week.first_slot": 9, "week.handover_minutes": 0.5})
    store = three_totes.applied(own)
    assert (store.week.booked_share, store.week.source, store.week.orders) == (0.4, "shape", 287)
    assert store.picking.pack_minutes == pytest.approx(three_totes.measures.pack_minutes.mean - 0.5, abs=0.01)
    dated = store.orders.history.replace({"clock": "days", "times_s": [[86_400 * 20_000]] * 860})
    uploaded = own.replace({"orders.history": dated, "orders.source": "history"})
    assert three_totes.applied(uploaded).orders == uploaded.orders
