"""When each order was placed and is due, from whichever of date, time and weekday an export has."""

import datetime as dt
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from storefill.importers.tables.coded import Coded
from storefill.importers.tables.times import (
    DateOrder,
    are_slots,
    date_order,
    read_moment,
    read_weekday,
    utc_offset_s,
    with_colons,
)
from storefill.scenario.history import DAY_S, FIRST_MONDAY_S, Clock
from storefill.spelling import as_id


class Calendar(NamedTuple):
    """How to read a file's dates and times."""

    where: str  # for a message
    dates: DateOrder | None
    zone: dt.tzinfo | None  # the store's
    utc_roles: frozenset[str]  # the columns whose heading says UTC


class LineTimes(NamedTuple):
    clock: Clock
    times_s: np.ndarray  # NaN where a line has none
    in_whole_hours: bool


def _lines(columns: Mapping[str, Coded]) -> int:
    return len(next(iter(columns.values())).codes)


def _offsets_s(columns: Mapping[str, Coded], roles: tuple[str, str], calendar: Calendar) -> np.ndarray | None:
    """Each line's from UTC. None where the file does not say."""
    for role in (role for role in reversed(roles) if role in columns):
        some = columns[role].texts[:200]
        if not (are_slots(some) or np.isnan(list(map(utc_offset_s, some))).all()):
            return columns[role].map(utc_offset_s)
    return np.zeros(_lines(columns)) if calendar.utc_roles.intersection(roles) else None


def is_in_utc(columns: Mapping[str, Coded], calendar: Calendar) -> bool:
    """Any other offset is taken to be the store's own."""
    offsets_s = _offsets_s(columns, ("date", "time"), calendar)
    return offsets_s is not None and not np.nan_to_num(offsets_s).any()


def _moments(
    columns: Mapping[str, Coded], roles: tuple[str, str], calendar: Calendar
) -> tuple[np.ndarray, np.ndarray]:
    """Each line's day and time of day, from a column of dates and one of times; NaN where neither says."""
    day_s, time_s = np.full((2, _lines(columns)), np.nan)
    for role in (role for role in roles if role in columns):
        column = columns[role]
        if role == roles[1]:
            column = Coded(column.codes, list(map(with_colons, column.texts)))
        order = calendar.dates or date_order(column.texts, calendar.where)
        days, times = column.map(partial(read_moment, order=order)).T
        day_s, time_s = np.where(np.isnan(day_s), days, day_s), np.where(np.isnan(times), time_s, times)
    # Plain dates may be written as midnight in UTC, and stay the days that they are.
    if (
        calendar.zone
        and np.nansum(time_s)
        and (offsets_s := _offsets_s(columns, roles, calendar)) is not None
    ):
        utc_s = day_s + time_s - offsets_s
        is_known = np.isfinite(utc_s)
        local = pd.to_datetime(utc_s[is_known].astype(np.int64), unit="s", utc=True).tz_convert(calendar.zone)
        days, time_s[is_known] = np.divmod(local.tz_localize(None).as_unit("s").asi8, DAY_S)
        day_s[is_known] = days * DAY_S
    return day_s, time_s


def _digits_as_time_s(numbers: np.ndarray) -> np.ndarray:
    """1631 is 16:31, and so is 163100."""
    has_seconds = (numbers >= 2400).any()
    hours, minutes = np.divmod(numbers // 100 if has_seconds else numbers, 100)
    time_s = 3600 * hours + 60 * minutes + (numbers % 100 if has_seconds else 0)
    return np.where((hours < 24) & (minutes < 60), time_s, np.nan)


def line_times(columns: Mapping[str, Coded], calendar: Calendar) -> LineTimes:
    day_s, time_s = _moments(columns, ("date", "time"), calendar)
    whole_hours = False
    if (column := columns.get("time")) and not np.nansum(time_s):
        numbers = column.map(
            lambda text: int(as_id(text)) if as_id(text).isdecimal() and len(text) < 7 else np.nan
        )
        whole_hours = bool(np.isfinite(numbers).any() and np.nanmax(numbers) < 24)
        time_s = 3600 * numbers if whole_hours else _digits_as_time_s(numbers)
    timed = bool(np.nansum(time_s))  # a spreadsheet gives plain dates the time 00:00
    if not np.isnan(day_s).all():
        midnight = 0 if "time" not in columns else np.nan  # and may leave out a time of 00:00
        times_s = day_s + np.nan_to_num(time_s, nan=midnight if timed else 0)
        return LineTimes("dated" if timed else "days", times_s, whole_hours)
    if not timed:
        return LineTimes("none", time_s, False)
    weekdays = columns["weekday"].map(lambda text: read_weekday(as_id(text))) if "weekday" in columns else 0
    return LineTimes("weekly", FIRST_MONDAY_S + weekdays * DAY_S + time_s, whole_hours)


def due_times(columns: Mapping[str, Coded], placed_s: np.ndarray, calendar: Calendar) -> np.ndarray:
    """For each line; NaN where no time of day is given. Without a date, it is the next such time after the order."""
    # The order dates help to tell whether the due dates are day-first.
    texts = [text for role in ("date", "due", "due_time") if role in columns for text in columns[role].texts]
    dates = calendar.dates or date_order(texts, calendar.where)
    day_s, time_s = _moments(columns, ("due", "due_time"), calendar._replace(dates=dates))
    if not np.nansum(time_s):  # a spreadsheet gives plain dates the time 00:00
        return np.full(len(placed_s), np.nan)
    return np.where(np.isnan(day_s), placed_s + (time_s - placed_s) % DAY_S, day_s + time_s)


def spread_within_hours(times_s: np.ndarray) -> np.ndarray:
    """Orders that are known only by their hour are spaced evenly through it."""
    _, hour, counts = np.unique(times_s, return_inverse=True, return_counts=True)
    rank = np.argsort(np.argsort(hour, kind="stable")) - (np.cumsum(counts) - counts)[hour]
    return times_s + np.floor(3600 * (rank + 0.5) / counts[hour])
