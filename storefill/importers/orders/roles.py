"""Which column plays each role in a table of order lines."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import combinations, pairwise

import numpy as np

from storefill.importers.orders import headings
from storefill.importers.orders.contents import Column, contact_share, goods_share
from storefill.importers.orders.headings import CATEGORY, CODE, DEPARTMENT, LIKELY, PRODUCT, SURE, VAGUE
from storefill.importers.orders.statuses import KINDS_OF_LINE, STATUS_ROLES, is_a_fate

NO_GOODS = "No column of products or categories was found, so this may not be an export of order lines."
_SOME_GOODS, _MOSTLY_GOODS = 0.2, 0.4
_MOST_STATUSES = 15
_LARGEST_COUNT = 2000  # the median of a list of counts under an unknown heading, beyond which it may be money
_USUAL_QUANTITY, _LARGEST_USUAL = 3, 20  # medians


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
    return headings.ranks([column.heading], "order").get(0) == SURE and not column.is_timed


def find_times(found: Found) -> None:
    for role in ("date", "time", "due", "due_time"):
        # Under a heading like 'Ordered', small numbers are no dates.
        found.take(role, (one for one in found.headed(role) if role != "date" or not _are_counts(one)))
    found.take(
        "weekday", (one for one in found.headed("weekday") if not (one.is_dated or (one.numbers > 7).any()))
    )
    found.take(
        "date",
        (
            one
            for one in found.free()
            if one.is_dated and not (is_personal(one) or "birth" in one.key or is_an_order(one))
        ),
    )
    if "date" in found.roles and not found.roles["date"].is_timed:
        found.take("time", (one for one in found.free() if one.is_timed and not one.is_dated))
    if not found.roles.keys() & {
        "date",
        "time",
        "weekday",
    }:  # then the due times at least give the week its shape
        found.roles = {
            {"due": "date", "due_time": "time"}.get(role, role): one for role, one in found.roles.items()
        }


def _tells_a_fate(column: Column) -> bool:
    is_of_goods = bool(headings.ranks([column.heading], "item")) and not headings.ranks(
        [column.heading], "status"
    )
    fates = (
        {text for text in set(column.filled) if len(text) < 30 and is_a_fate(text)}
        if column.is_worded
        else set()
    )
    others = sorted(set(column.some) - fates)
    is_personal_one = is_personal(column) and not column.key.endswith("status")
    return (
        bool(fates)
        and not (is_of_goods or is_personal_one)
        and goods_share(others, column.store) < _MOSTLY_GOODS
    )


def find_marks(found: Found) -> None:
    """The columns that say which lines count, and whose they are."""
    found.take(
        "kind", (one for one in found.headed("kind") if one.share(lambda x: x.lower() in KINDS_OF_LINE) > 0.9)
    )
    found.take("cancelled_quantity", (one for one in found.headed("cancelled_quantity") if one.is_numeric))
    for role in ("cancelled", "missing", "unit", "till"):
        found.take(role, (one for one in found.headed(role) if one.goods < _MOSTLY_GOODS or role == "unit"))
    # Whatever its heading, a column that says 'cancelled' is a status.
    headed = [one for one in found.headed("status") if one.goods < _MOSTLY_GOODS or _tells_a_fate(one)]
    telling = [
        one
        for one in found.free()
        if _tells_a_fate(one) and (one in headed or one.distinct <= _MOST_STATUSES)
    ]
    for role, column in zip(STATUS_ROLES, dict.fromkeys([*telling, *headed]), strict=False):
        found.roles[role] = column
    found.take("store", (one for one, rank in found.headed("store").items() if rank == SURE))
    # Where every line has a parent, that is its order or its product.
    found.take("parent", (one for one in found.headed("parent") if len(one.filled) < len(one.cells)))
    if parent := found.roles.get("parent"):
        ids = (
            one
            for one in found.free()
            if one.distinct == len(one.cells) and set(parent.filled) <= set(one.cells)
        )
        found.take("line", ids)


def find_item(found: Found) -> None:
    """A category that the store knows; else the product, with the category as a hint; else whatever names goods."""
    fitting = found.headed("item").items()
    headed = {one: rank for one, rank in fitting if not (is_personal(one) or _is_no_goods(one, rank, found))}
    of_lines = bool(found.headed("quantity")) or CODE in headed.values()
    worded = {
        one: rank
        for one, rank in headed.items()
        if one.is_worded
        and (rank != VAGUE or one.goods >= _SOME_GOODS or (of_lines and _varies_in_orders(one, found)))
    }
    others = [one for one in found.free() if one.is_worded and one not in headed and not is_personal(one)]
    others = [
        one for one in others if not headings.PLACE.search(one.key) and 2 * len(one.filled) > len(one.cells)
    ]
    by_contents = sorted(
        (one for one in others if one.goods >= _MOSTLY_GOODS), key=lambda one: -one.goods * one.distinct**0.1
    )
    found.take(
        "item",
        sorted(
            (one for one in (*worded, *by_contents) if one.matched >= 0.5),
            key=lambda one: -round(one.matched, 1),
        ),
    )
    found.take(
        "item",
        (one for one, rank in worded.items() if rank in (PRODUCT, VAGUE) and one.goods >= _MOSTLY_GOODS),
    )
    found.take("item", (one for one, rank in worded.items() if rank < CODE))
    found.take("item", [*by_contents, *sorted(worded, key=lambda one: worded[one] == CODE)])
    found.take(
        "item", (one for one, rank in headed.items() if rank != VAGUE and not _counts_items(one, rank))
    )
    if (item := found.roles.get("item")) is None:
        hint = f" If {either(others)} holds them" if others else " If a column holds them"
        found.questions["item"] = f"{NO_GOODS}{hint}, choose it as the product (--item)."
    elif item.matched < 0.5:
        broader = (one for one, rank in worded.items() if rank in (CATEGORY, DEPARTMENT) and one is not item)
        found.take("department", sorted(broader, key=lambda one: -worded[one]))


def _is_no_goods(column: Column, rank: int, found: Found) -> bool:
    """A department's code, or an item's number that only gives its position: 10, 20, 30 in every order."""
    if not column.is_numeric or headings.SHELVES.fullmatch(column.key):
        return False
    orders = [one for one, own in found.headed("order").items() if own <= LIKELY]
    if rank == DEPARTMENT or not orders:
        return rank == DEPARTMENT
    is_within = np.array([above == below for above, below in pairwise(orders[0].carried_down)], bool)
    firsts, steps = column.numbers[np.append(True, ~is_within)], np.diff(column.numbers)[is_within]
    return (
        len(steps) >= 2
        and len(firsts) >= 2
        and min((firsts == firsts[0]).mean(), (steps == steps[0]).mean()) >= 0.9
    )


def _counts_items(column: Column, rank: int) -> bool:
    """As 'Items' does in a list of orders, one a row."""
    return rank == PRODUCT and column.is_numeric and bool(headings.ranks([column.heading], "quantity"))


def _varies_in_orders(column: Column, found: Found) -> bool:
    """A customer's name is the same on all of an order's lines, and a product's is not."""
    orders = [one for one, rank in found.headed("order").items() if rank <= LIKELY]
    return column.is_fixed_by(orders[0]) is False if orders else column.distinct < len(column.filled)


