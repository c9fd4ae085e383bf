import re
from dataclasses import replace
from types import SimpleNamespace

import pytest
from storefill.decisions.defaults import open_defaults
from storefill.decisions.verdict import on_the_week, verdict

from storefill import Scenario, load_scenario, save_scenario
from storefill.pricing import basis as decision
from storefill.pricing.fractions import in_fractions
from storefill.pricing.week_search import rough_roster_for
from storefill.reports.brief import brief
from storefill.reports.report import report
from storefill.text import answer
from storefill.text import warnings as cautions
from storefill.text.assumptions import assumptions
from storefill.ui.deciding.my_store import applied
from tests.week.stores import SHORT

RENTED = SHORT.replace({"decision.most_cobots": 4, "economics.offered": "subscription"})
LOW_SET_UP = RENTED.replace({"economics.deployment_cost": 20_000})


def at(price, scenario, runner):
    return verdict(scenario.replace({"economics.subscription_per_month": price}), runner)


def test_the_named_limit_is_where_the_verdict_turns_whatever_the_quote(runner):
    refused = at(6000, LOW_SET_UP, runner)
    [quote] = refused.quotes
    assert re.fullmatch(
        r"Don't sign at \$6,000 a month: it pays below about \$[\d,]+0\.", answer.headline(refused)
    )
    assert (
        quote.free.workload.cobots > refused.appraisal.best.workload.cobots
    )  # cheaper ones are worth more of
    below, on, above = (at(quote.limit.mean + step, LOW_SET_UP, runner) for step in (-200, 0, 200))
    assert answer.headline(below).startswith("Subscribing pays at")
    assert "on optimistic assumptions" in answer.headline(below)
    assert answer.headline(on).startswith("Too close to call at")
    assert answer.headline(above).startswith("Don't sign")
    assert quote.limit.low < below.quotes[0].limit.mean < quote.limit.high


def test_the_limit_is_that_of_the_best_count_beyond_those_that_the_search_tried(runner):
    scenario = RENTED.replace(
        {"shoppers.participation": 0.1, "economics.hourly_wage": 30, "decision.most_cobots": 6}
    )
    refused = at(20_000, scenario, runner)
    free = scenario.replace({"economics.subscription_per_month": 0})
    searches = {count: rough_roster_for(free, count, runner) for count in range(2, 7)}
    a_month = 12 * sum(1.1**-year for year in range(1, 6))
    bears = max(found.npv(found.with_cobots) / count / a_month for count, found in searches.items())
    [quote] = refused.quotes
    assert quote.free.workload.cobots > refused.found.options[-1].cobots
    assert quote.limit.mean == pytest.approx(bears, abs=quote.limit.margin)


def test_where_no_price_would_do_the_reason_adds_up(runner):
    found = verdict(RENTED.replace({"economics.integration_cost": 400_000}), runner)
    assert answer.headline(found) == "Don't sign at $950 a month: no price would do."
    saved, costs, waived = (
        int(text.replace(",", "")) for text in re.findall(r"\$([\d,]+)", answer.reason(found))[:3]
    )
    assert found.quotes[0].free.npv == pytest.approx(
        saved - costs, abs=1000
    )  # each is rounded to the thousand
    no_set_up = RENTED.replace({"economics.deployment_cost": 0, "economics.integration_cost": 0})
    assert verdict(no_set_up, runner).quotes[0].limit.mean == pytest.approx(waived, rel=0.1)


def test_the_quote_is_answered_first_though_a_default_price_would_be_better(runner):
    both = LOW_SET_UP.replace({"economics.offered": "both"})
    found = at(6000, both, runner)
    assert found.appraisal.best.financing == "purchase"
    assert answer.headline(found).startswith("Don't sign at $6,000 a month")
    [warning] = brief(found.scenario, runner).warnings
    assert "default and not your quote" in warning
    assert applied(both, {"economics.subscription_per_month": 6000}).economics.offered == "subscription"
    chosen = applied(RENTED, {"economics.subscription_per_month": 6000, "economics.offered": "both"})
    assert chosen.economics.offered == "both"


