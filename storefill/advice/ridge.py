"""Ridge regression of a survey's figures on products of its inputs."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

Values = Mapping[str, np.ndarray]  # by name; all broadcast against each other
Terms = Mapping[tuple[str, ...], float]  # each product, and how large it is expected to be against the noise


class Polynomial(NamedTuple):
    terms: Terms
    coefficients: np.ndarray
    error: float  # the standard error of its value, on average over the survey

    def __call__(self, at: Values) -> np.ndarray:
        """The smaller arrays are added up first, as most terms vary with neither fleet nor year."""
        parts = map(np.multiply, self.coefficients, _products(self.terms, at))
        return np.asarray(sum(sorted(parts, key=np.size)))


def fitted(
    terms: Terms, at: Values, observed: np.ndarray, weight: np.ndarray, is_change: bool = False
) -> Polynomial:
    """The polynomial that, times `weight`, comes nearest to what was observed, which is [group, version].

    The first term is the constant.
    """
    figures = [*(np.broadcast_to(weight * one, observed.shape) for one in _products(terms, at)), observed]
    *columns, target = ((_within_groups(one) if is_change else one).ravel() for one in figures)
    table = np.column_stack(columns)
    penalty = np.diag([prior**-2 for prior in terms.values()]) * (np.mean(np.square(weight)) or 1.0)
    solver = np.linalg.solve(table.T @ table + penalty, table.T)
    coefficients, leverage = solver @ target, (table * solver.T).sum(axis=1)
    left_out = (target - table @ coefficients) / np.maximum(1 - leverage, 1e-3)
    # The fit takes over an observation's noise by its leverage. Its miss when left out measures that noise.
    variance = (leverage * left_out**2).sum() / (np.square(columns[0]).sum() or 1)
    return Polynomial(terms, coefficients, math.sqrt(variance))


def _products(terms: Terms, at: Values) -> list[np.ndarray]:
    return [np.asarray(math.prod(at[name] for name in names)) for names in terms]


def _within_groups(changes: np.ndarray) -> np.ndarray:
    """A group's changes share the noise of its one sizing without cobots, so that counts as just one more version."""
    with_none = np.pad(changes, ((0, 0), (1, 0)))
    return np.asarray(with_none - with_none.mean(axis=1, keepdims=True))
