"""What the report and the workbook both hold, so that the two cannot differ."""

from dataclasses import dataclass

from storefill.advice.options.plan import Plan, plan_for
from storefill.advice.rule import Advice
from storefill.economics.appraisal import Appraisal
from storefill.economics.cashflow import Offer
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.study.fractions import in_fractions
from storefill.text import advice as text
from storefill.text import as_given, constant_load, figures, imports, pick_log, pricing, warnings
from storefill.text import plan as plan_text
from storefill.text.assumptions import Assumption, assumptions
from storefill.text.figures import Figure


@dataclass(frozen=True)
class Brief:
    scenario: Scenario
    headline: str
    reason: str
    instead: str  # the counter-offer, and under “don't sign” what to do without cobots
    basis: str
    figures: list[Figure]
    findings: list[tuple[str, str]]
    warnings: list[str]
    offers: dict[str, Offer]  # the low, likely and high case; or at constant load, the ways to pay
    assumptions: list[Assumption]
    other_way: Offer | None = None  # the likely case, paid for in the way that is not advised
    plan: Plan | None = None  # where the advice is to take it, or to get its prices


def of_advice(advice: Advice, runner: Runner) -> Brief:
    scenario, store = advice.scenario, advice.stores[0]
    each = f" The accounts are for one of the {advice.copies:,} stores." if advice.copies > 1 else ""
    plan = plan_for(scenario, runner) if advice.step == "stop" or advice.without_leads else None
    instead = [text.counter_offer(advice)]
    if plan and advice.step == "stop":
        instead += [plan_text.instead(plan), plan_text.what_to_check(plan.evaluator)]
    return Brief(
        scenario=scenario,
        plan=plan,
        other_way=next((one for way, one in advice.offers.items() if way != store.best.financing), None),
        headline=text.headline(advice),
        reason=text.reason(advice),
        instead=" ".join(filter(None, instead)),
        basis=f"{text.basis(advice)}{each} {pick_log.evidence(scenario)}",
        figures=text.figures(advice),
        findings=text.findings(advice),
        warnings=warnings.about(scenario),
        offers=advice.cases(),
        assumptions=assumptions(scenario, text.spans(store)),
    )


def at_constant_load(appraisal: Appraisal, runner: Runner) -> Brief:
    scenario = appraisal.scenario
    notes = [
        constant_load.ONE_WAVE,
        as_given.ignored_at_constant_load(scenario),
        imports.unmatched_orders(scenario),
        pricing.unfair(appraisal),
    ]
    return Brief(
        scenario=scenario,
        headline=constant_load.headline(appraisal),
        reason=constant_load.fractions(in_fractions(appraisal, runner), appraisal),
        instead="",
        basis=constant_load.basis(scenario),
        figures=figures.of_a_fleet(appraisal),
        findings=[],
        warnings=list(filter(None, notes)),
        offers=appraisal.on_offer,
        assumptions=assumptions(scenario),
    )
