"""Finds the row of headings below any title."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile

import numpy as np

from storefill.demand.vocabulary import is_goods
from storefill.importers.orders.contents import are_figures, is_figure
from storefill.importers.orders.headings import PERSON, ROLES, ranks
from storefill.importers.orders.spreads import MARKS, is_period
from storefill.importers.orders.words import key_of
from storefill.importers.tables.workbooks import Row
from storefill.spelling import header_key

_POSITION = re.compile(r"((item|product|order|basket|transaction)s?(id)?)?\d*")
_FEWEST_NUMBERED = 3


def known_headings(cells: Sequence[str]) -> int:
    """A cell of data may hold a heading's word too: 'cleaning products', or 'name:tea|quantity:2'."""
    cells = ["" if re.search(r":\S", cell) or is_goods(cell) else cell for cell in cells]
    places = {place for role in ROLES.keys() - {"tax", "price"} for place in ranks(cells, role)}
    return len(places | {place for place, cell in enumerate(cells) if PERSON.match(key_of(cell))})


def header_line(rows: list[Row]) -> int:
    """The row with most known headings; else a row of words above numbers; else the end of any title."""
    line = _first_header_line(rows)
    # Over baskets, a second row may name the positions again.
    following = next((row for row in rows if row[0] > line), None)
    is_second = (
        following
        and len(following[1]) > 1
        and names_positions(following[1])
        and not is_figure(following[1][-1])
    )
    return following[0] if following and is_second and len(rows) > 2 else line


def _first_header_line(rows: list[Row]) -> int:
    for (line, cells), (_, following) in pairwise(rows[:10]):
        if numbers_columns(cells) and not is_goods(cells[0]) and not is_figure(following[0]):
            return line
    known = [known_headings(cells) for _, cells in rows[:30]]
    best = int(np.argmax(known))
    if sum(all(map(is_goods, cells[:2])) and len(cells) > 1 for _, cells in rows[:best]) >= 3:
        return 0  # baskets stand above it
    if known[best] >= 2 or (known[best] and 2 * known[best] >= len(rows[best][1])):
        return rows[best][0]
    widths = [len(cells) for _, cells in rows]
    usual = max(set(widths), key=widths.count)
    first = widths.index(usual) if widths.count(usual) >= 0.7 * len(rows) and usual > 1 else 0
    line, cells = rows[first]
    below = [[row[n] for _, row in rows[first + 1 :] if n < len(row)] for n in range(len(cells))]
    if not any(map(is_figure, cells)) and any(are_figures(column) or are_marks(column) for column in below):
        return line
    if names_positions(cells) and (len(cells) > 2 or known[min(first, len(known) - 1)]):
        return line
    if sum(map(is_period, cells[1:])) >= max(2, len(cells) - 2) and not is_figure(cells[0]):
        return line
    if remarks := list(takewhile(lambda row: row[1][0].startswith("# "), rows[:-1])):
        return remarks[-1][0]
    # Short rows at the top, set off by the only empty row, are a title.
    gaps = [n for n, (above, below) in enumerate(pairwise(rows)) if below[0] > above[0] + 1]
    if len(gaps) == 1 and gaps[0] < min(4, len(rows) / 2) and max(widths[: gaps[0] + 1]) <= 2:
        return rows[gaps[0]][0]
    return rows[first - 1][0] if first else 0


def numbers_columns(cells: Sequence[str]) -> bool:
    """As over a pivot table with an order or a week a column: a label, rising numbers, and perhaps a total."""
    numbers = cells[1:-1] if "total" in cells[-1].lower() else cells[1:]
    return (
        len(numbers) >= _FEWEST_NUMBERED
        and bool(ranks(cells[:1], "item") or header_key(cells[0]) == "rowlabels")
        and all(map(str.isdecimal, numbers))
        and all(int(left) < int(right) for left, right in pairwise(numbers))
    )


def are_marks(cells: Sequence[str]) -> bool:
    return bool(cells) and {cell.lower() for cell in cells} <= {*MARKS, ""} - {"-", "?"}


def names_positions(cells: Sequence[str]) -> bool:
    """As in 'Item 1, Item 2, Item 3', over one basket a line."""
    keys = [header_key(cell) for cell in cells]
    if keys[-1].isdecimal():
        counts_up = keys[-3:] == [str(int(keys[-1]) - n) for n in (2, 1, 0)]
    else:
        counts_up = not keys[-1].isalpha()
    return counts_up and all(_POSITION.fullmatch(key) for key in keys)
