import html
import re

import pytest

from storefill import Scenario, save_scenario
from storefill.advice.rule import advise
from storefill.reports.report import report
from storefill.reports.side_by_side import compared
from storefill.scenario.differences import with_terms
from storefill.scenario.editing import with_pilot
from storefill.scenario.ranges import PARTICIPATION
from storefill.text import advice as text
from storefill.text import warnings
from storefill.text.assumptions import assumptions
from tests.advice.stores import BRITISH_COUNTED, CLOSE, HOPELESS, SURE, TINY
from tests.support import command


@pytest.mark.parametrize(
    ("store", "step"),
    [(SURE, "Sign"), (CLOSE, "Find out first"), (HOPELESS, "Don't sign")],
    ids=list(text.DECISIONS),
)
def test_the_reports_first_page_says_one_thing_and_is_signed_for_that(store, step, runner):
    advice = advise(store.replace({"name": "<script>x"}), runner)
    page = report(advice, runner)
    first = html.unescape(page[page.index('<div class="first">') : page.index("<h2>")])
    assert re.search("<h1.*?>(.*)</h1>", first)[1] == text.headline(advice)
    assert text.headline(advice).startswith(step)
    signed = {"Sign": "take it", "Find out first": "hold it until we know more", "Don't sign": "turn it down"}
    assert f"on the vendor's quote: <b>{signed[step]}</b>" in first
    assert not any(other in first for other in ("Sign:", "Find out first", "Don't sign") if step not in other)
    assert ('class="loss">−' in first) == (min(advice.expected_npv, advice.npv_on_top) < 0)
    assert "<script>x" not in page


def test_a_yes_that_could_lose_says_so_in_its_headline(runner):
    sure = advise(SURE, runner)
    entered = {
        path: unknown.likely for path, unknown in sure.stores[0].unknowns.items() if path != PARTICIPATION
    }
    known = with_pilot(SURE.replace(entered), {"asked": 60_000, "helped": 31_000})
    set_up = SURE.economics.deployment_cost + advise(known, runner).deciding.expected_npv - 40_000
    headline = text.headline(advise(known.replace({"economics.deployment_cost": set_up}), runner))
    assert headline.startswith("Sign") and headline.endswith("at some risk of a loss.")
    assert "risk" not in text.headline(sure)


def test_a_no_names_what_decides_it(runner):
    advice = advise(BRITISH_COUNTED, runner)
    assert re.fullmatch(r"Don't sign: .* would lose about £\d\d,000 over 3 years\.", text.headline(advice))
    assert text.reason(advice).endswith("running costs, led by the subscription, let alone £40,000 up front.")
    dear = advise(SURE.replace({"economics.deployment_cost": 5_000_000}), runner)
    assert "too little to pay back $5,020,000 up front." in text.reason(dear)


def test_an_emptied_input_says_what_stands_in_and_an_odd_wage_is_queried():
    assert (
        text.stand_in(Scenario(), "economics.hourly_wage")
        == "“Wage an hour” is now guessed at $15.75 to $21.00."
    )
    assert text.stand_in(Scenario(), "economics.years") == "“Years to count” is now the example's, 5."
    slip = Scenario().replace({"economics.hourly_wage": 132})
    assert warnings.about(slip) == ["A wage of $132.00 an hour looks like a slip."]
    assert warnings.about(slip.replace({"economics.currency": "kr"})) == []


@pytest.mark.parametrize(
    ("share", "said"), [(0, "under 5%"), (0.06, "5%"), (0.36, "35%"), (0.95, "95%"), (0.99, "over 95%")]
)
def test_a_chance_is_no_more_exact_than_the_ranges(share, said):
    assert text.chance(share) == said


def test_the_assumptions_are_those_used_and_say_whose_they_are(runner):
    store = advise(BRITISH_COUNTED, runner).stores[0]
    rows = {row.label: row[2:] for row in assumptions(BRITISH_COUNTED, text.spans(store))}
    assert not rows.keys() & {"Cobots", "Pickers", "Picking hours a day", "Waves", "Price of a cobot"}
    assert rows["Wage an hour"] == ("13.2", "entered") and rows["Totes on a trolley"] == ("4 to 8", "unknown")
    assert rows["Paid break (minutes)"] == ("30", "guess") and rows["Shopper credit an item"] == (
        "0.06",
        "example",
    )
    at_constant_load = {row.label for row in assumptions(BRITISH_COUNTED)}
    assert {"Cobots", "Picking hours a day"} <= at_constant_load
    assert not {"Opens at (hour)", "Peak weeks a year", "Shoppers counted"} & at_constant_load


def test_scenarios_side_by_side_give_each_ones_advice(runner):
    outcomes, differences = compared(
        [CLOSE, CLOSE.replace({"economics.subscription_per_month": 5000})], runner
    )
    assert outcomes.iloc[1, 1] == text.headline(advise(CLOSE, runner)) and "Don't sign" in outcomes.iloc[1, 2]
    assert differences.to_numpy().tolist() == [["Money: Subscription a month", "600", "5,000"]]


def test_side_by_side_tells_options_hours_and_like_summaries_apart(runner):
    [first, *others] = TINY.store.points
    other = with_terms(TINY, "software", {"per_month": 40}).replace(
        {"week.other_hours": 9, "store.points": [first.replace({"dwell_s": first.dwell_s + 1}), *others]}
    )
    outcomes, differences = (table.set_index(table.columns[0]) for table in compared([TINY, other], runner))
    assert outcomes.loc["Paid hours a week"].astype(int).diff().iloc[1] == pytest.approx(9, abs=1)
    assert differences.loc["Option: Picking software"].tolist() == ["no price", "$40 a month"]
    same, changed = differences.loc["Store: Shelves with their traffic"]
    assert changed == f"{same}, but not the same as in 1"


def test_under_a_no_the_plan_is_what_is_signed_for_with_each_steps_accounts(runner):
    advice = advise(with_terms(BRITISH_COUNTED, "software", {"upfront": 2000, "per_month": 100}), runner)
    page = html.unescape(report(advice, runner))
    first, rest = page[page.index('<div class="first">') :].split("<h2>", 1)
    assert "Instead: <b>take picking software, at £2,000 once and £100 a month" in first
    assert "1. Picking software" in first and "Step 1: Picking software" in rest and "−£1,200" in rest


def test_a_report_of_the_cautious_case_says_so_and_cannot_be_signed(tmp_path):
    save_scenario(TINY, tmp_path / "s.toml")
    assert command("report", tmp_path / "s.toml", "--cautious", "--out", tmp_path / "r.html").returncode == 0
    page = (tmp_path / "r.html").read_text()
    assert "(cautious case)" in page and "I accept" not in page


@pytest.mark.parametrize(("orders", "words"), [(4, "be far off"), (40, "be off by 16%"), (1000, "")])
def test_a_small_upload_is_warned_of_beside_the_advice(orders, words):
    history = {"names": ["milk"], "lines": [[order, 0, 5 + 10 * (order % 2)] for order in range(orders)]}
    warning = "".join(
        warnings.about(Scenario().replace({"orders": {"source": "history", "history": history}}))
    )
    assert words in warning and bool(words) == bool(warning)
