"""Reads a pick log, and says what was left out and what looks wrong."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from storefill.errors import InputError, did_you_mean
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.order_times import Calendar, is_in_utc
from storefill.importers.orders.sieve import Sieve
from storefill.importers.picklogs.columns import ROLES, Form, form_of, guess_columns
from storefill.importers.picklogs.forms import RowReader
from storefill.importers.picklogs.log import PickLog
from storefill.importers.tables.coded import Coded, code_columns
from storefill.importers.tables.sheet import File, Sheet
from storefill.importers.tables.times import DateOrder, date_order
from storefill.paths import DATA
from storefill.scenario.zones import zone_of

_FEWEST_ROWS = {"scans": 50, "trips": 5, "days": 2}
# Shares of the rows, above which a warning is given.
_DOUBTFUL_SHARE, _MOST_REPEATS = 0.05, 0.1


def open_log(file: File) -> tuple[Sheet, Columns]:
    """Of a workbook, the first sheets that have a log's headings."""
    sheets = Sheet(file).groups()
    for sheet in sheets[:-1]:
        try:
            form_of(columns := guess_columns(sheet), file.name)
        except InputError:
            continue
        return sheet, columns
    return sheets[-1], guess_columns(sheets[-1])


def made_up_file() -> File:
    return File.at(DATA / "made_up_pick_log.csv")


def read_file(path: str | Path, choices: Mapping[str, str], dates: DateOrder | None, zone: str) -> PickLog:
    """`choices` correct the guess. For a role, each is a heading, a column's number from 1, or 'none'."""
    for role in (role for role in choices if role not in ROLES):
        raise InputError(
            f"A pick log has no role '{role}'.{did_you_mean(role, ROLES)} Use {', '.join(ROLES)}."
        )
    sheet, columns = open_log(File.at(path))
    return read_log(sheet, columns.corrected(choices), dates, zone)


def read_log(sheet: Sheet, columns: Columns, dates: DateOrder | None = None, zone: str = "") -> PickLog:
    form = form_of(columns, sheet.name)
    lines, coded = code_columns((row for row in sheet.rows() if row[0] > columns.header_line), columns.roles)
    _check_size(sheet, form, len(lines))
    reader = RowReader(sheet, coded, Sieve(lines), _calendar(sheet, columns, coded, dates, zone))
    log = {"scans": reader.scans, "trips": reader.trips, "days": reader.days}[form]()
    log, skipped = log.only(reader.sieve.kept), reader.sieve.skipped
    log.notes.extend(filter(None, [sheet.tabs_note]))
    for reason, at in skipped.items():
        is_doubtful = reason in reader.sieve.doubtful and len(at) > _DOUBTFUL_SHARE * len(lines)
        (log.warnings if is_doubtful else log.notes).append(f"Left out: {reason} ({sheet.named(at)}).")
    _check_size(sheet, form, len(log.rows), " ".join([*log.warnings, *log.notes]))
    log.warnings.extend(columns.doubts.values())
    if form == "scans" and (log.a_place or log.products) and log.rows.duplicated().mean() > _MOST_REPEATS:
        log.warnings.append(
            "Many rows stand twice, and both count. If two exports overlap, remove the repeats."
        )
    if "store" in coded and len(np.unique(coded["store"].codes[reader.sieve.kept])) > 1:
        log.warnings.append("The file holds several stores, which were measured as one. Export yours alone.")
    in_utc = form != "days" and is_in_utc(
        reader.clock("time" if form == "scans" else "start"), reader.calendar
    )
    if in_utc and not zone:
        log.warnings.append(
            "The times are in UTC, so the hours may be wrong. Give the store's time zone (--time-zone)."
        )
    return replace(log, columns=columns.described(), is_in_utc=in_utc)


def _check_size(sheet: Sheet, form: Form, rows: int, why: str = "") -> None:
    if rows < _FEWEST_ROWS[form]:
        raise InputError(
            f"{sheet.name} has {rows:,} rows of picking, and at least {_FEWEST_ROWS[form]} are needed. {why} "
            "Export a week or more.".replace("  ", " ")
        )


def _calendar(
    sheet: Sheet, columns: Columns, coded: Mapping[str, Coded], dates: DateOrder | None, zone: str
) -> Calendar:
    dated = [coded[role] for role in ("date", "time", "start", "end") if role in coded]
    order = dates or date_order(list({text[:20] for column in dated for text in column.texts}), sheet.name)
    in_utc = any(re.search("(?i)utc|gmt", heading) for heading in columns.described().values())
    return Calendar(sheet.name, order, zone_of(zone) if zone else None, frozenset(["time"] if in_utc else []))
