"""The one place that opens users' tables: CSV, TSV and xlsx, as rows of text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Self

from storefill.errors import InputError
from storefill.importers.decoding import decode, detect_encoding
from storefill.importers.xlsx import xlsx_rows
from storefill.scenario import limits

Row = tuple[int, list[str]]  # its line in the file, and its cells
_DELIMITERS = "\t;|,"
_HEAD_ROWS = 200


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


class Sheet:
    """Rows are read afresh on each pass, so a large file is never held as cells."""

    def __init__(self, file: File, known_words: Collection[str] = (), encoding: str | None = None) -> None:
        self.name = file.name
        self._data = file.data
        self.is_xlsx = file.data.startswith(b"PK\x03\x04")
        self.encoding, self.delimiter, self._skipped = "utf-8", ",", 0
        if file.data.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError(
                f"{self.name} is an old or locked Excel file. Save it as xlsx or CSV, with no password."
            )
        if not self.is_xlsx:
            self.encoding = encoding or detect_encoding(file.data, file.name, known_words)
            self._data = decode(file.data, file.name, self.encoding).encode(errors="replace")
            self._find_delimiter()
            # Refuse at once what is plainly too long; where rows span lines or are spaced out, `rows` counts.
            lines = self._data.count(b"\n") or self._data.count(b"\r")
            is_plain = self.head and self.head[-1][0] < 1.05 * len(self.head)
            if lines > limits.ORDER_LINES * (1 if is_plain else 4) + _HEAD_ROWS:
                raise self.too_long()

    @cached_property
    def head(self) -> list[Row]:
        return list(islice(self.rows(), _HEAD_ROWS))

    def rows(self) -> Iterator[Row]:
        """Every row that holds anything."""
        count = 0
        for line, cells in xlsx_rows(self._data, self.name) if self.is_xlsx else self._text_rows():
            if (cells and cells[0].strip(" \t\xa0\x1a")) or "".join(cells).strip(" \t\xa0\x1a"):
                count += 1
                if count > limits.ORDER_LINES + 1:
                    raise self.too_long()
                yield line, cells

    def error(self, line: int, message: str, column: str = "") -> InputError:
        place = f"{self.name}, row {line}" + (f", column '{column}'" if column else "")
        return InputError(f"{place}: {message}")

    def too_long(self) -> InputError:
        return InputError(
            f"{self.name} is over the limit of {limits.ORDER_LINES:,} lines. Export a shorter period."
        )

    def _lines(self) -> Iterator[str]:
        return io.TextIOWrapper(io.BytesIO(self._data), encoding="utf-8", newline="")

    def _text_rows(self) -> Iterator[Row]:
        lines = islice(self._lines(), self._skipped, None)
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True)
        line = self._skipped + 1
        try:
            for cells in reader:
                end = self._skipped + reader.line_num
                if end > line and self._swallowed_rows(cells):
                    raise csv.Error
                yield line, cells
                line = end + 1
        except csv.Error:
            raise self.error(
                line, 'a quotation mark (") opens and never closes. Close or remove it.'
            ) from None

    def _swallowed_rows(self, cells: list[str]) -> bool:
        """Whether a cell of several lines is in truth the rows after a stray quotation mark."""
        inner = [part for cell in cells for part in cell.splitlines()[1:]]
        least = max(1, self._width - 1)
        return bool(inner) and sum(part.count(self.delimiter) >= least for part in inner) >= 0.8 * len(inner)

    def _find_delimiter(self) -> None:
        lines = [line[:100_000] for line in islice((x for x in self._lines() if x.strip()), _HEAD_ROWS)]
        bare = [re.sub(r'"[^"]*"', "", line) for line in lines]

        def evenness(delimiter: str) -> tuple[int, int]:
            counts = Counter(line.count(delimiter) for line in bare if delimiter in line)
            return counts.total(), max(counts.values(), default=0)

        best = max(_DELIMITERS, key=evenness)
        # Decimal commas stand on as many lines as the true delimiter, so a near tie goes against the comma.
        rival = max(_DELIMITERS[:-1], key=evenness)
        if evenness(rival)[0] >= max(0.8 * evenness(best)[0], evenness(best)[0] - 3, 1):
            best = rival
        self.delimiter = best if evenness(best)[0] else ","
        if declared := re.fullmatch(r'"?sep=(.)"?\s*', next(self._lines(), ""), re.IGNORECASE):
            self.delimiter, self._skipped = declared[1], 1
        widths = Counter(line.count(self.delimiter) + 1 for line in bare)
        self._width = widths.most_common(1)[0][0] if widths else 1
