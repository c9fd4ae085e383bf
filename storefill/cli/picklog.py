"""`storefill picklog`."""

from pathlib import Path
from typing import Annotated

import typer

from storefill.cli import common
from storefill.errors import InputError
from storefill.files import write_file
from storefill.importers.picklogs.columns import ROLES
from storefill.importers.picklogs.reading import read_file
from storefill.importers.tables.times import DateOrder
from storefill.measuring.summary import pick_log_summary
from storefill.measuring.time_study import TimeStudy, time_study
from storefill.scenario import Scenario
from storefill.text import pick_log as text


def run(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A row for each scan, each trip, or each picker and day.")
    ],
    scenario: Annotated[Path | None, typer.Option(help="The store; by default the example.")] = None,
    before: Annotated[Path | None, typer.Option(help="An earlier log, to see what a change saved.")] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ROLE=HEADING", help=f"Correct a column; repeatable. Roles: {', '.join(ROLES)}."
        ),
    ] = None,
    bay_part: Annotated[
        int | None, typer.Option(help="Which part of a place is the bay: 3 in A07-11, and 2 in 07.11.4.")
    ] = None,
    dates: Annotated[DateOrder | None, typer.Option(help="How to read 01/02/2025.")] = None,
    time_zone: Annotated[str | None, typer.Option(help="The store's, for times in UTC.")] = None,
    out: Annotated[
        Path | None, typer.Option(help="Write the scenario with the log's measures in it.")
    ] = None,
    no_cache: common.NoCache = False,
    as_json: common.AsJson = False,
) -> None:
    store = common.open_scenario(scenario, {"week.time_zone": time_zone})
    choices = dict(map(_pair, column or []))
    log = read_file(file, choices, dates, store.week.time_zone)
    earlier = read_file(before, choices, dates, store.week.time_zone) if before else None
    with common.working(no_cache, None) as runner:
        study = time_study(log, earlier, store, bay_part, runner)
    if out:
        write_file(out, study.applied(store).to_toml().encode())
    if as_json:
        common.print_json(pick_log_summary(study))
    else:
        _print(study, store)


def _pair(choice: str) -> tuple[str, str]:
    role, equals, heading = choice.partition("=")
    if not equals:
        raise InputError("--column: write ROLE=HEADING, as in place=Bin, or ROLE=none.")
    return role.strip(), heading.strip()


def _print(study: TimeStudy, store: Scenario) -> None:
    found = study.measures
    lines = [text.headline(found), text.extent(found), text.in_a_line(found), text.back_test(study)]
    lines += [text.change(study), text.about_the_change(study)] if study.change else []
    lines += [f"Warning: {warning}" for warning in study.warnings]
    print(*lines, "", common.table_text(text.measures(study, store)), "", sep="\n")
    notes = [*text.assumed(study, store), text.places(found), text.how_read(found), *found.log.notes]
    print(*filter(None, notes), sep="\n")
