"""Times of day and shifts as people write them: 6:30, 0630, 6.30, 6am or 9-5."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from storefill.spelling import fold

_TIME = (
    r"(?:noon|midnight|(?:\d{1,2}(?:[:.h]\d\d(?::\d\d)?|h)?|\d{3,4})(?: ?[ap]\.?(?:m\.?)?(?![a-z]))?(?: uhr)?)"
    r"(?: next day)?"
)
_SPAN = re.compile(rf"(?<![\d:.])({_TIME}) ?(?:[-–—−~]|to|till|until|bis) ?({_TIME})(?![\d:])")
_PARTS = re.compile(r"(\d\d?)[:.h]?(\d\d)?(?::\d\d)?(?: ?([ap])\.?m?\.?)?(?: uhr)?( next day)?")
_FRACTION_OF_A_DAY = re.compile(r"0[.,](\d{3,}|25|5|75)")  # a spreadsheet's time that has lost its format
_A_LENGTH = re.compile(r"\d+(?:[.,:]\d+)? ?(?:h|hrs?|hours?|m|mins?|minutes?)\b(?: ?(?:break|lunch))?")
_LEAVE = re.compile(
    r"\b(?:off|hol|hols|holidays?|leave|al|a/l|sick|rest|rdo|vacation|vac|pto|toil|lieu|maternity|unavailable|n/a|"
    r"cancell?ed|deleted|frei|urlaub|krank|congé|repos|libre|vrij)\b"
)
_NOTHING = re.compile(r"[\W_]*|x|0+(?:[.,:]0+)?")
_LONGEST_NIGHT_H = 16
# On the 12-hour clock, a start before the first is in the afternoon, and one from the second on in the morning.
_UNCLEAR_STARTS = (4, 6)


class Time(NamedTuple):
    hours: float
    is_sure: bool  # or else it may be twelve hours later


Span = tuple[Time, Time]


class UnclearError(Exception):
    """A cell holds something that is no shift, no leave and not empty."""


def is_leave(text: str) -> bool:
    return bool(_LEAVE.search(fold(text)))


def is_no_shift(text: str) -> bool:
    return bool(_NOTHING.fullmatch(fold(text))) or is_leave(text)


def read_time(text: str) -> Time:
    text = {"noon": "12pm", "midnight": "12am", "1 day, 0:00:00": "24:00"}.get(fold(text), fold(text))
    if _FRACTION_OF_A_DAY.fullmatch(text):
        return Time(round(1440 * float(text.replace(",", "."))) / 60, True)
    if not (parts := _PARTS.fullmatch(text)):
        raise UnclearError
    hour, minute, half, is_next_day = int(parts[1]), int(parts[2] or 0), parts[3], bool(parts[4])
    if minute > 59 or hour + minute / 60 > 24 or (half == "a" and hour > 12):
        raise UnclearError
    is_sure = bool(half) or is_next_day or hour > 12 or parts[1].startswith("0")
    if half:
        hour = hour % 12 + 12 * (half == "p")
    return Time(hour + minute / 60 + 24 * is_next_day, is_sure)


def read_cell(text: str) -> tuple[list[Span], str]:
    """The shifts in a cell, and the words beside them."""
    folded = fold(text)
    spans = [(read_time(start), read_time(end)) for start, end in _SPAN.findall(folded)]
    words = _A_LENGTH.sub(" ", _SPAN.sub(" ", folded))
    if is_leave(words) or (not spans and is_no_shift(text)):
        return [], ""
    if not spans or re.search(r"[-–] ?\d|\d ?[-–:.]|\d\d", words):
        raise UnclearError
    words = " ".join(dict.fromkeys(re.findall(r"\w[\w']*", words)))
    return spans, "" if words == "and" else words


def shows_24_hours(texts: Iterable[str]) -> bool:
    """Whether any of these cells has an afternoon time on the 24-hour clock, and none has a shift like 9-5."""

    def hour(time: str) -> int:
        return int(parts[1]) if (parts := _PARTS.fullmatch(time)) else 0

    spans = [span for text in map(fold, texts) for span in _SPAN.findall(text) or [(text, text)]]
    has_afternoon = any(12 < hour(time) <= 24 for span in spans for time in span)
    return has_afternoon and not any(0 < hour(end) < hour(start) <= 12 for start, end in spans)


def hours_of(spans: list[Span], is_24_hours: bool) -> list[tuple[float, float]]:
    """The start and the end of one person's shifts on one day. An end in the next night is over 24."""
    found: list[tuple[float, float]] = []
    for start, end in spans:
        if is_24_hours:
            start, end = start._replace(is_sure=True), end._replace(is_sure=True)
        start_h = _start_h(start, end, found[-1][1] if found else None, is_alone=len(spans) == 1)
        length_h = (end.hours - start_h) % (24 if end.is_sure else 12)
        if 0 < end.hours - start_h <= 24 and end.is_sure:
            length_h = end.hours - start_h
        elif not 0 < length_h <= _LONGEST_NIGHT_H:
            raise UnclearError
        if round(60 * length_h) == 24 * 60 - 1:  # how scheduling systems write a day of leave
            raise UnclearError
        found.append((start_h, start_h + length_h))
    return found


def _start_h(start: Time, end: Time, after_h: float | None, is_alone: bool) -> float:
    """On the 12-hour clock, a shift follows the one before it, or else lies in the daytime."""
    morning_h = start.hours % 12
    if start.is_sure:
        return start.hours
    if end.is_sure:
        return (end.hours - ((end.hours - morning_h) % 12 or 12)) % 24
    if after_h is not None:
        return morning_h + 12 * (morning_h < after_h)
    could_be_evening = morning_h < end.hours < 12
    if is_alone and could_be_evening and _UNCLEAR_STARTS[0] <= morning_h < _UNCLEAR_STARTS[1]:
        raise UnclearError
    return morning_h + 12 * (morning_h < _UNCLEAR_STARTS[0])
