"""Lines that stand in a file more than once, and are counted once."""

from collections.abc import Mapping

import numpy as np

from storefill.importers.orders.order_numbers import dense
from storefill.importers.orders.sieve import Sieve
from storefill.importers.tables.coded import Coded

_NEARLY_ALL = 0.9
_FEWEST_LINES = 4


def _firsts(keys: np.ndarray) -> np.ndarray:
    """For each line, the place of the first one with its key."""
    _, first, number = np.unique(keys, return_index=True, return_inverse=True)
    return np.asarray(first[number])


def _contents(coded: Mapping[str, Coded], at: np.ndarray) -> list[np.ndarray]:
    return [coded[role].codes[at] for role in ("item", "quantity", "line") if role in coded]


def skip_overlap(sieve: Sieve, coded: Mapping[str, Coded], written: np.ndarray, times_s: np.ndarray) -> None:
    """Where two exports were joined, an order stands in two places with the same time and the same lines."""
    at = np.flatnonzero(sieve.kept)
    if not len(at) or np.isnan(times_s).all():
        return
    others = (coded[role].codes[at] for role in ("store", "till", "date", "time") if role in coded)
    begins = np.append(True, np.diff(written[at]) != 0)
    starts, stretch = np.flatnonzero(begins), np.cumsum(begins) - 1
    order = dense(written[at][starts], *(codes[starts] for codes in others))
    again = _firsts(order) != np.arange(len(starts))
    if not again.any():
        return
    # Equal sums of random numbers, one for each kind of line, mean equal lines.
    kinds = dense(*_contents(coded, at))
    sums = np.add.reduceat(np.random.default_rng(0).integers(2**40, size=kinds.max() + 1)[kinds], starts)
    is_a_copy = again & (sums == sums[_firsts(order)])
    # In a file whose lines are in no order, a few match by chance.
    if is_a_copy.sum() >= 0.5 * again.sum():
        sieve.skip_in_doubt(
            "the same order stands earlier in the file",
            np.isin(np.arange(len(written)), at[is_a_copy[stretch]]),
        )


def skip_repeated_lines(sieve: Sieve, coded: Mapping[str, Coded], order: np.ndarray) -> None:
    """As an invoice has each line once for each tax. A till without quantities rightly repeats an item."""
    at = np.flatnonzero(sieve.kept)
    if "quantity" not in coded or not len(at):
        return
    same = dense(order[at], *_contents(coded, at))
    first = _firsts(same)
    again = first != np.arange(len(at))
    is_the_rule = len(at) >= _FEWEST_LINES and (np.bincount(same)[same] > 1).mean() >= _NEARLY_ALL
    if not (is_the_rule or "line" in coded):
        taxes = coded["tax"].codes[at] if "tax" in coded else np.zeros(len(at))
        again &= taxes != taxes[first]
    sieve.skip_in_doubt("the same line again, as for another tax", np.isin(np.arange(len(order)), at[again]))
