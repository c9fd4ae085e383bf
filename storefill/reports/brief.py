"""What the report and the workbook both open with, so that the two cannot differ."""

from dataclasses import dataclass

from storefill.decisions import decision
from storefill.decisions.appraisal import Appraisal
from storefill.decisions.fractions import in_fractions
from storefill.decisions.verdict import OtherStart, Verdict, other_start, verdict
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.text import answer, cautions, constant_load, headlines, imports, real_store, verdicts
from storefill.text.headlines import Figure


@dataclass(frozen=True)
class Brief:
    scenario: Scenario
    appraisal: Appraisal | None
    headline: str
    reason: str
    basis: str
    figures: list[Figure]
    warnings: list[str]
    # For the week alone:
    verdict: Verdict | None = None
    other: OtherStart | None = None


def brief(scenario: Scenario, runner: Runner) -> Brief:
    """On the scenario's `economics.basis`."""
    if scenario.economics.basis != "week":
        return _at_constant_load(scenario, runner)
    found, other = verdict(scenario, runner), other_start(scenario, runner)
    return Brief(
        scenario=scenario,
        appraisal=found.appraisal,
        headline=answer.headline(found),
        reason=answer.reason(found),
        basis=answer.basis(found),
        figures=answer.figures(found, other),
        warnings=cautions.warnings(scenario),
        verdict=found,
        other=other,
    )


def _at_constant_load(scenario: Scenario, runner: Runner) -> Brief:
    appraisal = decision.appraise(scenario, runner)
    warnings = [
        constant_load.ONE_WAVE,
        real_store.ignored_at_constant_load(scenario),
        imports.unmatched_orders(scenario),
        verdicts.unfair(appraisal),
    ]
    return Brief(
        scenario=scenario,
        appraisal=appraisal,
        headline=constant_load.headline(appraisal),
        reason=constant_load.fractions(in_fractions(appraisal, runner), appraisal),
        basis=constant_load.basis(scenario),
        figures=headlines.of_a_fleet(appraisal),
        warnings=list(filter(None, warnings)),
    )
