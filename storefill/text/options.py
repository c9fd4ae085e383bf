"""The options and the plan in words."""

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


def at_its_price(npv: float, saving: Saving, scenario: Scenario) -> str:
    low, high = (_amount(end + npv - saving.worth, saving, scenario) for end in saving.worth_range)
    about = f"{'saves' if npv > 0 else 'loses'} about {_amount(abs(npv), saving, scenario)}"
    return f"At your price it {about} over {_years(scenario)} (probably {low} to {high})."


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
        return "It may or may not earn your price."
    return at_its_price(step.npv, step.saving, scenario)


def standing(step: Step) -> str:
    """Who bears it, and whether it may be in the plan."""
    who, is_allowed = step.candidate.option.borne_by, step.candidate.is_allowed
    if step.way is None:
        return ""
    if who:
        return f"Your {who} bear this" + (
            "." if is_allowed else ", so it is out of the plan unless you allow it."
        )
    return "" if is_allowed else "You keep it out of the plan."


def headline(plan: Plan) -> str:
    if not plan.steps:
        return "Without robots, no allowed option clearly pays."
    return f"Without robots, {named(plan.steps)} would save about {_a_week(plan.saving.hours)}."


def of_the_plan(plan: Plan) -> str:
    scenario, today = plan.bench.scenario, f"Picking takes {plan.bench.hours_today:,.0f} hours a week today."
    if not plan.steps:
        return today
    if plan.npv is not None:
        return f"{today} {at_its_price(plan.npv, plan.saving, scenario)}"
    return f"{today} {worth(plan.saving, scenario).replace('Worth', 'The saving is worth')}"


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


def instead(step: Step | None, scenario: Scenario) -> str:
    """Under “don't sign”."""
    if step is None:
        return "No other option clearly pays either."
    if step.npv is None:
        return f"Instead, consider {named([step])}, worth up to {_a_month(step.saving, scenario)}."
    saved = _amount(step.npv, step.saving, scenario)
    return f"Instead, take {named([step])}, saving about {saved} after its price."


def basis(bench: Bench) -> str:
    scenario = bench.scenario
    text = (
        f"Each option is simulated for the same orders, with {scenario.week.target:.0%} on time. Hours in brackets "
        f"are the simulation's 95% interval. Money is over {_years(scenario)}, in today's money. {NO_PRICE}"
    )
    return text if bench.as_given else f"{text} What you have not entered is taken at its likely value."


def in_full(found: Comparison) -> list[str]:
    """As lines of plain text."""
    assert found.plan
    scenario, lines = found.bench.scenario, [headline(found.plan), of_the_plan(found.plan), ""]
    if len(found.plan.steps) > 1:
        lines += [steps(found.plan).to_string(index=False), ""]
    for step in found.options:
        parts = step.proposal.about, outcome(step, scenario), verdict(step, scenario), standing(step)
        lines.append(f"- {step.name}. {' '.join(filter(None, parts))}")
    return lines
