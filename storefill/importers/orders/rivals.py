"""Other readings that a file's columns allow. Each says why it is plausible, and how to choose it."""

import shlex
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from storefill.demand.vocabulary import is_goods
from storefill.importers.orders import headings
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.contents import Column
from storefill.importers.orders.headings import LIKELY, SURE
from storefill.importers.orders.order_column import could_number_orders, order_points
from storefill.importers.orders.quantity_column import could_be_quantity, is_of_whole_orders, products_among
from storefill.importers.orders.roles import MOSTLY_GOODS, Found, is_personal, named
from storefill.importers.orders.spreads import SEPARATORS
from storefill.importers.orders.statuses import STATUS_ROLES, is_a_fate, is_fine

_FEW_WORDS = 6
_USUAL_SHARE = 0.6  # of the rows: most have one status
_FEWEST_REPEATS = 4
_NEARLY_ALL, _FEWEST_ORDERS = 0.75, 10  # of the orders, and how many it takes to tell


class Rival(NamedTuple):
    why: str  # a clause that "which would give 6 orders" can follow
    columns: Columns
    mend: str


def rivals_of(columns: Columns) -> Iterator[Rival]:
    found = Found(list(columns.sample), {role: columns.sample[at] for role, at in columns.roles.items()})
    found.taken = {*columns.spread.places, *columns.spread.quantities} if columns.spread else set()
    if columns.form == "lines" and "item" in found.roles:
        for role, rivals in (("order", _orders), ("quantity", _quantities), ("item", _lists)):
            yield from rivals(columns, found) if role not in columns.chosen else ()
    if columns.form != "baskets":
        yield from (*_no_goods(columns, found), *_marks(columns, found))


def _orders(columns: Columns, found: Found) -> Iterator[Rival]:
    order = found.roles.get("order")
    for one in (one for one in found.free() if _could_be_the_order(one, order, found)):
        yield _in_place_of(order, one, "order", "the order's number", columns)
    for one in found.headed("store") if order and "store" not in {*columns.chosen, *found.roles} else ():
        if not one.is_fixed_by(found.roles["item"]):  # as a shelf's location would be
            mend = "If so, choose it under “Store” (--store-column)."
            yield Rival(f"{named(one)} could be the store", columns.choosing("store", one.place), mend)
    if order and (but := _against_the_order(order, found)):
        why = f"{named(order)} was taken as the order's number, but {but}"
        yield Rival(why, columns.choosing("order", None), "If so, choose another, or none (--order).")


def _could_be_the_order(column: Column, order: Column | None, found: Found) -> bool:
    rank = column.rank("order")
    if order is None and rank is not None:
        return rank <= LIKELY or could_number_orders(column)
    if not (1 < column.distinct < 0.9 * len(column.filled) and could_number_orders(column)):
        return False
    if rank in (SURE, LIKELY):
        return True
    other_things = (headings.GOODS, headings.PLACE, headings.ATTRIBUTE)
    is_another_thing = any(one.search(column.key) for one in other_things)
    is_an_id = bool(headings.NUMBERED.fullmatch(column.key)) and not is_another_thing
    if order is None or order.distinct == len(order.cells):
        return is_an_id and not column.is_fixed_by(found.roles["item"])
    # An invoice or a check may be only a part of an order.
    is_weak = order.rank("order") is None or (is_an_id and not headings.PROPER_ORDER.search(order.key))
    return is_weak and order_points(column, rank, found) > 0


def _against_the_order(order: Column, found: Found) -> str:
    if order.is_numeric and not headings.NUMBERED.fullmatch(order.key):
        is_in_a_product = any(order in three for three in products_among(found.table))
        if is_in_a_product or _goes_with(order, found.roles["item"]):
            return "could be an amount"
    is_vague = order.rank("order") not in (None, SURE, LIKELY)
    return "may only number the rows" if is_vague and order.distinct == len(order.cells) else ""


def _in_place_of(taken: Column | None, other: Column, role: str, what: str, columns: Columns) -> Rival:
    why = f"{named(other)} could be {what}" + (f", in place of {named(taken)}" if taken else "")
    return Rival(why, columns.choosing(role, other.place), f"If so, choose it (--{role}).")


def _goes_with(column: Column, item: Column) -> bool:
    """Whether each product always has the same value in the column, with enough repeats of values other than 1."""
    pairs = Counter(zip(item.cells, column.cells, strict=True))
    repeats = sum(count - 1 for (_, cell), count in pairs.items() if cell not in ("", "1", "1.0"))
    return column.distinct > 1 and repeats >= _FEWEST_REPEATS and len(pairs) == len(set(item.cells))


