"""Dates and times as exports write them, to seconds on the store's own clock."""

import datetime as dt
import re
from collections.abc import Sequence
from typing import Literal

import numpy as np

from storefill.errors import InputError
from storefill.scenario.history import DAY_S

DateOrder = Literal["day-first", "month-first"]

# English, French, German, Spanish, Italian, Portuguese and Dutch. A name may be cut short, to three letters or more.
_MONTHS = (
    "january janvier januar jänner enero gennaio janeiro januari",
    "february février fevrier februar febrero febbraio fevereiro februari",
    "march mars märz mrz maerz marzo março maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juin juni junio giugno junho",
    "july juillet juli julio luglio julho",
    "august août aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october octobre oktober octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december décembre decembre dezember diciembre dicembre dezembro",
)
_MONTH_NUMBERS = {
    name[:length]: number
    for number, names in enumerate(_MONTHS, start=1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"
}
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_TIME = re.compile(
    r"(?:(午前|午後|上午|下午|오전|오후) ?|(?<![\d:+-]))(\d{1,2})(?::| ?h ?|時)(\d\d)(?::(\d\d))?(?:[.,]\d+)?"
    r"\s*(?:([ap])\.? ?m\b)?",
    re.IGNORECASE,
)
_YEAR_FIRST = re.compile(r"((?:19|20)\d\d)(?:[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)|(\d\d)(\d\d))(?![\dA-SU-Y])")
_YEAR_LAST = re.compile(r"(?:[A-Za-z]+,? )?(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d)(?!\d)")
_MONTH_WORD = r"([^\W\d]{3,10})\.?"
_DAY_MONTH = re.compile(
    rf"(?<!\d)(\d\d?)(?:st|nd|rd|th|er|\.)?(?: de |[ /-]?){_MONTH_WORD}(?: de |[ ,/-]*)(\d{{4}}|\d\d)"
)
_MONTH_DAY = re.compile(rf"{_MONTH_WORD}[ -](\d\d?)(?:st|nd|rd|th)?[ ,-]+(\d{{4}}|\d\d)(?![:\d])")
_SERIAL = re.compile(r"[3-6]\d{4}([.,]\d+)?")  # a spreadsheet's count of days
_UNIX = re.compile(r"(1\d{9})(\d{3}){0,3}(\.\d+)?")  # in seconds, down to nanoseconds
_DOTTED = re.compile(
    r"(?:(?<=\d[ T_-])|^)(\d\d?)\.(\d\d)(?:\.(\d\d)(?:\.\d+)?)?(?= ?(?:[ap]m|uhr|h)?$)", re.IGNORECASE
)
_SLOT = re.compile(r"(?<![\dT:])(\d\d?):(\d\d) ?- ?(\d\d?):?(\d\d)?$")
_OFFSET = re.compile(
    r":\d\d(?:[.,]\d+)? ?(?:[AP]M )?(?=[ZUG+-])(?:Z|UTC|GMT)? ?(?:([+-])([01]\d|\d)(?::?([034][05]))?)?(?: [A-Z(].*)?$"
)
_EPOCH = dt.date(1970, 1, 1).toordinal()


def date_order(texts: Sequence[str], where: str) -> DateOrder:
    """As the dates themselves prove it; or an error where it matters and they do not."""
    parts = [match for match in map(_YEAR_LAST.match, texts) if match]
    day_first = next((match[0] for match in parts if int(match[1]) > 12), None)
    month_first = next((match[0] for match in parts if int(match[3]) > 12), None)
    if day_first and month_first:
        raise InputError(
            f"{where} mixes day-first ({day_first}) and month-first ({month_first}) dates. Use one form."
        )
    unclear = next((match[0] for match in parts if int(match[1]) != int(match[3]) and match[2] != "."), None)
    if unclear and not (day_first or month_first):
        raise InputError(
            f"{where}: the date {unclear} could be day-first or month-first. Say which under 'Dates' "
            "(--dates day-first or --dates month-first)."
        )
    return "month-first" if month_first else "day-first"


def read_moment(text: str, order: DateOrder) -> tuple[float, float]:
    """The start of its day and its time of day, in seconds; NaN for a part that it does not give.

    The time is as written, whatever its offset from UTC.
    """
    if _SERIAL.fullmatch(text):
        day, time_s = divmod(round((float(text.replace(",", ".")) - 25569) * DAY_S), DAY_S)
        return day * DAY_S, np.nan if text.isdigit() else time_s
    if unix := _UNIX.fullmatch(text):
        return int(unix[1]) // DAY_S * DAY_S, int(unix[1]) % DAY_S
    day_s = _day_s(text, order)
    return day_s, _time_of_day_s(
        with_colons(text) if day_s >= 0 and len(text) > 10 and ":" not in text else text
    )


def utc_offset_s(text: str) -> float:
    """NaN for a time that does not say."""
    if _UNIX.fullmatch(text):
        return 0.0
    if not (match := _OFFSET.search(text)):
        return np.nan
    sign, hours, minutes = match.groups()
    return (-1 if sign == "-" else 1) * (3600.0 * int(hours or 0) + 60 * int(minutes or 0))


def are_slots(texts: Sequence[str]) -> bool:
    """Whether what looks like an offset from UTC is the end of a slot, as in 14:00-16:00."""
    slots = [slot for slot in map(_SLOT.search, texts) if slot]
    return bool(slots) and all(
        (int(one[3]) or 24, int(one[4] or 0)) > (int(one[1]), int(one[2])) for one in slots
    )


def with_colons(text: str) -> str:
    """A time like 08.37 as 08:37. It is for a column of times, as elsewhere that is a price."""
    return _DOTTED.sub(lambda time: ":".join(filter(None, time.groups())), text)


def is_month(word: str) -> bool:
    return word in _MONTH_NUMBERS


def _day_s(text: str, order: DateOrder) -> float:
    if match := _YEAR_FIRST.match(text):
        year, month, day = int(match[1]), int(match[2] or match[4]), int(match[3] or match[5])
    elif match := _YEAR_LAST.match(text):
        year, (day, month) = (
            int(match[4]),
            (int(match[1]), int(match[3]))[:: 1 if order == "day-first" else -1],
        )
    elif (match := _DAY_MONTH.search(text.lower())) and is_month(match[2]):
        year, month, day = int(match[3]), _MONTH_NUMBERS[match[2]], int(match[1])
    elif (match := _MONTH_DAY.search(text.lower())) and is_month(match[1]):
        year, month, day = int(match[3]), _MONTH_NUMBERS[match[1]], int(match[2])
    else:
        return np.nan
    try:
        days = dt.date(year + 2000 * (year < 100), month, day).toordinal() - _EPOCH
    except ValueError:
        return np.nan
    return days * DAY_S if 0 <= days < 100_000 else np.nan


def _time_of_day_s(text: str) -> float:
    if not (match := _TIME.search(text)):
        return np.nan
    hour, minute, second = int(match[2]), int(match[3]), int(match[4] or 0)
    if half := match[1] or match[5]:
        hour = hour % 12 + (12 if half.lower() in ("p", "午後", "下午", "오후") else 0)
    return hour * 3600 + minute * 60 + second if hour < 24 and minute < 60 and second <= 60 else np.nan


def read_weekday(text: str) -> float:
    """Days after Monday. Numbers count Monday as 1, and Sunday as 0 or 7."""
    if text.isdecimal():
        return (int(text) - 1) % 7 if int(text) <= 7 else np.nan
    return WEEKDAYS.index(text[:3].lower()) if text[:3].lower() in WEEKDAYS else np.nan
