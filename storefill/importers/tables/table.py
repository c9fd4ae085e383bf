"""A sheet with known headings, found below any title."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from storefill.errors import InputError, did_you_mean
from storefill.importers.tables.numbers import Numbers
from storefill.importers.tables.sheet import Sheet
from storefill.importers.tables.workbooks import MEND_AN_ERROR, is_error
from storefill.spelling import Ids, clean, fold, header_key

_TOTAL = re.compile(
    r"(.*\b|grand|sub)(totals?|sum|summe|gesamt|totale|totaal)\W*|(sub)?totals? (for|of) .*|total:.*"
)
_LEAST_SUM = 20  # smaller counts add up by chance


@dataclass(frozen=True)
class Record:
    sheet: Sheet
    numbers: Numbers
    line: int
    cells: dict[str, str]
    columns: Collection[str]  # that the header has
    is_too_long: bool
    is_a_total: bool  # by its words
    has_words: bool

    def has(self, column: str) -> bool:
        return bool(clean(self.cells.get(column, "")))

    def text(self, column: str) -> str:
        if is_error(text := clean(self.cells.get(column, ""))):
            raise self.error(f"the cell holds the error {text}. {MEND_AN_ERROR}", column)
        return text

    def number(self, column: str) -> float:
        try:
            return self.numbers.read(self.cells.get(column, ""))
        except InputError as error:
            raise self.error(str(error), column) from None

    def point(self, ids: Ids) -> str:
        text = self.text("point")
        if (point := ids.find(text)) is None:
            hint = did_you_mean(text, ids.known)
            raise self.error(
                f"the store has no point '{text}'. Use the id of one of its points.{hint}", "point"
            )
        return point

    def error(self, message: str, column: str = "") -> InputError:
        return self.sheet.error(self.line, message, column)


def records(
    sheet: Sheet,
    headings: Mapping[str, Sequence[str]],
    required: Sequence[str],
    numeric: Sequence[str],
    keeps_long_rows: bool = False,
) -> Iterator[Record]:
    """The rows below the header. `headings` gives each column's other accepted names."""
    header_line, header, places = _find_header(sheet, headings, required)
    width = max(place for place, cell in enumerate(header) if clean(cell)) + 1
    rows = [(line, cells) for line, cells in sheet.rows() if line > header_line and cells != header]
    in_numbers = [places[column] for column in numeric if column in places]
    numbers = Numbers((c[p] for _, c in rows for p in in_numbers if p < len(c)), sheet)
    for line, cells in rows:
        is_too_long = not sheet.is_book and any(map(clean, cells[max(width, len(header) - 1) :]))
        if is_too_long and not keeps_long_rows:
            raise sheet.error(
                line,
                "it has more cells than the header. Put quotes around names and numbers that hold a comma.",
            )
        own = {key: cells[p] for key, p in places.items() if p < len(cells)}
        is_a_total = any(_TOTAL.fullmatch(fold(cell)) for cell in cells[:3])
        yield Record(
            sheet, numbers, line, own, places, is_too_long, is_a_total, any(map(str.isalpha, cells[0]))
        )


def without_totals(rows: Iterable[Record], columns: Sequence[str]) -> list[Record]:
    """Leave out the rows that are called totals, and the named ones that add up two or more rows above them."""
    kept: list[Record] = []
    so_far, since = np.zeros(len(columns)), 0  # the sums, and the place of the first row after the last total
    group = so_far
    for row in rows:
        own = np.array([_number_or_nan(row, column) for column in columns])
        adds_up = any(
            (own == sums).all() and len(kept) - first > 1 for sums, first in ((group, since), (so_far, 0))
        )
        if row.is_a_total or (adds_up and row.has_words and own[0] >= _LEAST_SUM):
            group, since = np.zeros(len(columns)), len(kept)
        else:
            kept.append(row)
            group, so_far = group + own, so_far + own
    return kept


def _number_or_nan(row: Record, column: str) -> float:
    try:
        return row.number(column)
    except InputError:
        return np.nan


def _find_header(
    sheet: Sheet, headings: Mapping[str, Sequence[str]], required: Sequence[str]
) -> tuple[int, list[str], dict[str, int]]:
    best: dict[str, int] = {}
    for line, cells in sheet.head[:30]:
        keys = [header_key(cell) for cell in cells]
        places = {}
        for column, others in headings.items():
            for key in map(header_key, (column, *others)):
                if keys.count(key) > 1:
                    raise sheet.error(line, f"two columns are headed '{column}'. Remove or rename one.")
                if key in keys:
                    places[column] = keys.index(key)
                    break
        if all(column in places for column in required):
            return line, cells, places
        best = max(best, places, key=len)
    missing = ", ".join(f"'{column}'" for column in required if column not in best)
    cause = f"has no column {missing}" if sheet.head else "is empty"
    others = sheet.tabs_note and f" {sheet.tabs_note} To use another, move it to the front."
    raise InputError(f"{sheet.name} {cause}. It needs a header row with {', '.join(required)}.{others}")
