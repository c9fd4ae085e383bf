"""When each order was placed and is due, from whichever of date, time and weekday an export has."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from storefill.importers.coded import Coded
from storefill.importers.times import DateOrder, date_order, read_hour, read_moment, read_weekday
from storefill.scenario.history import DAY_S, FIRST_MONDAY_S, Clock
from storefill.spelling import as_id


def line_times(
    columns: Mapping[str, Coded], where: str, dates: DateOrder | None
) -> tuple[Clock, np.ndarray, bool]:
    """The kind of clock, each line's time (NaN where it has none), and whether times are whole hours."""
    size = len(columns["item"].codes)
    day_s, time_s, whole_hours = np.full(size, np.nan), np.full(size, np.nan), False
    for role in ("date", "time"):
        if column := columns.get(role):
            order = dates or date_order(column.texts, where)
            days, times = column.map(partial(read_moment, order=order)).T
            if role == "time" and np.isnan(times).all():
                times, whole_hours = column.map(lambda text: read_hour(as_id(text))), True
            day_s = np.where(np.isnan(day_s), days, day_s)
            time_s = np.where(np.isnan(times), time_s, times)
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
    day_s, time_s = np.full(len(placed_s), np.nan), np.full(len(placed_s), np.nan)
    # The order dates help to tell whether the due dates are day-first.
    texts = [text for role in ("date", "due", "due_time") if role in columns for text in columns[role].texts]
    order = dates or date_order(texts, where)
    for role in ("due", "due_time"):
        if column := columns.get(role):
            days, times = column.map(partial(read_moment, order=order)).T
            day_s, time_s = np.where(np.isnan(day_s), days, day_s), np.where(np.isnan(times), time_s, times)
    if not np.nansum(time_s):  # a spreadsheet gives plain dates the time 00:00
        return np.full(len(placed_s), np.nan)
    return np.where(np.isnan(day_s), placed_s + (time_s - placed_s) % DAY_S, day_s + time_s)


def spread_within_hours(times_s: np.ndarray) -> np.ndarray:
    """Orders that are known only by their hour are spaced evenly through it."""
    _, hour, counts = np.unique(times_s, return_inverse=True, return_counts=True)
    rank = np.argsort(np.argsort(hour, kind="stable")) - (np.cumsum(counts) - counts)[hour]
    return times_s + np.floor(3600 * (rank + 0.5) / counts[hour])
