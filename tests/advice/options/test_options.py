import numpy as np
import pandas as pd
import pytest

import storefill
from storefill import InputError, Scenario, plan_week, save_scenario
from storefill.advice.options import catalogue, kinds
from storefill.advice.options.catalogue import candidates_of
from storefill.advice.options.comparison import compare_options
from storefill.advice.options.kinds import built_in
from storefill.advice.options.steps import Evaluator
from storefill.advice.rule import advise
from storefill.advice.unknowns import unknowns_of
from storefill.reports.brief import of_advice
from storefill.scenario.differences import with_terms
from storefill.text import options as text
from storefill.text import plan as plan_text
from storefill.week.roster import Roster
from storefill.week.side import Side
from tests.advice.options.stores import ONE_AT_A_TIME
from tests.advice.stores import untuned_store
from tests.support import ROOT, command_json, known_miss, slow, small
from tests.week.stores import ANSWERED_AWKWARD, BRITISH_IN_FULL, SHORT, awkward_store


def tried(scenario, key, runner, as_given=True):
    evaluator = Evaluator.of(scenario, runner, as_given)
    [candidate] = [one for one in candidates_of(scenario) if one.option.key == key]
    return evaluator, *evaluator.alone([candidate], runner)


def hours_of(store):
    return plan_week(store, cobots=0)["pickers_only"]["picker_hours"]


@pytest.mark.parametrize("option", built_in(), ids=lambda option: option.key)
def test_every_option_picks_the_same_items_once(option):
    store = ONE_AT_A_TIME.replace(
        {"orders.items_per_order": 4, "picking.pack_minutes": 1, "picking.missing_share": 0.04}
    )
    changes, crew = option.propose(store, None).changes, Roster.of_crew(store.week, 6)
    (before, _), (after, log) = (Side.of(store.replace(own), 0).play(crew, 0) for own in ({}, changes))
    assert changes and sorted(np.diff(before.first_item)) == sorted(np.diff(after.first_item))
    shelves = len(ONE_AT_A_TIME.store.points)
    wanted, picked = (np.bincount(orders.point, minlength=shelves + 1) for orders in (before, after))
    assert (picked[:shelves] <= wanted[:shelves]).all() and picked.sum() == wanted.sum()
    is_done = np.isfinite(log.done_s)
    assert is_done.mean() > 0.99 and np.isfinite(log.items["ready_s"][is_done[after.order]]).all()


def test_an_options_npv_by_hand(runner):
    """Two years of 50 weeks at 20 an hour, at 10%: an hour a week is worth 1,000 / 1.1 + 1,000 / 1.21 = 1,735.54.

    With 1,000 up front and 100 a month, the price is 1,000 + 1,200 / 1.1 + 1,200 / 1.21 = 3,082.64. A tax of 25% takes
    a quarter of the saving and of the fees, and gives back 125 a year for the write-off. Hours are shown to a tenth.
    """
    prices = {"hourly_wage": 16, "hourly_benefits": 4, "wage_growth": 0, "volume_growth": 0, "years": 2}
    prices |= {"days_per_year": 350, "discount_rate": 0.1}
    store = with_terms(
        ONE_AT_A_TIME.replace({"economics": prices}), "totes", {"upfront": 1000, "per_month": 100}
    )
    _, step = tried(store, "totes", runner)
    hours = step.saving.hours.mean
    assert hours > 20 and step.saving.worth == pytest.approx(hours * 1735.537, abs=90)
    assert step.npv == pytest.approx(hours * 1735.537 - 3082.64, abs=90)
    _, taxed = tried(store.replace({"economics.tax_rate": 0.25}), "totes", runner)
    assert taxed.npv == pytest.approx(0.75 * (hours * 1735.537 - 2082.64) - 1000 + 216.94, abs=90)


