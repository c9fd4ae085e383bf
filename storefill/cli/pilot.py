"""`storefill pilot`."""

import sys
from pathlib import Path
from typing import Annotated

import pandas as pd
import typer

from storefill.advice.request import PilotRequest
from storefill.advice.rule import Advice
from storefill.advice.summary import pilot_summary, ranked_stores
from storefill.cli import batch, common
from storefill.files import csv_bytes, write_file
from storefill.reports.protocol import protocol as protocol_page
from storefill.scenario import starting
from storefill.text import advice as text
from storefill.text import pilot


def run(
    scenario: common.ScenarioFile = None,
    asked: Annotated[int | None, typer.Option(help="The shoppers counted so far, in all.")] = None,
    helped: Annotated[int | None, typer.Option(help="How many of them helped.")] = None,
    items: Annotated[float | None, typer.Option(help="The items that a helper took, on average.")] = None,
    tally: Annotated[Path | None, typer.Option(help="A table of the count, in place of those three.")] = None,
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
    request = PilotRequest(asked, helped, tally, stores, chain, items)
    chosen = request.applied(common.open_scenario(scenario, {"simulation.seed": seed}))
    with common.working(no_cache, threads, scheduler) as runner:
        advice, errors = request.advice(starting.as_if_entered(chosen) if cautious else chosen, runner)
    if as_json:
        common.print_json(pilot_summary(advice, errors))
    else:
        print(f"For the cautious case only:\n{_text(advice)}" if cautious else _text(advice))
    if save:
        write_file(save, (starting.cautious(chosen) if cautious else chosen).to_toml().encode())
    if out:
        write_file(out, csv_bytes(pd.DataFrame(ranked_stores(advice)), for_excel=False))
    if protocol:
        write_file(protocol, protocol_page(advice).encode())
    for error in errors:
        print(f"Error in {error}", file=sys.stderr)
    if errors:
        raise typer.Exit(2)


def _text(advice: Advice) -> str:
    lines = [*text.in_full(advice), "", pilot.belief(advice)]
    if advice.count:
        lines += [pilot.effort(advice), *pilot.thresholds(advice)]
    if len(advice.stores) > 1:
        lines += ["", common.table_text(pilot.chain_table(advice)), pilot.chain_note(advice)]
    return "\n".join(lines)
