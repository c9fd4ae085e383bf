"""A table with a row a store. What a row leaves empty is as in the scenario."""

import re
from typing import NamedTuple

from storefill.errors import InputError
from storefill.floorplan.editing import SIZES
from storefill.importers.tables.sheet import File, Sheet
from storefill.importers.tables.table import Record, records, without_totals
from storefill.scenario import limits
from storefill.scenario.chain import Branch
from storefill.spelling import clean, fold

_HEADINGS = {
    "name": ("store", "store name", "branch", "location"),
    "size": ("aisles", "size (aisles)"),
    "orders a week": ("orders", "orders per week", "weekly orders", "online orders a week"),
    "shoppers an hour": ("shoppers", "shoppers per hour", "customers an hour", "customers per hour"),
    "wage": ("hourly wage", "wage an hour", "wage per hour"),
    "paid hours a week": ("paid hours", "paid hours per week", "picking hours", "picking hours a week"),
    "items picked an hour": ("pick rate", "picking rate", "items an hour", "items per hour", "uph"),
}
_REQUIRED = list(_HEADINGS)[:5]
_KEYS = {
    "orders a week": "orders",
    "shoppers an hour": "shoppers_per_hour",
    "wage": "hourly_wage",
    "paid hours a week": "paid_hours",
    "items picked an hour": "items_per_hour",
}
_SIZES = {name.lower(): name for name in SIZES} | {"medium": "Standard"}
_CURRENCY = re.compile(r"[$€£¥]")


class ChainFile(NamedTuple):
    branches: tuple[Branch, ...]
    places: tuple[str, ...]  # where each stands in the file, for a message
    errors: tuple[str, ...]  # of the rows that cannot be read


def read_chain(file: File) -> ChainFile:
    found = records(Sheet(file), _HEADINGS, _REQUIRED, list(_KEYS), keeps_long_rows=True)
    rows = without_totals(found, ["orders a week", "shoppers an hour"])
    if not 0 < len(rows) <= limits.CHAIN:
        raise InputError(f"{file.name} has {len(rows):,} stores. Give 1 to {limits.CHAIN:,}, a row for each.")
    branches, places, errors = [], [], []
    for row in rows:
        name = clean(row.cells.get("name", ""))
        place = f"{row.sheet.name}, row {row.line}" + (f" ({name})" if name else "")
        try:
            branches.append(_branch(row))
            places.append(place)
        except InputError as error:
            errors.append(f"{place}: {error}")
    return ChainFile(tuple(branches), tuple(places), tuple(errors))


def _branch(row: Record) -> Branch:
    if row.is_too_long:
        raise InputError(
            "it has more cells than the header. Put quotes around names and numbers with a comma."
        )
    if not row.text("name"):
        raise InputError("the store has no name. Give it one.")
    numbers = {key: _number(row, column) for column, key in _KEYS.items() if row.has(column)}
    if not (numbers or row.text("size")):
        raise InputError("it has a name and nothing else. Fill in at least its orders a week.")
    return Branch.checked({"name": row.text("name"), "size": _size(row), **numbers})


def _number(row: Record, column: str) -> float:
    try:
        return row.numbers.read(_CURRENCY.sub("", row.cells[column]))
    except InputError as error:
        raise InputError(f"under '{column}', {error}") from None


def _size(row: Record) -> str | None:
    size = fold(row.text("size"))
    if not size or size in _SIZES:
        return _SIZES.get(size)
    if not (match := re.fullmatch(r"(\d\d?)(?:[.,]0)?(?: aisles)?", size)):
        raise InputError(
            f"the size is '{row.text('size')}'. Write the number of aisles, or small, standard or large."
        )
    return match[1]
