"""The one place that opens users' tables: CSV, TSV, workbooks, JSON and Parquet, as rows of text."""

import copy
import csv
import io
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Self

import numpy as np

from storefill.errors import InputError, did_you_mean
from storefill.importers.tables import nested, tabs
from storefill.importers.tables.decoding import decode, detect_encoding
from storefill.importers.tables.dialect import Dialect, dialect_of, unwrapped
from storefill.importers.tables.workbooks import MARKS, Book, Row, Tab, read_book
from storefill.scenario import limits

_MARKUP = re.compile(
    r"\s*(MIME-Version:|<(!doctype|!--|\?xml|html|head|meta|body|style|div|table|svg)\b)", re.I
)
_HEAD_ROWS, _SAMPLE_ROWS, _NAMED_ROWS = 200, 2000, 6


@dataclass(frozen=True)
class File:
    name: str
    data: bytes

    def __post_init__(self) -> None:
        _check_size(self.name, len(self.data))

    @classmethod
    def at(cls, path: str | Path) -> Self:
        path = Path(path)
        try:
            _check_size(path.name, path.stat().st_size)
            with path.open("rb") as file:
                return cls(path.name, file.read(limits.FILE_BYTES + 1))
        except (OSError, UnicodeError) as error:
            raise InputError(
                f"Cannot read {path}: {getattr(error, 'strerror', error)}. Check the path."
            ) from None


def _check_size(name: str, size: int) -> None:
    if size > limits.FILE_BYTES:
        raise InputError(
            f"{name} is over the limit of {limits.FILE_BYTES >> 20} MB. Export fewer columns or a shorter period."
        )


def _check_is_no_markup(text: str, name: str) -> None:
    if not _MARKUP.match(text):
        return
    if re.match(r"(\s*<[?!][^>]*>)*\s*<svg", text[:5000]):
        raise InputError(f"{name} is an SVG drawing, which is not read. Save it as PNG or PDF.")
    raise InputError(
        f"{name} is a web page or XML, whatever its name says. Open it in a spreadsheet, and save it as xlsx."
    )


