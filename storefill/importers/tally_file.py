"""A trial's tally: a row for each hour, or for each shopper. Every sheet of a workbook counts."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from storefill.errors import InputError
from storefill.importers.tables.sheet import File, Sheet
from storefill.importers.tables.table import Record, records, without_totals
from storefill.spelling import as_id, fold

_HEADINGS = {
    "stopped": ("asked", "passed", "counted", "shoppers", "shoppers counted", "shoppers who stopped"),
    "helped": ("helpers", "shoppers who helped"),
    "items": (
        "items each",
        "items taken",
        "items each took",
        "items that each took",
        "number of items",
        "total items",
    ),
    "mean items": (
        "items per helper",
        "items a helper",
        "items a helper took",
        "average items",
        "avg items",
        "items on average",
        "average items per helper",
        "avg items per helper",
        "mean items per helper",
    ),
}
_YES, _NO = ("1", "yes", "y", "x", "true", "✓", "✔", "☑", "√"), ("0", "no", "n", "", "-", "false", "☐")
_OF_TOTALS = re.compile(r"total|summary|overview|^sum$|^all")  # a sheet's name
_MOST_IN_A_ROW = 1_000_000
_FEWEST_NUMBERED = 4
_NAMED_ROWS = 8


class Tally(NamedTuple):
    asked: int
    helped: int
    items_taken: float | None  # a helper's mean


class _Count(NamedTuple):
    stopped: int
    helped: int
    items: float  # that all its helpers took; 0 if that was not noted


def read_tally(file: File) -> Tally:
    counts, problems = list[_Count](), list[str]()
    for rows in _tables(Sheet(file)):
        is_by_shopper = _is_by_shopper(rows)
        if is_by_shopper:
            _check_shows_refusals(rows)
        for row in rows:
            try:
                counts.append(_count(row, is_by_shopper))
            except InputError as error:
                problems.append(str(error))
    if problems:
        more = f" And {len(problems) - _NAMED_ROWS:,} more rows." if len(problems) > _NAMED_ROWS else ""
        raise InputError(" ".join(problems[:_NAMED_ROWS]) + more)
    if not (asked := sum(count.stopped for count in counts)):
        raise InputError(f"{file.name} counts no shoppers. Fill in 'stopped' and 'helped'.")
    takers, items = sum(count.helped for count in counts if count.items), sum(count.items for count in counts)
    return Tally(asked, sum(count.helped for count in counts), round(items / takers, 2) if takers else None)


def _tables(sheet: Sheet) -> list[list[Record]]:
    """Of each sheet that has the headings, but for one that adds the others up."""
    if len(sheet.book.tabs) < 2:
        return [_rows(sheet)]
    tables = {}
    for tab in sheet.book.tabs:
        own = sheet.choosing([tab.name])
        own.name = f"{sheet.name}, sheet {tab.name}"
        with suppress(InputError):
            tables[tab.name] = _rows(own)
    days = [rows for name, rows in tables.items() if not _OF_TOTALS.search(fold(name))]
    return days or list(tables.values())[:1] or [_rows(sheet)]


def _rows(sheet: Sheet) -> list[Record]:
    rows = records(sheet, _HEADINGS, ["helped"], ["stopped", "helped", "mean items"])
    filled = (row for row in rows if "stopped" not in row.columns or row.has("stopped") or row.has("helped"))
    return without_totals(filled, ["stopped", "helped"])


def _cell(row: Record, column: str) -> str:
    return fold(as_id(row.cells.get(column, "")))


def _is_by_shopper(rows: Sequence[Record]) -> bool:
    """Shoppers who are numbered 1, 2, 3, and perhaps anew each day, are no counts."""
    if not rows or "stopped" not in rows[0].columns:
        return True
    numbers = [int(text) if (text := _cell(row, "stopped")[:9]).isdecimal() else -1 for row in rows]
    steps = [later - earlier for earlier, later in pairwise(numbers) if later != 1]
    is_yes_or_no = all(_cell(row, "helped") in (*_YES, *_NO) for row in rows)
    return is_yes_or_no and len(steps) >= _FEWEST_NUMBERED - 1 and steps.count(1) >= 0.9 * len(steps)


def _check_shows_refusals(rows: Sequence[Record]) -> None:
    """An empty row cannot be told from the end of the sheet, so those who did not help would be lost."""
    if rows and all(_cell(row, "helped") in _YES for row in rows) and "stopped" not in rows[0].columns:
        raise InputError(
            f"{rows[0].sheet.name} has only ticks, so it does not show how many shoppers did not help. Write no for "
            "each of them, or add a column 'stopped' with the count."
        )


def _whole(row: Record, column: str) -> int:
    number = row.number(column)
    if not 0 <= number <= _MOST_IN_A_ROW or number % 1:
        raise row.error(f"{number:g} is no count. Write a whole number, from 0 to a million.", column)
    return int(number)


def _count(row: Record, is_by_shopper: bool) -> _Count:
    if not is_by_shopper:
        stopped, helped = _whole(row, "stopped"), _whole(row, "helped")
    elif (answer := fold(as_id(row.text("helped")))) in (*_YES, *_NO):
        stopped, helped = 1, int(answer in _YES)
    else:
        raise row.error(
            "write yes or no for each shopper, or add a column 'stopped' with the count.", "helped"
        )
    if helped > stopped:
        raise row.error(
            f"{helped:,} helped, but only {stopped:,} stopped. Count the helpers among those who stopped."
        )
    return _Count(stopped, helped, _items(row, helped))


def _items(row: Record, helpers: int) -> float:
    """From a number for each helper; or else their sum, or under a heading that says so, their mean."""
    column = "mean items" if row.has("mean items") else "items"
    text = as_id(row.text(column))
    numbers = re.split(r"[ ,;+/]+", text)
    is_a_list = len(numbers) == helpers and all(one.isdecimal() and len(one) < 6 for one in numbers)
    if numbers in ([""], ["0"]):
        return 0
    if column == "mean items" and (re.fullmatch(r"\d+([.,]\d+)?", text) or not is_a_list):
        total = helpers * row.number(column)
    else:
        total = sum(map(int, numbers)) if is_a_list or (text.isdecimal() and len(text) < 9) else 0
    if not 0 < helpers <= total <= 1000 * helpers:
        mend = "their mean" if column == "mean items" else "their sum"
        raise row.error(f"write the items of each of the {helpers:,} helpers, like 2 1 3, or {mend}.", column)
    return total
