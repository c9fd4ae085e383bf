"""Each option in words, and the amounts that the plan's sentences are made of too."""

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


def whole(hours: float) -> str:
    return f"{round(hours):,}".replace("-", "−")


def a_week(hours: Estimate) -> str:
    return f"{words.count(max(1, round(abs(hours.mean))), 'hour')} a week"


def ends(hours: Estimate) -> str:
    """The interval in brackets, or nothing where both ends round alike."""
    low, high = whole(hours.low), whole(hours.high)
    return "" if low == high else f" ({low} to {high})"


def amount(value: float, scenario: Scenario) -> str:
    return words.rounded(value, scenario.economics.currency)


def years(scenario: Scenario) -> str:
    return words.count(scenario.economics.years, "year")


def a_month(saving: Saving, scenario: Scenario) -> str:
    return f"{amount(most_a_month(saving.worth, scenario), scenario)} a month"


def worth(saving: Saving, scenario: Scenario) -> str:
    once = amount(saving.worth, scenario)
    return f"Worth up to {once} once, or {a_month(saving, scenario)}."


def result(npv: float, saving: Saving, scenario: Scenario) -> str:
    """The result after the price, worded so that no amount needs a sign."""
    low, high = (end + npv - saving.worth for end in saving.worth_range)
    about, least, most = (amount(abs(value), scenario) for value in (npv, low, high))
    if low < 0 < high:
        span = f"from a {least} loss to a {most} saving"
    else:
        span = f"{least} to {most}" if npv > 0 else f"{most} to {least}"
    return f"{'saves' if npv > 0 else 'loses'} about {about} over {years(scenario)} (probably {span})"


def price(steps: Sequence[Step], scenario: Scenario) -> str:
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
        return f"Takes about {a_week(hours)} more."
    floor = ""
    if freed >= max(2.0, 2 * hours.mean):
        floor = f" It frees {freed:,.0f} hours of work, but shifts cannot be cut by as much without more late orders."
    if not step.saves:
        return f"No clear change in paid hours.{floor}"
    if hours.mean < 1:
        return f"Under an hour a week less. {worth(step.saving, scenario)}{floor}"
    fewer = words.count(round(hours.mean), "paid hour")
    return f"About {fewer} a week less{ends(hours)}. {worth(step.saving, scenario)}{floor}"


def verdict(step: Step, scenario: Scenario) -> str:
    """What its price leaves. A saving that is unclear, or rests on a guess, is not promised."""
    if step.price is None or step.after is None:
        return ""
    if step.gain > 0 and (step.is_lead or not step.saves):
        return f"It may or may not earn {price([step], scenario)}."
    return f"At {price([step], scenario)}, it {result(step.gain, step.saving, scenario)}."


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
            f"Worth over {years(scenario)} ({scenario.economics.currency})": round(step.saving.worth),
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
        f"be half of these, or twice. Money is over {years(scenario)}{growing}, and later amounts count "
        f"{scenario.economics.discount_rate:.0%} less a year."
    )
    return text if evaluator.as_given else f"{text} What you have not entered is taken at its likely value."