class Sheet:
    """Rows are read afresh on each pass, so a large text file is never held as cells.

    Of a workbook it is the first sheet, until others are chosen.
    """

    def __init__(self, file: File, known_words: Collection[str] = (), encoding: str | None = None) -> None:
        self.name = file.name
        self._data = file.data
        self.encoding, self.dialect = "utf-8", Dialect()
        self._blanked: list[tuple[int, int]] = []  # each a column, and the line below which it is left empty
        self._only: list[Row] | None = None
        book = None
        if file.data.startswith(MARKS):
            book = read_book(file.data, file.name)
        elif file.data.startswith(nested.PARQUET_MARK):
            book = nested.read_parquet(file.data, file.name)
        else:
            self.encoding = encoding or detect_encoding(file.data, file.name, known_words)
            text = decode(file.data, file.name, self.encoding)
            _check_is_no_markup(text, file.name)
            book, self._data = nested.read_json(text, file.name), text.encode(errors="replace")
        self.is_book, self.book = book is not None, book or Book([], set())
        self.tabs = self.book.tabs[:1]
        if not self.is_book:
            self.dialect = dialect_of(self._data, self._lines())
            # Refuse at once what is plainly too long; where rows span lines or are spaced out, `rows` counts.
            lines = self._data.count(b"\n") or self._data.count(b"\r")
            is_plain = self.head and self.head[-1][0] < 1.05 * len(self.head)
            if lines > limits.ORDER_LINES * (1 if is_plain else 4) + _HEAD_ROWS:
                raise self.too_long()

    @cached_property
    def head(self) -> list[Row]:
        return list(islice(self.rows(), _HEAD_ROWS))

    @cached_property
    def sample(self) -> list[Row]:
        """Enough rows to judge a column by."""
        return list(islice(self.rows(), _SAMPLE_ROWS))

    def groups(self) -> list["Sheet"]:
        """A workbook's sheets, with those that are alike as one."""
        return [self._with_tabs(tabs.without_copies(group)) for group in tabs.alike(self.book.tabs)] or [self]

    def choosing(self, names: Sequence[str]) -> "Sheet":
        known = {tab.name.casefold(): tab for tab in self.book.tabs}
        for name in (name for name in names if name.casefold() not in known):
            listed = ", ".join(tab.name for tab in self.book.tabs) or "none, as it is no workbook"
            raise InputError(
                f"{self.name} has no sheet '{name}'.{did_you_mean(name, known)} Its sheets: {listed}."
            )
        chosen = [known[name] for name in dict.fromkeys(map(str.casefold, names))]
        if len(tabs.alike(chosen)) > 1:
            raise InputError(
                f"The sheets {', '.join(names)} have different headings. Choose those that are alike."
            )
        return self._with_tabs(chosen)

    def without(self, header_line: int, places: Sequence[int]) -> "Sheet":
        """With these columns empty below their headings."""
        other = self._with_tabs(self.tabs)
        other._blanked = [*self._blanked, *((place, header_line) for place in places)]
        return other

    def only(self, rows: list[Row]) -> "Sheet":
        """A copy of the sheet that holds only the given rows."""
        other = self._with_tabs(self.tabs)
        other._only = rows
        return other

    def _with_tabs(self, chosen: list[Tab]) -> "Sheet":
        other = copy.copy(self)
        other.tabs = chosen
        for cached in ("head", "sample"):
            vars(other).pop(cached, None)
        return other

    @property
    def tabs_note(self) -> str:
        """Which sheets are read and which are not, if there is more than one."""
        read = [tab.name for tab in self.tabs]
        others = [tab.name for tab in self.book.tabs if tab.name not in read]
        note = f"Read from the sheet{'s' if len(read) > 1 else ''} {', '.join(read)}."
        return "" if len(self.book.tabs) < 2 else f"{note} Not read: {', '.join(others)}." if others else note

    def locate(self, line: int) -> tuple[int, str]:
        """A line's row, and its sheet if several are read."""
        tab, row = tabs.tab_and_row(line)
        return (row, self.tabs[tab].name) if len(self.tabs) > 1 else (line, "")

    def named(self, lines: Sequence[int] | np.ndarray) -> str:
        """As in 'rows 4, 9 and 12 more'."""
        distinct = np.unique(lines).tolist()
        rows = [
            f"{row} of {tab}" if tab else str(row) for row, tab in map(self.locate, distinct[:_NAMED_ROWS])
        ]
        more = f" and {len(distinct) - _NAMED_ROWS:,} more" if len(distinct) > _NAMED_ROWS else ""
        return f"row{'s' if len(distinct) > 1 else ''} {', '.join(rows)}{more}"

    def rows(self, with_empty_cells: bool = False) -> Iterator[Row]:
        """Every row that holds anything; and on request those of a text that hold only delimiters."""
        count = 0
        for line, cells in self._only or (tabs.joined(self.tabs) if self.is_book else self._text_rows()):
            if len(cells) == 1 and cells[0].startswith("```"):
                continue  # the fence around a table that was copied from a chat
            is_filled = (cells and cells[0].strip(" \t\xa0\x1a")) or "".join(cells).strip(" \t\xa0\x1a")
            if is_filled or (with_empty_cells and len(cells) > 1):
                count += 1
                if count > limits.ORDER_LINES + 1:
                    raise self.too_long()
                for place, header_line in self._blanked:
                    if line > header_line and place < len(cells):
                        cells = [*cells[:place], "", *cells[place + 1 :]]
                yield line, cells

    def error(self, line: int, message: str, column: str = "") -> InputError:
        place = f"{self.name}, {self.named([line])}" + (f", column '{column}'" if column else "")
        return InputError(f"{place}: {message}")

    def too_long(self) -> InputError:
        return InputError(
            f"{self.name} is over the limit of {limits.ORDER_LINES:,} lines. Export a shorter period."
        )

    def _lines(self) -> Iterator[str]:
        return io.TextIOWrapper(io.BytesIO(self._data), encoding="utf-8", newline="")

    def _text_rows(self) -> Iterator[Row]:
        delimiter, escape, _, skipped, is_wrapped = self.dialect
        lines = islice(map(unwrapped, self._lines()) if is_wrapped else self._lines(), skipped, None)
        reader = csv.reader(lines, delimiter=delimiter, escapechar=escape, skipinitialspace=True)
        line = skipped + 1
        try:
            for cells in reader:
                end = skipped + reader.line_num
                if end > line and self.dialect.swallowed_rows(cells):
                    raise csv.Error
                yield line, cells
                line = end + 1
        except csv.Error:
            raise self.error(
                line, 'a quotation mark (") opens and never closes. Close or remove it.'
            ) from None
