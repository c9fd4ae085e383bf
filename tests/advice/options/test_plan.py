"""The plan, and what it does to the advice on cobots."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import storefill
from storefill import plan_week
from storefill.advice.options.plan import plan_for
from storefill.advice.rule import advise
from storefill.reports.report import report
from storefill.scenario.differences import with_terms
from storefill.scenario.ranges import PARTICIPATION
from storefill.text import advice as text
from storefill.text import plan as plan_text
from tests.advice.options.stores import CHEAP_COBOTS, ONE_AT_A_TIME, WITH_TOTES, only, priced
from tests.advice.truth import tuned_hours

PRICE = "economics.subscription_per_month"


def keys_of(plan):
    return [step.candidate.option.key for step in plan.steps]


def test_the_steps_add_up_and_savings_overlap(runner):
    plan = plan_for(only(ONE_AT_A_TIME, "totes", "software"), runner, as_given=True)
    [alone] = plan.evaluator.alone([plan.steps[1].candidate], runner)
    assert keys_of(plan) == ["totes", "software"] and plan.npv is None
    assert sum(step.saving.worth for step in plan.steps) == pytest.approx(plan.saving.worth)
    assert plan.steps[1].saving.hours.mean < alone.saving.hours.mean


WITH_SCANNERS = with_terms(
    only(ONE_AT_A_TIME, "totes", "back_room").replace({"picking.items_per_hour": 50}),
    "Scanners",
    {"changes": {"picking.items_per_hour": 55}},
)
PRICES = st.floats(0, 200_000)


@settings(max_examples=25)
@given(st.tuples(PRICES, PRICES, PRICES), st.integers(0, 2), st.floats(0, 1))
def test_a_lower_price_never_lowers_the_plans_npv(runner, prices, which, share):
    keys = ("totes", "back_room", "Scanners")
    dear = dict(zip(keys, prices, strict=True))
    cheap = dear | {keys[which]: share * prices[which]}
    before, after = (plan_for(priced(WITH_SCANNERS, **own), runner, as_given=True) for own in (dear, cheap))
    assert (after.npv or 0) >= (before.npv or 0) >= 0


def test_a_pick_rate_of_ones_own_scales_what_the_earlier_steps_left(runner):
    plan = plan_for(priced(WITH_SCANNERS, totes=1, back_room=1e7, Scanners=1), runner, as_given=True)
    totes, scanners = plan.steps
    assert totes.after.rate > 70 and scanners.after.rate == pytest.approx(1.1 * totes.after.rate, rel=0.02)


def test_leads_follow_the_priced_steps_and_stay_out_of_the_saving(runner):
    plan = plan_for(priced(only(ONE_AT_A_TIME, "totes", "back_room"), back_room=100), runner, as_given=True)
    assert keys_of(plan) == ["back_room", "totes"] and plan.npv is None and 0 < plan.firm.npv < plan.gain
    assert plan_text.instead(plan).startswith("Instead, take a back room, saving")
    assert "Then look into more totes, worth up to" in plan_text.after_the_headline(plan)


def test_prices_and_permission_decide_what_is_in_it(runner):
    def planned(store):
        return keys_of(plan_for(store, runner, as_given=True))

    tight = ONE_AT_A_TIME.replace({"week.promise_hours": 1})
    assert not {"promise", "slots", "shifts"} & set(planned(tight))
    assert planned(only(tight, "promise")) == ["promise"]
    assert planned(only(ONE_AT_A_TIME)) == []

    rivals = with_terms(only(ONE_AT_A_TIME, "totes"), "Four totes", {"changes": {"picking.totes": 4}})
    assert planned(priced(rivals, **{"totes": 1, "Four totes": 1})) == ["totes"]
    assert planned(priced(rivals, **{"totes": 1e7, "Four totes": 1})) == ["Four totes"]
    plan = plan_for(priced(only(ONE_AT_A_TIME, "totes"), totes=700), runner, as_given=True)
    assert plan.npv == pytest.approx(plan.saving.worth - 700)


def test_a_new_price_simulates_nothing(runner):
    store = only(ONE_AT_A_TIME, "totes", "software")
    plan_for(store, runner)
    before = runner.computed
    assert plan_for(with_terms(store, "totes", {"per_month": 20}), runner).steps[0].npv > 0
    assert runner.computed == before


def test_cobots_that_lose_to_a_priced_plan_are_refused_with_the_reason(runner):
    store = priced(WITH_TOTES, totes=100).replace({PRICE: 1500})
    found, plan = storefill.advise(store, as_given=True), storefill.options(store, as_given=True)["plan"]
    assert (
        plan_week(store)["with_cobots"]["npv"]
        > 0
        > plan_week(store.replace(plan["changes"]))["with_cobots"]["npv"]
    )
    assert found["advice"] == "stop" and found["expected_npv"] > 0 > found["on_top"]["expected_npv"]

    advice = advise(store, runner, as_given=True)
    assert text.headline(advice).startswith("Don't sign: ") and "more totes, even" in text.headline(advice)
    assert "Against today's picking cobots would save about" in text.reason(advice)
    assert advice.chance_pays < 0.5 and "Instead, take more totes" in report(advice, runner)

    for no_plan in (only(store), priced(store, totes=10_000_000)):
        assert storefill.advise(no_plan, as_given=True)["advice"] == "go"


def test_cobots_that_lose_only_to_a_free_lead_call_for_a_quote_and_win_above_the_price_that_is_named(runner):
    store = WITH_TOTES.replace({PRICE: 1500})
    advice = advise(store, runner, as_given=True)
    [quote], price = advice.findings, advice.cobots_win_above
    assert advice.step == "pilot" and quote.question.title == "What would more totes cost?"
    assert text.figures(advice)[-1][2] == "if those were free"
    quoted = (with_terms(store, "totes", {"per_month": share * price}) for share in (0.98, 1.02))
    assert [advise(one, runner, as_given=True).step for one in quoted] == ["stop", "go"]


def test_as_the_price_rises_the_advice_turns_once_and_no_advised_fleet_loses_on_top(runner):
    store = priced(WITH_TOTES, totes=100)
    advices = [
        advise(store.replace({PRICE: price}), runner, as_given=True) for price in range(100, 4000, 700)
    ]
    signed = [advice for advice in advices if advice.step == "go"]
    assert 0 < len(signed) < len(advices) and advices[: len(signed)] == signed
    assert all(0 < advice.npv_on_top < advice.expected_npv for advice in signed)
    assert 100 + 700 * (len(signed) - 1) < signed[-1].on_top.pays_below

    # The plan does not change a yes, so the first page leaves it out.
    assert "totes" not in text.headline(signed[0]) + str(text.figures(signed[0]))
    # The dearest loses even against today, so its break-even price knows nothing of the plan.
    assert advices[-1].break_even_price > signed[-1].on_top.pays_below


def test_a_step_that_only_just_pays_takes_next_to_nothing_from_the_cobots(runner):
    store = only(CHEAP_COBOTS, "back_room").replace({PRICE: 300})
    free = advise(store, runner, as_given=True)
    [room], today = free.plans[0].steps, free.against_today.expected_npv
    assert free.deciding.expected_npv < today
    for share, taken in ((0.99, 0.01), (1.01, 0)):
        advice = advise(priced(store, back_room=share * room.saving.worth), runner, as_given=True)
        assert today - advice.deciding.expected_npv == pytest.approx(taken * room.saving.worth, rel=0.01)


@pytest.mark.slow
def test_on_top_of_a_plan_cobots_save_the_hours_of_tuned_rosters(runner):
    store = WITH_TOTES.replace({PRICE: 10, "week.orders": 1500, "economics.lost_margin_per_year": 0})
    [(plan, metamodels)] = advise(store.replace({"pilot.guess": 0.8}), runner).planned
    changed = plan.evaluator.after(plan.steps).store
    values = {
        "cobots": np.array(4),
        "volume": np.ones(()),
        PARTICIPATION: np.array(changed.shoppers.participation),
    }
    today, on_top = (metamodels[steps].sides(values).hours_saved for steps in (0, 1))
    alone, ours = (tuned_hours(changed, (1, 2, 3), runner, cobots) for cobots in (0, 4))
    assert on_top == pytest.approx(alone - ours, rel=0.25) and abs(on_top - today) > 0.25 * on_top


def test_a_chain_is_held_to_the_same_rule(runner, tmp_path):
    store = only(CHEAP_COBOTS, "totes").replace({PRICE: 10, "economics.lost_margin_per_year": 0})
    (tmp_path / "chain.csv").write_text("name,size,orders a week,shoppers an hour,wage\nA,,500,,\n")
    alone, chain = storefill.advise(store), storefill.plan_pilot(store, chain=tmp_path / "chain.csv")
    assert (chain["advice"], chain["on_top"]) == (alone["advice"], alone["on_top"])
    assert chain["on_top"]["plan"] == ["More totes"]
