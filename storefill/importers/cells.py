"""The text of one cell, as a name, an id or a number."""

import math
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from storefill.errors import InputError

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"))
_AS_FORMULA = re.compile(r'="(.*)"')
_SPREADSHEET_ID = re.compile(r"(\d+)[.,]0+")
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?")
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
_NUMBER_FILLERS = str.maketrans({" ": None, "'": None, "’": None, "−": "-"})


def clean(text: str) -> str:
    """Without stray spaces, and without the guards that keep a spreadsheet from reading a formula."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    text = " ".join(text.translate(_INVISIBLE).split())
    if text.startswith(("'=", "'+", "'-", "'@")):
        return text[1:]
    return match[1] if (match := _AS_FORMULA.fullmatch(text)) else text


def fold(text: str) -> str:
    """What two spellings of one name have in common."""
    return clean(text).casefold().replace("’", "'")


def header_key(text: str) -> str:
    """'Dwell (s)', 'dwell_s' and 'DwellS' are one heading."""
    return re.sub(r"[\W_]+", "", fold(text))


def as_id(text: str) -> str:
    text = clean(text)
    return match[1] if (match := _SPREADSHEET_ID.fullmatch(text)) else text


class Ids:
    """Finds a known id in any letter case, and with the leading zeros that a spreadsheet dropped."""

    def __init__(self, ids: Iterable[str]) -> None:
        self.known = dict.fromkeys(ids)
        self._loose: dict[str, str | None] = {}
        for known in self.known:
            key = self._key(known)
            self._loose[key] = None if key in self._loose else known

    @staticmethod
    def _key(text: str) -> str:
        text = fold(as_id(text))
        return text.lstrip("0") or "0" if text.isdigit() else text

    def find(self, text: str) -> str | None:
        return text if text in self.known else self._loose.get(self._key(text))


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


class Numbers:
    """Reads the numbers of one file, with the decimal mark that the file itself shows."""

    def __init__(self, texts: Iterable[str], delimiter: str, decimal: str | None = None) -> None:
        shown = {_decimal_mark_shown(text) for text in set(texts) if "," in text or "." in text} - {None}
        self._mark = decimal or (shown.pop() if len(shown) == 1 else None)
        self._delimiter = delimiter

    def read(self, text: str) -> float:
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
