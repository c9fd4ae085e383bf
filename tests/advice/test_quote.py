"""A quote for so many cobots, the counter-offer, the ways to pay, and the prices at which each breaks even."""

import re

import numpy as np
import pytest

from storefill.advice.rule import advise
from storefill.advice.summary import advice_summary
from storefill.economics.cashflow import PRICE_KEYS
from storefill.scenario.editing import entered, with_pilot
from storefill.text import advice as text
from storefill.text import financing, fleets
from tests.advice.options.stores import WITH_TOTES, priced
from tests.advice.stores import CLOSE, SURE, TINY

QUOTED, RENT, PRICE = "economics.quoted_cobots", "economics.subscription_per_month", "economics.cobot_price"
COUNTED = with_pilot(CLOSE, {"asked": 60_000, "helped": 40_000, "items_taken": 5})


def number(shown):
    return float(re.sub(r"[^\d.-]", "", shown.replace("−", "-")))


def at_price(scenario, way, price):
    return entered(scenario, {f"economics.{PRICE_KEYS[way]}": price})


def sampled_terms(seed):
    random = np.random.default_rng(seed)
    return {
        "economics.years": int(random.integers(3, 9)),
        "economics.tax_rate": float(random.choice([0, 0.25])),
        "economics.discount_rate": float(random.uniform(0, 0.15)),
        "economics.cobot_life_years": [None, 3, 6][random.integers(3)],
        "economics.resale_share": float(random.uniform(0, 0.3)),
        "economics.deployment_cost": float(random.uniform(0, 40_000)),
        "pilot.stores": int(random.choice([1, 3])),
    }


@pytest.mark.parametrize("is_dear", [False, True])
@pytest.mark.parametrize("quoted", [None, 9])
@pytest.mark.parametrize("way", PRICE_KEYS)
def test_entering_any_stated_break_even_price_gives_an_average_of_zero(way, quoted, is_dear, runner):
    terms = sampled_terms([len(way), quoted or 0, is_dear]) | {QUOTED: quoted, "economics.offered": way}
    scenario = at_price(
        COUNTED.replace(terms), way, {"subscription": 50, "purchase": 1500}[way] * 100**is_dear
    )
    advice = advise(scenario, runner)
    summary = advice_summary(advice)
    assert (advice.step == "stop") == is_dear and (summary["quoted"] is None) == (quoted is None)

    for part in (lambda own: own, lambda own: own["ways_to_pay"][way], lambda own: own["quoted"]):
        if part(summary):
            again = advice_summary(advise(at_price(scenario, way, part(summary)["break_even_price"]), runner))
            assert part(again)["expected_npv"] == pytest.approx(0, abs=1)

    # The page's price is whole, so the zero lies between it and the price below.
    [_, _, (label, shown, _)] = text.figures(advice)
    at, below = (advise(at_price(scenario, way, number(shown) - less), runner) for less in (0, 1))
    assert label == "Break-even price" and at.expected_npv <= 0 < below.against_today.expected_npv
    assert at.expected_npv == at.today.expected_npv

    row = fleets.table(advice).iloc[3]
    at, below = (
        fleets.table(advise(at_price(scenario, way, number(row["Break-even price"]) - less), runner))
        for less in (0, 1)
    )
    assert number(at["Average"][3]) <= 0 < number(below["Average"][3])


def test_where_the_plan_makes_it_a_no_the_stated_price_is_the_one_beside_the_plan(runner):
    store = priced(WITH_TOTES, totes=100)
    free = advise(store.replace({RENT: 100}), runner, as_given=True)
    between = (free.on_top.break_even_price + free.break_even_price) / 2
    advice = advise(store.replace({RENT: between}), runner, as_given=True)
    assert advice.is_on_top and advice.break_even_price < between
    again = advise(store.replace({RENT: advice.break_even_price}), runner, as_given=True)
    assert again.deciding.expected_npv == pytest.approx(0, abs=1)


def test_the_quote_is_answered_first_and_a_better_fleet_is_the_counter_offer(runner):
    free = advise(SURE, runner)
    best, most = free.stores[0].best.cobots, free.stores[0].fleets[-1]
    large = advise(SURE.replace({QUOTED: most}), runner)
    assert f"the quoted {most} cobots" in text.headline(large) and large.expected_npv < free.expected_npv
    assert text.counter_offer(large).startswith(f"Counter-offer: {best} cobots")
    assert text.counter_offer(advise(SURE.replace({QUOTED: best}), runner)).startswith("No other number")
    assert text.counter_offer(free) == ""

    summary = advice_summary(large)
    assert (summary["quoted"]["cobots"], summary["advice_on_quote"]) == (most, large.step)
    assert summary | {"quoted": None, "advice_on_quote": None} == advice_summary(free)


def test_once_a_quote_is_turned_down_a_count_is_judged_for_the_best_fleet(runner):
    free = advise(CLOSE, runner)
    advice = advise(CLOSE.replace({QUOTED: free.stores[0].fleets[-1]}), runner)
    assert advice.step == "stop" and advice.to_pursue.thresholds == free.thresholds
    shoppers, (stop_up_to, _, pays_from) = free.count.shoppers, free.thresholds
    below, at = (free.after(shoppers, helped).deciding.expected_npv for helped in (pays_from - 1, pays_from))
    assert stop_up_to < pays_from and below <= 0 < at


def test_a_quote_beyond_the_fleets_that_would_be_tried_is_simulated(runner):
    for as_given in (False, True):
        advice = advise(TINY.replace({QUOTED: 5}), runner, as_given)
        assert advice.stores[0].best.cobots == advice.stores[0].metamodel.survey.inputs["cobots"].max() == 5
        assert advice.expected_npv < advice.unquoted.expected_npv < 0


@pytest.mark.parametrize("seed", range(4))
def test_the_cheaper_way_turns_at_the_stated_price_and_after_the_stated_years(seed, runner):
    prices = {QUOTED: 2, RENT: 600, PRICE: [14_000, 20_000][seed % 2], "economics.maintenance_share": 0.1}
    terms = sampled_terms(seed) | {"economics.cobot_life_years": None, "economics.years": [8, 2][seed % 2]}
    scenario = TINY.replace(terms | prices)

    def said(changes):
        return financing.headline(advise(scenario.replace(changes), runner))

    assert said({}).startswith(["Buying is cheaper", "Subscribing is cheaper"][seed % 2])
    level = number(re.search(r"price of (\S+)", financing.after_the_headline(advise(scenario, runner)))[1])
    assert [said({PRICE: price}).split()[0] for price in (level - 1, level)] == ["Buying", "Subscribing"]
    years = int(re.search(r"after (\d+) year", said({}))[1])
    assert [said({"economics.years": own}).split()[0] for own in (years - 1, years)] == [
        "Subscribing",
        "Buying",
    ]


def test_with_one_way_on_offer_the_other_is_given_a_limit_and_no_figure(runner):
    advice = advise(rented := TINY.replace({RENT: 600, QUOTED: 1}), runner)
    assert list(advice.offers) == list(advice_summary(advice)["ways_to_pay"]) == ["subscription"]
    limit = number(re.search(r"Buying would be cheaper below (\S+)", financing.headline(advice))[1])
    assert financing.headline(advise(rented.replace({PRICE: limit - 1}), runner)).startswith(
        "Buying is cheaper"
    )
