"""What a column's cells say about it, whatever its heading."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from storefill.demand.matching import points_named
from storefill.demand.vocabulary import is_goods
from storefill.importers.orders import headings
from storefill.importers.orders.words import key_of
from storefill.importers.tables.times import read_moment
from storefill.scenario.store import Store

_FIGURE = re.compile(r"[-+(]?[$€£¥]?[-+]?[\d.,' ]+\)? ?[a-zA-Z€]{0,3}")
_PLAIN_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?(?:[eE][+-]?\d\d?)?")
_CONTACT = re.compile(
    r"\S@\S+\.\w|^\+\d[\d ()-]{7,}$|^\(?\d{3}\)?[ -]\d{3}[ -]\d{4}$|(stra(ss|ß)e|weg|laan|straat|gatan) \d"
    r"|^\d+\w? (\w+ ){1,3}(street|st|road|rd|avenue|ave|lane|ln|drive|dr|way|close|court|blvd)\b|^\d+,? rue ",
    re.IGNORECASE,
)
_JUDGED = 300  # cells of a column


def is_figure(text: str) -> bool:
    return bool(_FIGURE.fullmatch(text.lstrip("#"))) or not np.isnan(read_moment(text, "day-first")).all()


def are_figures(cells: Sequence[str]) -> bool:
    return bool(cells) and sum(map(is_figure, cells)) >= 0.7 * len(cells)


def goods_share(texts: Sequence[str], store: Store) -> float:
    """Of the texts, those that the store or the vocabulary knows."""
    known = points_named(texts, store, by_id=False) >= 0
    return (
        float(np.mean([own or is_goods(text) for own, text in zip(known, texts, strict=True)]))
        if texts
        else 0.0
    )


def contact_share(texts: Sequence[str]) -> float:
    """Those that look like an e-mail address, a telephone number or a street."""
    return sum(bool(_CONTACT.search(text)) for text in texts) / (len(texts) or 1)


@dataclass(frozen=True, eq=False)
class Column:
    """In the first rows of a file."""

    place: int
    heading: str  # empty in a file without a header
    cells: list[str]  # one for each row
    store: Store

    @cached_property
    def key(self) -> str:
        return key_of(self.heading)

    def rank(self, role: str) -> int | None:
        """How surely its heading fits a role: 0 is surest, and None is not at all."""
        return headings.rank(self.heading, role)

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @cached_property
    def some(self) -> list[str]:
        return self.filled[:: 1 + len(self.filled) // _JUDGED]

    def share(self, test: Callable[[str], object]) -> float:
        return sum(bool(test(cell)) for cell in self.some) / (len(self.some) or 1)

    @cached_property
    def distinct(self) -> int:
        return len(set(self.filled))

    @cached_property
    def is_worded(self) -> bool:
        return bool(self.filled) and not are_figures(self.some)

    @cached_property
    def has_digits(self) -> bool:
        return self.share(re.compile(r"\d").search) > 0.9

    @cached_property
    def is_dated(self) -> bool:
        def is_date(text: str) -> bool:
            return not _PLAIN_NUMBER.fullmatch(text) and not np.isnan(read_moment(text, "day-first")[0])

        return self.share(lambda text: is_date(text) or re.match(r"\d\d?/\d\d?/\d\d", text)) >= 0.7

    @cached_property
    def is_timed(self) -> bool:
        return self.share(lambda text: re.search(r"\d[:h]\d\d", text) and len(text) < 40) >= 0.7

    @cached_property
    def numbers(self) -> np.ndarray:
        """For each row; NaN where it is not a plain number."""
        return np.array(
            [float(c.replace(",", ".")) if _PLAIN_NUMBER.fullmatch(c) else np.nan for c in self.cells]
        )

    @cached_property
    def is_numeric(self) -> bool:
        return bool(self.filled) and np.isfinite(self.numbers).sum() >= 0.9 * len(self.filled)

    @cached_property
    def is_whole(self) -> bool:
        return self.is_numeric and (self.numbers % 1 == 0).sum() >= 0.8 * len(self.filled)

    @cached_property
    def matched(self) -> float:
        """The share of cells that are the name of one of the store's shelves."""
        return float((points_named(self.some, self.store, by_id=False) >= 0).mean()) if self.some else 0.0

    @cached_property
    def goods(self) -> float:
        return goods_share(self.some, self.store)

    @cached_property
    def carried_down(self) -> list[str]:
        """With each empty cell taken as the one above it."""
        cells, last = [], ""
        for cell in self.cells:
            cells.append(last := cell or last)
        return cells

    @cached_property
    def goes_on(self) -> np.ndarray:
        """For each row but the first, whether it is as the one above."""
        return np.array([above == below for above, below in pairwise(self.carried_down)], bool)

    @cached_property
    def runs(self) -> int:
        return 1 + int((~self.goes_on).sum())

    @cached_property
    def counts_rows(self) -> bool:
        return len(self.cells) >= 4 and bool((np.diff(self.numbers) == 1).mean() > 0.8)

    def steps_within(self, order: "Column") -> np.ndarray:
        """The differences in this column's numbers between consecutive lines of the same order."""
        return np.diff(self.numbers)[order.goes_on]

    def is_fixed_by(self, other: "Column") -> bool | None:
        """Whether rows that agree in the other column nearly always agree in this. None if hardly any do."""
        first: dict[str, str] = {}
        agreements = []
        for key, cell in zip(other.carried_down, self.cells, strict=True):
            if key in first:
                agreements.append(cell in ("", first[key]))
            first.setdefault(key, cell)
        return sum(agreements) >= 0.9 * len(agreements) if len(agreements) >= 2 else None
