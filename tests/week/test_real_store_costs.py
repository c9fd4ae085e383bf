import pytest

from storefill import Scenario, load_scenario, plan_week, save_scenario
from storefill.advice.unknowns import likely
from storefill.economics import breakeven
from storefill.scenario.editing import with_store
from storefill.scenario.real_store import ASSUMPTIONS, CAUTIOUS
from storefill.scenario.starting import cautious, departures, without_guesses
from storefill.text import as_given, pricing, tables
from storefill.week.pricing import WeekFleet
from storefill.week.rostering.staffing import staff
from storefill.week.rostering.tuning import Precision, Tuning
from storefill.week.search import recommend_for_week, roster_for
from tests.support import command, command_json, slow, small
from tests.week.stores import SHORT, TIGHTER

QUICK = SHORT.replace({"week.orders": 300, "decision.most_cobots": 1})


@pytest.mark.parametrize("rate", [slow(70), slow(100), 150])
def test_the_pickers_only_week_reproduces_a_stated_pick_rate(rate, runner):
    scenario = Scenario().replace(
        {"week.orders": 700, "orders.items_per_order": 30, "picking.items_per_hour": rate}
    )
    [outcome] = roster_for(scenario, 0, runner).outcomes
    assert outcome.items_per_picking_hour == pytest.approx(rate, rel=0.03)
    assert outcome.roster.hours >= 0.97 * 700 * 30 / rate  # the manager's own arithmetic


@pytest.mark.parametrize(
    "change", [*TIGHTER, {"week.longest_shift_hours": 5}], ids=lambda change: next(iter(change))
)
def test_no_limit_alone_clearly_lowers_the_cost(change, runner):
    def options(store):
        staffings = staff([Tuning.of(store, cobots) for cobots in (0, 2)], Precision.ROUGH, runner)
        return [WeekFleet.of(store, one) for one in staffings]

    for before, after in zip(options(SHORT), options(SHORT.replace(change)), strict=True):
        assert after.present_cost > 0.97 * before.present_cost  # a rough roster is good to 2% of its hours


def test_a_shorter_window_for_booked_orders_never_clearly_saves_hours(runner):
    booked = SHORT.replace({"week.closes": 19, "week.booked_share": 0.6})
    windows = (booked.replace({"week.pick_ahead_hours": hours}) for hours in (1.5, 3, 6))
    short, middle, long = (roster_for(one, 0, runner).outcomes[0].roster.hours for one in windows)
    assert short > middle > 0.97 * long  # one shift is 5% of these hours


def test_a_narrow_range_of_shifts_still_gets_a_roster(runner):
    found = roster_for(SHORT.replace({"week.closes": 19, "week.longest_shift_hours": 5}), 0, runner)
    assert found.pickers_only
    assert found.outcomes[0].on_time.mean == pytest.approx(0.95, abs=0.008)  # the tolerance, and the margin


def test_cautious_leaves_alone_what_the_user_has_set_and_can_be_taken_back(tmp_path):
    (tmp_path / "s.toml").write_text("[picking]\npack_minutes = 0\n[shoppers]\nmax_items = 7\nwont_pick = []")
    own = load_scenario(tmp_path / "s.toml")
    guessed = cautious(own)
    kept = {"picking.pack_minutes": 0, "shoppers.max_items": 7, "shoppers.wont_pick": ()}
    assert {path: guessed.get(path) for path in CAUTIOUS} == CAUTIOUS | kept
    save_scenario(guessed, tmp_path / "s.toml")
    assert without_guesses(load_scenario(tmp_path / "s.toml")) == own
    assert without_guesses(guessed.replace({"fleet.cobot_items": 40})).fleet.cobot_items == 40
    assert cautious(guessed.replace({"fleet.run_hours": None})).fleet.run_hours is None


def test_every_guess_belongs_to_a_named_assumption():
    assert set(CAUTIOUS) <= {path for paths in ASSUMPTIONS.values() for path in paths}
    assert departures(Scenario()) == []


