"""`storefill pilot`."""

import sys
from pathlib import Path
from typing import Annotated

import pandas as pd
import typer

from storefill.cli import batch, common
from storefill.decisions.pilot.advice import Advice
from storefill.decisions.pilot.request import PilotRequest
from storefill.decisions.pilot.summary import ranked_stores, summary
from storefill.files import csv_bytes, write_file
from storefill.reports.protocol import protocol as protocol_page
from storefill.scenario import Scenario
from storefill.scenario.starting import is_optimistic
from storefill.text import pilot


def run(
    scenario: common.ScenarioFile = None,
    asked: Annotated[int | None, typer.Option(help="The shoppers counted so far, in all.")] = None,
    helped: Annotated[int | None, typer.Option(help="How many of them helped.")] = None,
    tally: Annotated[Path | None, typer.Option(help="A table of the count, in place of those two.")] = None,
    stores: Annotated[int | None, typer.Option(help="So many stores like this one.")] = None,
    chain: Annotated[Path | None, typer.Option(help="A table with a row for each of several stores.")] = None,
    cautious: common.Cautious = False,
    protocol: Annotated[Path | None, typer.Option(help="Write the trial's page to print, as HTML.")] = None,
    out: Annotated[Path | None, typer.Option(help="Write the ranked stores as CSV.")] = None,
    save: Annotated[Path | None, typer.Option(help="Write the scenario with this count in it.")] = None,
    seed: common.Seed = None,
    no_cache: common.NoCache = False,
    threads: common.Threads = None,
    scheduler: batch.Scheduler = None,
    as_json: common.AsJson = False,
) -> None:
    request = PilotRequest(asked, helped, tally, stores, chain)
    chosen = request.applied(common.open_scenario(scenario, {"simulation.seed": seed}, cautious))
    with common.working(no_cache, threads, scheduler) as runner:
        advice, errors = request.advice(chosen, runner)
    if as_json:
        common.print_json(summary(advice, errors))
    else:
        print(_text(advice, chosen))
    if save:
        write_file(save, chosen.to_toml().encode())
    if out:
        write_file(out, csv_bytes(pd.DataFrame(ranked_stores(advice)), for_excel=False))
    if protocol:
        write_file(protocol, protocol_page(advice).encode())
    for error in errors:
        print(f"Error in {error}", file=sys.stderr)
    if errors:
        raise typer.Exit(2)


def _text(advice: Advice, scenario: Scenario) -> str:
    lines = [pilot.headline(advice), pilot.break_even(advice), pilot.belief(scenario), ""]
    lines += [f"{label}: {value} ({small_print})" for label, value, small_print in pilot.figures(advice)]
    lines += [
        *(pilot.thresholds(advice) if advice.count else ()),
        "",
        common.table_text(pilot.worth_knowing(advice)),
    ]
    if len(advice.stores) > 1:
        lines += ["", common.table_text(pilot.chain_table(advice)), pilot.chain_note(advice)]
    if is_optimistic(scenario):
        lines += ["", "This rests on the study's optimistic assumptions. Run it with --cautious too."]
    return "\n".join(lines)
