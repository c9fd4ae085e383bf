"""Rosters to take away: a page for the wall, a workbook, or CSV."""

import io
from collections.abc import Sequence
from typing import Any

import jinja2
import pandas as pd

from storefill.files import csv_bytes
from storefill.scenario import Scenario
from storefill.scenario.opening import DAYS
from storefill.scenario.shift import total_hours
from storefill.text import rota
from storefill.text.week import side_name
from storefill.week.outcome import Outcome

_TEMPLATES = jinja2.Environment(loader=jinja2.PackageLoader("storefill.reports", "."), autoescape=True)


def as_file(outcomes: Sequence[Outcome], scenario: Scenario, suffix: str) -> bytes:
    """A page for .html, a workbook for .xlsx, and otherwise the shifts as CSV."""
    if suffix.lower() in (".html", ".htm"):
        return _page(outcomes, scenario).encode()
    shifts = pd.concat(rota.shifts(one.roster, scenario).assign(Cobots=one.side.cobots) for one in outcomes)
    if suffix.lower() != ".xlsx":
        return csv_bytes(shifts)
    headcount = pd.concat(rota.headcount(one).assign(Cobots=one.side.cobots) for one in outcomes)
    return _workbook({"Shifts": shifts, "Headcount": headcount})


def _workbook(tables: dict[str, pd.DataFrame]) -> bytes:
    data = io.BytesIO()
    with pd.ExcelWriter(data, engine="xlsxwriter") as writer:
        bold = writer.book.add_format({"bold": True})
        for name, table in tables.items():
            table.to_excel(writer, sheet_name=name, index=False, freeze_panes=(1, 0))
            sheet = writer.sheets[name]
            sheet.write_row(0, 0, list(table.columns), bold)
            sheet.autofilter(0, 0, len(table), len(table.columns) - 1)
            sheet.repeat_rows(0)
            sheet.fit_to_pages(1, 0)
            for at, column in enumerate(table.columns):
                sheet.set_column(at, at, 28 if column == "Name" else 14)
    return data.getvalue()


def _page(outcomes: Sequence[Outcome], scenario: Scenario) -> str:
    return _TEMPLATES.get_template("rota.html").render(
        name=scenario.name,
        days=DAYS,
        break_minutes=f"{scenario.week.break_minutes:g}",
        rosters=[_roster(outcome, scenario) for outcome in outcomes],
    )


def _roster(outcome: Outcome, scenario: Scenario) -> dict[str, Any]:
    own, table = outcome.roster.shifts, rota.shifts(outcome.roster, scenario)
    if "Fixed" in table:  # first, so that they keep their rows through the week
        table = table.sort_values("Fixed", ascending=False, kind="stable")
    counts = rota.headcount(outcome).set_index(["From", "Day"])["Pickers"]
    return {
        "title": f"{side_name(outcome)}: {rota.counted(own)}",
        "shifts": {day: table[table["Day"] == day].to_dict("records") for day in DAYS},
        "hours": {name: total_hours(one for one in own if one.day == day) for day, name in enumerate(DAYS)},
        "has_fixed": "Fixed" in table and table["Fixed"].any(),
        "trolleys": rota.beyond_the_trolleys(outcome, scenario),
        "has_breaks": any(hour is not None for hour in outcome.roster.breaks_h),
        "half_hours": rota.half_hours(outcome.roster),
        "counts": counts.to_dict(),
    }