def _median(column: Column) -> float:
    return float(np.nanmedian(column.numbers)) if np.isfinite(column.numbers).any() else 1.0


def _is_of_whole_orders(column: Column, found: Found) -> bool:
    order = found.roles.get("order")
    return bool(order and column.distinct > 1 and column.is_fixed_by(order))


def _could_be_quantity(column: Column, found: Found) -> bool:
    """Not a flag, a line's number, a price or code that goes with the product, or a figure of the whole order."""
    item, order = found.roles.get("item"), found.roles.get("order")
    if not column.is_whole or headings.NO_QUANTITY.search(column.key) or is_personal(column):
        return False
    if (column.numbers == 0).mean() > 0.2 or len(column.filled) < 0.9 * len(column.cells):
        return False
    if len(column.cells) < 10 or not order:
        return True
    is_within_order = np.array([above == below for above, below in pairwise(order.carried_down)])
    counts_lines = is_within_order.any() and (np.diff(column.numbers)[is_within_order] == 1).mean() > 0.9
    goes_with_item = item and column.distinct > 1 and column.is_fixed_by(item)
    return not (counts_lines or goes_with_item or _is_of_whole_orders(column, found))


def _factor_of_a_total(found: Found) -> Column | None:
    """Where one column times another gives a third, the smaller whole factor is the quantity."""
    numeric = [one for one in found.free() if one.is_numeric and not headings.MEASURE.search(one.key)][:12]
    for one, other in combinations(numeric, 2):
        for total in (third for third in numeric if third not in (one, other)):
            if (
                np.isclose(one.numbers * other.numbers, total.numbers, rtol=0.005).mean() >= 0.8
                and total.distinct > 1
            ):
                whole = [
                    factor for factor in (one, other) if factor.is_whole and (factor.numbers > 0).mean() > 0.8
                ]
                return min(whole, key=_median, default=None)
    return None


