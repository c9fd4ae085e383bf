"""Which column names the goods."""

import re

import numpy as np

from storefill.importers.orders import headings
from storefill.importers.orders.contents import Column
from storefill.importers.orders.headings import CATEGORY, CODE, DEPARTMENT, LIKELY, PRODUCT, VAGUE
from storefill.importers.orders.roles import MOSTLY_GOODS, Found, is_personal

NO_GOODS = "No column of products or categories was found, so this may not be an export of order lines."
_SOME_GOODS = 0.2
_LIST_OF_IDS = re.compile(r"\[?\d+(?:[,;|] ?\d+){2,}\]?")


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
    others = (one for one in found.free() if one not in headed and _could_name_goods(one))
    by_contents = sorted(others, key=lambda one: -one.goods * one.distinct**0.1)
    known = (one for one in (*worded, *by_contents) if one.matched >= 0.5)
    found.take("item", sorted(known, key=lambda one: -round(one.matched, 1)))
    products = (one for one, rank in worded.items() if rank in (PRODUCT, VAGUE))
    found.take("item", (one for one in products if one.goods >= MOSTLY_GOODS))
    found.take("item", (one for one, rank in worded.items() if rank < CODE))
    found.take("item", [*by_contents, *sorted(worded, key=lambda one: worded[one] == CODE)])
    found.take("item", (one for one, rank in headed.items() if rank != VAGUE and not _counts_items(one)))
    found.take("item", (one for one in found.free() if one.share(_LIST_OF_IDS.fullmatch) > 0.3))
    if (item := found.roles.get("item")) is None:
        # No column is offered, as one of unknown words may hold the names of staff.
        found.questions["item"] = f"{NO_GOODS} If a column holds them, choose it as the product (--item)."
    elif item.matched < 0.5:
        broader = (one for one, rank in worded.items() if rank in (CATEGORY, DEPARTMENT) and one is not item)
        found.take("department", sorted(broader, key=lambda one: -worded[one]))


def _could_name_goods(column: Column) -> bool:
    is_another_thing = is_personal(column) or headings.PLACE.search(column.key)
    is_filled = column.is_worded and 2 * len(column.filled) > len(column.cells)
    return is_filled and not is_another_thing and column.goods >= MOSTLY_GOODS


def _is_no_goods(column: Column, rank: int, found: Found) -> bool:
    """A department's code, or an item's number that only gives its position: 10, 20, 30 in every order."""
    if not column.is_numeric or headings.SHELVES.fullmatch(column.key):
        return False
    orders = [one for one, own in found.headed("order").items() if own <= LIKELY]
    if rank == DEPARTMENT or not orders:
        return rank == DEPARTMENT
    firsts, steps = column.numbers[np.append(True, ~orders[0].goes_on)], column.steps_within(orders[0])
    return all(len(numbers) >= 2 and (numbers == numbers[0]).mean() >= 0.9 for numbers in (firsts, steps))


def _counts_items(column: Column) -> bool:
    """As 'Items' does in a list of orders, one a row."""
    return column.rank("item") == PRODUCT and column.is_numeric and column.rank("quantity") is not None


def _varies_in_orders(column: Column, found: Found) -> bool:
    """A customer's name is the same on all of an order's lines, and a product's is not."""
    orders = [one for one, rank in found.headed("order").items() if rank <= LIKELY]
    return column.is_fixed_by(orders[0]) is False if orders else column.distinct < len(column.filled)
