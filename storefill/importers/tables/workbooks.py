"""A workbook's visible sheets as rows of text: xlsx, xls and ods."""

import datetime as dt
import io
import posixpath
import re
import zipfile
from typing import Any, NamedTuple

from defusedxml import ElementTree
from python_calamine import CalamineWorkbook, PasswordError, SheetVisibleEnum

from storefill.errors import InputError
from storefill.scenario import limits

Row = tuple[int, list[str]]  # its line in the file, and its cells
NO_VALUE = "(a formula with no stored value)"
MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # how such files begin

_MOST_CELLS = 20 * limits.ORDER_LINES  # the reader holds a sheet's whole rectangle
_FAR_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]{2,3})\d+"[^>]*(?<!/)>')
_LAST_ROW = re.compile(rb'r="[A-Z]+(\d+)"')
_FORMULA = re.compile(
    rb'<(?:\w+:)?c [^>]*?r="([A-Z]+)(\d+)"[^>]*(?<!/)>\s*<(?:\w+:)?f\b(?:[^>]*/>|[^>]*>[^<]*</[\w:]+>)\s*'
    rb"(?:<(?:\w+:)?v>([^<]*))?"
)


class Tab(NamedTuple):
    name: str
    rows: list[Row]


class Book(NamedTuple):
    tabs: list[Tab]  # those that hold anything
    fractions: set[str]  # the texts of numbers with decimals, which no decimal comma elsewhere may change


def read_book(data: bytes, name: str) -> Book:
    try:
        empty_formulas = _inspect(data, name) if data.startswith(MARKS[0]) else {}
        book, found = CalamineWorkbook.from_filelike(io.BytesIO(data)), Book([], set())
        for sheet in (one for one in book.sheets_metadata if one.visible == SheetVisibleEnum.Visible):
            values = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            if rows := _as_text(values, empty_formulas.get(sheet.name, []), found.fractions):
                found.tabs.append(Tab(sheet.name, rows))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise InputError(f"{name} is locked. Save it again without a password.") from None
    except BaseException as error:  # a damaged workbook fails in many ways, a panic of the reader among them
        raise InputError(
            f"{name} is not a readable xlsx, xls or ods workbook. Save it again as xlsx or CSV."
        ) from error
    return found


def _as_text(
    values: list[list[Any]], empty_formulas: list[tuple[int, int]], fractions: set[str]
) -> list[Row]:
    def text(value: Any) -> str:
        if isinstance(value, float):
            if value.is_integer():
                return str(int(value))
            fractions.add(str(value))
        return value.isoformat(sep=" ", timespec="seconds") if isinstance(value, dt.datetime) else str(value)

    rows = {
        line: [cell if type(cell) is str else text(cell) for cell in row]
        for line, row in enumerate(values, 1)
    }
    for line, column in empty_formulas:
        cells = rows.setdefault(line, [])
        cells += [""] * (column + 1 - len(cells))
        cells[column] = NO_VALUE
    return [(line, cells) for line, cells in sorted(rows.items()) if any(cells)]


def _column_number(letters: bytes) -> int:
    """From 0 for A."""
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number - 1


def _inspect(data: bytes, name: str) -> dict[str, list[tuple[int, int]]]:
    """Refuse what is too large. Return, by sheet, the line and column of each formula that has no value."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # The zip reader never gives more than the stated size of a member, so the stated sizes can be trusted.
        size = sum(member.file_size for member in archive.infolist())
        if size > limits.UNPACKED_BYTES or size > max(200 * len(data), 2**24):
            raise InputError(
                f"{name} unpacks to {size >> 20:,} MB, over the limit of {limits.UNPACKED_BYTES >> 20} MB "
                "or 200 times its own size. Save the sheet as CSV."
            )
        if "xl/workbook.xml" not in archive.namelist():
            return {}
        index, found = archive.read("xl/workbook.xml"), {}
        for sheet, path in _sheet_paths(archive, index).items():
            xml = archive.read(path)
            _check_extent(xml, name)
            found[sheet] = _empty_formulas(xml, is_uncalculated=b'fullCalcOnLoad="1"' in index)
        return found


def _sheet_paths(archive: zipfile.ZipFile, index: bytes) -> dict[str, str]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")).lstrip("/") for link in links}
    return {
        sheet.get("name"): targets[next(value for key, value in sheet.items() if key.endswith("}id"))]
        for sheet in ElementTree.fromstring(index).findall(".//{*}sheet")
    }


def _check_extent(xml: bytes, name: str) -> None:
    columns = max((_column_number(letters) + 1 for letters in set(_FAR_CELL.findall(xml))), default=1)
    end = max(xml.rfind(b"v>"), xml.rfind(b"is>"), 0)  # of the last cell that holds anything
    rows = max(map(int, _LAST_ROW.findall(xml, max(0, end - 100_000), end)), default=1)
    if columns > limits.COLUMNS or columns * rows > _MOST_CELLS:
        raise InputError(f"{name} has cells far outside its table. Copy the table to a new workbook.")


def _empty_formulas(xml: bytes, is_uncalculated: bool) -> list[tuple[int, int]]:
    """Some programs store 0 for every formula, and leave the calculating to whoever opens the file."""
    if not re.search(rb"[<:]f[ >/]", xml):
        return []
    formulas = [match for match in _FORMULA.finditer(xml) if match[3] or b't="str"' not in match[0]]
    all_zero = is_uncalculated and all(match[3] == b"0" for match in formulas)
    return [(int(match[2]), _column_number(match[1])) for match in formulas if all_zero or not match[3]]
