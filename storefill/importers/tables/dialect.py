"""How a text separates its cells and guards its quotation marks."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

_USUAL = "\t;|,"
_JUDGED_LINES = 200
_QUOTED, _WRAPPED = re.compile(r'"[^"]*"'), re.compile(r'"((?:[^"]|"")*+)"(\s*)')
_IN_CELLS = re.compile(r"""[\w \xa0\r\n"'./@#()&%+$€£-]""")  # signs that are never taken for a delimiter


class Dialect(NamedTuple):
    delimiter: str = ","
    escape: str | None = None
    width: int = 1  # the usual number of cells
    skipped: int = 0  # lines at the top, which only declare the delimiter
    # A spreadsheet took each row for one cell, and put some or all in quotation marks.
    is_wrapped: bool = False

    def swallowed_rows(self, cells: list[str]) -> bool:
        """Whether a cell of several lines is in truth the rows after a stray quotation mark."""
        inner = [part for cell in cells for part in cell.splitlines()[1:]]
        least = max(1, self.width - 1)
        return bool(inner) and sum(part.count(self.delimiter) >= least for part in inner) >= 0.8 * len(inner)


def dialect_of(data: bytes, all_lines: Iterator[str]) -> Dialect:
    lines = [line[:100_000] for line in islice((x for x in all_lines if x.strip()), _JUDGED_LINES)]
    is_wrapped = _are_wrapped(lines)
    bare = [_QUOTED.sub("", unwrapped(line) if is_wrapped else line) for line in lines]
    declared = re.fullmatch(r'"?sep=([^"\s]|\t)"?\s*', lines[0] if lines else "", re.IGNORECASE)
    delimiter = declared[1] if declared else _as_in_the_header(bare) or _most_even(bare)
    widths = Counter(line.count(delimiter) + 1 for line in bare).most_common(1)
    escape = "\\" if _escapes_quotes(data, delimiter) else None
    return Dialect(delimiter, escape, widths[0][0] if widths else 1, int(bool(declared)), is_wrapped)


def unwrapped(line: str) -> str:
    """The line without the quotation marks around its whole row."""
    return match[1].replace('""', '"') + match[2] if (match := _WRAPPED.fullmatch(line)) else line


def _are_wrapped(lines: list[str]) -> bool:
    """Whether the rows have the same number of cells, and over two, only once they are unwrapped."""
    if len(lines) < 3 or not any(map(_WRAPPED.fullmatch, lines)):
        return False
    bare = [_QUOTED.sub("", unwrapped(line)) for line in lines]
    counts = ({line.count(sign) for line in bare} for sign in _USUAL)
    return any(len(own) == 1 and min(own) >= 2 for own in counts)


def _as_in_the_header(lines: list[str]) -> str | None:
    """The one delimiter in the first line, if nearly all others have it as often; long rows may end early."""
    first = lines[0] if lines else ""
    inside = [sign for sign in _USUAL if sign in first]
    if not inside and len(lines) > 2 and not re.search(r"\d", first):  # then any sign may be it
        inside = [sign for sign, _ in Counter(_IN_CELLS.sub("", first)).most_common(1)]
    if len(inside) != 1:
        return None
    most = first.count(inside[0])
    fewest = 2 if most > 4 else most
    alike = sum(fewest <= line.count(inside[0]) <= most for line in lines)
    return inside[0] if alike >= 0.9 * len(lines) else None


def _most_even(lines: list[str]) -> str:
    def evenness(delimiter: str) -> tuple[int, int]:
        counts = Counter(line.count(delimiter) for line in lines if delimiter in line)
        return counts.total(), max(counts.values(), default=0)

    best = max(_USUAL, key=evenness)
    # Decimal commas stand on as many lines as the true delimiter, so a near tie goes against the comma.
    rival = max(_USUAL[:-1], key=evenness)
    if evenness(rival)[0] >= max(0.8 * evenness(best)[0], evenness(best)[0] - 3, 1):
        best = rival
    return best if evenness(best)[0] else ","


def _escapes_quotes(data: bytes, delimiter: str) -> bool:
    """Whether the first line with a backslash before a quotation mark can be read only with that as an escape."""
    if (at := data.find(b'\\"')) < 0:
        return False
    line = data[data.rfind(b"\n", 0, at) + 1 :][:100_000].decode(errors="replace").splitlines()[:1]
    try:
        next(csv.reader(line, delimiter=delimiter, strict=True))
    except csv.Error:
        return delimiter != "\\"
    return False
