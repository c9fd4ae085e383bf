"""A trial's tally: a row for each hour, or for each shopper."""

import re
from typing import NamedTuple

from storefill.errors import InputError
from storefill.importers.tables.sheet import File, Sheet
from storefill.importers.tables.table import Record, records
from storefill.spelling import as_id, fold

_HEADINGS = {
    "stopped": ("asked", "passed", "counted", "shoppers", "shoppers counted", "shoppers who stopped"),
    "helped": ("helpers", "shoppers who helped"),
    "items": (
        "items each",
        "items taken",
        "items each took",
        "items that each took",
        "items per helper",
        "number of items",
    ),
}
_YES, _NO = ("1", "yes", "y", "x", "true"), ("0", "no", "n", "", "false")


class Tally(NamedTuple):
    asked: int
    helped: int
    items_taken: float | None  # a helper's mean


def read_tally(file: File) -> Tally:
    asked, helped, items, takers = 0, 0, 0, 0
    for row in records(Sheet(file), _HEADINGS, ["helped"], ["stopped", "helped"]):
        if row.is_a_total or (
            "stopped" in row.columns and not row.text("stopped") and not row.text("helped")
        ):
            continue
        stopped, helpers = _counts(row)
        taken = _items(row, helpers)
        asked, helped = asked + stopped, helped + helpers
        items, takers = items + taken, takers + (helpers if taken else 0)
    if not asked:
        raise InputError(f"{file.name} counts no shoppers. Fill in 'stopped' and 'helped'.")
    return Tally(asked, helped, round(items / takers, 2) if takers else None)


def _whole(row: Record, column: str) -> int:
    number = row.number(column)
    if number < 0 or number % 1:
        raise row.error(f"{number:g} is no count. Write a whole number, 0 or more.", column)
    return int(number)


def _counts(row: Record) -> tuple[int, int]:
    if "stopped" not in row.columns:
        if (answer := fold(as_id(row.text("helped")))) not in (*_YES, *_NO):
            raise row.error(
                "write yes or no for each shopper, or add a column 'stopped' with the count.", "helped"
            )
        return 1, int(answer in _YES)
    stopped, helped = _whole(row, "stopped"), _whole(row, "helped")
    if helped > stopped:
        raise row.error(
            f"{helped:,} helped, but only {stopped:,} stopped. Count the helpers among those who stopped."
        )
    return stopped, helped


def _items(row: Record, helpers: int) -> int:
    """All that the row's helpers took: a number for each, or their sum. 0 if it was not noted."""
    numbers = re.split(r"[ ,;+/]+", as_id(row.text("items")))
    if numbers in ([""], ["0"]):
        return 0
    if (
        not all(map(str.isdecimal, numbers))
        or len(numbers) not in (1, helpers)
        or not 0 < helpers <= sum(map(int, numbers))
    ):
        raise row.error(
            f"write the items of each of the {helpers:,} helpers, like 2 1 3, or their sum.", "items"
        )
    return sum(map(int, numbers))
