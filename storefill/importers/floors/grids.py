"""A table that covers a floor with cells: either a row for each cell, or laid out like the floor itself."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import islice

import numpy as np

from storefill.errors import InputError
from storefill.importers.tables.numbers import Numbers
from storefill.importers.tables.sheet import File, Row, Sheet
from storefill.scenario import limits
from storefill.spelling import clean, header_key

_MOST_REMARKS, _MOST_SIGNS = 8, 8  # in a grid of characters
_ENCLOSED = 0.85  # of the outermost cells
_ACROSS = ("x", "xm", "designx", "cellx", "gridx", "col", "column")
_DOWN = ("y", "ym", "designy", "celly", "gridy", "row")


@dataclass(frozen=True, eq=False)
class Cells:
    sheet: Sheet
    texts: np.ndarray  # [row from the top, column]. None where a list of cells leaves one out
    lines: np.ndarray  # in the file, of each
    cell_m: float | None = None  # where the file tells

    def error(self, text: str, message: str) -> InputError:
        """At the first cell that holds this text."""
        return self.sheet.error(int(self.lines[self.texts == text].min()), message)


def read_cells(file: File, choose: Callable[[Mapping[str, list[str]]], str]) -> Cells:
    """Of a row for each cell, `choose` names the column to take, from the others by their headings."""
    sheet = Sheet(file)
    all_rows = list(islice(sheet.rows(with_empty_cells=True), limits.FLOOR_CELLS + 1))
    rows = [row for row in all_rows if any(map(clean, row[1]))]
    if not rows:
        raise InputError(f"{file.name} is empty. Colours are not read: type a mark in each cell.")
    _check_size(sheet, len(rows))
    for at, (_, cells) in enumerate(rows[:30]):
        keys = [header_key(cell) for cell in cells]
        x, y = (next((keys.index(key) for key in own if key in keys), None) for own in (_ACROSS, _DOWN))
        if x is not None and y is not None:
            return _listed(sheet, cells, [row for row in rows[at + 1 :] if row[1] != cells], x, y, choose)
    if characters := _characters(rows):
        return _laid_out(sheet, characters)
    last_title = rows[titles - 1][0] if (titles := _titles(rows)) else 0
    return _laid_out(sheet, [row for row in all_rows if row[0] > last_title])


def _characters(rows: list[Row]) -> list[Row] | None:
    """The rows of a grid that is typed as text, with a character for each cell. None if it is no such grid."""
    length, count = Counter(len(cells[0]) for _, cells in rows).most_common(1)[0]
    own = [(line, list(cells[0])) for line, cells in rows if len(cells[0]) == length]
    signs = {sign for _, cells in own for sign in cells}
    is_text = all(len(cells) == 1 for _, cells in rows) and count >= max(3, len(rows) - _MOST_REMARKS)
    return own if is_text and length >= 3 and len(signs) <= _MOST_SIGNS else None


def _check_size(sheet: Sheet, cells: float) -> None:
    if cells > limits.FLOOR_CELLS:
        raise InputError(f"{sheet.name} is over the limit of {limits.FLOOR_CELLS:,} cells. Use larger cells.")


def _listed(
    sheet: Sheet,
    header: list[str],
    rows: list[Row],
    x: int,
    y: int,
    choose: Callable[[Mapping[str, list[str]]], str],
) -> Cells:
    """Numbered cells count from the top, as in a sheet. Metres count from the bottom, as on a plan."""
    if not rows:
        raise InputError(f"{sheet.name} lists no cells. Add a row for each.")
    columns = [
        [clean(cells[at]) if at < len(cells) else "" for _, cells in rows] for at in range(len(header))
    ]
    others = {clean(header[at]): own for at, own in enumerate(columns) if at not in (x, y) and any(own)}
    lines, values = np.array([line for line, _ in rows]), np.array(others[choose(others)], object)
    numbers = Numbers([*columns[x], *columns[y]], sheet)
    places = np.array([_numbers(sheet, numbers, columns[at], lines, header[at]) for at in (y, x)])

    in_metres = header_key(header[x]) == "xm" or bool((places % 1 > 0).mean() > 0.25)
    steps = np.concatenate([np.diff(np.unique(own)) for own in places])
    step = (
        float(np.median(steps[steps < 1.5 * np.quantile(steps, 0.25)])) if in_metres and steps.size else 1.0
    )
    exact = (places - places.min(axis=1, keepdims=True)) / step
    spans = np.round(exact)
    for stray in np.flatnonzero((np.abs(exact - spans) > 0.25).any(axis=0))[:1]:
        raise sheet.error(
            int(lines[stray]), "this cell lies between the others. Give evenly spaced, square cells."
        )
    _check_size(sheet, float(np.prod(spans.max(axis=1) + 1)))
    row, column = spans.astype(int)
    row = row.max() - row if in_metres else row

    texts = np.full((row.max() + 1, column.max() + 1), None, object)
    at_line = np.zeros(texts.shape, int)
    texts[row, column], at_line[row, column] = values, lines
    for clash in np.flatnonzero(texts[row, column] != values)[:1]:
        raise sheet.error(int(lines[clash]), "this cell is listed again with another value. Remove one.")
    return Cells(sheet, texts, at_line, round(step, 6) if in_metres else None)


def _numbers(
    sheet: Sheet, numbers: Numbers, texts: list[str], lines: np.ndarray, heading: str
) -> list[float]:
    values = {}
    for text in dict.fromkeys(texts):
        try:
            values[text] = numbers.read(text)
        except InputError as error:
            raise sheet.error(int(lines[texts.index(text)]), str(error), clean(heading)) from None
    return [values[text] for text in texts]


def _laid_out(sheet: Sheet, rows: list[Row]) -> Cells:
    """An empty row within the floor is a part of it. Titles, and the numbers of rows and columns, are not."""
    lines, width = np.array([line for line, _ in rows]), max(len(cells) for _, cells in rows)
    # Some programs write an empty line after every row.
    row = (lines - lines[0]) // (1 if sheet.is_book else max(1, np.gcd.reduce(np.diff(lines))))
    _check_size(sheet, (row[-1] + 1) * width)
    texts, at_line = np.full((row[-1] + 1, width), "", object), np.zeros((row[-1] + 1, width), int)
    for at, (line, cells) in zip(row, rows, strict=True):
        texts[at, : len(cells)], at_line[at] = list(map(clean, cells)), line
    down, across = (np.flatnonzero((texts != "").any(axis=axis)) for axis in (1, 0))
    marked = np.s_[down[0] : down[-1] + 1, across[0] : across[-1] + 1]
    # Empty cells around the marks are floor too, unless the marks enclose it. A workbook does not keep them.
    rim = np.concatenate([texts[marked][[0, -1]].ravel(), texts[marked][:, [0, -1]].ravel()])
    if sheet.is_book or (rim != "").mean() > _ENCLOSED:
        texts, at_line = texts[marked], at_line[marked]
    top, left = int(_counts_up(texts[0, 1:])), int(_counts_up(texts[1:, 0]))
    return Cells(sheet, texts[top:, left:], at_line[top:, left:])


def _titles(rows: list[Row]) -> int:
    """How many rows at the top hold one or two cells, of words that no later row has."""
    for count, (_, cells) in enumerate(rows[:-1]):
        filled = {clean(cell) for cell in cells} - {""}
        is_lone = sum(bool(clean(cell)) for cell in cells) <= 2 and max(map(len, filled), default=0) > 3
        if not is_lone or any(filled.intersection(later) for _, later in rows[count + 1 :]):
            return count
    return len(rows) - 1


def _counts_up(texts: np.ndarray) -> bool:
    if len(texts) < 4 or not all(text.isdecimal() and len(text) < 9 for text in texts):
        return False
    return set(np.diff([int(text) for text in texts]).tolist()) in ({1}, {-1})
