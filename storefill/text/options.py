"""The options and the plan in words."""

import math
from collections.abc import Sequence

import pandas as pd

from storefill.advice.options.catalogue import Candidate, described
from storefill.advice.options.comparison import Comparison
from storefill.advice.options.plan import Plan
from storefill.advice.options.steps import Evaluator, Step, named
from storefill.advice.options.worth import Saving, most_a_month
from storefill.scenario import Scenario
from storefill.scenario.options import Terms
from storefill.scenario.ranges import GROWTH
from storefill.statistics import Estimate
from storefill.text import words


def _whole(hours: float) -> str:
    return f"{round(hours):,}".replace("-", "−")


def _a_week(hours: Estimate) -> str:
    return f"{words.count(max(1, round(abs(hours.mean))), 'hour')} a week"


def _ends(hours: Estimate) -> str:
    """The interval in brackets, or nothing where both ends round alike."""
    low, high = _whole(hours.low), _whole(hours.high)
    return "" if low == high else f" ({low} to {high})"


def _amount(value: float, scenario: Scenario) -> str:
    return words.rounded(value, scenario.economics.currency)


def _years(scenario: Scenario) -> str:
    return words.count(scenario.economics.years, "year")


def _a_month(saving: Saving, scenario: Scenario) -> str:
    return f"{_amount(most_a_month(saving.worth, scenario), scenario)} a month"


def worth(saving: Saving, scenario: Scenario) -> str:
    once = _amount(saving.worth, scenario)
    return f"Worth up to {once} once, or {_a_month(saving, scenario)}."


def _result(npv: float, saving: Saving, scenario: Scenario) -> str:
    """The result after the price, worded so that no amount needs a sign."""
    low, high = (end + npv - saving.worth for end in saving.worth_range)
    about, least, most = (_amount(abs(value), scenario) for value in (npv, low, high))
    if low < 0 < high:
        span = f"from a {least} loss to a {most} saving"
    else:
        span = f"{least} to {most}" if npv > 0 else f"{most} to {least}"
    return f"{'saves' if npv > 0 else 'loses'} about {about} over {_years(scenario)} (probably {span})"


def _price(steps: Sequence[Step], scenario: Scenario) -> str:
    return _price_of([step.candidate.terms for step in steps], scenario)


def _price_of(terms: Sequence[Terms], scenario: Scenario) -> str:
    currency = scenario.economics.currency
    parts = {
        "once": math.fsum(one.upfront or 0 for one in terms),
        "a month": math.fsum(one.per_month or 0 for one in terms),
    }
    paid = [f"{words.money(amount, currency)} {when}" for when, amount in parts.items() if amount]
    return " and ".join(paid) or words.money(0, currency)


def terms(candidate: Candidate, scenario: Scenario) -> str:
    """All that the user has said of an option."""
    option, own = candidate
    parts = [
        described(own.changes) if own.changes else "",
        f"{option.size.label}: {own.size:g}" if option.size and own.size else "",
        _price_of([own], scenario) if own.is_priced else "no price",
        "" if candidate.is_allowed else "out of the plan",
    ]
    return "; ".join(filter(None, parts))


def outcome(step: Step, scenario: Scenario) -> str:
    """The hours and their worth, or nothing where there was nothing to try."""
    hours, freed = step.saving.hours, step.saving.work_freed
    if step.after is None:
        return ""
    if hours.high < 0:
        return f"Takes about {_a_week(hours)} more."
    floor = ""
    if freed >= max(2.0, 2 * hours.mean):
        floor = f" It frees {freed:,.0f} hours of work, but shifts cannot be cut by as much without more late orders."
    if not step.saves:
        return f"No clear change in paid hours.{floor}"
    if hours.mean < 1:
        return f"Under an hour a week less. {worth(step.saving, scenario)}{floor}"
    fewer = words.count(round(hours.mean), "paid hour")
    return f"About {fewer} a week less{_ends(hours)}. {worth(step.saving, scenario)}{floor}"


def verdict(step: Step, scenario: Scenario) -> str:
    """What its price leaves. A saving that is unclear, or rests on a guess, is not promised."""
    if step.price is None or step.after is None:
        return ""
    if step.gain > 0 and (step.is_lead or not step.saves):
        return f"It may or may not earn {_price([step], scenario)}."
    return f"At {_price([step], scenario)}, it {_result(step.gain, step.saving, scenario)}."


def caveat(step: Step) -> str:
    return f"This assumes that {step.proposal.assumes}." if step.saves and step.proposal.assumes else ""


def standing(step: Step, plan: Plan | None) -> str:
    """Who bears it, and why it is not in the plan."""
    if step.after is None:
        return ""
    who = step.candidate.option.borne_by
    if not step.candidate.is_allowed:
        if who:
            return f"Your {who} bear this, so it is out of the plan unless you allow it."
        return "You keep it out of the plan."
    borne = f"Your {who} bear this. " if who else ""
    if plan and step.saves and plan.evaluator.waits_for(step.candidate):
        return "Until then it is out of the plan."
    if not (plan and step.pays) or step.name in (own.name for own in plan.steps):
        return borne.strip()
    if rivals := plan.clashes_with(step):
        return f"{borne}The plan does better with {named(rivals)} in its place."
    return f"{borne}It adds too little to the plan."


