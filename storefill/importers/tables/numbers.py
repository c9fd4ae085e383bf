"""Numbers as people and spreadsheets write them."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal

from storefill.errors import InputError
from storefill.importers.tables.sheet import Sheet
from storefill.importers.tables.workbooks import MEND_AN_ERROR, NO_VALUE, is_error
from storefill.spelling import clean

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?")
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
_NUMBER_FILLERS = str.maketrans({" ": None, "'": None, "’": None, "−": "-"})


def _digits(text: str) -> str:
    return clean(text).translate(_NUMBER_FILLERS).removesuffix("%")


def _decimal_mark_shown(text: str) -> str | None:
    """The decimal mark that this number proves. '1,234' proves nothing."""
    text = _digits(text)
    marks = re.findall("[.,]", text)
    if not marks or not re.fullmatch(r"[+-]?[\d.,]+([eE][+-]?\d+)?", text):
        return None
    if _GROUPED[marks[0]].fullmatch(text):
        return None if len(marks) == 1 else ".,".replace(marks[0], "")
    return marks[-1]


def _marks_of_prices(sheet: Sheet) -> set[str | None]:
    """Where the numbers themselves show nothing, another column may: 0,99."""
    cells = (cell.strip() for _, row in sheet.head for cell in row if cell not in sheet.book.fractions)
    return {cell[-3] for cell in cells if re.fullmatch(r"-?\d+[.,]\d\d", cell)}


class Numbers:
    """Reads the numbers of one file, with the decimal mark that the file itself shows."""

    def __init__(self, texts: Iterable[str], sheet: Sheet, decimal: str | None = None) -> None:
        self._stored = sheet.book.fractions  # a workbook's own numbers have no decimal mark to guess
        shown = {
            _decimal_mark_shown(text) for text in set(texts) - self._stored if "," in text or "." in text
        } - {None}
        shown = shown or _marks_of_prices(sheet)
        self._mark = decimal or (shown.pop() if len(shown) == 1 else None)
        self._delimiter = sheet.dialect.delimiter

    def read(self, text: str) -> float:
        if text in self._stored:
            return float(text)
        if text == NO_VALUE:
            raise InputError(
                "a formula has no stored value. Open the file in a spreadsheet, and save it again."
            )
        if is_error(clean(text)):
            raise InputError(f"the cell holds the error {clean(text)}. {MEND_AN_ERROR}")
        digits = _digits(text)
        if not digits:
            raise InputError("the number is missing. Fill it in.")
        mark = _decimal_mark_shown(digits) or self._mark or self._unproven_mark(digits)
        grouping = ".,".replace(mark, "")
        whole, point, fraction = digits.partition(mark)
        if _GROUPED[grouping].fullmatch(whole):
            whole = whole.replace(grouping, "")
        plain = whole + ("." if point else "") + fraction
        if not _PLAIN.fullmatch(plain) or not math.isfinite(float(plain)):
            raise InputError(f"'{clean(text)[:40]}' is not a finite number. Write digits only, like 12.5.")
        return float(Decimal(plain) / 100) if clean(text).endswith("%") else float(plain)

    def _unproven_mark(self, digits: str) -> str:
        if self._delimiter != "," and ("," in digits or ("." in digits and self._delimiter == ";")):
            if not any(pattern.fullmatch(digits) for pattern in _GROUPED.values()):
                return "."
            raise InputError(
                f"'{digits}' could be {re.sub('[.,]', '', digits)} or a number with three decimals. "
                "Write it without a thousands separator, or with one more decimal."
            )
        return "."
