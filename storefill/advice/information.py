"""The value of information: what a better decision gains, on average, once something is known.

The method is that of Raiffa and Schlaifer (1961), as health economists use it.
"""

from collections.abc import Iterable

import numpy as np
from scipy.special import xlog1py, xlogy

_NODES = 200  # shares of helpers, over which the belief is updated


def best_plan(npvs: Iterable[np.ndarray], copies: int, shared_cost: np.ndarray | float) -> np.ndarray:
    """From each store's NPVs, [..., choice]. A store takes its best choice or none, and so does the chain."""
    stores = sum(np.maximum(0, npv.max(axis=-1)) for npv in npvs)
    return np.asarray(np.maximum(0, copies * stores - shared_cost))


class Sample:
    """A count of so many shoppers, as it might turn out in each draw."""

    def __init__(self, shares: np.ndarray, shoppers: int, noise: np.ndarray) -> None:
        """`shares` are those that an endless count would show, and `noise` is standard normal."""
        spread = np.sqrt(shoppers * shares * (1 - shares))
        helped = np.clip(np.round(shoppers * shares + spread * noise), 0, shoppers)
        outcomes, self._outcome = np.unique(helped, return_inverse=True)
        # Each node stands for as many draws, so the prior is even over them.
        self._by_share = np.argsort(shares).reshape(_NODES, -1)
        nodes = np.clip(shares[self._by_share].mean(axis=1), 1e-9, 1 - 1e-9)
        logs = xlogy(outcomes[:, None], nodes) + xlog1py(shoppers - outcomes[:, None], -nodes)
        likelihood = np.exp(logs - logs.max(axis=1, keepdims=True))
        self._posterior = likelihood / likelihood.sum(axis=1, keepdims=True)

    def expected(self, effect: np.ndarray) -> np.ndarray:
        """From the share's effect on each choice, [draw, choice], the effect that is expected after the count."""
        after = (self._posterior @ effect[self._by_share].mean(axis=1))[self._outcome]
        return np.asarray(after - after.mean(axis=0) + effect.mean(axis=0))
