"""Which column groups a table's lines into orders, and which others keep like numbers apart."""

from itertools import pairwise

import numpy as np

from storefill.importers.orders import headings
from storefill.importers.orders.contents import Column
from storefill.importers.orders.headings import LIKELY
from storefill.importers.orders.roles import Found, either, is_an_order, is_personal

_MOST_LINES_AN_ORDER = 150  # on average
_MOST_STORES = 50


def could_number_orders(column: Column) -> bool:
    is_called_a_number = is_an_order(column) and headings.NUMBERED.fullmatch(column.key)  # as over 2026.10
    is_amount = column.is_numeric and not (column.is_whole or is_called_a_number)
    is_an_id = column.share(lambda text: any(map(str.isdigit, text)) or " " not in text) > 0.9
    is_a_time = column.is_dated or column.is_timed or headings.CALENDAR.fullmatch(column.key)
    return is_an_id and not (is_amount or (is_a_time and not is_an_order(column)) or is_personal(column))


def _misses_orders(column: Column, found: Found) -> bool:
    """Whether, where it is empty, another column shows that a new order begins."""
    if len(column.filled) == len(column.cells):
        return False
    witnesses = [one for one in found.headed("order") if one.runs < len(one.filled)]
    for other in (*witnesses, *filter(None, [found.roles.get("date")])):
        pairs = zip(pairwise(other.carried_down), column.cells[1:], strict=True)
        if sum(above != below and not own for (above, below), own in pairs) > 0.1 * len(column.filled):
            return True
    return not column.cells[0]


def _groups_lines(column: Column, found: Found) -> bool:
    """For a column whose heading says nothing: its lines stand together, or share their time."""
    if not (column.has_digits and 1 <= column.distinct < len(column.cells) <= 50 * len(column.filled)):
        return False
    date = found.roles.get("date")
    days = len({cell[:10] for cell in date.filled}) if date else 1
    steps = np.diff(column.numbers)
    restarts_daily = column.runs <= days * column.distinct and (steps > 0).sum() > 3 * (steps < 0).sum()
    is_together = column.runs <= 1.1 * column.distinct or bool(restarts_daily)
    return is_together or bool(date and date.distinct > column.distinct / 2 > 5 and date.is_fixed_by(column))


def order_points(column: Column, rank: int | None, found: Found) -> float:
    """Above 0 for a column that may be the order's."""
    if not could_number_orders(column) or len(column.cells) > _MOST_LINES_AN_ORDER * column.runs:
        return 0
    groups, item = _groups_lines(column, found), found.roles.get("item")
    if rank is None:
        is_another_thing = any(column.rank(role) is not None for role in ("item", "quantity", "store"))
        if not groups or is_another_thing or (item and item.is_fixed_by(column) and len(column.cells) > 10):
            return 0
        is_before_item = item is None or column.place < item.place
        # After the item, a short column of small numbers is more likely its quantity.
        return 1 + is_before_item / 2 if is_before_item or column.distinct > 5 or not column.is_numeric else 0
    if rank > LIKELY:
        points = 3.0 if groups else 0.5 * (column.has_digits and "date" in found.roles)
    else:
        points = 5.0 - rank + groups / 2 + bool(headings.PROPER_ORDER.search(column.key)) / 4
    return 0.1 if points and _misses_orders(column, found) else points


def find_order(found: Found, may_stand_in: bool) -> None:
    ranks = found.headed("order")
    points = {one: order_points(one, ranks.get(one), found) for one in found.free()}
    found.take("order", sorted(filter(points.get, points), key=lambda one: (-points[one], -one.runs)))
    if may_stand_in and "order" not in found.roles:
        _stand_in_for_the_order(found)
    if order := found.roles.get("order"):
        found.take("store", (one for one in found.headed("store") if one.is_fixed_by(order) is not False))


def _stand_in_for_the_order(found: Found) -> None:
    date, time = found.roles.get("date"), found.roles.get("time")
    moment = time or date
    customers = (one for one in found.free() if headings.CUSTOMER.fullmatch(one.key))
    if customer := next(
        (one for one in customers if date or one.runs == one.distinct < len(one.cells)), None
    ):
        found.roles["order"] = customer
        when = " at one time" if date else ""
        found.notes["order"] = f"There is no order number, so what one customer bought{when} is one order."
    elif (
        moment
        and moment.is_timed
        and moment.distinct > 1
        and moment.runs < len(moment.cells) < 50 * moment.runs
    ):
        found.roles["order"] = moment
        found.notes["order"] = "There is no order number, so lines with the same date and time are one order."


def check_tills_and_stores(found: Found) -> None:
    """A heading like 'Pos' may number the lines, and a store's heading may be in any language."""
    order, item = found.roles.get("order"), found.roles.get("item")
    if order is None or item is None:
        return
    splitting = [one for one in found.free() if _splits_orders(one, order, item, found.roles.get("date"))]
    if (till := found.roles.get("till")) and (till.steps_within(order) > 0).sum() > 0.9 * order.goes_on.sum():
        del found.roles["till"]
    elif splitting and not found.roles.keys() & {"store", "till"}:
        found.questions["store"] = (
            f"The same order numbers stand under several values of {either(splitting)}. If that is the store or the "
            "till, choose it under 'Store', and otherwise choose none there (--store-column)."
        )


def _splits_orders(column: Column, order: Column, item: Column, date: Column | None) -> bool:
    """Whether most numbers of a day have several blocks of lines, each with a value of its own."""
    is_a_figure = column.is_numeric and (not column.is_whole or bool(headings.MONEY.search(column.key)))
    is_a_figure |= is_an_order(column)  # as when an order is paid in two checks
    is_sparse = column.place > order.place and len(column.filled) < len(column.cells)
    if is_a_figure or is_sparse or not 1 < column.distinct <= _MOST_STORES or column.is_fixed_by(item):
        return False
    days = [cell[:10] for cell in date.carried_down] if date else [""] * len(order.cells)
    numbers = list(zip(days, order.carried_down, strict=True))
    blocks = list(zip(numbers, column.carried_down, strict=True))
    runs = 1 + sum(above != below for above, below in pairwise(blocks))
    stand_together = runs <= 1.1 * len(set(blocks)) and runs < 0.8 * len(blocks)
    return stand_together and len(set(blocks)) >= 1.5 * len(set(numbers))
