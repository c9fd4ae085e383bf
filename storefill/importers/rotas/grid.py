"""A rota with people down the side and days across."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from storefill.importers.rotas import clock
from storefill.importers.rotas.clock import Span, UnclearError
from storefill.importers.rotas.days import read_days
from storefill.importers.rotas.entries import END, START, Findings, Place, cell, heading, is_total
from storefill.importers.tables.workbooks import Row
from storefill.spelling import fold

_FEWEST_DAYS = 3  # in a row of headings
_ROLE = re.compile(r"role|job|position|area|section|department|dept|team")
_AN_AMOUNT = re.compile(r"[$€£]? ?[\d.,:]+ ?(?:[$€£]|h|hrs?|hours?)?")
_A_DATE = re.compile(r"(\d\d?)(?:st|nd|rd|th|\.)?(?:[ -][a-zä]{3,9}\.?|[./]\d\d?\.?)?|[a-z]{3,9} (\d\d?)")


class _Day(NamedTuple):
    week: int
    weekday: int
    columns: range
    start: int | None = None  # where a day has columns for the start and the end
    end: int | None = None


@dataclass
class _Block:
    """A row of days, with the headings beside it, and the rows under them."""

    days: list[_Day]
    rows: list[Row]
    role: int | None = None  # a column before the days


def read_grid(rows: Sequence[Row]) -> Findings | None:
    """None where no row names days."""
    if not (blocks := _blocks(rows)):
        return None
    found = Findings(is_24_hours=clock.shows_24_hours(text for block in blocks for text in _times(block)))
    for block in blocks:
        for (line, cells), role in _people(block):
            for day in block.days:
                texts = [
                    cell(cells, column)
                    for column in (day.columns if day.start is None else (day.start, day.end))
                ]
                place = Place(line, day.start or day.columns[0], day.week, day.weekday)
                found.add(place, " ".join(texts), role, partial(_shifts, day, cells))
    return found


def _blocks(rows: Sequence[Row]) -> list[_Block]:
    blocks: list[_Block] = []
    for line, cells in rows:
        if days := _days_named(cells, blocks[-1].days[-1].week + 1 if blocks else 0):
            # Dates and weekdays may stand in two rows.
            if not blocks or blocks[-1].rows:
                blocks.append(_Block(days, []))
            _note_headings(blocks[-1], cells)
        elif blocks and not _is_dates(blocks[-1], cells) and not _note_headings(blocks[-1], cells):
            blocks[-1].rows.append((line, cells))
    return blocks


def _days_named(cells: list[str], first_week: int) -> list[_Day]:
    named = [(column, day.weekday) for column, day in enumerate(read_days(cells)) if day]
    firsts = named[:1] + [now for before, now in pairwise(named) if now[1] != before[1]]
    if len({weekday for _, weekday in firsts}) < _FEWEST_DAYS:
        return []
    width, days = min(after[0] - before[0] for before, after in pairwise(firsts)), list[_Day]()
    for column, weekday in firsts:
        week = first_week + sum(day.weekday == firsts[0][1] for day in days) - (weekday != firsts[0][1])
        days.append(_Day(week, weekday, range(column, column + width)))
    return days


def _note_headings(block: _Block, cells: list[str]) -> bool:
    """Return whether the row names a start and an end under each day."""

    def column_of(day: _Day, pattern: re.Pattern[str]) -> int | None:
        words = ((column, heading(cell(cells, column))) for column in day.columns)
        return next(
            (at for at, own in words if pattern.fullmatch(own.rpartition(" ")[2]) or pattern.fullmatch(own)),
            None,
        )

    if not block.rows:
        roles = (
            column
            for column in range(block.days[0].columns[0])
            if _ROLE.fullmatch(heading(cell(cells, column)))
        )
        block.role = next(roles, block.role)
    days = [day._replace(start=column_of(day, START), end=column_of(day, END)) for day in block.days]
    if any(day.start is None or day.end is None for day in days):
        return False
    block.days = days
    return True


def _is_dates(block: _Block, cells: list[str]) -> bool:
    """Whether the row just counts the days of the month."""
    matches = [_A_DATE.fullmatch(fold(cell(cells, day.columns[0]))) for day in block.days]
    numbers = [int(match[1] or match[2]) for match in matches if match]
    return len(numbers) == len(matches) and all(
        after in (before + 1, 1) for before, after in pairwise(numbers)
    )


def _times(block: _Block) -> Iterator[str]:
    """The texts that hold times, and no totals."""
    for (_, cells), _ in _people(block):
        for day in block.days:
            columns = day.columns[:2] if day.start is None else (day.start, day.end)
            yield from (line for column in columns for line in cell(cells, column).splitlines())


def _people(block: _Block) -> Iterator[tuple[Row, str]]:
    """Each row that may hold shifts, with its role.

    A row with a label, and neither shifts nor a total, heads a section if the first labelled row does so too.
    Otherwise it is somebody's empty week.
    """
    first_column, role, has_sections = block.days[0].columns[0], "", None
    for line, cells in block.rows:
        label = " ".join(cells[:first_column]).strip()
        texts = [text for day in block.days for column in day.columns if (text := cell(cells, column))]
        if is_total(label) or (texts and not label and all(_is_amount(block, text) for text in texts)):
            continue
        is_bare = not texts and not any(_AN_AMOUNT.fullmatch(fold(text)) for text in cells[first_column:])
        if label and has_sections is None:
            has_sections = is_bare
        if block.role is not None:
            role = fold(cell(cells, block.role)) or role
        elif label and is_bare and has_sections:
            role = fold(label)
        if texts:
            yield (line, cells), role


def _is_amount(block: _Block, text: str) -> bool:
    """Where times have columns of their own, a bare number may be one."""
    return len(block.days[0].columns) == 1 and bool(_AN_AMOUNT.fullmatch(fold(text)))


def _shifts(day: _Day, cells: list[str]) -> tuple[list[Span], str]:
    if day.start is None:
        texts = [text for column in day.columns if (text := cell(cells, column))]
        if len(texts) > 1 and all(map(_is_a_time, texts[:2])):
            return [(clock.read_time(texts[0]), clock.read_time(texts[1]))], ""
        return clock.read_cell(" ".join(texts[:1] + [text for text in texts[1:] if not _is_number(text)]))
    others = (cell(cells, column) for column in day.columns if column not in (day.start, day.end))
    roles = [fold(line) for text in others for line in text.splitlines() if not _is_number(line)]
    starts, ends = (cell(cells, column) for column in (day.start, day.end))
    if any(map(clock.is_leave, [starts, ends, *roles])) or all(map(clock.is_no_shift, (starts, ends))):
        return [], ""
    if len(starts.splitlines()) != len(ends.splitlines()) or len(set(roles)) > 1:
        raise UnclearError
    pairs = zip(starts.splitlines(), ends.splitlines(), strict=True)
    return [(clock.read_time(start), clock.read_time(end)) for start, end in pairs], "".join(roles[:1])


def _is_a_time(text: str) -> bool:
    try:
        clock.read_time(text)
    except UnclearError:
        return False
    return True


def _is_number(text: str) -> bool:
    return bool(_AN_AMOUNT.fullmatch(fold(text))) or not re.search(r"\w", text)
