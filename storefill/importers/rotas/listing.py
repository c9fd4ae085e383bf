"""A rota with a row for each shift, as scheduling systems export it, and as our own download is."""

import math
import re
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from storefill.importers.rotas import clock
from storefill.importers.rotas.clock import Span, Time, UnclearError
from storefill.importers.rotas.days import read_days
from storefill.importers.rotas.entries import (
    END,
    PICKING,
    START,
    Doubt,
    Findings,
    Place,
    cell,
    heading,
    is_total,
)
from storefill.importers.tables.times import read_moment
from storefill.importers.tables.workbooks import Row
from storefill.scenario import limits
from storefill.spelling import clean, fold

_DAY = re.compile(r"(?:shift |start |shift start |week)?(?:date|day|datum|tag|jour)(?: of week)?")
_SPAN = re.compile(r"shift|times?|shift times?|schicht")
_ROLE = re.compile(
    r"(?:job |shift )?(?:position|role|job|title|area|section|department|dept|team|task)(?: name)?"
)
_SITE = re.compile(r"(?:site|store|location|branch)(?: name)?")
_STATE = re.compile(r"(?:shift )?(?:status|type)")
_PEOPLE = re.compile(
    r"count|people|pickers|head ?count|quantity|qty|openings|(?:staff |people )?(?:needed|required)"
)
_COBOTS = re.compile("cobots")


class _Columns(NamedTuple):
    day: int
    start: int
    end: int | None  # or else the start's column holds both
    roles: list[int]
    sites: list[int]
    states: list[int]
    people: int | None
    cobots: int | None


def read_listing(rows: Sequence[Row]) -> Findings | None:
    """None where no row has the headings."""
    for at, (_, headings) in enumerate(rows):
        if columns := _columns(headings):
            return _read([row for row in rows[at + 1 :] if row[1] != headings], columns)
    return None


def role_for_cobots(cobots: int) -> str:
    """What stands for the role in our own download, which may hold two rosters."""
    return f"with {cobots} cobots" if cobots else "pickers only"


def _columns(cells: list[str]) -> _Columns | None:
    def named(pattern: re.Pattern[str]) -> list[int]:
        return [column for column, text in enumerate(cells) if pattern.fullmatch(heading(text))]

    def first(pattern: re.Pattern[str]) -> int | None:
        return next(iter(named(pattern)), None)

    day, start, end = first(_DAY), first(START), first(END)
    if start is None or end is None:
        start, end = None if day is None else first(_SPAN), None
    if start is None:
        return None
    day = start if day is None else day
    return _Columns(
        day, start, end, named(_ROLE), named(_SITE), named(_STATE), first(_PEOPLE), first(_COBOTS)
    )


def _read(rows: list[Row], columns: _Columns) -> Findings:
    times = [cell(cells, column) for _, cells in rows for column in (columns.start, columns.end)]
    found = Findings(is_24_hours=clock.shows_24_hours(times))
    days = read_days([cell(cells, columns.day) for _, cells in rows])
    first_number = min((day.number for day in days if day and day.number is not None), default=0)
    day = None
    for (line, cells), own_day, role in zip(rows, days, _roles(rows, columns), strict=True):
        # A day may be written only beside its first shift.
        day = own_day if cell(cells, columns.day) else day
        texts = [cell(cells, column) for column in (columns.start, columns.end)]
        is_leave = any(clock.is_leave(cell(cells, column)) for column in (*columns.roles, *columns.states))
        if is_leave or all(map(clock.is_no_shift, texts)) or (not own_day and any(map(is_total, cells))):
            continue
        if day is None:
            found.doubts.append(Doubt(line, columns.day, clean(cell(cells, columns.day)), role))
            continue
        week = 0 if day.number is None else (day.number - first_number) // 7
        people = clean(cell(cells, columns.people)) or "1"
        if not (people.isdecimal() and int(people) <= limits.CREW):
            found.doubts.append(Doubt(line, columns.people or 0, people, role))
            continue
        for _ in range(int(people)):
            found.add(
                Place(line, columns.start, week, day.weekday),
                " ".join(texts),
                role,
                partial(_shifts, columns, texts),
            )
    return found


def _roles(rows: list[Row], columns: _Columns) -> list[str]:
    """Of several columns, one that speaks of picking. Where the file has several stores, each one's roles differ."""

    def values(column: int | None) -> list[str]:
        return [fold(cell(cells, column)) for _, cells in rows]

    if columns.cobots is not None:
        return [
            role_for_cobots(int(count)) if count.isdecimal() else count for count in values(columns.cobots)
        ]
    speaking = [column for column in columns.roles if any(map(PICKING.search, values(column)))]
    sites = [column for column in columns.sites if len(set(filter(None, values(column)))) > 1]
    chosen = [*sites[:1], next(iter(speaking + columns.roles), None)]
    return [": ".join(filter(None, parts)) for parts in zip(*map(values, chosen), strict=True)]


def _shifts(columns: _Columns, texts: list[str]) -> tuple[list[Span], str]:
    return clock.read_cell(texts[0]) if columns.end is None else ([(_time(texts[0]), _time(texts[1]))], "")


def _time(text: str) -> Time:
    """It may come with its date."""
    day_s, time_s = read_moment(clean(text), "day-first")
    if math.isnan(day_s) and math.isnan(read_moment(clean(text), "month-first")[0]):
        return clock.read_time(text)
    if math.isnan(time_s):
        raise UnclearError
    return Time(round(time_s / 60) / 60, True)