def test_restocking_comes_off_the_back_rooms_saving(runner):
    """500 orders of 10.1 items, 36% of them at 20 s, are 10.1 hours."""
    free, paid = (
        tried(ONE_AT_A_TIME.replace({"back_room.restock_seconds": seconds}), "back_room", runner)[1]
        for seconds in (0, 20)
    )
    assert free.saving.hours.mean - paid.saving.hours.mean == pytest.approx(10.1, abs=0.11)
    assert "36% of the items" in paid.proposal.about and "Restocking takes 10 hours" in paid.proposal.about


def test_quicker_packing_and_fewer_missing_items_save_what_arithmetic_gives(runner):
    """500 orders pack 2 minutes faster, which is 16.7 hours. 8% fewer of 5,050 items at 90 s are 10.1 hours."""
    store = ONE_AT_A_TIME.replace(
        {"picking.pack_minutes": 8, "picking.missing_share": 0.16, "picking.missing_seconds": 90}
    )
    for key, hours in (("packing", 16.7), ("missing", 10.1)):
        evaluator, step = tried(store, key, runner)
        assert step.saving.work_freed == pytest.approx(hours, rel=0.1)
        # The waiting that goes with that work may be saved too.
        assert (
            hours < step.saving.hours.mean < 1.1 * hours * evaluator.today.hours / evaluator.today.busy_hours
        )


def test_no_move_on_a_floor_of_ours_and_no_gain_on_a_guessed_time_is_in_the_plan(runner):
    found = compare_options(with_terms(ONE_AT_A_TIME, "dropoff", {"upfront": 1}), runner)
    waiting = [step for step in found.options if step.candidate.option.key in ("dropoff", "packing")]
    assert all(step.saves and "out of the plan" in text.standing(step, found.plan) for step in waiting)
    assert not {step.name for step in waiting} & {step.name for step in found.plan.steps}
    assert "aisle" not in "".join(step.proposal.about for step in waiting)


def test_an_own_option_keeps_a_name_that_a_built_in_one_has_taken_since():
    store = with_terms(ONE_AT_A_TIME, "packing", {"changes": {"picking.pack_minutes": 1}})
    assert [one.is_own for one in candidates_of(store) if one.option.key == "packing"] == [True]


def test_a_pick_rate_that_is_a_thousandth_better_saves_next_to_nothing(runner):
    store = ONE_AT_A_TIME.replace({"picking.items_per_hour": 50})
    evaluator, step = tried(
        with_terms(store, "Mine", {"changes": {"picking.items_per_hour": 50.05}}), "Mine", runner
    )
    assert step.after.change.pace == pytest.approx(1.001, abs=0.0001)
    assert abs(step.saving.hours.mean) < 0.003 * evaluator.today.hours


def test_a_back_room_has_a_size_a_walk_and_a_limit(runner):
    sized = (with_terms(ONE_AT_A_TIME, "back_room", {"size": size}) for size in (300, 2000, 30_000))
    usual, large, huge = (tried(store, "back_room", runner)[1] for store in sized)
    assert "room of 38 m²" in usual.proposal.about and "walks 100 m" in large.proposal.note
    assert (
        large.after.outcome.hours_by_activity["walking"]
        > 500 * 100 / ONE_AT_A_TIME.fleet.picker_speed_m_s / 3600
    )
    assert huge.after is None and "Try 2,000 or fewer" in huge.proposal.about


def test_an_option_without_a_price_or_on_a_floor_of_ours_is_a_lead_and_no_saving(runner):
    priced = with_terms(ONE_AT_A_TIME, "dropoff", {"upfront": 1})
    placed = priced.replace({"store.plan.dropoff_at": {"x_m": 60, "y_m": 1}})
    unpriced, guessed, firm = (
        tried(store, "dropoff", runner, as_given=False)[1] for store in (ONE_AT_A_TIME, priced, placed)
    )
    assert [(one.saves, one.is_lead, one.npv is None) for one in (unpriced, guessed, firm)] == [
        (True, True, True),
        (True, True, True),
        (True, False, False),
    ]
    assert "Worth up to" in text.outcome(unpriced, priced) and "sav" not in text.outcome(unpriced, priced)
    assert text.verdict(
        guessed, priced
    ) == "It may or may not earn $1 once." and "as we drew it" in text.caveat(guessed)


