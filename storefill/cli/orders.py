"""`storefill orders`."""

import datetime as dt
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

import pandas as pd
import typer

from storefill.cli import common
from storefill.demand import all_waves
from storefill.demand.matching import Coverage, coverage, with_visit_shares
from storefill.demand.suggesting import Suggestion, suggestions
from storefill.errors import InputError
from storefill.files import write_file
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.guessing import guess_columns, likeliest_tabs
from storefill.importers.orders.order_files import Imported, read_orders
from storefill.importers.orders.reading import Settings
from storefill.importers.orders.spreads import Form
from storefill.importers.picklogs.recognising import is_pick_log, without_staff
from storefill.importers.tables.sheet import File, Sheet
from storefill.importers.tables.times import DateOrder
from storefill.scenario import Scenario
from storefill.scenario.editing import with_matches
from storefill.scenario.history import History
from storefill.scenario.trade import date_of
from storefill.scenario.uploads import with_history, with_trend
from storefill.spelling import Ids, fold
from storefill.text import imports, trade, words

_SHOWN = 15
_IS_A_LOG = "This is a pick log, and no export of orders. Measure your store from it with storefill picklog."
_A_DAY: dict[str, Any] = {
    "formats": ["%Y-%m-%d"],
    "help": "Take the mean week of a span, not the usual week.",
}
Column = Annotated[str | None, typer.Option(metavar="COLUMN", help="A heading, a number from 1, or 'none'.")]


def run(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="An export as CSV, a workbook, JSON or Parquet.")
    ],
    scenario: Annotated[
        Path | None, typer.Option(help="The store to match names to; by default the example.")
    ] = None,
    form: Annotated[
        Form | None,
        typer.Option(
            help="A row is an item, a basket, lists of items, counts by period, or counts by product."
        ),
    ] = None,
    sheet: Annotated[list[str] | None, typer.Option(help="A workbook's sheet to read; repeatable.")] = None,
    store: Annotated[str | None, typer.Option(help="Of several stores in the file, the one to keep.")] = None,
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
    department: Column = None,
    store_column: Column = None,
    till_column: Column = None,
    status: Column = None,
    cancelled: Column = None,
    cancelled_quantity: Column = None,
    leave_out: Annotated[
        list[str] | None,
        typer.Option(metavar="WORD", help="Drop the lines with this status or name; repeatable."),
    ] = None,
    dates: Annotated[DateOrder | None, typer.Option(help="How to read 01/02/2025.")] = None,
    decimal: Annotated[Literal[".", ","] | None, typer.Option(help="The decimal mark.")] = None,
    restarts: Annotated[
        bool | None, typer.Option(help="Without dates: whether a number that recurs is another order.")
    ] = None,
    encoding: Annotated[str | None, typer.Option(help="Like cp1250, where the guess is wrong.")] = None,
    match: Annotated[
        list[str] | None, typer.Option(metavar="NAME=POINT", help="Confirm a match; repeatable.")
    ] = None,
    accept: Annotated[bool, typer.Option("--accept", help="Confirm every suggested shelf.")] = False,
    volume: Annotated[
        Literal["file", "keep"] | None,
        typer.Option(help="Whose orders a week count: the file's, or the scenario's."),
    ] = None,
    time_zone: Annotated[
        str | None, typer.Option(help="The store's, for times in UTC. Like America/Los_Angeles, or UTC-8.")
    ] = None,
    first_day: Annotated[dt.datetime | None, typer.Option("--from", **_A_DAY)] = None,
    last_day: Annotated[dt.datetime | None, typer.Option("--to", **_A_DAY)] = None,
    trend: Annotated[
        bool, typer.Option("--trend", help="Take the growth and the peak that it shows.")
    ] = False,
    orders_per_wave: Annotated[int | None, typer.Option(help="Cut waves by this count, not by time.")] = None,
    till: Annotated[
        bool, typer.Option("--till", help="With --out: take visit shares from it, not orders.")
    ] = False,
    out: Annotated[Path | None, typer.Option(help="Write the scenario with these orders in it.")] = None,
    as_json: common.AsJson = False,
) -> None:
    chosen = common.open_scenario(scenario, {"week.time_zone": time_zone})
    chosen = with_matches(chosen, dict(_pair(text, chosen) for text in match or []))
    table = Sheet(File.at(file), [point.name for point in chosen.store.points], encoding)
    table = table.choosing(sheet) if sheet else likeliest_tabs(table, chosen.store)
    # A log's lines can serve as orders, so it is refused only where they cannot.
    log_notes = [_IS_A_LOG] if is_pick_log(table) else []
    table = without_staff(table)
    choices = {
        "item": item, "order": order, "quantity": quantity, "unit": unit, "date": date, "time": time,
        "weekday": weekday, "due": due, "due_time": due_time, "status": status, "cancelled": cancelled,
        "department": department, "store": store_column, "till": till_column, "cancelled_quantity": cancelled_quantity,
    }  # fmt: skip
    columns = (
        guess_columns(table, chosen.store, header_row).corrected(choices, form).leaving_out(leave_out or [])
    )
    settings = Settings(dates, decimal, store, restarts, chosen.week.time_zone)
    try:
        imported = read_orders(table, columns, settings)
    except InputError as error:
        raise InputError(" ".join([*log_notes, str(error)])) from None
    history = imported.history.between(first_day and first_day.date(), last_day and last_day.date())
    warnings = [*log_notes, *imported.warnings]
    if accept:
        likely = suggestions(history, chosen.store, chosen.orders.matches)
        chosen = with_matches(chosen, {name: one.point for name, one in likely.items()})
    if till:
        change, _ = imports.traffic(history, chosen)
        changed = (
            chosen.replace({"store": with_visit_shares(chosen.store, history, chosen.orders.matches)})
            if out
            else chosen
        )
    else:
        is_several = len(imported.stores) > 1 and store is None
        changed = with_history(chosen, history, volume == "file" if volume or is_several else None)
        if orders_per_wave is not None:
            changed = changed.replace({"orders.cut": "count", "orders.orders_per_wave": orders_per_wave})
        change = imports.replaces(chosen, changed)
        growth, peak = history.trend
        if trend:
            changed = with_trend(changed, growth, peak)
        elif shown := " and ".join(
            filter(None, [growth and trade.growth(growth), peak and trade.peak(peak)])
        ):
            change += f" In the file, {shown}; --trend gives that to the advice."
        warnings = list(
            filter(None, [*warnings, *trade.left_out(history.trade), trade.outside_hours(changed)])
        )
    if out:
        all_waves(changed)
        write_file(out, changed.to_toml().encode())
    reading = _Reading(
        table,
        columns,
        replace(imported, history=history, warnings=warnings),
        coverage(history, chosen.store, chosen.orders.matches),
        suggestions(history, chosen.store, chosen.orders.matches),
        change,
    )
    if as_json:
        common.print_json(_summary(reading))
    else:
        _print(reading, chosen)