def _leads(plan: Plan) -> str:
    """The leads, and the most that they add."""
    evaluator = plan.evaluator
    added = evaluator.saving(evaluator.after(plan.firm.steps), evaluator.after(plan.steps))
    return f"{named(plan.leads, most=2)}, worth up to {_a_month(added, evaluator.scenario)}"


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
        f"{evaluator.today.hours - hours:,.0f}. The other {hours:,.0f} cost {prices.currency}{words.roughly(monthly)} "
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
    return f"Without robots, {named(plan.firm.steps)} would save about {_a_week(plan.firm.saving.hours)}."


def after_the_headline(plan: Plan) -> str:
    scenario, firm = plan.evaluator.scenario, plan.firm
    today = f"Picking, packing and the rest take {plan.evaluator.today.hours:,.0f} paid hours a week today."
    lines = [what_to_check(plan.evaluator) or today]
    lines += [_of_the_plan(plan)] if _is_outweighed(plan) else []
    if firm.steps:
        lines.append(
            f"At {_price(firm.steps, scenario)}, this plan {_result(firm.gain, firm.saving, scenario)}."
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
        return "–" if step.price is None else "Rests on a guess"
    return _amount(step.npv, scenario)


def steps(plan: Plan) -> pd.DataFrame:
    scenario = plan.evaluator.scenario
    rows = [
        (
            f"{number}. {step.name}" if number == 1 else f"{number}. Then: {step.name}",
            f"{_whole(step.saving.hours.mean)}{_ends(step.saving.hours)}",
            _amount(step.saving.worth, scenario),
            "No price yet" if step.price is None else _price([step], scenario),
            _after_its_price(step, scenario),
        )
        for number, step in enumerate(plan.steps, start=1)
    ]
    return pd.DataFrame(
        rows,
        columns=[
            "The plan",
            "Further hours spared a week",
            f"Worth over {_years(scenario)}",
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
        return f"Instead, look into {named([first])}, worth up to {_a_month(first.saving, scenario)}."
    saved = _amount(firm.gain, scenario)
    return f"Instead, take {named(firm.steps)}, saving {saved} over {_years(scenario)}."


def first_step(plan: Plan) -> tuple[str, str]:
    """What to do first without cobots, and its worth."""
    scenario = plan.evaluator.scenario
    if _is_outweighed(plan):
        return "Unexplained paid hours", f"{plan.evaluator.unexplained_hours:,.0f} hours a week to look into"
    if not plan.steps:
        return "None that clearly pays", ""
    step = plan.steps[0]
    return step.name, f"{'up to' if step.is_lead else 'saves'} {_amount(step.gain, scenario)}"


def decision(plan: Plan) -> str:
    """What a director agrees to by signing for the plan."""
    unpriced = [step for step in plan.leads if step.price is None]
    unsure = [step for step in plan.leads if step.price is not None]
    deeds = [f"look into the {_unexplained(plan.evaluator)}"] if plan.evaluator.unexplained_hours else []
    deeds += (
        f"take {named([step])}, at {_price([step], plan.evaluator.scenario)}" for step in plan.firm.steps
    )
    deeds += [f"get a price for {named(unpriced, most=len(unpriced))}"] if unpriced else []
    deeds += [f"check our guesses behind {named(unsure, most=len(unsure))}"] if unsure else []
    return "; ".join(deeds)


def table(found: Comparison) -> pd.DataFrame:
    """Every option on its own, in numbers for a spreadsheet."""
    scenario, planned = (
        found.evaluator.scenario,
        [step.name for step in found.plan.steps] if found.plan else [],
    )
    return pd.DataFrame(
        {
            "Option": step.name,
            "What changes": step.proposal.about,
            "Paid hours spared a week": step.saving.hours.mean,
            "At least": step.saving.hours.low,
            "At most": step.saving.hours.high,
            f"Worth over {_years(scenario)} ({scenario.economics.currency})": round(step.saving.worth),
            "Worth a month": round(most_a_month(step.saving.worth, scenario)),
            "Price, once": step.candidate.terms.upfront,
            "Price a month": step.candidate.terms.per_month,
            "After its price": step.npv and round(step.npv),
            "In the plan": "yes" if step.name in planned else "no",
            "Note": f"{caveat(step)} {standing(step, found.plan)}".strip(),
        }
        for step in found.options
    )


def basis(evaluator: Evaluator) -> str:
    scenario = evaluator.scenario
    growth = evaluator.draws[GROWTH].mean()
    growing = f", with orders growing about {growth:.0%} a year" if growth >= 0.005 else ""
    errors = "only for chance in the simulated weeks"
    if scenario.model_error:
        errors = "for chance in the simulated weeks, and for the model's error on your pick log"
    text = (
        f"Each option is simulated for the same orders, with {scenario.week.target:.0%} on time. Hours in brackets "
        f"allow {errors}. Where the night's orders make a morning rush, the true hours can "
        f"be half of these, or twice. Money is over {_years(scenario)}{growing}, and later amounts count "
        f"{scenario.economics.discount_rate:.0%} less a year."
    )
    return text if evaluator.as_given else f"{text} What you have not entered is taken at its likely value."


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
