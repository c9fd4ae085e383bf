"""The weekday that a cell names, by its name or by a date."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from storefill.importers.tables.times import DateOrder, read_moment
from storefill.scenario.history import DAY_S
from storefill.scenario.trade import date_of
from storefill.spelling import clean, fold

# English, German, French, Spanish and Dutch. “Mar” is left out, as it is more often March.
_NAMES = (
    "monday mon mo montag lundi lun lunes maandag",
    "tuesday tues tue tu dienstag di mardi martes dinsdag",
    "wednesday weds wed we mittwoch mi mercredi mer miércoles woensdag",
    "thursday thurs thur thu th donnerstag do jeudi jeu jueves donderdag",
    "friday fri fr freitag vendredi ven viernes vrijdag",
    "saturday sat sa samstag samedi sábado zaterdag",
    "sunday sun su sonntag so dimanche dim domingo zondag",
)
_WEEKDAYS = {name: day for day, names in enumerate(_NAMES) for name in names.split()}


class Day(NamedTuple):
    weekday: int  # 0 is Monday
    number: int | None  # since 1970, where a date is given


def read_days(texts: Sequence[str]) -> list[Day | None]:
    """Whether dates are day-first or month-first shows in which puts them closer together, as a rota's days are."""
    readings = [[_read_day(text, order) for text in texts] for order in ("day-first", "month-first")]

    def doubt(days: list[Day | None]) -> tuple[int, int]:
        numbers = [day.number for day in days if day and day.number is not None]
        return -len(numbers), max(numbers, default=0) - min(numbers, default=0)

    first, second = readings
    if doubt(first) == doubt(second):
        return [
            one if one and other and one.weekday == other.weekday else None
            for one, other in zip(first, second, strict=True)
        ]
    return min(readings, key=doubt)


def _read_day(text: str, order: DateOrder) -> Day | None:
    words = re.findall(r"(?<![\w])[^\W\d]+", fold(text))
    named = next((_WEEKDAYS[word] for word in words if word in _WEEKDAYS), None)
    day_s, _ = read_moment(clean(text), order)
    number = None if math.isnan(day_s) else round(day_s / DAY_S)
    if named is not None:
        return Day(named, number)
    return None if number is None else Day(date_of(number).weekday(), number)