class _Reading(NamedTuple):
    sheet: Sheet
    columns: Columns
    imported: Imported
    found: Coverage
    likely: dict[str, Suggestion]
    change: str  # what it replaces in the scenario


def _pair(text: str, scenario: Scenario) -> tuple[str, str]:
    name, equals, target = text.rpartition("=")
    by_name = {fold(point.name): point.point for point in scenario.store.points}
    point = Ids(scenario.store.ids).find(target) or by_name.get(fold(target)) if target else ""
    if not equals or point is None:
        raise InputError(
            f"--match {text}: write NAME=POINT with a point's id or name, or NAME= to leave it out."
        )
    return name, point


def _summary(reading: _Reading) -> dict[str, Any]:
    sheet, columns, imported, found, likely, change = reading
    skipped = ((*sheet.locate(line), reason) for line, reason in imported.skipped_lines())
    return {
        "summary": f"{imports.read(imported)} {change}",
        "orders": imported.orders,
        "lines": imported.lines,
        "items": found.items,
        **_weeks(imported.history),
        "items_by_point": found.by_point,
        "unmatched": found.unmatched,
        "left_out": found.left_out,
        "suggestions": {name: one.point for name, one in likely.items() if one.point},
        "doubtful": [name for name, one in likely.items() if not one.is_sure],
        "skipped": [
            {"line": row, "reason": reason} | ({"sheet": tab} if tab else {}) for row, tab, reason in skipped
        ],
        "form": columns.form,
        "columns": columns.described(),
        "sheets": [tab.name for tab in sheet.tabs],
        "stores": imported.stores,
        "notes": [*imported.notes, *imported.warnings],
        "warnings": imported.warnings,
    }


def _weeks(history: History) -> dict[str, Any]:
    own = history.trade
    weeks = (
        [
            {"from": str(date_of(week.first_day)), "orders": week.orders, "counted": own.is_counted(week)}
            for week in own.weeks
        ]
        if own and history.clock != "weekly"
        else []
    )
    growth, peak = history.trend
    return {
        "orders_a_week": history.orders_a_week,
        "weeks": weeks,
        "volume_growth": growth and growth.likely,
        "peak_weeks": peak and peak.weeks,
        "peak_volume": peak and peak.volume,
        "missing_share": history.missing_share,
    }


def _print(reading: _Reading, scenario: Scenario) -> None:
    sheet, columns, imported, found, likely, change = reading
    print(imports.read(imported), change, imports.matched(found))
    for warning in imported.warnings:
        print(f"Warning: {warning}")
    roles = ", ".join(
        f"{role.replace('_', ' ')} '{heading}'" for role, heading in columns.described().items()
    )
    print(f"Read as {columns.form}: {roles}", *imported.notes, sep="\n")
    if columns.doubts:
        print(common.table_text(imports.first_lines(imported, sheet, columns, most_columns=0)))
    for reason, lines in imported.skipped.items():
        print(f"Skipped {words.count(len(lines), 'line')}: {reason} ({sheet.named(lines)})")
    if found.unmatched:
        labels = {point.point: f"{point.label} ({point.point})" for point in scenario.store.points} | {
            "": "(leave out)"
        }
        rows = [
            (name, items, labels[likely[name].point] if name in likely else "")
            for name, items in islice(found.unmatched.items(), _SHOWN)
        ]
        print("\nConfirm every suggestion with --accept, or one match with --match NAME=POINT. The largest:")
        print(common.table_text(pd.DataFrame(rows, columns=["name", "items", "perhaps"])))
