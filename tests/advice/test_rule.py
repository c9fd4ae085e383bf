import json

import numpy as np
import pandas as pd
import pytest

import storefill
from storefill import save_scenario
from storefill.advice.questions import OPTIONS
from storefill.advice.rule import advise
from storefill.advice.where import where_it_pays
from storefill.scenario.editing import entered, with_pilot
from storefill.scenario.ranges import GROWTH, ORDERS, PARTICIPATION
from tests.advice.options.stores import priced
from tests.advice.stores import BRITISH_COUNTED, CLOSE, HOPELESS, SURE, TINY
from tests.support import command, command_json

PRICE = "economics.subscription_per_month"


def test_the_three_examples_come_to_the_three_answers(runner):
    sure, close, hopeless = (advise(store, runner) for store in (SURE, CLOSE, HOPELESS))
    assert (sure.step, close.step, hopeless.step) == ("go", "pilot", "stop")
    assert sure.npv_range[0] > 0 > hopeless.npv_range[1] and 0.15 < close.chance_pays < 0.85
    assert sure.stores[0].best.cobots < sure.stores[0].metamodel.fleets[-1]
    assert PARTICIPATION in (one.paths[0] for one in close.findings)


def test_answers_narrow_the_range_until_the_advice_is_to_sign_or_not(runner):
    scenario, steps = CLOSE, []
    while (advice := advise(scenario, runner)).step == "pilot":
        worths = [one.worth for one in advice.findings]
        assert len(worths) <= 3 and worths == sorted(worths, reverse=True)
        assert all(one.worth > one.cost > 0 for one in advice.findings)
        first, unknowns = advice.findings[0], advice.stores[0].unknowns
        steps.append(advice)
        if first.shoppers:
            scenario = advice.after(first.shoppers, round(0.2 * first.shoppers)).scenario
        elif first.paths == (OPTIONS,):
            scenario = priced(
                scenario, **{step.candidate.option.key: 20_000 for step in advice.plans[0].leads}
            )
        else:
            likely = {path: unknowns[path].likely for path in first.paths}
            scenario = entered(scenario, likely)
        assert len(steps) < 12
    assert steps and np.ptp(advice.npv_range) < 0.7 * np.ptp(steps[0].npv_range)
    assert (advice.step == "go") == (advice.expected_npv > 0)


@pytest.mark.parametrize("way", ["subscription", "purchase"])
def test_at_the_price_that_is_named_that_fleet_breaks_even(way, runner):
    key = PRICE if way == "subscription" else "economics.cobot_price"
    scenario = SURE.replace({"economics.offered": way, "economics.tax_rate": 0.25})
    advice = advise(scenario, runner).against_today
    again = advise(scenario.replace({key: advice.pays_below}), runner).against_today
    at = again.stores[0].choices.index(advice.stores[0].best)
    assert again.npvs_by_choice[:, at].mean() == pytest.approx(0, abs=1)


def test_a_refused_quote_is_told_the_highest_price_that_any_fleet_could_bear(runner):
    refused = advise(SURE.replace({PRICE: 9000}), runner)
    _, limit = refused.best_offer
    assert refused.step == "stop" and limit > (refused.pays_below or 0)
    below, above = (advise(SURE.replace({PRICE: limit + step}), runner) for step in (-1, 1))
    assert below.against_today.expected_npv > 0 > above.against_today.expected_npv


def test_a_new_price_or_count_simulates_nothing(runner):
    advise(CLOSE, runner)
    before, prices = runner.computed, {PRICE: 300, "economics.years": 9, "economics.hourly_wage": 30}
    cheap = advise(with_pilot(CLOSE.replace(prices), {"asked": 300, "helped": 200, "items_taken": 5}), runner)
    assert (cheap.expected_npv > 0, runner.computed) == (True, before)


def test_no_today_and_yes_later_says_when(runner):
    growing = SURE.replace({GROWTH: 0.15, "economics.years": 2, "economics.deployment_cost": 0})
    short_by = 25_000 + advise(growing, runner).expected_npv
    advice = advise(growing.replace({"economics.deployment_cost": short_by}), runner)
    years = advice.years_to_wait
    assert advice.npv_if({}, years - 1) <= 0 < advice.npv_if({}, years)
    assert advice.npv_if({}, years) == pytest.approx(advice.npv_if({ORDERS: 2000 * 1.15**years}))
    assert advise(HOPELESS, runner).years_to_wait is None


def test_the_break_evens_and_the_map_are_where_the_advice_turns(runner):
    advice = advise(CLOSE, runner)
    counted = round(100_000 * advice.break_even_share / 0.8)
    assert abs(advice.after(100_000, counted).deciding.expected_npv) < 0.02 * np.ptp(advice.npv_range)
    found = where_it_pays(advice)
    assert found.npvs[0].max() < 0 < found.npvs[-1, -1]
    assert (found.orders_needed > 1500) == (advice.deciding.expected_npv < 0)


def test_every_command_gives_the_same_advice(tmp_path):
    save_scenario(BRITISH_COUNTED, file := tmp_path / "s.toml")
    found, pilot = command_json("advise", file), command_json("pilot", file)
    assert found == storefill.advise(BRITISH_COUNTED) and pilot == storefill.plan_pilot(BRITISH_COUNTED)
    shared = found.keys() & pilot.keys()
    assert {"advice", "expected_npv", "chance_pays"} <= shared and all(
        found[key] == pilot[key] for key in shared
    )
    assert found["unknowns"]["picking.totes"] == {"low": 4, "likely": 6, "high": 8}
    assert command("advise", file).stdout.split("\n")[:6] == command("pilot", file).stdout.split("\n")[:6]


def test_the_weeks_risk_keeps_its_keys_and_is_the_advices(tmp_path):
    save_scenario(TINY, file := tmp_path / "s.toml")
    found, advice = command_json("economics", file, "--basis", "week", "--risk"), command_json("advise", file)
    assert found["chance_of_paying"] == advice["chance_pays"]
    assert found["npv_p10_p50_p90"][::2] == pytest.approx(advice["npv_range"], abs=0.01)
    assert found["break_evens"]["participation"] == {"pays": None, "fails": 1.0}
    assert found["break_evens"]["volume"] == {"pays": None, "fails": 3.0}


def test_many_scenarios_go_into_one_table_and_a_bad_one_stops_no_other(tmp_path):
    files = [tmp_path / f"{name}.toml" for name in "abc"]
    for file, store in zip(files, (TINY, TINY.replace({"week.orders": 0}), HOPELESS), strict=True):
        save_scenario(store, file)
    done = command("advise", *files, "--out", tmp_path / "o.csv", "--json")
    assert done.returncode == 2 and "no orders" in json.loads(done.stdout)["errors"][0]["error"]
    table = pd.read_csv(tmp_path / "o.csv")
    assert table.advice.tolist() == ["stop", "stop"] and (table.npv_low < table.npv_high).all()
