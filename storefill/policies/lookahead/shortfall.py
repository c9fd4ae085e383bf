"""The expected items that fit into a time, when a random delay comes first.

A route's delay is a sum of waits, each zero or exponential, and so is skewed. It is taken as the shifted
gamma (Pearson III) with the same mean, variance and skew, which is exact for one exponential wait.
"""

from functools import cache

import numpy as np
from scipy.special import gammainc

from storefill.engine.compiling import inner

_LOWEST, _HIGHEST, _STEPS = -4.0, 12.0, 16  # standard deviations, and table steps in one
_MOST_SKEW, _SKEW_STEPS = 6.0, 16
_COLUMNS = int((_HIGHEST - _LOWEST) * _STEPS) + 2


@cache
def chance_table() -> np.ndarray:
    """P(X ≤ z) for a standardised delay X, row by row of skew."""
    z = _LOWEST + np.arange(_COLUMNS) / _STEPS
    shape = (4 / np.maximum(np.arange(_MOST_SKEW * _SKEW_STEPS + 1) / _SKEW_STEPS, 0.02) ** 2)[:, None]
    return gammainc(shape, np.maximum(0, shape + z * np.sqrt(shape))).astype(np.float32).ravel()


@inner
def expected_items(
    table: np.ndarray, items: float, item_s: float, spare_s: float, variance: float, third: float
) -> float:
    """Whole items picked within `spare_s` less a delay of mean 0, with that variance and third cumulant.

    It is Σ P(delay ≤ spare − j × item) over the items, taken in groups where they differ little.
    """
    per_spread = 1 / np.sqrt(variance)
    skew = min(third * per_spread * per_spread * per_spread, _MOST_SKEW)
    row = np.uint64(skew * _SKEW_STEPS + 0.5) * np.uint64(_COLUMNS)
    if items * item_s * per_spread < 0.7:
        return items * _chance(table, row, (spare_s - 0.5 * (items + 1) * item_s) * per_spread)
    groups = min(items, 1 + np.floor(items * item_s * per_spread * 1.5), 8.0)
    size, total = items / groups, 0.0
    for group in range(int(groups)):
        total += _chance(table, row, (spare_s - ((group + 0.5) * size + 0.5) * item_s) * per_spread)
    return size * total


@inner
def _chance(table: np.ndarray, row: np.uint64, z: float) -> float:
    at = (min(max(z, _LOWEST), _HIGHEST) - _LOWEST) * _STEPS
    column = np.int64(at)
    low, high = table[row + np.uint64(column)], table[row + np.uint64(column + 1)]
    return low + (at - column) * (high - low)
