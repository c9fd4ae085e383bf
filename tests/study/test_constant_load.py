import re
from dataclasses import replace

import numpy as np
import pytest

from storefill import InputError, Scenario, recommend, save_scenario
from storefill.advice import basis
from storefill.demand import waves_of
from storefill.demand.volume import at_volume
from storefill.economics import breakeven
from storefill.economics.cashflow import Workload, cost_lines
from storefill.economics.recommendation import Recommendation
from storefill.reports.report import constant_load_report
from storefill.running.runner import Runner
from storefill.storage.database import Database
from storefill.storage.results import ResultCache
from storefill.study import fleets
from storefill.study.fractions import in_fractions
from storefill.study.other_loads import OtherLoads, break_evens_of, drawn_npvs
from storefill.study.pricing import WaveFleet
from storefill.text import pricing
from tests.policies.sampled import sampled_scenario
from tests.support import command, command_json, small

BASE = Scenario().replace(
    {"orders.use": ["4", "6"], "decision.most_cobots": 4, "economics.basis": "recommended"}
)


@pytest.fixture(scope="module")
def runner(tmp_path_factory):
    return Runner(ResultCache(Database(tmp_path_factory.mktemp("decision"))))


@pytest.mark.parametrize(
    ("change", "pays"),
    [
        ({"economics.credit_per_item": 0}, True),
        ({"shoppers.participation": 0}, False),
        ({"economics.credit_per_item": 1}, False),
        ({"orders": {"waves": [{"wave": "1", "points": ["24"], "items": [2]}]}}, False),
    ],
)
def test_the_verdict_turns_as_it_should(runner, change, pays):
    found = basis.recommend(BASE.replace(change), runner)
    assert bool(found.best.cobots) == pays
    assert pricing.verdict(found).startswith("Cobots pay here" if pays else "Cobots don't pay here")
    assert found.appraisal.best.npv == pytest.approx(found.npv(found.with_cobots).mean)
    assert (found.appraisal.best.npv > 0) == pays


def test_it_says_so_when_no_fleet_meets_the_target(runner):
    distances = np.full((4, 4), 10.0)
    distances[0] = 1e5
    scenario = small([5, 5], distances, decision={"most_cobots": 2, "most_pickers": 2})
    assert pricing.verdict(basis.recommend(scenario, runner)).startswith("No fleet of up to 2 cobots")
    assert (recommend(scenario)["best"], recommend(scenario)["pickers_only"]) == (None, None)
    with pytest.raises(InputError, match="items but not orders"):
        recommend(scenario.replace({"decision.measure": "orders"}))


@pytest.mark.parametrize("seed", range(6))
def test_the_search_agrees_with_trying_every_fleet(runner, seed):
    measure, fewest = ("items", "orders")[seed % 2], seed % 3 // 2
    limits = {
        "most_cobots": 4,
        "most_pickers": 5,
        "fewest_pickers": 1 - fewest,
        "measure": measure,
        "target": 0.9,
    }
    scenario = sampled_scenario(seed).replace({"decision": limits, "shoppers.participation": 0.7})
    every = [fleets.with_fleet(scenario, c, p) for c in range(5) for p in range(1 - fewest, 6)]
    brute = Recommendation(scenario, [WaveFleet.of(scenario, t) for t in fleets.try_all(every, runner)])
    found = basis.recommend(scenario, runner).summary()
    assert (found["best"], found["pickers_only"]) == (
        brute.summary()["best"],
        brute.summary()["pickers_only"],
    )
    assert len(found["options"]) < len(every) / 2


def test_runs_are_added_where_the_interval_straddles_the_target(runner):
    clear = fleets.try_fleet(BASE, 1, 1, runner)
    close = fleets.try_fleet(
        BASE.replace({"decision.target": clear.service.mean, "simulation.effort": "quick"}), 1, 1, runner
    )
    assert clear.result.replications == 20 < close.result.replications


def test_the_lowest_participation_is_where_the_sweep_crosses_the_target(runner):
    scenario = fleets.with_fleet(BASE, 3, 1)
    first = next(trial for trial in fleets.participation_sweep(scenario, runner) if trial.meets)
    assert (
        0.05 < fleets.lowest_participation(scenario, runner) == first.result.scenario.shoppers.participation
    )
    assert fleets.lowest_participation(fleets.with_fleet(BASE, 1, 0), runner) is None


def test_a_new_price_simulates_nothing(runner):
    drawn_npvs(OtherLoads(basis.appraise(BASE, runner), runner))
    before = runner.computed
    cheaper = BASE.replace({"economics.hourly_wage": 16, "economics.cobot_price": 30_000})
    drawn_npvs(OtherLoads(basis.appraise(cheaper, runner), runner))
    assert runner.computed == before


def test_the_npv_is_zero_or_changes_sign_at_each_break_even(runner):
    appraisal = basis.appraise(BASE.replace({"economics.wage_growth": 0.03}), runner)
    found, loads = break_evens_of(appraisal, runner), OtherLoads(appraisal, runner)
    offers = {"subscription_per_month": appraisal.subscription, "cobot_price": appraisal.purchase}
    for key, price in found.prices.items():
        offer = offers.get(key, appraisal.best)
        assert replace(offer, prices=offer.prices.replace({key: price})).npv == pytest.approx(0, abs=0.5)
    assert loads.npv_at(found.participation.pays, 1) > 0
    assert loads.npv_at(found.participation.fails, 1) < 0
    assert loads.npv_at(0.65, found.volume.pays) > 0
    assert loads.npv_at(0.65, found.volume.fails) < 0
    lead = [
        basis.appraise(
            BASE.replace({"economics.years": found.buying_overtakes_year + more}), runner
        ).best.financing
        for more in (-1, 0)
    ]
    assert lead == ["subscription", "purchase"]


