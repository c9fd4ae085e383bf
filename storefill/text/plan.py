"""The plan without cobots in words."""

import pandas as pd

from storefill.advice.options.comparison import Comparison
from storefill.advice.options.plan import Plan
from storefill.advice.options.steps import Evaluator, Step, named
from storefill.scenario import Scenario
from storefill.text.options import (
    a_month,
    a_week,
    amount,
    caveat,
    ends,
    outcome,
    price,
    result,
    standing,
    verdict,
    whole,
    years,
)

NO_PRICE, A_GUESS = "No price yet", "Rests on a guess"  # why a step is a lead


def _leads(plan: Plan) -> str:
    """The leads, and the most that they add."""
    evaluator = plan.evaluator
    added = evaluator.saving(evaluator.after(plan.firm.steps), evaluator.after(plan.steps))
    return f"{named(plan.leads, most=2)}, worth up to {a_month(added, evaluator.scenario)}"


def _is_outweighed(plan: Plan) -> bool:
    """Whether the unexplained hours are more than the plan is sure to save, and so come first."""
    return plan.evaluator.unexplained_hours > max(plan.firm.saving.hours.mean, 0)


def _unexplained(evaluator: Evaluator) -> str:
    return f"{evaluator.unexplained_hours:,.0f} paid hours a week that your orders don't explain"


def what_to_check(evaluator: Evaluator) -> str:
    """About the unexplained hours, or nothing where there are none."""
    if not (hours := evaluator.unexplained_hours):
        return ""
    prices = evaluator.scenario.economics
    chores = (
        "restocking, phone calls"
        if evaluator.scenario.week.handover_minutes
        else "handovers, restocking, phone calls"
    )
    monthly = hours * prices.hourly_pay * prices.days_per_year / 7 / 12
    return (
        f"You pay for {evaluator.today.hours:,.0f} hours, and your orders need about "
        f"{evaluator.today.hours - hours:,.0f}. The other {hours:,.0f} cost {amount(monthly, evaluator.scenario)} "
        f"a month. That is no saving yet: check what else pickers do ({chores}), "
        "whether the pick rate holds for whole shifts, and your own rota under Week."
    )


def headline(plan: Plan) -> str:
    if _is_outweighed(plan):
        return f"First, look into the {_unexplained(plan.evaluator)}."
    return _of_the_plan(plan)


def _of_the_plan(plan: Plan) -> str:
    if not plan.steps:
        return "Without robots, no allowed option clearly pays."
    if not plan.firm.steps:
        return f"Without robots, look into {_leads(plan)}."
    return f"Without robots, {named(plan.firm.steps)} would save about {a_week(plan.firm.saving.hours)}."


def after_the_headline(plan: Plan) -> str:
    scenario, firm = plan.evaluator.scenario, plan.firm
    today = f"Picking, packing and the rest take {plan.evaluator.today.hours:,.0f} paid hours a week today."
    lines = [what_to_check(plan.evaluator) or today]
    lines += [_of_the_plan(plan)] if _is_outweighed(plan) else []
    if firm.steps:
        lines.append(
            f"At {price(firm.steps, scenario)}, this plan {result(firm.gain, firm.saving, scenario)}."
        )
        lines += [f"Then look into {_leads(plan)} more."] if plan.leads else []
        lines.append("Before you pay, save it as a scenario and check its hours under Week.")
    elif plan.leads:
        lines.append(
            "Nothing counts as a saving until you have given its price, and checked what it assumes."
        )
    return " ".join(lines)


def _after_its_price(step: Step, scenario: Scenario) -> str:
    if step.npv is None:
        return "–" if step.price is None else A_GUESS
    return amount(step.npv, scenario)


def steps(plan: Plan) -> pd.DataFrame:
    scenario = plan.evaluator.scenario
    rows = [
        (
            f"{number}. {step.name}" if number == 1 else f"{number}. Then: {step.name}",
            f"{whole(step.saving.hours.mean)}{ends(step.saving.hours)}",
            amount(step.saving.worth, scenario),
            NO_PRICE if step.price is None else price([step], scenario),
            _after_its_price(step, scenario),
        )
        for number, step in enumerate(plan.steps, start=1)
    ]
    return pd.DataFrame(
        rows,
        columns=[
            "The plan",
            "Further hours spared a week",
            f"Worth over {years(scenario)}",
            "Price",
            "After its price",
        ],
    )


def instead(plan: Plan) -> str:
    """The line under “don't sign”."""
    scenario, firm = plan.evaluator.scenario, plan.firm
    if _is_outweighed(plan):
        return f"Instead, look into the {_unexplained(plan.evaluator)}."
    if not plan.steps:
        return "No other option clearly pays either."
    if not firm.steps:
        first = plan.steps[0]
        return f"Instead, look into {named([first])}, worth up to {a_month(first.saving, scenario)}."
    saved = amount(firm.gain, scenario)
    return f"Instead, take {named(firm.steps)}, saving {saved} over {years(scenario)}."


def first_step(plan: Plan) -> tuple[str, str]:
    """What to do first without cobots, and its worth."""
    scenario = plan.evaluator.scenario
    if _is_outweighed(plan):
        return "Unexplained paid hours", f"{plan.evaluator.unexplained_hours:,.0f} hours a week to look into"
    if not plan.steps:
        return "None that clearly pays", ""
    step = plan.steps[0]
    return step.name, f"{'up to' if step.is_lead else 'saves'} {amount(step.gain, scenario)}"


def decision(plan: Plan) -> str:
    """What a director agrees to by signing for the plan."""
    unpriced = [step for step in plan.leads if step.price is None]
    unsure = [step for step in plan.leads if step.price is not None]
    deeds = [f"look into the {_unexplained(plan.evaluator)}"] if plan.evaluator.unexplained_hours else []
    deeds += (
        f"take {named([step])}, at {price([step], plan.evaluator.scenario)}" for step in plan.firm.steps
    )
    deeds += [f"get a price for {named(unpriced, most=len(unpriced))}"] if unpriced else []
    deeds += [f"check our guesses behind {named(unsure, most=len(unsure))}"] if unsure else []
    return "; ".join(deeds)


def in_full(found: Comparison) -> list[str]:
    """The options as lines of plain text."""
    assert found.plan
    scenario, lines = found.evaluator.scenario, [headline(found.plan), after_the_headline(found.plan), ""]
    if len(found.plan.steps) > 1:
        lines += [steps(found.plan).to_string(index=False), ""]
    for step in found.options:
        parts = (
            step.proposal.about,
            caveat(step),
            outcome(step, scenario),
            verdict(step, scenario),
            standing(step, found.plan),
        )
        lines.append(f"- {step.name}. {' '.join(filter(None, parts))}")
    return lines
