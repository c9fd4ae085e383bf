"""`storefill recommend`."""

from typing import Annotated, Any

import typer

from storefill.cli import batch, common
from storefill.economics.recommendation import Recommendation
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.study import fleets
from storefill.study.fractions import in_fractions
from storefill.study.pricing import recommend
from storefill.text import as_given, constant_load, pricing, tables

Target = Annotated[str | None, typer.Option(metavar="SHARE", help="The service target, like 0.95.")]


def share_option(option: str, text: str | None) -> float | None:
    return None if text is None else common.listed(option, text.replace(",", "."), common.share, "0.95")[0]


def answer_of(found: Recommendation, more: dict[str, Any], notes: list[str]) -> batch.Answer:
    summary = found.summary() | more
    rows = [option | {"is_best": option == summary["best"]} for option in summary["options"]]
    lines = [pricing.verdict(found), pricing.basis(found), *notes]
    return batch.Answer(summary, rows, "\n".join([*lines, "", common.table_text(tables.options(found))]))


def run(
    scenarios: batch.ScenarioFiles = None,
    target: Target = None,
    measure: Annotated[
        str | None, typer.Option(metavar="items|orders", help="What the target counts.")
    ] = None,
    seed: common.Seed = None,
    effort: common.EffortName = None,
    no_cache: common.NoCache = False,
    threads: common.Threads = None,
    scheduler: batch.Scheduler = None,
    out: batch.Out = None,
    as_json: common.AsJson = False,
) -> None:

    def answer(scenario: Scenario, runner: Runner) -> batch.Answer:
        found, lowest = recommend(scenario, runner), None
        notes = list(filter(None, [as_given.ignored_at_constant_load(scenario)]))
        if (best := found.best) and best.cobots:
            lowest = fleets.lowest_participation(
                fleets.with_fleet(scenario, best.cobots, best.pickers), runner
            )
            notes.append("{}: {} {}.".format(*pricing.lowest_participation(lowest)))
        if (appraisal := found.appraisal) and not (as_json or out):
            notes.append(constant_load.fractions(in_fractions(appraisal, runner), appraisal))
        return answer_of(found, {"lowest_participation": lowest}, notes)

    changes = {
        "decision.target": share_option("--target", target),
        "decision.measure": measure,
        "decision.effort": effort,
    }
    batch.run(
        scenarios,
        changes | {"simulation.seed": seed},
        answer,
        batch.Options(no_cache, threads, scheduler, out, as_json),
    )
