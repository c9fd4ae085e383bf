"""An export's rows as lines of one item each, whatever its form."""

from collections.abc import Iterator

import numpy as np

from storefill.errors import InputError
from storefill.importers.orders.columns import Columns
from storefill.importers.orders.spreads import SEPARATORS, Spread, items_in
from storefill.importers.tables.coded import Coded, code_columns
from storefill.importers.tables.sheet import Sheet
from storefill.importers.tables.tabs import under_one_header
from storefill.importers.tables.workbooks import Row
from storefill.scenario import limits
from storefill.spelling import fold


def read_lines(sheet: Sheet, columns: Columns) -> tuple[np.ndarray, dict[str, Coded]]:
    if not any(line > columns.header_line for line, _ in sheet.sample):
        raise InputError(f"{sheet.name} has a header but no orders. Export a period that has some.")
    if columns.questions:
        raise InputError(f"{sheet.name}: {' '.join(columns.questions.values())}")
    rows: Iterator[Row] = (row for row in sheet.rows() if row[0] > columns.header_line)
    roles = columns.roles
    if columns.form == "baskets":
        return code_columns(_basket_lines(sheet, rows, roles.get("order")), {"order": 0, "item": 1})
    if "item" not in roles and (columns.form == "pivot" or not columns.spread):
        raise InputError(f"{sheet.name}: no column of categories or products was found. Choose it (--item).")
    rows = under_one_header(rows, columns.headings[: columns.header_width])
    if columns.form == "lines":
        is_last = columns.header_width > max(roles.values())
        return code_columns(
            rows, roles | ({"surplus": columns.header_width} if is_last and not sheet.is_book else {})
        )
    width = len(columns.headings)
    added = {"item": width, "quantity": width + 1}
    if "order" not in roles and columns.form != "pivot" and not (columns.spread and columns.spread.is_by_day):
        added["order"] = width + 2
    lines, coded = code_columns(_spread_lines(sheet, rows, columns), roles | added)
    if not len(lines):
        raise InputError(f"{sheet.name} holds no items in that layout. Choose another (--form).")
    return lines, coded


def _spread_lines(sheet: Sheet, rows: Iterator[Row], columns: Columns) -> Iterator[Row]:
    """A row for each item, which ends in its name, its quantity and its row's number."""
    width, item_at, count = len(columns.headings), columns.roles.get("item"), 0
    spread = columns.spread or _chosen_spread(sheet, columns)
    for line, cells in rows:
        cells = [*cells, *[""] * width][:width]
        for name, quantity in items_in(cells, columns.form, spread, columns.headings, item_at):
            if (count := count + 1) > limits.ORDER_LINES:
                raise sheet.too_long()
            yield line, [*cells, name, quantity, str(line)]


def _chosen_spread(sheet: Sheet, columns: Columns) -> Spread:
    """For a layout that the user chose against the guess."""
    item_at = columns.roles["item"]
    if columns.form != "lists":
        used = {at for role, at in columns.roles.items() if role != "quantity"}
        is_count = [at not in used and "total" not in fold(text) for at, text in enumerate(columns.headings)]
        return Spread(tuple(np.flatnonzero(is_count).tolist()))
    text = "".join(cells[item_at] for _, cells in sheet.head if item_at < len(cells))
    return Spread((item_at,), (), next((sign for sign in SEPARATORS if sign in text), ""))


def _basket_lines(sheet: Sheet, rows: Iterator[Row], number_at: int | None) -> Iterator[Row]:
    count = 0
    for line, cells in rows:
        names = [cell for place, cell in enumerate(cells) if place != number_at and cell.strip()]
        if (count := count + len(names)) > limits.ORDER_LINES:
            raise sheet.too_long()
        yield from ((line, [str(line), name]) for name in names or [""])