def test_defaults_are_ranked_and_leave_the_list_once_entered_or_confirmed(runner, tmp_path):
    scenario = RENTED.replace({"economics.hourly_wage": 18}).confirming(
        ["orders.items_per_order", "picking.items_per_hour", "store.plan.aisles", "economics.years"]
    )
    save_scenario(scenario, tmp_path / "s.toml")
    assert load_scenario(tmp_path / "s.toml") == scenario
    weighed = {one.name: one.change for one in open_defaults(verdict(scenario, runner).appraisal, runner)}
    assert list(weighed.values()) == sorted(weighed.values(), key=abs, reverse=True)
    assert weighed["Set-up costs"] == pytest.approx(100_000) and weighed["Shoppers who help"] < 0
    assert not weighed.keys() & {"Wage an hour", "Years to count", "Aisles", "Price of a cobot"}


def test_a_saving_that_falls_as_more_shoppers_help_is_explained(runner):
    quiet = RENTED.replace({"week.orders": 100, "decision.most_cobots": 1, "economics.credit_per_item": 0.5})
    fewer, more = (verdict(quiet.replace({"shoppers.participation": share}), runner) for share in (0.2, 0.9))
    assert more.appraisal.best.npv < fewer.appraisal.best.npv
    assert "cobots can do worse when more shoppers help" in cautions.oddities(more)[0]


def test_more_hours_with_cobots_than_without_are_explained(runner):
    usual = verdict(RENTED, runner)
    best = usual.appraisal.best
    longer = replace(best, workload=replace(best.workload, picker_hours=best.baseline.picker_hours + 50))
    odd = SimpleNamespace(
        found=usual.found, scenario=usual.scenario, appraisal=replace(usual.appraisal, offers=[longer])
    )
    assert ["saving no hours" in " ".join(cautions.oddities(one)) for one in (usual, odd)] == [False, True]


def test_the_assumptions_are_those_used_and_say_whose_they_are():
    rows = {row.label: row for row in assumptions(on_the_week(RENTED))}
    assert not rows.keys() & {"Cobots", "Pickers", "Picking hours a day", "Waves", "Price of a cobot"}
    assert (rows["Online orders a week"].source, rows["Wage an hour"].source) == ("entered", "default")
    assert rows["What is ordered"].value.startswith("Typical baskets")
    at_constant_load = {row.label for row in assumptions(RENTED)}
    assert {"Cobots", "Picking hours a day"} <= at_constant_load and "Opens at (hour)" not in at_constant_load


def test_pickers_in_fractions_take_the_cliff_out_of_the_constant_load_figure(runner):
    light = Scenario().replace({"simulation.replications": 20, "simulation.effort": "quick"})
    two = decision.appraise(light, runner).baseline_service.mean
    whole, parts = [], []
    for target in (two - 0.002, two + 0.002):  # just within the reach of two pickers, and just beyond it
        appraisal = decision.recommend(light.replace({"decision.target": target}), runner).appraisal
        whole.append(appraisal.best.npv)
        parts.append(in_fractions(appraisal, runner))
    assert whole[1] - whole[0] > 400_000
    assert abs(parts[1].npv - parts[0].npv) < 0.25 * (whole[1] - whole[0])
    assert parts[0].alone.last_needed > 0.9 and parts[1].alone.last_needed < 0.1


@pytest.mark.slow
def test_a_report_on_another_basis_says_that_it_is_not_the_verdict(runner):
    light = {"orders.use": ["10"], "simulation.effort": "quick", "decision.most_cobots": 3}
    page = report(Scenario().replace(light), runner)
    assert "is not the verdict on your store" in page and "Paid in fractions" in page
    assert "Subscription, year by year" in page and "Purchase, year by year" in page


def test_a_share_entered_on_the_form_is_the_pilots_guess_until_the_user_gives_another():
    def guess_after(scenario, share):
        return applied(scenario, {"shoppers.participation": share}).pilot.guess

    half = applied(Scenario(), {"shoppers.participation": 0.5})
    assert (half.pilot.guess, guess_after(half, 0.2), guess_after(half, 0)) == (0.5, 0.2, 0.5)
    assert guess_after(half.replace({"pilot.guess": 0.7}), 0.2) == 0.7
    assert guess_after(half.replace({"pilot.asked": 100}), 0.2) == 0.5


@pytest.mark.parametrize(("orders", "words"), [(4, "be far off"), (40, "be off by 16%"), (1000, "")])
def test_a_small_upload_is_warned_of_beside_the_verdict(orders, words):
    history = {"names": ["milk"], "lines": [[order, 0, 5 + 10 * (order % 2)] for order in range(orders)]}
    warning = "".join(
        cautions.warnings(Scenario().replace({"orders": {"source": "history", "history": history}}))
    )
    assert words in warning and bool(words) == bool(warning)
