"""The plan, and what it does to the advice on cobots."""

from itertools import combinations

import numpy as np
import pytest

import storefill
from storefill import plan_week
from storefill.advice.options import hours
from storefill.advice.options.kinds import built_in
from storefill.advice.options.plan import plan_for
from storefill.advice.rule import Advice, advise, analysis_of
from storefill.reports.report import report
from storefill.scenario.differences import with_terms
from storefill.text import advice as text
from tests.advice.options.stores import ONE_AT_A_TIME

PRICE = "economics.subscription_per_month"
CHEAP_COBOTS = ONE_AT_A_TIME.replace({
    "economics": {"offered": "subscription", "deployment_cost": 0, "integration_cost": 0, "hourly_wage": 30},
    "picking.sort_seconds": 4,
})  # fmt: skip


def only(store, *keys):
    for option in built_in():
        store = with_terms(store, option.key, {"allowed": option.key in keys})
    return store


def keys_of(plan):
    return [step.candidate.option.key for step in plan.steps]


def test_the_steps_add_up_and_savings_overlap(runner):
    plan = plan_for(only(ONE_AT_A_TIME, "totes", "software"), runner, as_given=True)
    alone = plan.evaluator.step(plan.steps[1].candidate, plan.evaluator.today, runner)
    assert keys_of(plan) == ["totes", "software"] and plan.npv is None
    assert sum(step.saving.hours.mean for step in plan.steps) == pytest.approx(plan.saving.hours.mean)
    assert plan.steps[1].saving.hours.mean < alone.saving.hours.mean


def test_no_combination_is_clearly_better(runner):
    keys = ("totes", "software", "back_room", "zones")
    plan = plan_for(only(ONE_AT_A_TIME, *keys), runner, as_given=True)
    today, options = plan.evaluator.today, {option.key: option for option in built_in()}
    changes = [options[key].propose(today.store, None).changes for key in keys]
    for chosen in (*combinations(changes, 2), changes[:3]):
        store = today.store.replace({path: to for one in chosen for path, to in one.items()})
        assert hours.changed(today, store, runner).hours > plan.way.hours - 0.04 * today.hours


def test_prices_and_permission_decide_what_is_in_it(runner):
    def planned(store):
        return keys_of(plan_for(store, runner, as_given=True))

    tight = ONE_AT_A_TIME.replace({"week.promise_hours": 1})
    assert not {"promise", "slots", "shifts"} & set(planned(tight))
    assert planned(only(tight, "promise")) == ["promise"]
    assert planned(only(ONE_AT_A_TIME)) == []

    rivals = only(ONE_AT_A_TIME, "totes", "zones")
    for dear, other in (("zones", "totes"), ("totes", "zones")):
        assert planned(with_terms(rivals, dear, {"upfront": 10_000_000})) == [other]
    priced = plan_for(
        with_terms(only(ONE_AT_A_TIME, "totes"), "totes", {"upfront": 700}), runner, as_given=True
    )
    assert priced.npv == pytest.approx(priced.saving.worth - 700)


def test_a_new_price_simulates_nothing(runner):
    store = only(ONE_AT_A_TIME, "totes", "software")
    plan_for(store, runner)
    before = runner.computed
    assert plan_for(with_terms(store, "totes", {"per_month": 20}), runner).steps[0].npv > 0
    assert runner.computed == before


def test_cobots_that_pay_only_against_today_are_refused_with_the_reason(runner):
    store = only(CHEAP_COBOTS, "totes", "software").replace({PRICE: 1500})
    found, plan = storefill.advise(store, as_given=True), storefill.options(store, as_given=True)["plan"]
    assert (
        plan_week(store)["with_cobots"]["npv"]
        > 0
        > plan_week(store.replace(plan["changes"]))["with_cobots"]["npv"]
    )
    assert found["advice"] == "stop" and found["expected_npv"] > 0 > found["on_top"]["expected_npv"]

    advice = advise(store, runner, as_given=True)
    assert text.headline(advice).startswith("Don't sign: on top of more totes and picking software, even")
    assert "Against today's picking cobots would save about" in text.reason(advice)
    assert advice.chance_pays < 0.5 and "Instead, consider more totes and picking software" in report(
        advice, runner
    )

    for no_plan in (only(store), with_terms(only(store, "totes"), "totes", {"upfront": 10_000_000})):
        assert storefill.advise(no_plan, as_given=True)["advice"] == "go"


