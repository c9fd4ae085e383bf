"""The expected value of perfect and of sample information, for a share that is counted.

The method is that of health economics (Raiffa and Schlaifer, 1961; Ades, Lu and Claxton, 2004). The share lies on a
grid, and every possible count is weighed, so nothing here is random.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import betainc, gammaln

_EDGES = np.linspace(0, 1, 1001)
SHARES = (_EDGES[1:] + _EDGES[:-1]) / 2
_NEGLIGIBLE = 1e-10


def belief(helpers: float, others: float) -> np.ndarray:
    """The chance of each of SHARES under a beta distribution."""
    return np.diff(betainc(helpers, others, _EDGES))


@dataclass(frozen=True, eq=False)
class Gamble:
    """Each store takes one of its choices, or none. A shared cost falls due if any store takes one."""

    npvs: Sequence[np.ndarray]  # for each kind of store: [choice, share]
    copies: int = 1  # of each kind
    shared_cost: float = 0.0

    def best(self, weights: np.ndarray, cells: np.ndarray | slice = slice(None)) -> np.ndarray:
        """The NPV of the best plan for each row of weights on those shares, times the row's sum."""
        stores = sum(np.maximum(0, (weights @ npv[:, cells].T).max(axis=-1)) for npv in self.npvs)
        return np.asarray(np.maximum(0, self.copies * stores - self.shared_cost * weights.sum(axis=-1)))

    def if_known(self) -> np.ndarray:
        """The best plan's NPV at each share."""
        stores = sum(np.maximum(0, npv.max(axis=0)) for npv in self.npvs)
        return np.asarray(np.maximum(0, self.copies * stores - self.shared_cost))

    def value_of_knowing(self, chances: np.ndarray) -> float:
        return max(0.0, float(chances @ self.if_known() - self.best(chances)))

    def value_of_counting(self, chances: np.ndarray, shoppers: int) -> float:
        cells = np.flatnonzero(chances > _NEGLIGIBLE)
        shares, helped = SHARES[cells], np.arange(shoppers + 1)[:, None]
        ways = gammaln(shoppers + 1) - gammaln(helped + 1) - gammaln(shoppers - helped + 1)
        joint = chances[cells] * np.exp(
            ways + helped * np.log(shares) + (shoppers - helped) * np.log1p(-shares)
        )
        return max(0.0, float(self.best(joint, cells).sum() - self.best(chances[cells], cells)))
