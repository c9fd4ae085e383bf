"""The options and the plan in words."""

import math
from collections.abc import Sequence

import pandas as pd

from storefill.advice.options.comparison import Comparison
from storefill.advice.options.plan import Plan
from storefill.advice.options.steps import Bench, Step
from storefill.advice.options.worth import Saving, most_a_month
from storefill.scenario import Scenario
from storefill.statistics import Estimate
from storefill.text import words

NO_PRICE = "An option without a price is taken to be free."


def named(steps: Sequence[Step]) -> str:
    """Within a sentence."""
    *others, last = (f"“{step.name}”" if step.candidate.is_own else step.name.lower() for step in steps)
    return f"{', '.join(others)} and {last}" if others else last


def _whole(hours: float) -> str:
    return f"{round(hours):,}".replace("-", "−")


def _a_week(hours: Estimate) -> str:
    return f"{words.count(max(1, round(abs(hours.mean))), 'hour')} a week"


def _ends(hours: Estimate) -> str:
    return f"{_whole(hours.low)} to {_whole(hours.high)}"


def _amount(value: float, saving: Saving, scenario: Scenario) -> str:
    """No more exact than the saving's range allows."""
    low, high = saving.worth_range
    return words.money_within(value, (high - low) / 4, scenario.economics.currency)


def _years(scenario: Scenario) -> str:
    return words.count(scenario.economics.years, "year")


def _a_month(saving: Saving, scenario: Scenario) -> str:
    return f"{scenario.economics.currency}{words.roughly(most_a_month(saving.worth, scenario))} a month"


def worth(saving: Saving, scenario: Scenario) -> str:
    once = _amount(saving.worth, saving, scenario)
    return f"Worth paying up to {once} once, or {_a_month(saving, scenario)}."


def _result(npv: float, saving: Saving, scenario: Scenario) -> str:
    """After the price. No amount needs a sign."""
    low, high = (end + npv - saving.worth for end in saving.worth_range)
    about, least, most = (_amount(abs(value), saving, scenario) for value in (npv, low, high))
    if low < 0 < high:
        span = f"from a {least} loss to a {most} saving"
    else:
        span = f"{least} to {most}" if npv > 0 else f"{most} to {least}"
    return f"{'saves' if npv > 0 else 'loses'} about {about} over {_years(scenario)} (probably {span})"


def _price(steps: Sequence[Step], scenario: Scenario) -> str:
    terms, currency = [step.candidate.terms for step in steps], scenario.economics.currency
    parts = {
        "once": math.fsum(one.upfront or 0 for one in terms),
        "a month": math.fsum(one.per_month or 0 for one in terms),
    }
    paid = [f"{words.money(amount, currency)} {when}" for when, amount in parts.items() if amount]
    return " and ".join(paid) or words.money(0, currency)


def hours_saved(hours: Estimate) -> str:
    if hours.high < 0:
        return f"Takes about {_a_week(hours)} more."
    if not hours.is_clear:
        return f"No clear saving ({_ends(hours)} hours a week)." if hours.margin else "Saves nothing."
    return f"Saves about {_a_week(hours)} ({_ends(hours)})."


def outcome(step: Step, scenario: Scenario) -> str:
    """Nothing where there was nothing to try."""
    if step.way is None:
        return ""
    return hours_saved(step.saving.hours) + (f" {worth(step.saving, scenario)}" if step.saves else "")


def verdict(step: Step, scenario: Scenario) -> str:
    """Once it has a price. An unclear saving that would pay is not promised."""
    if step.npv is None:
        return ""
    if step.npv > 0 and not step.saves:
        return f"It may or may not earn {_price([step], scenario)}."
    return f"At {_price([step], scenario)}, it {_result(step.npv, step.saving, scenario)}."


def standing(step: Step, plan: Plan | None) -> str:
    """Who bears it, and why it is not in the plan."""
    if step.way is None:
        return ""
    who = step.candidate.option.borne_by
    if not step.candidate.is_allowed:
        if who:
            return f"Your {who} bear this, so it is out of the plan unless you allow it."
        return "You keep it out of the plan."
    borne = f"Your {who} bear this. " if who else ""
    if not (plan and step.pays) or step.name in (own.name for own in plan.steps):
        return borne.strip()
    if rivals := plan.clashes_with(step):
        return f"{borne}The plan does better with {named(rivals)} in its place."
    return f"{borne}It adds too little to the plan."


def headline(plan: Plan) -> str:
    if not plan.steps:
        return "Without robots, no allowed option clearly pays."
    return f"Without robots, {named(plan.steps)} would save about {_a_week(plan.saving.hours)}."


def of_the_plan(found: Comparison) -> str:
    plan, scenario = found.plan, found.bench.scenario
    today = f"Picking, packing and the rest take {found.hours_today:,.0f} paid hours a week today."
    if not (plan and plan.steps):
        return today
    if plan.npv is None:
        return f"{today} {worth(plan.saving, scenario).replace('Worth', 'This plan is worth')}"
    return f"{today} At {_price(plan.steps, scenario)}, this plan {_result(plan.npv, plan.saving, scenario)}."


def steps(plan: Plan) -> pd.DataFrame:
    scenario = plan.bench.scenario
    rows = [
        (
            f"{number}. {step.name}",
            f"{_whole(step.saving.hours.mean)} ({_ends(step.saving.hours)})",
            _amount(step.saving.worth, step.saving, scenario),
            "No price yet" if step.npv is None else _amount(step.npv, step.saving, scenario),
        )
        for number, step in enumerate(plan.steps, start=1)
    ]
    return pd.DataFrame(rows, columns=["Step", "Adds, in hours a week", "Worth", "After its price"])


def instead(plan: Plan) -> str:
    """Under “don't sign”."""
    scenario = plan.bench.scenario
    if not plan.steps:
        return "No other option clearly pays either."
    if plan.npv is None:
        return f"Instead, consider {named(plan.steps)}, worth up to {_a_month(plan.saving, scenario)}."
    saved = _amount(plan.npv, plan.saving, scenario)
    return f"Instead, take {named(plan.steps)}, saving {saved} over {_years(scenario)}."


def instead_with_prices(plan: Plan) -> str:
    """For a reader who cannot look them up."""
    priced = [step for step in plan.steps if step.price is not None]
    costs = (f" The price of {named([step])} is {_price([step], plan.bench.scenario)}." for step in priced)
    return instead(plan) + "".join(costs)


def basis(bench: Bench) -> str:
    scenario = bench.scenario
    growth = bench.valuer.growth
    growing = f", with orders growing about {growth:.0%} a year" if growth >= 0.005 else ""
    text = (
        f"Each option is simulated for the same orders, with {scenario.week.target:.0%} on time. Hours in brackets "
        f"allow for chance in the simulated weeks. Money is over {_years(scenario)}{growing}, and later amounts count "
        f"{scenario.economics.discount_rate:.0%} less a year. {NO_PRICE}"
    )
    return text if bench.as_given else f"{text} What you have not entered is taken at its likely value."


def in_full(found: Comparison) -> list[str]:
    """As lines of plain text."""
    assert found.plan
    scenario, lines = found.bench.scenario, [headline(found.plan), of_the_plan(found), ""]
    if len(found.plan.steps) > 1:
        lines += [steps(found.plan).to_string(index=False), ""]
    for step in found.options:
        parts = (
            step.proposal.about,
            outcome(step, scenario),
            verdict(step, scenario),
            standing(step, found.plan),
        )
        lines.append(f"- {step.name}. {' '.join(filter(None, parts))}")
    return lines