def test_as_the_price_rises_the_advice_turns_once_and_no_advised_fleet_loses_on_top(runner):
    store = only(CHEAP_COBOTS, "totes", "software")
    advices = [
        advise(store.replace({PRICE: price}), runner, as_given=True) for price in range(100, 4000, 300)
    ]
    signed = [advice for advice in advices if advice.step == "go"]
    assert 0 < len(signed) < len(advices) and advices[: len(signed)] == signed
    assert all(0 < advice.npv_on_top < advice.expected_npv for advice in signed)
    assert "on top of more totes and picking software" in text.headline(signed[0])
    assert 100 + 300 * (len(signed) - 1) < signed[-1].on_top.pays_below

    # The dearest loses even against today, so its break-even price knows nothing of the plan.
    [_, _, (_, price, _)] = text.figures(advices[-1])
    assert price.startswith("At most") and advices[-1].best_offer[1] > signed[-1].on_top.pays_below
    [_, _, (label, _, limit)] = text.figures(signed[-1])
    assert label == "On top of more totes and picking software" and limit.startswith("break-even then: $")
    assert "At most" not in str(text.figures(signed[-1]))


def test_a_back_room_that_only_just_pays_takes_nothing_from_the_cobots(runner):
    store = only(CHEAP_COBOTS, "back_room").replace({PRICE: 300})
    free = advise(store, runner, as_given=True)
    [room] = free.plans[0].steps
    assert free.deciding.expected_npv < free.against_today.expected_npv

    def on_top_at(share):
        priced = with_terms(store, "back_room", {"upfront": share * room.saving.worth})
        return advise(priced, runner, as_given=True)

    today, hours = free.against_today.expected_npv, room.saving.hours
    assert on_top_at(0.999).plans[0].steps and on_top_at(0.999).deciding.expected_npv == pytest.approx(today)
    assert on_top_at(1.001).deciding.expected_npv == pytest.approx(today)

    # Priced so that one hour a week is clearly left, it costs the cobots just that hour.
    advice = on_top_at((hours.low - 1) / hours.mean)
    assert today - advice.npv_on_top == pytest.approx(room.saving.worth / hours.mean, rel=0.01)
    assert "in place of a back room" in text.headline(advice)


def test_the_range_on_top_holds_the_average_of_the_plan_saved_as_a_scenario(runner):
    store = only(CHEAP_COBOTS, "totes").replace({PRICE: 10, "economics.lost_margin_per_year": 0})
    advice = advise(store, runner)
    [plan], (low, high) = advice.plans, advice.deciding.npv_range
    assert low < Advice([analysis_of(plan.evaluator.applied(plan.steps), runner)]).expected_npv < high


def test_even_with_nothing_unknown_the_figure_on_top_is_less_sure_than_todays(runner):
    advice = advise(only(CHEAP_COBOTS, "totes", "software").replace({PRICE: 100}), runner, as_given=True)
    assert np.ptp(advice.deciding.npv_range) > 2 * np.ptp(advice.against_today.npv_range)


def test_a_chain_is_held_to_the_same_rule(runner, tmp_path):
    store = only(CHEAP_COBOTS, "totes").replace({PRICE: 10, "economics.lost_margin_per_year": 0})
    (tmp_path / "chain.csv").write_text("name,size,orders a week,shoppers an hour,wage\nA,,500,,\n")
    alone, chain = storefill.advise(store), storefill.plan_pilot(store, chain=tmp_path / "chain.csv")
    assert (chain["advice"], chain["on_top"]) == (alone["advice"], alone["on_top"])
    assert chain["on_top"]["plan"] == ["More totes"]
