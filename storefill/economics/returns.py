"""Measures of a series of cash flows: the first falls now, the others at the end of each year."""

import numpy as np


def discounted(flows: np.ndarray, rate: float) -> np.ndarray:
    return flows / (1 + rate) ** np.arange(flows.shape[-1])


def npv(flows: np.ndarray, rate: float) -> float:
    return float(discounted(flows, rate).sum())


def irr(flows: np.ndarray) -> float | None:
    """The rate at which the NPV is zero; None where there is no such rate, or more than one."""
    if not (flows.min() < 0 < flows.max()):
        return None
    roots = np.roots(flows)  # in 1 + rate
    growths = roots.real[(np.abs(roots.imag) < 1e-9) & (roots.real > 0)]
    return float(growths[0] - 1) if len(growths) == 1 else None


def payback_years(flows: np.ndarray) -> float | None:
    """When the running total stops being negative for good, interpolated within the year."""
    total = np.cumsum(flows)
    if total[-1] < -1e-6:
        return None
    behind = np.flatnonzero(total < -1e-6)
    return float(behind[-1] - total[behind[-1]] / flows[behind[-1] + 1]) if behind.size else 0.0
