"""Places such as A07-11, cut into the parts that may be an aisle and a bay."""

import re
from collections import Counter

import numpy as np

from storefill.importers.tables.coded import Coded

_PART = re.compile(r"\d+|[^\W\d_]+")
_MOST_PARTS = 6


def parts_of(place: str) -> list[str]:
    """Runs of letters and of digits. A place that is one long number, such as 071103, is cut into pairs."""
    parts = _PART.findall(place.upper())
    if len(parts) == 1 and place.isdecimal() and len(place) > 2:
        digits = place.zfill(len(place) + len(place) % 2)
        return [digits[at : at + 2] for at in range(0, len(digits), 2)]
    return parts


def ranked_parts(places: Coded) -> np.ndarray:
    """[row, part]: each part's rank among its like, from 0. It is -1 throughout for a place of another shape."""
    parts = [parts_of(text) for text in places.texts]
    rows_by_length: Counter[int] = Counter()
    for own, rows in zip(parts, np.bincount(places.codes, minlength=len(parts)).tolist(), strict=True):
        rows_by_length[len(own)] += rows
    length = min(rows_by_length.most_common(1)[0][0], _MOST_PARTS)
    ranks = np.full((len(parts), length), -1)
    usual = [at for at, own in enumerate(parts) if len(own) == length]
    for part in range(length if usual else 0):
        ranks[usual, part] = np.unique([parts[at][part].zfill(12) for at in usual], return_inverse=True)[1]
    return ranks[places.codes]
