"""Counter-based random numbers: a draw depends on its key and its number, never on earlier draws.

The mixing function is SplitMix64's (Steele, Lea and Flood, 2014).
"""

import numpy as np

from storefill.engine.compiling import inner
from storefill.memo import digest

_STEP = np.uint64(0x9E3779B97F4A7C15)


def key_of(*names: object) -> np.uint64:
    return np.uint64(int(digest(*names)[:16], 16))


@inner
def bits(key: np.uint64, number: int) -> np.uint64:
    mixed = key + _STEP * np.uint64(number + 1)
    mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return mixed ^ (mixed >> np.uint64(31))


@inner
def stream(key: np.uint64, replication: int, purpose: int) -> np.uint64:
    return bits(bits(key, replication), purpose)


@inner
def uniform(key: np.uint64, number: int) -> float:
    """Strictly between 0 and 1."""
    return (np.float64(bits(key, number) >> np.uint64(12)) + 0.5) / 2.0**52
