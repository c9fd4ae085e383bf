"""When each order was placed and is due, from whichever of date, time and weekday an export has."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from storefill.importers.tables.coded import Coded
from storefill.importers.tables.times import DateOrder, date_order, read_moment, read_weekday
from storefill.scenario.history import DAY_S, FIRST_MONDAY_S, Clock
from storefill.spelling import as_id


def _moments(
    columns: Mapping[str, Coded], roles: tuple[str, str], where: str, dates: DateOrder | None
) -> tuple[np.ndarray, np.ndarray]:
    """Each line's day and time of day, from a column of dates and one of times; NaN where neither says."""
    day_s, time_s = np.full((2, len(columns["item"].codes)), np.nan)
    for column in (columns[role] for role in roles if role in columns):
        days, times = column.map(partial(read_moment, order=dates or date_order(column.texts, where))).T
        day_s, time_s = np.where(np.isnan(day_s), days, day_s), np.where(np.isnan(times), time_s, times)
    return day_s, time_s


def _digits_as_time_s(numbers: np.ndarray) -> np.ndarray:
    """1631 is 16:31, and so is 163100."""
    has_seconds = (numbers >= 2400).any()
    hours, minutes = np.divmod(numbers // 100 if has_seconds else numbers, 100)
    time_s = 3600 * hours + 60 * minutes + (numbers % 100 if has_seconds else 0)
    return np.where((hours < 24) & (minutes < 60), time_s, np.nan)


def line_times(
    columns: Mapping[str, Coded], where: str, dates: DateOrder | None
) -> tuple[Clock, np.ndarray, bool]:
    """The kind of clock, each line's time (NaN where it has none), and whether times are whole hours."""
    day_s, time_s = _moments(columns, ("date", "time"), where, dates)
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
        return (
            "dated" if timed else "days",
            day_s + np.nan_to_num(time_s, nan=midnight if timed else 0),
            whole_hours,
        )
    if timed and "weekday" in columns:
        weekdays = columns["weekday"].map(lambda text: read_weekday(as_id(text)))
        return "weekly", FIRST_MONDAY_S + weekdays * DAY_S + time_s, whole_hours
    return ("weekly", FIRST_MONDAY_S + time_s, whole_hours) if timed else ("none", time_s, False)


def due_times(
    columns: Mapping[str, Coded], placed_s: np.ndarray, where: str, dates: DateOrder | None
) -> np.ndarray:
    """For each line; NaN where no time of day is given. Without a date, it is the next such time after the order."""
    # The order dates help to tell whether the due dates are day-first.
    texts = [text for role in ("date", "due", "due_time") if role in columns for text in columns[role].texts]
    day_s, time_s = _moments(columns, ("due", "due_time"), where, dates or date_order(texts, where))
    if not np.nansum(time_s):  # a spreadsheet gives plain dates the time 00:00
        return np.full(len(placed_s), np.nan)
    return np.where(np.isnan(day_s), placed_s + (time_s - placed_s) % DAY_S, day_s + time_s)


def spread_within_hours(times_s: np.ndarray) -> np.ndarray:
    """Orders that are known only by their hour are spaced evenly through it."""
    _, hour, counts = np.unique(times_s, return_inverse=True, return_counts=True)
    rank = np.argsort(np.argsort(hour, kind="stable")) - (np.cumsum(counts) - counts)[hour]
    return times_s + np.floor(3600 * (rank + 0.5) / counts[hour])
