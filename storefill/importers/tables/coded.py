"""Columns of a large sheet as numbers into their distinct texts, so that each text is interpreted once."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from storefill.importers.tables.sheet import Row
from storefill.spelling import clean

_CHUNK = 200


@dataclass(frozen=True)
class Coded:
    codes: np.ndarray  # for each line
    texts: list[str]

    def map(self, read: Callable[[str], Any], dtype: type = float) -> np.ndarray:
        """`read` of each line's text."""
        return np.array([read(text) for text in self.texts], dtype)[self.codes]

    def among(self, lines: np.ndarray) -> list[str]:
        """The distinct texts of some lines, but for the empty one."""
        return [self.texts[code] for code in np.unique(self.codes[lines]) if self.texts[code]]

    def merged(self, key: Callable[[str], Hashable]) -> "Coded":
        """Texts with the same key become the first of them."""
        firsts: dict[Hashable, tuple[int, str]] = {}
        codes = self.map(lambda text: firsts.setdefault(key(text), (len(firsts), text))[0], int)
        return Coded(codes, [text for _, text in firsts.values()])


def code_columns(rows: Iterable[Row], places: Mapping[str, int]) -> tuple[np.ndarray, dict[str, Coded]]:
    """Each row's line number, and the chosen columns. All other cells are dropped as they are read."""
    known: dict[str, dict[str, int]] = {role: {} for role in places}
    # In arrays, as the garbage collector would walk through lists of millions again and again.
    codes, lines = {role: array("q") for role in places}, array("q")
    rows = iter(rows)
    while chunk := list(islice(rows, _CHUNK)):
        lines.extend([line for line, _ in chunk])
        for role, at in places.items():
            seen = known[role]
            codes[role].extend(
                [seen.setdefault(cells[at] if at < len(cells) else "", len(seen)) for _, cells in chunk]
            )
    return np.array(lines, int), {
        role: Coded(np.array(codes[role], int), list(map(clean, known[role]))) for role in places
    }
