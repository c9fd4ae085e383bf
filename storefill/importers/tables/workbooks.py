"""A workbook's visible sheets as rows of text: xlsx, xls and ods."""

import datetime as dt
import io
import posixpath
import re
import zipfile
from itertools import product
from typing import Any, NamedTuple

from defusedxml import ElementTree
from python_calamine import CalamineWorkbook, PasswordError, SheetVisibleEnum

from storefill.errors import InputError
from storefill.scenario import limits

Row = tuple[int, list[str]]  # its line in the file, and its cells
NO_VALUE = "(a formula with no stored value)"
MEND_AN_ERROR = "Mend its formula, or type the value."
MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # how such files begin

MOST_CELLS = 20 * limits.ORDER_LINES  # the reader holds a sheet's whole rectangle
_FAR_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]{2,3})\d+"[^>]*(?<!/)>')
_LAST_ROW = re.compile(rb'r="[A-Z]+(\d+)"')
_FORMULA = re.compile(
    rb'<(?:\w+:)?c [^>]*?r="([A-Z]+)(\d+)"[^>]*(?<!/)>\s*<(?:\w+:)?f\b(?:[^>]*/>|[^>]*>[^<]*</[\w:]+>)\s*'
    rb"(?:<(?:\w+:)?v>([^<]*))?"
)
_ERROR_CELL = re.compile(
    rb'<(?:\w+:)?c (?=[^>]*\bt="e")[^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>(?:(?!</(?:\w+:)?c>).)*?<(?:\w+:)?v>([^<]*)',
    re.DOTALL,
)
# What a formula that failed leaves in its cell, in English and as other languages' spreadsheets export it.
_ERROR = re.compile(r"#(N/[AD]|NV|N/B|DIV/0!|¡\w+(/0)?!|[A-ZÄÖÜ]{3,8}[!?])|Err:\d{3}")
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row (?=[^>]*\bhidden="(?:1|true)")[^>]*?\br="(\d+)"')
_Cell = tuple[int, int, str]  # its line, its column from 0, and its text


class _Unread(NamedTuple):
    """What the reader of workbooks does not tell of a sheet."""

    cells: list[_Cell]  # that it would wrongly give as empty
    hidden: list[int]


def is_error(text: str) -> bool:
    return text.startswith(("#", "E")) and bool(_ERROR.fullmatch(text))


class Tab(NamedTuple):
    name: str
    rows: list[Row]
    hidden: frozenset[int] = frozenset()  # the lines that a filter, or the user, has hidden


class Book(NamedTuple):
    tabs: list[Tab]  # those that hold anything
    fractions: set[str]  # the texts of numbers with decimals, which no decimal comma elsewhere may change


def read_book(data: bytes, name: str) -> Book:
    try:
        unread = _inspect(data, name) if data.startswith(MARKS[0]) else {}
        book, found = CalamineWorkbook.from_filelike(io.BytesIO(data)), Book([], set())
        for sheet in (one for one in book.sheets_metadata if one.visible == SheetVisibleEnum.Visible):
            values = book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            cells, hidden = unread.get(sheet.name, ([], []))
            if rows := _as_text(values, cells, found.fractions):
                found.tabs.append(Tab(sheet.name, rows, frozenset(hidden)))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise InputError(f"{name} is locked. Save it again without a password.") from None
    except BaseException as error:  # a damaged workbook fails in many ways, a panic of the reader among them
        raise InputError(
            f"{name} is not a readable xlsx, xls or ods workbook. Save it again as xlsx or CSV."
        ) from error
    return found


def _as_text(values: list[list[Any]], unread: list[_Cell], fractions: set[str]) -> list[Row]:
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
    for line, column, text_in_cell in unread:
        cells = rows.setdefault(line, [])
        cells += [""] * (column + 1 - len(cells))
        cells[column] = text_in_cell
    return [(line, cells) for line, cells in sorted(rows.items()) if any(cells)]


def _column_number(letters: bytes) -> int:
    """From 0 for A."""
    number = 0
    for letter in letters:
        number = 26 * number + letter - ord("A") + 1
    return number - 1


def _inspect(data: bytes, name: str) -> dict[str, _Unread]:
    """Refuse what is too large, and return by sheet what the reader does not tell."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # The zip reader never gives more than the stated size of a member, so the stated sizes can be trusted.
        size = sum(member.file_size for member in archive.infolist())
        if size > limits.UNPACKED_BYTES or size > max(200 * len(data), 2**24):
            raise InputError(
                f"{name} unpacks to {size >> 20:,} MB, over the limit of {limits.UNPACKED_BYTES >> 20} MB "
                "or 200 times its own size. Save the sheet as CSV."
            )
        if "xl/workbook.xml" not in archive.namelist():
            return _of_an_ods(archive.read("content.xml")) if "content.xml" in archive.namelist() else {}
        index, found = archive.read("xl/workbook.xml"), {}
        for sheet, path in _sheet_paths(archive, index).items():
            xml = archive.read(path)
            _check_extent(xml, name)
            cells = _empty_formulas(xml, is_uncalculated=b'fullCalcOnLoad="1"' in index) + _errors(xml)
            found[sheet] = _Unread(
                cells, list(map(int, _HIDDEN_ROW.findall(xml))) if b" hidden=" in xml else []
            )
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
    if columns > limits.COLUMNS or columns * rows > MOST_CELLS:
        raise InputError(f"{name} has cells far outside its table. Copy the table to a new workbook.")


def _empty_formulas(xml: bytes, is_uncalculated: bool) -> list[_Cell]:
    """Some programs store 0 for every formula, and leave the calculating to whoever opens the file."""
    if not re.search(rb"[<:]f[ >/]", xml):
        return []
    formulas = [match for match in _FORMULA.finditer(xml) if match[3] or b't="str"' not in match[0]]
    all_zero = is_uncalculated and all(match[3] == b"0" for match in formulas)
    return [
        (int(match[2]), _column_number(match[1]), NO_VALUE) for match in formulas if all_zero or not match[3]
    ]


def _errors(xml: bytes) -> list[_Cell]:
    matches = _ERROR_CELL.finditer(xml) if b't="e"' in xml else ()
    return [(int(match[2]), _column_number(match[1]), match[3].decode(errors="replace")) for match in matches]


def _of_an_ods(xml: bytes) -> dict[str, _Unread]:
    found: dict[str, _Unread] = {}
    has_any = b'value-type="error"' in xml or b"visibility=" in xml
    for table in ElementTree.fromstring(xml).findall(".//{*}table") if has_any else ():
        line, (cells, hidden) = 1, found.setdefault(_attributes(table).get("name", ""), _Unread([], []))
        for row in table.findall(".//{*}table-row"):
            column, rows = 0, int(_attributes(row).get("number-rows-repeated", 1))
            if _attributes(row).get("visibility", "visible") != "visible":
                hidden += range(line, line + min(rows, 1000))
            for cell in row:
                columns = int(_attributes(cell).get("number-columns-repeated", 1))
                if "error" in cell.attrib.values():
                    places = product(
                        range(line, line + min(rows, 1000)), range(column, column + min(columns, 100))
                    )
                    cells += [(*place, "".join(cell.itertext()).strip() or "#N/A") for place in places]
                column += columns
            line += rows
    return found


def _attributes(element: Any) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.items()}
