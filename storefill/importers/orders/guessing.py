"""Guesses an export's form and columns by headings and contents together, or asks where it cannot tell."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise, zip_longest

import numpy as np

from storefill.demand.vocabulary import is_goods
from storefill.errors import InputError
from storefill.importers.orders import headings, item_column, order_column, quantity_column, roles
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.contents import Column, contact_share, goods_share, is_figure
from storefill.importers.orders.header_row import (
    are_marks,
    header_line,
    known_headings,
    names_positions,
    numbers_columns,
)
from storefill.importers.orders.roles import Found, named
from storefill.importers.orders.spreads import (
    BARE_COUNT,
    COUNT_FIRST,
    SEPARATORS,
    Spread,
    is_period,
    is_structured,
    listed,
)
from storefill.importers.orders.statuses import STATUS_ROLES
from storefill.importers.tables.sheet import Sheet
from storefill.importers.tables.tabs import HEADER_AGAIN, under_one_header
from storefill.scenario.store import Store
from storefill.spelling import clean

_MOSTLY, _SOME = 0.5, 0.2  # of a column's cells
_GUESSED = {
    "item": "the product",
    "order": "the order's number",
    "quantity": "the quantity",
    "date": "the date",
}


def likeliest_tabs(sheet: Sheet, store: Store) -> Sheet:
    """Of a workbook's groups of like sheets, the one that looks most like orders."""

    def likeness(group: Sheet) -> tuple[bool, ...]:
        with suppress(InputError):
            found = guess_columns(group, store)
            has_orders = "order" in found.roles or found.form == "baskets"
            return "item" not in found.questions, has_orders, "date" in found.roles, "quantity" in found.roles
        return ()

    groups = sheet.groups()
    return max(groups, key=likeness) if len(groups) > 1 else groups[0]


def guess_columns(sheet: Sheet, store: Store, header_at: int | None = None) -> Columns:
    rows = [(line, filled) for line, cells in sheet.sample if (filled := _filled(cells))]
    if not rows:
        raise InputError(f"{sheet.name} is empty. Export the orders again, or start from the template.")
    line = header_line(rows[:200]) if header_at is None else header_at
    header = next((cells for at, cells in rows if at == line), [])
    below = under_one_header((row for row in rows if row[0] > line), header)
    body = [cells for _, cells in below if HEADER_AGAIN not in cells]
    if len(header) <= 2 and not known_headings(header) and len(header) < max(map(len, body), default=0):
        header = []  # a title
    by_column = zip_longest(header, *body, fillvalue="")
    table = [Column(place, heading, cells, store) for place, (heading, *cells) in enumerate(by_column)]
    names = tuple(one.heading or f"Column {one.place + 1}" for one in table)
    empty = Columns("lines", line, names, sample=tuple(table))
    if not body:
        return empty
    if _is_baskets(header, body, table):
        return _baskets(empty, table)
    raw = [cells for at, cells in sheet.sample if at > line]
    return _with_roles(replace(empty, header_width=len(header)), table, raw)


