"""`storefill recommend` and `report`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from storefill.cli import batch, common
from storefill.decisions import decision
from storefill.decisions.recommendation import Recommendation
from storefill.errors import InputError
from storefill.files import write_file
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.study import fleets
from storefill.text import real_store, tables, verdicts

Target = Annotated[str | None, typer.Option(metavar="SHARE", help="The service target, like 0.95.")]


def share_option(option: str, text: str | None) -> float | None:
    return None if text is None else common.listed(option, text.replace(",", "."), common.share, "0.95")[0]


def answer_of(found: Recommendation, more: dict[str, Any], notes: list[str]) -> batch.Answer:
    summary = found.summary() | more
    rows = [option | {"is_best": option == summary["best"]} for option in summary["options"]]
    lines = [verdicts.verdict(found), verdicts.basis(found), *notes]
    return batch.Answer(summary, rows, "\n".join([*lines, "", common.table_text(tables.options(found))]))


def recommend(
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
    """Find the cheapest fleet that meets the service target at constant load."""

    def answer(scenario: Scenario, runner: Runner) -> batch.Answer:
        found, lowest = decision.recommend(scenario, runner), None
        notes = list(filter(None, [real_store.ignored_at_constant_load(scenario)]))
        if (best := found.best) and best.cobots:
            lowest = fleets.lowest_participation(
                fleets.with_fleet(scenario, best.cobots, best.pickers), runner
            )
            notes.append("{}: {} {}.".format(*verdicts.lowest_participation(lowest)))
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


def report(
    out: Annotated[Path, typer.Option(help="An .html report, or an .xlsx workbook.")],
    scenario: common.ScenarioFile = None,
    cautious: common.Cautious = False,
    no_cache: common.NoCache = False,
    threads: common.Threads = None,
) -> None:
    """Write the recommendation as a printable report, or as a workbook with live formulas."""
    from storefill.reports import report as page  # the charts are slow to import
    from storefill.reports.workbook import workbook

    if out.suffix.lower() not in (".html", ".htm", ".xlsx"):
        raise InputError(
            f"--out {out}: the name must end in .html or .xlsx. For a PDF, print the HTML from a browser."
        )
    chosen = common.open_scenario(scenario, is_cautious=cautious)
    with common.working(no_cache, threads) as runner:
        if out.suffix.lower() == ".xlsx":
            write_file(out, workbook(decision.appraise(decision.as_recommended(chosen), runner)))
        else:
            write_file(out, page.report(chosen, runner).encode())
    print(f"Wrote {out}")
