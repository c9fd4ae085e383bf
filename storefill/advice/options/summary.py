"""The options as plain data, for the command line and the Python API."""

from collections.abc import Mapping
from typing import Any, TypedDict

from storefill.advice.decision import Verdict
from storefill.advice.options.catalogue import COBOTS
from storefill.advice.options.comparison import Comparison, cobots_saving
from storefill.advice.options.plan import Plan
from storefill.advice.options.steps import Evaluator, Step
from storefill.advice.options.worth import Saving, most_a_month
from storefill.advice.rule import Advice
from storefill.advice.summary import OnTopSummary, on_top_summary
from storefill.scenario.options import plain


class SavingSummary(TypedDict):
    name: str
    changes: dict[str, Any]  # for `Scenario.replace`
    hours_saved: float  # a week
    hours_saved_ci: list[float]
    worth: float  # the present value before the price: the most that it is worth paying
    worth_range: list[float]
    worth_per_month: float
    npv: float | None


class OptionSummary(SavingSummary):
    key: str
    about: str
    is_clear: bool  # that it saves hours
    is_lead: bool  # it has no price, or rests on a guess, so its worth is no saving yet
    allowed: bool  # in the plan
    borne_by: str | None


class PlanSummary(SavingSummary):
    """The best plan without cobots. Each step has what it adds, and the changes up to it."""

    steps: list[OptionSummary]


class OptionsSummary(TypedDict):
    hours_today: float
    unexplained_hours: float  # of those: paid, and not needed for the work. A lead, and no saving yet
    options: list[OptionSummary]
    plan: PlanSummary
    advice: Verdict  # on cobots
    cobots_on_top: OnTopSummary | None


def _saving(
    evaluator: Evaluator, name: str, changes: Mapping[str, Any], saving: Saving, npv: float | None
) -> SavingSummary:
    return SavingSummary(
        name=name,
        changes={path: plain(value) for path, value in changes.items()},
        hours_saved=saving.hours.mean,
        hours_saved_ci=[saving.hours.low, saving.hours.high],
        worth=saving.worth,
        worth_range=list(saving.worth_range),
        worth_per_month=round(most_a_month(saving.worth, evaluator.scenario), 2),
        npv=npv,
    )


def _option(evaluator: Evaluator, *steps: Step) -> OptionSummary:
    """The last of these steps, with the changes of them all."""
    step = steps[-1]
    return OptionSummary(
        **_saving(evaluator, step.name, evaluator.changes(steps), step.saving, step.npv),
        key=step.candidate.option.key,
        about=step.proposal.about,
        is_clear=step.saves,
        is_lead=step.is_lead,
        allowed=step.candidate.is_allowed,
        borne_by=step.candidate.option.borne_by or None,
    )


def _cobots(evaluator: Evaluator, advice: Advice) -> OptionSummary:
    saving, npv = cobots_saving(advice)
    cobots = advice.against_today.stores[0].best.cobots
    return OptionSummary(
        **_saving(evaluator, "Cobots", {"fleet.cobots": cobots}, saving, round(npv, 2)),
        key=COBOTS,
        about="The best fleet, whether or not it pays.",
        is_clear=saving.hours.low > 0,
        is_lead=False,
        allowed=False,
        borne_by=None,
    )


def _plan(plan: Plan) -> PlanSummary:
    name = " + ".join(step.name for step in plan.steps) or "As today"
    return PlanSummary(
        **_saving(plan.evaluator, name, plan.evaluator.changes(plan.steps), plan.saving, plan.npv),
        steps=[_option(plan.evaluator, *plan.steps[: count + 1]) for count in range(len(plan.steps))],
    )


def options_summary(found: Comparison, advice: Advice) -> OptionsSummary:
    assert found.plan
    advice = advice.unquoted
    options = [*(_option(found.evaluator, step) for step in found.options), _cobots(found.evaluator, advice)]
    return OptionsSummary(
        hours_today=found.hours_today,
        unexplained_hours=found.evaluator.unexplained_hours,
        options=sorted(options, key=lambda one: -(one["worth"] if one["npv"] is None else one["npv"])),
        plan=_plan(found.plan),
        advice=advice.step,
        cobots_on_top=on_top_summary(advice),
    )
