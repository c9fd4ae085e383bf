"""A regression of durations that a few wild ones cannot move.

Durations are skewed, so a median would make the hours too few. This is least squares on all that are not wild, and one
is wild if it lies far above its expected value, measured in logarithms against the spread of the others.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import nnls


class TrimmingParams(NamedTuple):
    first_share: float = 0.85  # the shortest durations, to which the first fit is made
    deviations: float = 3.5  # beyond which a duration is wild
    least_deviation: float = 0.1
    rounds: int = 4


PARAMS = TrimmingParams()
SHORTEST_BREAK_S = 600
_QUARTILE = 0.6745  # of the normal distribution, in standard deviations


class Regression(NamedTuple):
    factors: np.ndarray  # in seconds for one of each feature, none below zero
    errors: np.ndarray  # their standard errors
    expected_s: np.ndarray
    is_ordinary: np.ndarray  # usable, and not wild
    stops_s: np.ndarray  # by which each wild one is longer than expected

    def mended(self, seconds: np.ndarray) -> np.ndarray:
        """The durations, with the expected one in place of each that is wild or unusable."""
        return np.where(self.is_ordinary, seconds, self.expected_s)

    @property
    def delays_s(self) -> np.ndarray:
        """The stops that are too short to be breaks, as for a customer's question. They are part of picking."""
        return np.where(self.stops_s < SHORTEST_BREAK_S, self.stops_s, 0)


def regress(
    features: np.ndarray, seconds: np.ndarray, is_usable: np.ndarray, tick_s: float, has_breaks: bool = False
) -> Regression:
    """`features` is [duration, feature], and `tick_s` is the step of the log's clock. Some must be usable.

    Where many durations hold a break, they widen the spread. Then one is also wild if it is half as long again as
    expected, and by no less than a break.
    """
    is_ordinary = is_usable & (seconds <= np.quantile(seconds[is_usable], PARAMS.first_share))
    for _ in range(PARAMS.rounds):
        factors, squares = _least_squares(features[is_ordinary], seconds[is_ordinary])
        expected_s = features @ factors
        excess = np.log((seconds[is_usable].clip(0) + tick_s) / (expected_s[is_usable] + tick_s))
        middle, upper = np.quantile(excess, [0.5, 0.75])
        deviation = max((upper - middle) / _QUARTILE, PARAMS.least_deviation)
        break_s = np.maximum(SHORTEST_BREAK_S, expected_s / 2) if has_breaks else np.inf
        is_ordinary = is_usable & (seconds - expected_s < break_s)
        is_ordinary[is_usable] &= excess <= middle + PARAMS.deviations * deviation
    factors, squares = _least_squares(features[is_ordinary], seconds[is_ordinary])
    expected_s = features @ factors
    # White's errors, as a long duration varies more than a short one.
    scores, inverse = (
        features[is_ordinary] * (seconds - expected_s)[is_ordinary, None],
        np.linalg.pinv(squares),
    )
    errors = np.sqrt(np.diag(inverse @ scores.T @ scores @ inverse).clip(0))
    stops_s = np.where(is_usable & ~is_ordinary, seconds - expected_s, 0)
    return Regression(factors, errors, expected_s, is_ordinary, stops_s)


def _least_squares(features: np.ndarray, seconds: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The factors, and the features' sums of squares. It works on those sums, as a log may have a million rows."""
    squares = features.T @ features
    root = np.linalg.cholesky(squares + 1e-9 * np.diag(np.diag(squares) + 1))
    return nnls(root.T, np.linalg.solve(root, features.T @ seconds))[0], squares
