"""A table with a row a store. What a row leaves empty is as in the scenario."""

import re
from dataclasses import dataclass
from typing import Any

from storefill.errors import InputError
from storefill.floorplan.editing import SIZES, resized
from storefill.importers.tables.sheet import File, Sheet
from storefill.importers.tables.table import Record, records
from storefill.scenario import Scenario, limits
from storefill.spelling import clean, fold

_HEADINGS = {
    "name": ("store", "store name", "branch", "location"),
    "size": ("aisles", "size (aisles)"),
    "orders a week": ("orders", "orders per week", "weekly orders", "online orders a week"),
    "shoppers an hour": ("shoppers", "shoppers per hour", "customers an hour", "customers per hour"),
    "wage": ("hourly wage", "wage an hour", "wage per hour"),
}
_KEYS = {
    "orders a week": "week.orders",
    "shoppers an hour": "shoppers.per_hour",
    "wage": "economics.hourly_wage",
}
_SIZES = {name.lower(): keys for name, keys in SIZES.items()} | {"medium": SIZES["Standard"]}
_CURRENCY = re.compile(r"[$€£¥]")


@dataclass(frozen=True)
class Branch:
    where: str  # for a message
    name: str
    plan: tuple[tuple[str, Any], ...] = ()
    changes: tuple[tuple[str, float], ...] = ()
    problem: str = ""  # why its row cannot be read

    def within(self, base: Scenario) -> Scenario:
        if self.problem:
            raise InputError(self.problem)
        changes: dict[str, Any] = {"name": self.name, **dict(self.changes)}
        if "week.orders" in changes:
            changes["week.source"] = "shape"
        if "shoppers.per_hour" in changes:
            changes["week.typed_shoppers"] = None
        if self.plan or "week.orders" in changes:
            changes["week.paid_hours"] = None  # they are another store's
        if "economics.hourly_wage" in changes:
            changes["risk.hourly_wage"] = {}  # its range follows its own wage
        if self.plan and base.store.kind != "plan":
            raise InputError(
                "a size needs parallel aisles, and the scenario has a floor of its own. Leave it empty."
            )
        return base.replace(changes | ({"store": resized(base.store, dict(self.plan))} if self.plan else {}))


def read_chain(file: File) -> tuple[Branch, ...]:
    rows = records(Sheet(file), _HEADINGS, list(_HEADINGS), list(_KEYS), keeps_long_rows=True)
    branches = tuple(_branch(row) for row in rows if not row.is_a_total)
    if not 0 < len(branches) <= limits.CHAIN:
        raise InputError(
            f"{file.name} has {len(branches):,} stores. Give 1 to {limits.CHAIN:,}, a row for each."
        )
    return branches


def _branch(row: Record) -> Branch:
    name = clean(row.cells.get("name", ""))
    where = f"{row.sheet.name}, row {row.line}" + (f" ({name})" if name else "")
    try:
        if row.is_too_long:
            raise InputError(
                "it has more cells than the header. Put quotes around names and numbers with a comma."
            )
        if not row.text("name"):
            raise InputError("the store has no name. Give it one.")
        changes = tuple((key, _number(row, column)) for column, key in _KEYS.items() if row.has(column))
        if not (changes or row.text("size")):
            raise InputError("it has a name and nothing else. Fill in at least its orders a week.")
        return Branch(where, name, tuple(_plan(row).items()), changes)
    except InputError as error:
        return Branch(where, name, problem=str(error))


def _number(row: Record, column: str) -> float:
    try:
        return row.numbers.read(_CURRENCY.sub("", row.cells[column]))
    except InputError as error:
        raise InputError(f"under '{column}', {error}") from None


def _plan(row: Record) -> dict[str, Any]:
    size = fold(row.text("size"))
    if not size or size in _SIZES:
        return _SIZES.get(size, {})
    if not (match := re.fullmatch(r"(\d\d?)(?:[.,]0)?(?: aisles)?", size)):
        raise InputError(
            f"the size is '{row.text('size')}'. Write the number of aisles, or small, standard or large."
        )
    return {"aisles": int(match[1])}
