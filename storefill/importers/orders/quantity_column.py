"""Which column holds the quantities, and whether a table without orders is one of sales at all."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from storefill.importers.orders import headings
from storefill.importers.orders.contents import Column
from storefill.importers.orders.headings import SURE
from storefill.importers.orders.roles import Found, is_personal, named

_LARGEST_COUNT = 2000  # the median of a list of counts under an unknown heading, beyond which it may be money
_USUAL_QUANTITY, _LARGEST_USUAL = 3, 20  # medians


def _median(column: Column) -> float:
    return float(np.nanmedian(column.numbers)) if np.isfinite(column.numbers).any() else 1.0


def is_of_whole_orders(column: Column, order: Column | None) -> bool:
    return bool(order and column.distinct > 1 and column.is_fixed_by(order))


def could_be_quantity(column: Column, found: Found) -> bool:
    """Not a flag, a line's number, a price or code that goes with the product, or a figure of the whole order."""
    item, order = found.roles.get("item"), found.roles.get("order")
    is_another_thing = headings.NO_QUANTITY.search(column.key) or is_personal(column) or column.counts_rows
    if is_another_thing or not column.is_whole or (order and _median(column) > _LARGEST_USUAL):
        return False
    if (column.numbers == 0).mean() > 0.2 or len(column.filled) < 0.9 * len(column.cells):
        return False
    if len(column.cells) < 10 or not order:
        return True
    counts_lines = (column.steps_within(order) == 1).sum() > 0.9 * order.goes_on.sum()
    goes_with_item = item and column.distinct > 1 and column.is_fixed_by(item)
    return not (counts_lines or goes_with_item or is_of_whole_orders(column, order))


def products_among(columns: Sequence[Column]) -> Iterator[tuple[Column, Column, Column]]:
    """Each two columns, and a third that is the one times the other."""
    numeric = [one for one in columns if one.is_numeric and not headings.MEASURE.search(one.key)][:12]
    for one, other in combinations(numeric, 2):
        for total in (third for third in numeric if third not in (one, other) and third.distinct > 1):
            if np.isclose(one.numbers * other.numbers, total.numbers, rtol=0.005).mean() >= 0.8:
                yield one, other, total


def _factor_of_a_total(found: Found) -> Column | None:
    """Where one column times another gives a third, the smaller whole factor is the quantity."""
    factors = next(products_among(found.free()), ())[:2]
    return min(
        (one for one in factors if one.is_whole and (one.numbers > 0).mean() > 0.8), key=_median, default=None
    )


def find_quantity(found: Found) -> None:
    for column, rank in found.headed("quantity").items():
        is_a_total = rank != SURE and is_of_whole_orders(column, found.roles.get("order"))
        if (rank == SURE or not column.is_worded) and (column.numbers == 0).mean() < 0.8 and not is_a_total:
            found.roles["quantity"] = column
            return
    candidates = [one for one in found.free() if could_be_quantity(one, found)]
    largest = _USUAL_QUANTITY if "order" in found.roles else _LARGEST_COUNT
    is_usual = len(candidates) == 1 and _median(candidates[0]) <= largest
    if taken := _factor_of_a_total(found) or (candidates[0] if is_usual else None):
        found.roles["quantity"] = taken
    else:
        found.notes["quantity"] = "There is no quantity, so each line is one item."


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
    others = (
        one for one in found.free() if not (one.counts_rows or one.is_fixed_by(item) or "price" in one.key)
    )
    has_figures = any(one.is_numeric for one in others)
    if is_a_range or has_figures or ("date" not in found.roles and len(found.table) > 1):
        found.questions["quantity"] = (
            "It has neither order numbers nor quantities, and looks like a list of products or takings. "
            "Export the orders' lines instead, or choose the quantity (--quantity)."
        )