def find_quantity(found: Found) -> None:
    for column, rank in found.headed("quantity").items():
        is_a_total = rank != SURE and _is_of_whole_orders(column, found)
        if (rank == SURE or not column.is_worded) and (column.numbers == 0).mean() < 0.8 and not is_a_total:
            found.roles["quantity"] = column
            return
    candidates = [one for one in found.free() if _could_be_quantity(one, found)]
    if "order" in found.roles:
        candidates = [one for one in candidates if _median(one) <= _LARGEST_USUAL]
    is_usual = len(candidates) == 1 and (
        _median(candidates[0]) <= (_USUAL_QUANTITY if "order" in found.roles else _LARGEST_COUNT)
    )
    if taken := _factor_of_a_total(found) or (candidates[0] if is_usual else None):
        found.roles["quantity"] = taken
    elif candidates:
        found.questions["quantity"] = (
            f"The quantity could be {either(candidates)}. Choose it, or none if each line is one item (--quantity)."
        )
    else:
        found.notes["quantity"] = "There is no quantity, so each line is one item."


def find_repeats(found: Found) -> None:
    """The columns by which a line that stands twice can be told."""
    found.take(
        "line",
        (one for one in found.headed("line") if len(one.filled) == len(one.cells) and one.distinct > 1),
    )
    found.take("tax", (one for one in found.headed("tax") if one.is_worded and one.distinct > 1))


def check_for_orders(found: Found) -> None:
    """Goods without orders or quantities are a catalogue, unless they are a dated list of sales."""
    item = found.roles.get("item")
    if item is None or found.questions or "order" in found.roles:
        return
    if quantity := found.roles.get("quantity"):
        keys = " ".join(one.key for one in found.table)
        is_of_sales = re.search("sold|sales|ordered|revenue|total|takings", keys)
        if "price" in keys and not is_of_sales and item.distinct == len(item.cells) >= 10:
            del found.roles["quantity"]
            found.questions["quantity"] = (
                f"It has no order numbers, and looks like a list of products in stock. If {named(quantity)} is what "
                "was ordered, choose it as the quantity (--quantity)."
            )
        return
    is_a_range = any(one.is_worded and one.distinct == len(one.cells) for one in found.table)
    has_figures = any(one.is_numeric for one in found.free())
    if is_a_range or has_figures or ("date" not in found.roles and len(found.table) > 1):
        found.questions["quantity"] = (
            "It has neither order numbers nor quantities, and looks like a list of products or takings. "
            "Export the orders' lines instead, or choose the quantity (--quantity)."
        )
