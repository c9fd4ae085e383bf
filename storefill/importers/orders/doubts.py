"""What the user should see before a reading counts: a guess, a column left unused, or a result that looks wrong."""

import numpy as np

from storefill.importers.orders import headings
from storefill.importers.orders.headings import LIKELY
from storefill.importers.orders.roles import Found, named
from storefill.importers.orders.sieve import Sieve
from storefill.importers.orders.statuses import STATUS_ROLES
from storefill.scenario.history import History

_GUESSED = {
    "item": "the product",
    "order": "the order's number",
    "quantity": "the quantity",
    "date": "the date",
    "status": "a status",
}
# Beyond these, a reading as a whole is in doubt.
_MOST_ITEMS_AN_ORDER, _MOST_IN_ONE_ORDER, _MOST_ORDERS_A_DAY = 150, 1000, 10_000
_MANY_LOST = 0.02  # of the lines
_ENOUGH_ORDERS = 50  # to say that all having one line is no accident


def of_the_columns(found: Found) -> dict[str, str]:
    """By the role whose choice would settle it."""
    doubts = {}
    for role, column in found.roles.items():
        kind = "status" if role in STATUS_ROLES else role
        is_the_only_date = kind == "date" and sum(one.is_dated for one in found.table) < 2
        if kind in _GUESSED and not is_the_only_date and not headings.ranks([column.heading], kind):
            doubts[role] = found.notes.pop(
                role, f"By its contents, {named(column)} was taken as {_GUESSED[kind]}."
            )
    order = found.roles.get("order")
    if (
        order
        and order.distinct == len(order.cells)
        and headings.ranks([order.heading], "order").get(0, 0) > LIKELY
    ):
        doubts["order"] = f"{named(order)} was taken as the order's number, but may only number the rows."
    return _unused(found) | doubts


def _unused(found: Found) -> dict[str, str]:
    doubts, order = {}, found.roles.get("order")
    for column, rank in found.headed("order").items():
        has_lines = column.distinct < 0.9 * len(column.filled)
        if rank <= LIKELY and has_lines and (order is None or order.distinct == len(order.cells)):
            doubts["order"] = f"{named(column)} looks like an order's number, but was not used."
    if order and "store" not in found.roles:
        for column in (one for one in found.headed("store") if one.distinct > 1):
            doubts["store"] = f"{named(column)} looks like a store, but was not used."
    if "quantity" not in found.roles:
        for column in (one for one in found.headed("quantity") if one.is_numeric):
            doubts["quantity"] = f"{named(column)} looks like a quantity, but was not used."
    for column in (one for one in found.free() if headings.TAKEN_BACK.fullmatch(one.key)):
        if (np.abs(column.numbers) > 0).any():
            doubts["cancelled_quantity"] = (
                f"{named(column)} was not taken off, as those items were still picked."
            )
    return doubts


def of_the_skipped(sieve: Sieve) -> list[str]:
    lost = {reason: len(lines) for reason, lines in sieve.skipped.items() if reason in sieve.doubtful}
    if sum(lost.values()) < _MANY_LOST * len(sieve.lines):
        return []
    return [f"{sum(lost.values()):,} of the {len(sieve.lines):,} lines do not count: {'; '.join(lost)}."]


def of_the_whole(history: History) -> list[str]:
    if not history.has_orders:
        return []
    order, _, items = history.columns
    sizes, doubts = np.bincount(order, items), []
    if sizes.mean() > _MOST_ITEMS_AN_ORDER or sizes.max() > _MOST_IN_ONE_ORDER:
        doubts.append(
            f"The orders have {sizes.mean():,.0f} items on average and up to {sizes.max():,.0f}, which is far more "
            "than a household buys. Check the columns of the order's number and the quantity."
        )
    if len(order) == history.orders >= _ENOUGH_ORDERS:
        doubts.append("Every order has just one line. Check that the order's number is not the line's own.")
    elif sizes.max() == 1 and history.orders >= _ENOUGH_ORDERS / 5:
        doubts.append("Every order has just one item. Check that no cell lists several, and the quantity.")
    if history.days and history.orders / history.days > _MOST_ORDERS_A_DAY:
        doubts.append(
            f"That is {history.orders / history.days:,.0f} orders a day. Check the dates, and that this is one store."
        )
    return doubts
