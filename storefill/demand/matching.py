"""From the names in an export to the store's points: exact matches, and what the user has confirmed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from storefill.errors import InputError
from storefill.scenario.history import History
from storefill.scenario.orders import Match
from storefill.scenario.store import Store
from storefill.spelling import Ids, fold

UNMATCHED, LEFT_OUT = -1, -2


def points_named(
    names: Sequence[str], store: Store, matches: Sequence[Match] = (), by_id: bool = True
) -> np.ndarray:
    """Each name's index among the points. A name that two points share matches neither."""
    index = {point: place for place, point in enumerate(store.ids)}
    known: dict[str, int] = {}
    for place, point in enumerate(store.points):
        known[fold(point.name)] = UNMATCHED if fold(point.name) in known else place
    known |= {fold(match.name): index.get(match.point, LEFT_OUT) for match in matches}
    ids = Ids(index if by_id else (point.point for point in store.points if not point.point.isdecimal()))
    return np.array(
        [known.get(fold(name), index.get(ids.find(name) or "", UNMATCHED)) for name in names], np.int64
    )


def points_of(history: History, store: Store, matches: Sequence[Match]) -> np.ndarray:
    return points_named(history.names, store, matches, history.names_may_be_ids)


@dataclass(frozen=True)
class Coverage:
    """Items by point id, and by name for those with no point; the largest first."""

    by_point: dict[str, int]
    unmatched: dict[str, int]
    left_out: dict[str, int]

    @property
    def unmatched_share(self) -> float:
        return sum(self.unmatched.values()) / (self.items or 1)

    @property
    def is_mostly_unmatched(self) -> bool:
        return sum(self.unmatched.values()) > sum(self.by_point.values())

    @property
    def items(self) -> int:
        return sum(sum(part.values()) for part in (self.by_point, self.unmatched, self.left_out))


@lru_cache(maxsize=8)
def coverage(history: History, store: Store, matches: tuple[Match, ...]) -> Coverage:
    points, items = points_of(history, store, matches), history.items_by_name()
    at_points = np.bincount(points[points >= 0], items[points >= 0], len(store.points))

    def ranked(names: Sequence[str], counts: np.ndarray) -> dict[str, int]:
        return {names[n]: int(counts[n]) for n in np.argsort(-counts, kind="stable") if counts[n]}

    return Coverage(
        ranked(store.ids, at_points),
        *(ranked(history.names, items * (points == kind)) for kind in (UNMATCHED, LEFT_OUT)),
    )


def with_visit_shares(store: Store, till: History, matches: Sequence[Match]) -> Store:
    """A point's visit share becomes the share of baskets that hold anything from it, unless none does."""
    if not till.has_orders:
        raise InputError(
            "Visit shares need baskets, and this file has none. Choose the column of receipt numbers."
        )
    baskets, names, _ = till.columns
    points, size = points_of(till, store, matches)[names], len(store.points)
    if not (points >= 0).any():
        raise InputError("No name in this file matches a shelf. Match some names first.")
    visits = np.bincount(np.unique((baskets * size + points)[points >= 0]) % size, minlength=size)
    shares = np.round(visits / till.orders, 6).tolist()
    return store.replace(
        {
            "points": [
                p.replace({"visit_share": s}) if s else p for p, s in zip(store.points, shares, strict=True)
            ]
        }
    )