def _filled(cells: list[str]) -> list[str]:
    cells = [clean(cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _is_baskets(header: list[str], body: list[list[str]], table: list[Column]) -> bool:
    if header and not names_positions(header):
        return len(header) == 1 and len(table) > 1
    if any(one.is_dated or one.is_timed for one in table[:3]):
        return False
    is_ragged = len({len(cells) for cells in body}) > 2
    repeats = sum(a == b for a, b in pairwise(table[0].filled)) > 0.3 * len(body)
    has_figures = any(one.filled and not one.is_worded for one in table[1:])
    return is_ragged or not (repeats or has_figures or (not table[0].is_worded and len(table) == 2))


def _baskets(columns: Columns, table: list[Column]) -> Columns:
    first, *rest = table
    # A first column that is no goods before others that are holds a number, or a customer.
    is_label = (
        bool(rest)
        and rest[0].is_worded
        and (not first.is_worded or first.goods < _SOME < _MOSTLY < rest[0].goods)
    )
    goods = [one for one in (rest if is_label else table) if one.filled]
    cells = [cell for one in goods for cell in one.some]
    is_headed = any(headings.ranks([one.heading.rstrip("0123456789")], "item") for one in table)
    are_goods = is_headed or goods_share(cells, first.store) >= _SOME
    is_mixed = any(len(one.filled) >= 10 and not one.goods for one in goods) and not is_headed
    is_a_range = not rest and first.distinct == len(first.filled) >= 10
    questions = {}
    if not are_goods or is_mixed or is_a_range or contact_share(cells) > 0.05:
        questions["item"] = (
            f"{item_column.NO_GOODS} If each row is a basket, choose that layout (--form baskets)."
        )
    return replace(columns, form="baskets", roles={"order": 0} if is_label else {}, questions=questions)


def _with_roles(columns: Columns, table: list[Column], raw: list[list[str]]) -> Columns:
    found = Found(table)
    roles.find_times(found)
    roles.find_marks(found)
    form, spread = columns.form, None
    if spread := _across_columns(found):
        form = "lists"
    elif spread := _matrix(found):
        form = "matrix"
    else:
        item_column.find_item(found)
    if spread:
        found.taken |= {*spread.places, *spread.quantities}
    elif spread := _pivot(found):
        form = "pivot"
    if form != "pivot":
        order_column.find_order(found, may_stand_in=form == "lines")
    if form == "lines" and (spread := _in_one_cell(found, raw)):
        form = "lists"
    if form == "lines":
        quantity_column.find_quantity(found)
        roles.find_repeats(found)
        quantity_column.check_for_orders(found)
        order_column.check_tills_and_stores(found)
        found.take("price", (one for one in found.headed("price") if not one.is_worded))
    places = {role: column.place for role, column in found.roles.items()}
    return replace(
        columns,
        form=form,
        spread=spread,
        roles=places,
        questions=found.questions,
        notes=found.notes,
        doubts=_guessed(found),
    )


def _guessed(found: Found) -> dict[str, str]:
    """The columns that were taken without a known heading, by role."""
    guesses, dates = {}, sum(one.is_dated for one in found.table)
    for role, column in found.roles.items():
        kind, what = ("status", "a status") if role in STATUS_ROLES else (role, _GUESSED.get(role))
        if what and not (kind == "date" and dates < 2) and column.rank(kind) is None:
            guesses[role] = found.notes.pop(role, f"By its contents, {named(column)} was taken as {what}.")
    return guesses


def _across_columns(found: Found) -> Spread | None:
    """As in 'Product 1, Qty 1, Product 2, Qty 2'."""
    numbered = [one for one in found.free() if re.search(r"\d", one.key)]

    def headed(role: str) -> list[Column]:
        stems = [re.sub(r"\d+", "", one.key) for one in numbered]
        fitting = [
            n for n, rank in headings.ranks(stems, role).items() if rank == (1 if role == "item" else 0)
        ]
        commonest = Counter(stems[n] for n in fitting).most_common(1)
        return [numbered[n] for n in fitting if stems[n] == commonest[0][0]]

    items, counts = headed("item"), headed("quantity")
    if len(items) < 2 and not (items and items[0].share(is_structured) > _MOSTLY):
        return None
    quantities = tuple(one.place for one in counts) if len(counts) == len(items) else ()
    return Spread(tuple(one.place for one in items), quantities)


def _counting(found: Found) -> list[Column]:
    return [
        one
        for one in found.free()
        if (one.share(is_figure) > _MOSTLY or are_marks(one.filled)) and "total" not in one.key
    ]


def _matrix(found: Found) -> Spread | None:
    """Products stand in the header."""
    counts = [
        one
        for one in _counting(found)
        if one.heading
        and not (known_headings([one.heading]) or headings.NEVER_A_PRODUCT.search(one.key))
        and (is_goods(one.heading) or not headings.NO_PRODUCT.fullmatch(one.key))
    ]
    are_goods = len(counts) >= 2 and goods_share([one.heading for one in counts], counts[0].store) >= _MOSTLY
    are_goods |= len(counts) >= 5 and all(are_marks(one.filled) for one in counts)
    if not are_goods or any(one.is_worded and one.goods >= _MOSTLY for one in found.free()):
        return None
    found.notes["item"] = (
        f"The headings of {len(counts):,} columns were read as products, and their cells as counts."
    )
    date = found.roles.get("date")
    is_by_day = bool(
        date and not date.is_timed and "time" not in found.roles and date.distinct == len(date.cells)
    )
    return Spread(tuple(one.place for one in counts), is_by_day=is_by_day)


def _pivot(found: Found) -> Spread | None:
    # A column with a stray text is read too, so that the text is named and the rest is not lost.
    is_numbered = numbers_columns([one.heading for one in found.table])
    periods = [one for one in found.free() if is_period(one.heading) or (is_numbered and one.key.isdecimal())]
    if (
        len(periods) < 2
        or not any(one.share(is_figure) > _MOSTLY for one in periods)
        or "item" not in found.roles
    ):
        return None
    found.notes["quantity"] = (
        f"This is a pivot table. Its columns from '{periods[0].heading}' to '{periods[-1].heading}' were added up."
    )
    return Spread(tuple(one.place for one in periods))


def _in_one_cell(found: Found, raw: list[list[str]]) -> Spread | None:
    """A comma may be part of a name, so its parts must be goods, or stand in other cells too."""
    item, order = found.roles.get("item"), found.roles.get("order")
    if item is None or item.matched > 0.8:
        return None
    beside = tuple(one.place for one in found.headed("quantity"))[:1]
    if item.share(is_structured) > _MOSTLY:
        return Spread((item.place,), beside)
    if order and order.distinct < 0.95 * len(item.filled):
        return None
    cells = [row[item.place] for row in raw[:300] if item.place < len(row) and row[item.place].strip()]
    for separator in SEPARATORS:
        lists = [names for cell in cells if len(names := [name for name, _ in listed(cell, separator)]) > 1]
        parts = [name for names in lists for name in names]
        recur = len(set(parts)) < 0.6 * len(parts) and len(set(map(tuple, lists))) > 0.6 * len(lists)
        is_a_list = (
            (order and (separator != "," or all(map(str.isdecimal, parts))))
            or recur
            or goods_share(parts, item.store) >= 0.8
        )
        counts = found.table[beside[0]] if beside else None
        has_own_counts = counts and counts.is_numeric and not (order or "total" in counts.key)
        # A list may be rare, if a column beside it has its length.
        lengths = np.array([cell.count(separator) + 1 for cell in item.cells])
        is_counted = counts and lists and (counts.numbers == lengths).mean() > 0.95
        if is_counted or (len(lists) >= 0.25 * len(cells) and is_a_list and not has_own_counts):
            found.notes["item"] = f"Each cell of '{item.heading}' was read as a list of items."
            beside = beside or _parallel_counts(found, item, separator)
            are_bare = not beside and sum(bool(BARE_COUNT.fullmatch(one)) for one in parts) >= 0.9 * len(
                parts
            )
            lead = all(COUNT_FIRST.match(cell.strip()) for cell in cells)
            return Spread((item.place,), beside, separator, has_bare_counts=are_bare, counts_lead=lead)
    return None


def _parallel_counts(found: Found, item: Column, separator: str) -> tuple[int, ...]:
    """A column like '2; 1; 3', with a small number for each item of the list."""
    count = re.compile(r" *\d\d? *")
    for column in found.free():
        fits = [
            len(numbers := cell.split(separator)) == len(listed(names, separator))
            and all(map(count.fullmatch, numbers))
            for names, cell in zip(item.cells, column.cells, strict=True)
            if separator in names
        ]
        if fits and sum(fits) >= 0.9 * len(fits) and not headings.NO_QUANTITY.search(column.key):
            return (column.place,)
    return ()