def test_what_a_store_has_or_cannot_have_takes_a_line_and_no_simulation():
    has_all = {
        "picking.totes": 12,
        "back_room.products": 500,
        "week.promise_hours": 24,
        "week.booked_share": 1,
    }
    store = small([1, 1], week__shortest_shift_hours=2).replace(has_all)
    proposals = {option.key: option.propose(store, None) for option in built_in()}
    assert [key for key, one in proposals.items() if one.changes] == ["zones"]
    assert "already hold 12" in proposals["totes"].about and "needs a floor" in proposals["dropoff"].about


def test_zones_pay_for_sorting_that_the_store_never_timed(runner):
    _, step = tried(ONE_AT_A_TIME, "zones", runner)
    assert step.after.outcome.hours_by_activity["sorting"] == pytest.approx(500 * 10.1 * 5 / 3600, rel=0.05)


def test_a_stated_pick_rate_does_not_swallow_a_saving_and_a_better_one_is_an_option(runner):
    store = with_terms(
        ONE_AT_A_TIME.replace({"picking.items_per_hour": 50}),
        "Scanners",
        {"changes": {"picking.items_per_hour": 60}},
    )
    (evaluator, totes), (_, scanners) = (tried(store, key, runner) for key in ("totes", "Scanners"))
    assert totes.saving.hours.low > 0.15 * evaluator.today.hours
    picking_h = 5050 / 50 - 5050 / 60  # and the waiting that goes with it
    assert picking_h < scanners.saving.hours.mean < 2 * picking_h


def test_an_option_that_cannot_work_says_why_and_stops_no_other(runner):
    store = with_terms(ONE_AT_A_TIME, "Mine", {"changes": {"picking.totes": 999}})
    found = compare_options(store, runner, as_given=True)
    [mine] = [step for step in found.options if step.name == "Mine"]
    assert "picking.totes" in mine.proposal.about and mine.after is None and found.plan.steps


def test_the_file_in_the_manual_adds_an_option(tmp_path, monkeypatch, runner):
    code = (ROOT / "docs" / "options.md").read_text().split("```py\n")[1].split("```")[0]
    (tmp_path / "substitutes.py").write_text(code)
    monkeypatch.setattr(kinds, "__path__", [*kinds.__path__, str(tmp_path)])
    monkeypatch.setattr(catalogue, "built_in", built_in.__wrapped__)
    slow_to_ask = ONE_AT_A_TIME.replace({"picking.missing_share": 0.1, "picking.missing_seconds": 240})
    _, step = tried(slow_to_ask, "substitutes", runner)
    assert step.saves and "Your customers bear this" in text.standing(step, None)


@pytest.mark.parametrize("window", [{}, {"week.pick_ahead_hours": 3}], ids=["default", "entered"])
def test_a_far_longer_promise_costs_no_hours_where_most_orders_are_booked(window, runner):
    store = ONE_AT_A_TIME.replace({"week": {"closes": 21, "booked_share": 0.7}, **window})
    _, step = tried(with_terms(store, "promise", {"size": 10}), "promise", runner)
    assert step.after and step.saving.hours.high >= 0


def test_a_mistyped_option_is_refused():
    with pytest.raises(InputError, match=r"no option 'sofware'.*'software'"):
        storefill.options(with_terms(SHORT, "sofware", {"per_month": 600}))


