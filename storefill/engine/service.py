"""What happens at a shelf, in a wave and in a week alike: the wait for a helper, and an item's pick."""

import numpy as np

from storefill.engine.compiling import inner
from storefill.engine.random import uniform


@inner
def helped_at_s(
    arrival_s: np.ndarray, next_helper: np.ndarray, point: int, dwell_s: float, since_s: float
) -> float:
    """When a cobot that has stood at a point since `since_s` is served: at once if a helper is there."""
    while arrival_s[next_helper[point]] + dwell_s < since_s:
        next_helper[point] += 1
    return max(since_s, arrival_s[next_helper[point]])


@inner
def pick_s(mean_s: float, variability: float, key: np.uint64, item: int) -> float:
    """An item's pick time, which is lognormal. Its luck belongs to the item, whoever picks it."""
    if variability == 0:
        return mean_s
    variance = np.log(1 + variability**2)
    normal = np.sqrt(-2 * np.log(uniform(key, 2 * item))) * np.cos(2 * np.pi * uniform(key, 2 * item + 1))
    return mean_s * np.exp(np.sqrt(variance) * normal - variance / 2)
