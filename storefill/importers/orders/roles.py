"""The columns found so far, and the lesser roles: times, and the marks that say which lines count."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from storefill.importers.orders import headings
from storefill.importers.orders.contents import Column, contact_share, goods_share
from storefill.importers.orders.headings import SURE
from storefill.importers.orders.statuses import KINDS_OF_LINE, STATUS_ROLES, is_a_fate

MOSTLY_GOODS = 0.4  # of a column's cells
MOST_STATUSES = 15
_KILOS_OR_POUNDS = {"kg", "kgs", "kilo", "kilos", "kilogram", "lb", "lbs"}
_DOTTED_TIME = re.compile(r"([01]?\d|2[0-3])\.[0-5]\d")


@dataclass
class Found:
    table: list[Column]
    roles: dict[str, Column] = field(default_factory=dict)
    questions: dict[str, str] = field(default_factory=dict)
    notes: dict[str, str] = field(default_factory=dict)
    taken: set[int] = field(default_factory=set)  # places that are in use without a role

    def free(self) -> list[Column]:
        used = self.taken | {column.place for column in self.roles.values()}
        return [one for one in self.table if one.filled and one.place not in used]

    def headed(self, role: str) -> dict[Column, int]:
        """The free columns whose heading fits, with its rank; the surest first."""
        free = self.free()
        ranks = headings.ranks([one.heading for one in free], role)
        return {free[n]: ranks[n] for n in sorted(ranks, key=ranks.__getitem__)}

    def take(self, role: str, candidates: Iterable[Column]) -> None:
        if role not in self.roles and (first := next(iter(candidates), None)):
            self.roles[role] = first


def named(column: Column) -> str:
    return f"'{column.heading}'" if column.heading else f"column {column.place + 1}"


def either(columns: Iterable[Column]) -> str:
    return " or ".join(map(named, list(columns)[:3]))


def is_personal(column: Column) -> bool:
    return bool(headings.PERSON.search(column.key)) or contact_share(column.some) > 0.2


def _are_counts(column: Column) -> bool:
    return column.is_numeric and bool(np.nanmax(column.numbers) < 1000)


def is_an_order(column: Column) -> bool:
    """By its heading, even where its numbers begin with a date."""
    return column.rank("order") == SURE and not column.is_timed


def find_times(found: Found) -> None:
    for role in ("date", "time", "due", "due_time"):
        # Under a heading like 'Ordered', small numbers are no dates.
        found.take(role, (one for one in found.headed(role) if role != "date" or not _are_counts(one)))
    weekdays = found.headed("weekday")
    found.take("weekday", (one for one in weekdays if not (one.is_dated or (one.numbers > 7).any())))
    dated = (one for one in found.free() if one.is_dated)
    found.take(
        "date", (one for one in dated if not (is_personal(one) or "birth" in one.key or is_an_order(one)))
    )
    if (date := found.roles.get("date")) and not date.is_timed:
        found.take("time", (one for one in found.free() if one.is_timed and not one.is_dated))
        beside = (
            one for one in found.free() if one.place == date.place + 1 and not headings.is_known(one.heading)
        )
        found.take("time", (one for one in beside if one.share(_DOTTED_TIME.fullmatch) == 1))
    if found.roles.keys().isdisjoint(("date", "time", "weekday")):
        stands_in = {"due": "date", "due_time": "time"}  # the due times at least give the week its shape
        found.roles = {stands_in.get(role, role): one for role, one in found.roles.items()}


def _tells_a_fate(column: Column) -> bool:
    """Whether some of its cells say cancelled, returned or out of stock, and the others are no goods."""
    is_of_goods = column.rank("item") is not None and column.rank("status") is None
    if is_of_goods or not column.is_worded or (is_personal(column) and not column.key.endswith("status")):
        return False
    fates = {text for text in set(column.filled) if len(text) < 30 and is_a_fate(text)}
    return bool(fates) and goods_share(sorted(set(column.some) - fates), column.store) < MOSTLY_GOODS


def find_marks(found: Found) -> None:
    """The columns that say which lines count, and whose they are."""
    kinds = found.headed("kind")
    found.take("kind", (one for one in kinds if one.share(lambda text: text.lower() in KINDS_OF_LINE) > 0.9))
    found.take("cancelled_quantity", (one for one in found.headed("cancelled_quantity") if one.is_numeric))
    for role in ("cancelled", "missing", "unit", "till"):
        found.take(role, (one for one in found.headed(role) if one.goods < MOSTLY_GOODS or role == "unit"))
    found.take("unit", (one for one in found.free() if _KILOS_OR_POUNDS & set(map(str.lower, one.some))))
    # Whatever its heading, a column that says 'cancelled' is a status.
    headed = [one for one in found.headed("status") if one.goods < MOSTLY_GOODS or _tells_a_fate(one)]
    worded = (one for one in found.free() if one in headed or one.distinct <= MOST_STATUSES)
    telling = filter(_tells_a_fate, worded)
    for role, column in zip(STATUS_ROLES, dict.fromkeys([*telling, *headed]), strict=False):
        found.roles[role] = column
    found.take("store", (one for one, rank in found.headed("store").items() if rank == SURE))
    # Where every line has a parent, that is its order or its product.
    found.take("parent", (one for one in found.headed("parent") if len(one.filled) < len(one.cells)))
    if parent := found.roles.get("parent"):
        ids = (one for one in found.free() if one.distinct == len(one.cells))
        found.take("line", (one for one in ids if set(parent.filled) <= set(one.cells)))


def find_repeats(found: Found) -> None:
    """The columns by which a line that stands twice can be told."""
    numbers = (one for one in found.headed("line") if one.distinct > 1)
    found.take("line", (one for one in numbers if len(one.filled) == len(one.cells)))
    found.take("tax", (one for one in found.headed("tax") if one.is_worded and one.distinct > 1))