def test_participation_and_volume_act_as_whole_pickers(runner):
    appraisal, a_picker = basis.appraise(BASE, runner), 17 * 363
    loads = OtherLoads(appraisal, runner)

    def crews(participation, volume):
        offer = loads.offer(participation, volume)
        return [side.picker_hours / a_picker for side in (offer.workload, offer.baseline)]

    assert loads.offer(0.65, 1) == appraisal.best
    assert (crews(0.0, 1), crews(0.65, 0.2)) == ([2, 2], [1, 1])
    assert crews(0.65, 2)[1] in (3, 4)


def test_a_higher_volume_adds_to_a_lower_one():
    for waves in (waves_of(Scenario()), waves_of(Scenario().replace({"orders.source": "sampled"}))):
        totals = np.array([[wave.total_items for wave in at_volume(waves, v)] for v in (0, 0.5, 1, 1.5, 3)])
        assert (np.diff(totals, axis=0) >= 0).all()
        assert totals.sum(axis=1) / totals[2].sum() == pytest.approx([0, 0.5, 1, 1.5, 3], rel=0.15)


def test_the_chance_follows_the_triangle(runner):
    prices = ("hourly_wage", "credit_per_item", "subscription_per_month", "cobot_price", "deployment_cost")
    values = {"participation": 0.65, "volume": 1} | {key: getattr(BASE.economics, key) for key in prices}
    fixed = {key: {"low": value, "high": value} for key, value in values.items()}
    certain = basis.appraise(BASE.replace({"risk": fixed}), runner)
    assert drawn_npvs(OtherLoads(certain, runner)) == pytest.approx(certain.best.npv)
    turn = breakeven.break_even_prices(certain)["credit_per_item"]
    wide = basis.appraise(
        BASE.replace({"risk": fixed | {"credit_per_item": {"low": 0, "high": 0.5}}}), runner
    )
    chance = (drawn_npvs(OtherLoads(wide, runner)) > 0).mean()
    assert chance == pytest.approx(1 - (0.5 - turn) ** 2 / (0.5 * 0.44), abs=0.03)


def test_wage_growth_life_and_resale():
    prices = Scenario().economics.replace(
        {"wage_growth": 0.1, "cobot_life_years": 3, "resale_share": 0.1, "cobot_price": 300}
    )
    lines = cost_lines(Workload(1, 100), "purchase", prices)
    assert lines["Pickers"][:4] == pytest.approx([0, 2030, 2233, 2456.3])
    assert lines["Cobots bought"].tolist() == [300, 0, 0, 300, 0, 0]
    assert lines["Cobots sold"] == pytest.approx([0, 0, 0, -30, 0, -120])


def test_the_commands_and_the_report_give_the_same_figures(tmp_path):
    scenario = BASE.replace({"name": "<script>x</script>", "orders.use": ["4"], "decision.most_cobots": 3})
    save_scenario(scenario, tmp_path / "s.toml")
    best = command_json("recommend", tmp_path / "s.toml", "--target", "0.95")["best"]
    assert best == recommend(scenario)["best"]
    assert command_json("economics", tmp_path / "s.toml")[best["financing"]]["npv"] == best["npv"] > 0
    assert (
        command(
            "report", tmp_path / "s.toml", "--basis", "recommended", "--out", tmp_path / "r.html"
        ).returncode
        == 0
    )
    page = (tmp_path / "r.html").read_text()
    assert f"${best['npv']:,.0f} over 5 years" in re.search("<h1.*?>(.*)</h1>", page)[1]
    assert "<script>x" not in page
    assert not re.search(r"<(script|link|img)[^>]* (src|href)=", page.split("</head>")[1])
    assert all(
        text in page for text in ("Shopper credit an item", "Most items one shopper", "Nobody has measured")
    )


def test_a_fleet_is_not_refused_for_what_quick_planning_costs(runner):
    quick = fleets.try_fleet(BASE.replace({"decision.target": 0.5}), 2, 1, runner)
    near = BASE.replace({"decision.target": min(1, quick.service.mean + 0.007)})
    assert quick.result.scenario.simulation.effort == "quick"
    assert fleets.try_fleet(near, 2, 1, runner).result.scenario.simulation.effort == "normal"


def test_pickers_in_fractions_take_the_cliff_out_of_the_constant_load_figure(runner):
    light = Scenario().replace({"simulation.replications": 20, "simulation.effort": "quick"})
    two = basis.appraise(light, runner).alone.service.mean
    whole, parts = [], []
    for target in (two - 0.002, two + 0.002):  # just within the reach of two pickers, and just beyond it
        appraisal = basis.recommend(light.replace({"decision.target": target}), runner).appraisal
        whole.append(appraisal.best.npv)
        parts.append(in_fractions(appraisal, runner))
    assert whole[1] - whole[0] > 400_000
    assert abs(parts[1].npv - parts[0].npv) < 0.25 * (whole[1] - whole[0])
    assert parts[0].alone.last_needed > 0.9 and parts[1].alone.last_needed < 0.1


@pytest.mark.slow
def test_a_report_on_another_basis_says_that_it_is_no_advice(runner):
    light = {"orders.use": ["10"], "simulation.effort": "quick", "decision.most_cobots": 3}
    page = constant_load_report(basis.appraise(Scenario().replace(light), runner), runner)
    assert "is not the advice for your store" in page and "Paid in fractions" in page
    assert "Subscription, year by year" in page and "Purchase, year by year" in page