def _quantities(columns: Columns, found: Found) -> Iterator[Rival]:
    taken, order = found.roles.get("quantity"), found.roles.get("order")
    for one in found.free():
        is_headed = one.rank("quantity") is not None and one.is_numeric and (one.numbers > 0).mean() > 0.5
        is_of_lines = is_headed and not is_of_whole_orders(one, order)
        if is_of_lines or (not taken and could_be_quantity(one, found)):
            yield _in_place_of(taken, one, "quantity", "the quantity", columns)
        if headings.TAKEN_BACK.fullmatch(one.key):
            why = f"{named(one)} was not taken off, as those items were still picked, but it could be"
            mend = "To do so, choose it as “Quantity cancelled” (--cancelled-quantity)."
            yield Rival(why, columns.choosing("cancelled_quantity", one.place), mend)
    if taken and (but := _against_the_quantity(taken, order, found.roles["item"])):
        why = f"{named(taken)} was taken as the quantity, but {but}. Each line could be one item"
        yield Rival(why, columns.choosing("quantity", None), "If so, choose no quantity (--quantity none).")


def _against_the_quantity(quantity: Column, order: Column | None, item: Column) -> str:
    counts_lines = order and order.goes_on.sum() > 3 and (quantity.steps_within(order) == 1).all()
    if quantity.counts_rows or counts_lines:
        return "counts the rows"
    return "never varies within a product, so it could be the size of a pack" * _goes_with(quantity, item)


def _lists(columns: Columns, found: Found) -> Iterator[Rival]:
    item, order = found.roles["item"], found.roles.get("order")
    names, has_a_row_each = set(item.filled), order and order.distinct == len(order.cells)
    parts = [set(map(str.strip, name.split(sign))) for name in names for sign in SEPARATORS if sign in name]
    if any(own <= names for own in parts) or (has_a_row_each and 2 * len(parts) > len(names)):
        why = f"Some cells of {named(item)} could be lists of several products"
        yield Rival(why, columns.as_form("lists"), "If so, choose “Several items a row” (--form lists).")


def _no_goods(columns: Columns, found: Found) -> Iterator[Rival]:
    """A reading without the names that may be no goods: a matrix's odd columns, or a fee in nearly every order."""
    item, order, odd = found.roles.get("item"), found.roles.get("order"), []
    if columns.form == "matrix" and columns.spread:
        counts = [found.table[at] for at in columns.spread.places]
        odd = [one.heading for one in counts if not is_goods(one.heading) or (one.numbers > 0).all()]
        odd = odd if 2 * len(odd) <= len(counts) else []
    elif item and order and order.distinct >= _FEWEST_ORDERS:
        orders = Counter(name for _, name in set(zip(order.carried_down, item.cells, strict=True)) if name)
        odd = [name for name in orders if orders[name] >= _NEARLY_ALL * order.distinct and not is_goods(name)]
        odd = odd if 5 * len(odd) <= len(orders) else []
    if odd:
        names = ", ".join(f"'{name}'" for name in odd[:6])
        yield _leaving_out(odd, f"{names} counted as goods, but could be something else", columns)


def _leaving_out(words: list[str], why: str, columns: Columns) -> Rival:
    flags = " ".join(f"--leave-out {shlex.quote(word)}" for word in words[:6])
    return Rival(why, columns.leaving_out(words), f"If so, choose that under “Leave out” ({flags}).")


def _marks(columns: Columns, found: Found) -> Iterator[Rival]:
    """A reading for each column that could be an unknown status, without the lines that have its rarer word."""
    statuses = [found.roles[role] for role in STATUS_ROLES if role in found.roles]
    for one in (*statuses, *found.free()):
        counts, item = Counter(one.cells), found.roles.get("item")
        has_few_words = one.is_worded and 1 < len(counts) <= _FEW_WORDS and not any(map(is_a_fate, counts))
        is_of_goods = one.goods >= MOSTLY_GOODS or (item and _goes_with(one, item))
        if not has_few_words or is_of_goods or is_personal(one):
            continue
        (_, most), *others = counts.most_common()
        is_like_a_status = most >= _USUAL_SHARE * len(one.cells) and not headings.is_known(one.heading)
        odd = next((word for word, _ in others if word and not is_fine(word)), None)
        if odd and (is_like_a_status or headings.OF_A_STATUS.search(one.key)):
            why = f"{named(one)} divides the orders, and its '{odd}' could mark those that were never picked"
            yield _leaving_out([odd], why, columns)
