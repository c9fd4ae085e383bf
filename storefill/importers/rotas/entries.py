"""What a reader finds in a rota, before a role and a week are chosen."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from storefill.importers.rotas.clock import Span, UnclearError, hours_of
from storefill.spelling import clean, fold

START = re.compile(
    r"(?:shift|scheduled|time|clock)? ?(?:start|starts|from|begin|beginn|von|in|début)(?: ?(?:time|at))?"
)
END = re.compile(
    r"(?:shift|scheduled|time|clock)? ?(?:end|ends|finish|to|until|ende|bis|out|fin)(?: ?(?:time|at))?"
)
PICKING = re.compile(r"pick|online|e-?com|kommission|personal shopper|fulfil")
_TOTAL = re.compile(r"\b(?:sub)?(?:totals?|sum|summe|gesamt)\b")


class Entry(NamedTuple):
    week: int  # entries of one week share it
    day: int
    start_h: float
    end_h: float
    role: str  # in lower case, or empty


class Doubt(NamedTuple):
    line: int
    column: int
    text: str
    role: str


class Place(NamedTuple):
    line: int
    column: int
    week: int
    day: int


@dataclass
class Findings:
    is_24_hours: bool
    entries: list[Entry] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    has_unsure_times: bool = False

    def add(self, place: Place, text: str, role: str, read: Callable[[], tuple[list[Span], str]]) -> None:
        """`read` gives the shifts at that place and any role of their own. If it fails, `text` becomes a doubt."""
        try:
            spans, own_role = read()
            hours = hours_of(spans, self.is_24_hours)
        except UnclearError:
            self.doubts.append(Doubt(place.line, place.column, clean(text), role))
            return
        role = ": ".join(filter(None, (role, own_role)))
        self.entries += [Entry(place.week, place.day, *one, role) for one in hours]
        self.has_unsure_times |= not self.is_24_hours and any(not (a.is_sure or b.is_sure) for a, b in spans)


def heading(text: str) -> str:
    """Just its words."""
    return " ".join(re.findall(r"[^\W\d_]+", fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text))))


def is_total(text: str) -> bool:
    return bool(_TOTAL.search(fold(text)))


def cell(cells: list[str], column: int | None) -> str:
    return cells[column].strip() if column is not None and column < len(cells) else ""
