"""When two texts that people typed are the same name or id."""

import re
import unicodedata
from collections.abc import Iterable

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a"))
_AS_FORMULA = re.compile(r'="(.*)"')
_SPREADSHEET_ID = re.compile(r"(\d+)[.,]0+")


def clean(text: str) -> str:
    """Without stray spaces, and without the guards that keep a spreadsheet from reading a formula."""
    if text.isascii() and text.isalnum():
        return text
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
    if text.isdecimal() and not text.isascii():
        text = unicodedata.normalize("NFKC", text)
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
