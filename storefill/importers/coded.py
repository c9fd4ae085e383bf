"""Columns of a large sheet as numbers into their distinct texts, so that each text is interpreted once."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from storefill.importers.sheet import Row
from storefill.spelling import clean

_CHUNK = 2_000


@dataclass(frozen=True)
class Coded:
    codes: np.ndarray  # for each line
    texts: list[str]

    def map(self, read: Callable[[str], Any], dtype: type = float) -> np.ndarray:
        """`read` of each line's text."""
        return np.array([read(text) for text in self.texts], dtype)[self.codes]

    def merged(self, key: Callable[[str], Hashable]) -> "Coded":
        """Texts with the same key become the first of them."""
        firsts: dict[Hashable, tuple[int, str]] = {}
        codes = self.map(lambda text: firsts.setdefault(key(text), (len(firsts), text))[0], int)
        return Coded(codes, [text for _, text in firsts.values()])


def code_columns(rows: Iterable[Row], places: Mapping[str, int]) -> tuple[np.ndarray, dict[str, Coded]]:
    """Each row's line number, and the chosen columns. All other cells are dropped as they are read."""
    known: dict[str, dict[str, int]] = {role: {} for role in places}
    codes: dict[str, list[int]] = {role: [] for role in places}
    lines: list[int] = []
    rows = iter(rows)
    while chunk := list(islice(rows, _CHUNK)):
        lines += [line for line, _ in chunk]
        for role, at in places.items():
            seen = known[role]
            codes[role] += [
                seen.setdefault(cells[at] if at < len(cells) else "", len(seen)) for _, cells in chunk
            ]
    return np.array(lines, int), {
        role: Coded(np.array(codes[role], int), list(map(clean, known[role]))) for role in places
    }
