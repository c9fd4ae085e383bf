"""`storefill orders`."""

from itertools import islice
from pathlib import Path
from typing import Annotated, Any, Literal

import pandas as pd
import typer

from storefill.api import save_scenario
from storefill.cli import common
from storefill.demand import all_waves
from storefill.demand.matching import Coverage, coverage, suggestion, with_visit_shares
from storefill.errors import InputError
from storefill.importers.columns import Columns, Form, guess_columns
from storefill.importers.order_files import Imported, read_orders
from storefill.importers.sheet import File, Sheet
from storefill.importers.times import DateOrder
from storefill.scenario import Scenario
from storefill.scenario.editing import with_history, with_matches
from storefill.spelling import Ids, fold
from storefill.text import sentences, words

_SHOWN = 15
Column = Annotated[str | None, typer.Option(metavar="COLUMN", help="A heading, a number from 1, or 'none'.")]


def run(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A CSV, TSV or xlsx export.")],
    scenario: Annotated[
        Path | None, typer.Option(help="The store to match names to; by default the example.")
    ] = None,
    form: Annotated[Form | None, typer.Option(help="One line an item, or one basket a line.")] = None,
    header_row: Annotated[int | None, typer.Option(min=0, help="The header's row; 0 for none.")] = None,
    item: Column = None,
    order: Column = None,
    quantity: Column = None,
    unit: Column = None,
    date: Column = None,
    time: Column = None,
    weekday: Column = None,
    due: Column = None,
    due_time: Column = None,
    status: Column = None,
    cancelled: Column = None,
    dates: Annotated[DateOrder | None, typer.Option(help="How to read 01/02/2025.")] = None,
    decimal: Annotated[Literal[".", ","] | None, typer.Option(help="The decimal mark.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Like cp1250, where the guess is wrong.")] = None,
    match: Annotated[
        list[str] | None, typer.Option(metavar="NAME=POINT", help="Confirm a match; repeatable.")
    ] = None,
    orders_per_wave: Annotated[int | None, typer.Option(help="Cut waves by this count, not by time.")] = None,
    till: Annotated[
        bool, typer.Option("--till", help="With --out: take visit shares from it, not orders.")
    ] = False,
    out: Annotated[Path | None, typer.Option(help="Write the scenario with these orders in it.")] = None,
    as_json: common.AsJson = False,
) -> None:
    chosen = common.open_scenario(scenario)
    chosen = with_matches(chosen, dict(_pair(text, chosen) for text in match or []))
    sheet = Sheet(File.at(file), [point.name for point in chosen.store.points], encoding)
    choices = {
        "item": item, "order": order, "quantity": quantity, "unit": unit, "date": date, "time": time,
        "weekday": weekday, "due": due, "due_time": due_time, "status": status, "cancelled": cancelled,
    }  # fmt: skip
    columns = guess_columns(sheet, chosen.store, header_row).corrected(choices, form)
    imported = read_orders(sheet, columns, dates, decimal)
    found = coverage(imported.history, chosen.store, chosen.orders.matches)
    if out and till:
        store = with_visit_shares(chosen.store, imported.history, chosen.orders.matches)
        save_scenario(chosen.replace({"store": store}), out)
    elif out:
        chosen = with_history(chosen, imported.history)
        if orders_per_wave is not None:
            chosen = chosen.replace({"orders.cut": "count", "orders.orders_per_wave": orders_per_wave})
        all_waves(chosen)
        save_scenario(chosen, out)
    likely = {
        name: point.point
        for name in islice(found.unmatched, 200)
        if (point := suggestion(name, chosen.store))
    }
    if as_json:
        common.print_json(_summary(imported, columns, found, likely))
    else:
        _print(imported, columns, found, likely, chosen)


def _pair(text: str, scenario: Scenario) -> tuple[str, str]:
    name, equals, target = text.rpartition("=")
    by_name = {fold(point.name): point.point for point in scenario.store.points}
    point = Ids(scenario.store.ids).find(target) or by_name.get(fold(target)) if target else ""
    if not equals or point is None:
        raise InputError(
            f"--match {text}: write NAME=POINT with a point's id or name, or NAME= to leave it out."
        )
    return name, point


def _summary(imported: Imported, columns: Columns, found: Coverage, likely: dict[str, str]) -> dict[str, Any]:
    return {
        "orders": imported.orders,
        "lines": imported.lines,
        "items": found.items,
        "items_by_point": found.by_point,
        "unmatched": found.unmatched,
        "left_out": found.left_out,
        "suggestions": likely,
        "skipped": [{"line": line, "reason": reason} for line, reason in imported.skipped_lines()],
        "form": columns.form,
        "columns": columns.described(),
        "notes": imported.notes,
    }


def _print(
    imported: Imported, columns: Columns, found: Coverage, likely: dict[str, str], scenario: Scenario
) -> None:
    print(sentences.imported(imported, found))
    roles = ", ".join(
        f"--{role.replace('_', '-')} '{heading}'" for role, heading in columns.described().items()
    )
    print(f"Read as: --form {columns.form} {roles}", *imported.notes, sep="\n")
    for reason, lines in imported.skipped.items():
        rows = ", ".join(map(str, lines[:5])) + (", …" if len(lines) > 5 else "")
        print(f"Skipped {words.count(len(lines), 'line')}: {reason} (rows {rows})")
    if found.unmatched:
        labels = {point.point: f"{point.label} ({point.point})" for point in scenario.store.points}
        rows_shown = [
            (name, items, labels.get(likely.get(name, ""), "")) for name, items in found.unmatched.items()
        ]
        print(
            f"\n{words.count(len(rows_shown), 'name')} unmatched; confirm with --match NAME=POINT. The largest:"
        )
        print(common.table_text(pd.DataFrame(rows_shown[:_SHOWN], columns=["name", "items", "perhaps"])))