def test_as_a_scenario_it_has_the_change_and_keeps_its_unknowns(runner):
    without_a_rush = {
        "week": {"orders": 700, "opens": 7, "closes": 21, "promise_hours": 3, "booked_share": 0.7},
        "picking.items_per_hour": 50,
    }
    store = with_terms(ONE_AT_A_TIME.replace(without_a_rush), "totes", {"upfront": 5, "size": 6})
    evaluator, step = tried(store, "totes", runner, as_given=False)
    changed = evaluator.applied([step])
    assert (changed.name, changed.picking.totes, changed.options) == (
        "Example supermarket + More totes",
        6,
        (),
    )
    assert (
        changed.picking.items_per_hour > 60
        and changed.picking.seconds_per_item == store.picking.seconds_per_item
    )
    assert unknowns_of(changed).keys() == unknowns_of(store).keys()
    again = Evaluator.of(changed, runner, as_given=False)
    assert evaluator.today.hours - again.today.hours == pytest.approx(step.saving.hours.mean, rel=0.2)


def test_unknowns_widen_the_worth(runner):
    known, open_ = (tried(ONE_AT_A_TIME, "totes", runner, as_given)[1].saving for as_given in (True, False))
    assert np.ptp(open_.worth_range) > 2 * np.ptp(known.worth_range) > 0


def test_the_command_the_api_and_the_table_agree(tmp_path, runner):
    store = with_terms(ONE_AT_A_TIME, "software", {"per_month": 100})
    save_scenario(store, path := tmp_path / "store.toml")
    found = command_json("options", path, "--out", tmp_path / "all.csv")
    assert found == storefill.options(store)
    by_key = {one["key"]: one for one in found["options"]}
    assert by_key.keys() == {"cobots", *(option.key for option in built_in())}
    assert {key for key, one in by_key.items() if one["npv"] is not None} == {"software", "cobots"}
    gains = [one["worth"] if one["npv"] is None else one["npv"] for one in found["options"]]
    assert gains == sorted(gains, reverse=True)
    assert by_key["cobots"]["npv"] == storefill.advise(store)["expected_npv"] < by_key["cobots"]["worth"]
    assert list(pd.read_csv(tmp_path / "all.csv").key) == [*by_key, "plan"]
    assert " a month, it saves" in "\n".join(plan_text.in_full(compare_options(store, runner)))


@pytest.mark.parametrize(
    "store",
    [
        slow(with_terms(BRITISH_IN_FULL, "Scanners", {"changes": {"picking.items_per_hour": 95}})),
        known_miss(
            "The night's orders set the crew",
            untuned_store(5).replace({"week.paid_hours": 600, "picking.pack_minutes": 4, "picking.totes": 3}),
        ),
    ],
    ids=["British", "morning rush"],
)
def test_the_plans_changes_give_the_promised_hours_in_the_week(store):
    """`make benchmark ARGS=options_hours` has every option, against the mean of several tunings."""
    found = storefill.options(store)
    plan = found["plan"]
    assert found["hours_today"] - hours_of(store.replace(plan["changes"])) == pytest.approx(
        plan["hours_saved"], rel=0.2
    )
    assert plan["hours_saved"] > 0.05 * found["hours_today"]


def test_todays_hours_are_the_same_in_every_command_and_in_the_workbook(tmp_path, runner):
    store = ONE_AT_A_TIME.replace({"picking.items_per_hour": 50})
    save_scenario(store, path := tmp_path / "store.toml")
    week = command_json("week", path, "--likely", "--cobots", 0)["pickers_only"]["picker_hours"]
    assert (
        week == command_json("options", path)["hours_today"] == command_json("advise", path)["hours_without"]
    )
    first_year = of_advice(advise(store, runner), runner).offers["Likely"].baseline.picker_hours[1]
    assert first_year == pytest.approx(week * store.economics.days_per_year / 7)


@pytest.mark.slow
@pytest.mark.parametrize("seed", ANSWERED_AWKWARD[:3])
def test_an_awkward_store_gets_finite_figures(seed, runner):
    found = compare_options(awkward_store(seed), runner)
    assert np.isfinite([step.saving.worth_range for step in found.options]).all() and plan_text.in_full(found)
    assert any(step.after for step in found.options)


def test_a_week_without_orders_has_no_options():
    with pytest.raises(InputError, match="no orders"):
        storefill.options(Scenario().replace({"week.orders": 0}))
