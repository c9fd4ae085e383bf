"""`storefill report`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from storefill.advice.basis import appraise
from storefill.advice.rule import advise
from storefill.cli import common
from storefill.errors import InputError
from storefill.files import write_file
from storefill.reports import brief
from storefill.reports.report import constant_load_report, report
from storefill.reports.workbook import workbook
from storefill.scenario.starting import as_if_entered

Basis = Annotated[
    Literal["week", "recommended", "fleet"],
    typer.Option(
        help="The advice for your week; or, at the study's constant load, the cheapest fleet or the scenario's own."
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
    chosen, is_workbook = (
        common.open_scenario(scenario, {"economics.basis": basis}),
        out.suffix.lower() == ".xlsx",
    )
    chosen = as_if_entered(chosen) if cautious else chosen
    with common.working(no_cache, threads) as runner:
        if basis == "week" and is_workbook:
            data = workbook(brief.of_advice(advise(chosen, runner), runner))
        elif basis == "week":
            data = report(advise(chosen, runner), runner, not cautious).encode()
        elif is_workbook:
            data = workbook(brief.at_constant_load(appraise(chosen, runner), runner))
        else:
            data = constant_load_report(appraise(chosen, runner), runner).encode()
    write_file(out, data)
    print(f"Wrote {out}")
