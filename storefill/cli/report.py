"""`storefill report`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from storefill.cli import common
from storefill.errors import InputError
from storefill.files import write_file
from storefill.reports import report as page
from storefill.reports.brief import brief
from storefill.reports.workbook import workbook

Basis = Annotated[
    Literal["week", "recommended", "fleet"],
    typer.Option(
        help="Your week; or, at the study's constant load, the cheapest fleet or the scenario's own."
    ),
]


def run(
    out: Annotated[Path, typer.Option(help="An .html report, or an .xlsx workbook.")],
    scenario: common.ScenarioFile = None,
    basis: Basis = "week",
    cautious: common.Cautious = False,
    no_cache: common.NoCache = False,
    threads: common.Threads = None,
) -> None:
    if out.suffix.lower() not in (".html", ".htm", ".xlsx"):
        raise InputError(
            f"--out {out}: the name must end in .html or .xlsx. For a PDF, print the HTML from a browser."
        )
    if not out.parent.is_dir():
        raise InputError(f"--out {out}: there is no such folder. Make it, or choose another.")
    chosen = common.open_scenario(scenario, {"economics.basis": basis}, cautious)
    with common.working(no_cache, threads) as runner:
        if out.suffix.lower() == ".xlsx":
            write_file(out, workbook(brief(chosen, runner)))
        else:
            write_file(out, page.report(chosen, runner).encode())
    print(f"Wrote {out}")
