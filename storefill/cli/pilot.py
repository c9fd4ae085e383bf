"""`storefill pilot`."""

import sys
from pathlib import Path
from typing import Annotated

import pandas as pd
import typer

from storefill.advice.chain import Standing, standings
from storefill.advice.pilot_summary import pilot_summary, ranked_stores, standing_summary
from storefill.advice.request import PilotRequest
from storefill.advice.rule import Advice
from storefill.cli import batch, common
from storefill.errors import InputError
from storefill.files import csv_bytes, write_file
from storefill.reports.protocol import protocol as protocol_page
from storefill.scenario import starting
from storefill.text import advice as text
from storefill.text import chain as chain_text
from storefill.text import pilot


def run(
    scenario: common.ScenarioFile = None,
    asked: Annotated[int | None, typer.Option(help="The shoppers counted so far, in all.")] = None,
    helped: Annotated[int | None, typer.Option(help="How many of them helped.")] = None,
    items: Annotated[float | None, typer.Option(help="The items that a helper took, on average.")] = None,
    tally: Annotated[Path | None, typer.Option(help="A table of the count, in place of those three.")] = None,
    stores: Annotated[int | None, typer.Option(help="So many stores like this one.")] = None,
    chain: Annotated[Path | None, typer.Option(help="A table with a row for each of several stores.")] = None,
    steps: Annotated[
        bool, typer.Option("--steps", help="With --chain: each store alone, and its best step.")
    ] = False,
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
    if steps and not chain:
        raise InputError("--steps is for a table of stores. Give one with --chain.")
    request = PilotRequest(asked, helped, tally, stores, chain, items)
    chosen = request.applied(common.open_scenario(scenario, {"simulation.seed": seed}))
    with common.working(no_cache, threads, scheduler) as runner:
        advice, surveyed = request.advice(starting.as_if_entered(chosen) if cautious else chosen, runner)
        rows = standings(surveyed.base, runner) if surveyed and steps else []
    if as_json:
        alone = {"stores_alone": list(map(standing_summary, rows))} if rows else {}
        common.print_json({**pilot_summary(advice, surveyed), **alone})
    else:
        print("For the cautious case only:\n" * cautious + _text(advice, rows))
    if save:
        write_file(save, (starting.cautious(chosen) if cautious else chosen).to_toml().encode())
    if out:
        table = pd.DataFrame(map(standing_summary, rows) if rows else ranked_stores(advice))
        write_file(out, csv_bytes(table, for_excel=False))
    if protocol:
        write_file(protocol, protocol_page(advice.to_pursue).encode())
    if surveyed:
        for message in (
            *(f"Warning: {one}" for one in surveyed.queries),
            *(f"Error in {one}" for one in surveyed.errors),
        ):
            print(message, file=sys.stderr)
        if surveyed.errors:
            raise typer.Exit(2)


def _text(advice: Advice, rows: list[Standing]) -> str:
    lines = [*text.in_full(advice), "", pilot.belief(advice.to_pursue)]
    if advice.to_pursue.count:
        lines += [pilot.effort(advice.to_pursue), *pilot.thresholds(advice.to_pursue)]
    if rows:
        lines += [
            "",
            chain_text.headline(rows),
            common.table_text(chain_text.table(rows)),
            chain_text.note(rows),
        ]
    elif len(advice.stores) > 1:
        lines += ["", common.table_text(chain_text.to_equip(advice)), chain_text.to_equip_note(advice)]
    return "\n".join(lines)
