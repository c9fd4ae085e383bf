"""Means with their 95% intervals."""

from dataclasses import dataclass

import numpy as np
from scipy.special import stdtrit

STANDARD_ERRORS = _Z = 1.959964  # in the margin of a 95% interval


@dataclass(frozen=True)
class Estimate:
    """A simulated figure and its 95% interval."""

    mean: float
    low: float
    high: float

    @property
    def margin(self) -> float:
        return max(self.high - self.mean, self.mean - self.low)

    @property
    def is_clear(self) -> bool:
        """For a difference: whether its interval leaves out zero."""
        return self.low > 1e-12 or self.high < -1e-12


def estimate(samples: np.ndarray, low: float = 0.0, high: float = 1.0, exact: bool = False) -> Estimate:
    """Student's interval, cut to the possible range. One sample says nothing, unless nothing is random."""
    mean, count = float(np.mean(samples)), len(samples)
    if exact or (count > 1 and np.ptp(samples) == 0):
        return Estimate(*[float(samples[0])] * 3)
    half = (
        float(stdtrit(count - 1, 0.975) * np.std(samples, ddof=1) / np.sqrt(count)) if count > 1 else np.inf
    )
    return Estimate(mean, max(low, mean - half), min(high, mean + half))


def controlled(shares: np.ndarray, control: np.ndarray) -> Estimate:
    """A mean share with a control variate: the height, at a control of zero, of the line through the samples.

    `control` has a mean of zero in the long run. The more of the spread it explains, the narrower the interval.
    """
    count, spread = len(shares), control - control.mean()
    squares = float((spread * spread).sum())
    # With few samples, or none near the long-run mean, the line says less than the plain mean does.
    if count < 16 or squares <= count * control.mean() ** 2:
        plain = estimate(shares, -np.inf, np.inf)
        return Estimate(*np.clip([plain.mean, plain.low, plain.high], 0, 1).tolist())
    slope = float((spread * shares).sum()) / squares
    rest = shares - shares.mean() - slope * spread
    variance = (rest * rest).sum() / (count - 2) * (1 / count + control.mean() ** 2 / squares)
    mean = float(np.clip(shares.mean() - slope * control.mean(), 0, 1))
    half = float(stdtrit(count - 2, 0.975) * np.sqrt(variance))
    return Estimate(mean, max(0.0, mean - half), min(1.0, mean + half))


def proportion(hits: np.ndarray, exact: bool = False) -> Estimate:
    """Wilson's interval, which stays honest at 0% and 100%."""
    share, count = float(np.mean(hits)), hits.size
    if exact:
        return Estimate(share, share, share)
    middle = (share + _Z**2 / (2 * count)) / (1 + _Z**2 / count)
    half = _Z * float(np.sqrt(share * (1 - share) / count + _Z**2 / (4 * count**2))) / (1 + _Z**2 / count)
    return Estimate(share, min(share, max(0.0, middle - half)), max(share, min(1.0, middle + half)))