def test_a_store_without_the_departments_is_told_so():
    store = small([1, 1]).store
    moved, note = with_store(cautious(Scenario().replace({"shoppers.wont_pick": ["alcohol"]})), store)
    assert (moved.shoppers.wont_pick, moved.picking.cold_departments) == ((), ())
    assert "no alcohol" in note and "frozen" not in note


def test_each_case_lists_all_that_it_changes(runner):
    study, guessed = (recommend_for_week(one, runner) for one in (QUICK, cautious(QUICK)))
    listed = as_given.case_changes(likely(QUICK), cautious(QUICK)).set_index("Input")
    assert listed.loc["Shopper credit an item"].tolist() == ["0.06", "0.12"]
    assert listed.loc["Totes on a trolley"].tolist() == ["6", "not set"]
    assert "would lose about" in as_given.case_result(guessed)
    assert guessed.pickers_only.present_cost > study.pickers_only.present_cost
    assert guessed.appraisal.best.npv < study.appraisal.best.npv


def test_the_command_line_and_the_api_take_the_cautious_start(tmp_path):
    save_scenario(QUICK.replace({"week.orders": 100}), tmp_path / "s.toml")
    crew = ["--cobots", 1, "--pickers", 1, "--weeks", 2]
    tried = command_json("week", tmp_path / "s.toml", "--cautious", *crew)
    assert tried == plan_week(load_scenario(tmp_path / "s.toml"), cautious=True, cobots=1, pickers=1, weeks=2)
    assert tried["tried"]["failed_items"] > 0
    assert "It is no advice" in command("week", tmp_path / "s.toml").stdout


def test_other_work_and_late_orders_enter_the_money_and_simulate_nothing(runner):
    plain, before = recommend_for_week(QUICK, runner), runner.computed
    priced = recommend_for_week(
        QUICK.replace({"week.other_work_share": 0.5, "economics.late_order_cost": 10}), runner
    )
    assert runner.computed == before
    outcome = plain.outcomes[-1]
    change = 363 / 7 * (10 * 300 * (1 - outcome.on_time.mean) - 0.5 * 20.3 * outcome.totals.idle_hours)
    assert priced.pickers_only.yearly_cost - plain.pickers_only.yearly_cost == pytest.approx(change)
    assert 0 < outcome.totals.idle_hours < outcome.roster.hours


def test_only_what_is_on_offer_is_recommended(runner):
    appraisal = recommend_for_week(QUICK.replace({"economics.offered": "purchase"}), runner).appraisal
    assert appraisal.best.financing == "purchase" and appraisal.subscription.npv > appraisal.best.npv
    assert tables.offers(appraisal.on_offer)["Case"].tolist() == ["Purchase"]


def test_tax_late_orders_and_lost_margin_show_in_the_flows_and_the_break_evens(runner):
    money = {"tax_rate": 0.25, "late_order_cost": 5, "lost_margin_per_year": 900, "basis": "week"}
    fixed = {"participation": {"low": 0.65, "high": 0.65}, "volume": {"low": 1, "high": 1}}
    cheap = {"deployment_cost": 0, "integration_cost": 0, "hourly_wage": 90}
    scenario = QUICK.replace({"economics": money | cheap, "risk": fixed})
    appraisal = recommend_for_week(scenario, runner).appraisal
    assert {"Late orders", "Lost margin", "Tax relief"} <= set(tables.cash_flows(appraisal.best)["Cost"])
    turn = breakeven.break_even_prices(appraisal)["lost_margin_per_year"]
    even = recommend_for_week(scenario.replace({"economics.lost_margin_per_year": turn}), runner)
    assert even.appraisal.best.npv == pytest.approx(0, abs=0.01)
    assert "after tax" in pricing.basis(even)


def test_the_single_wave_names_what_it_ignores():
    assert as_given.ignored_at_constant_load(Scenario().replace({"shoppers.max_items": 3})) == ""
    assert "packing, items on one trip, cold goods" in as_given.ignored_at_constant_load(cautious(Scenario()))
