"""What the simulated rosters have shown of the quick queue's fit."""

from typing import NamedTuple

import numpy as np

from storefill.week.rostering.queue import FIRST_GUESS

_LEAN, _RICH = range(2)


class Fits(NamedTuple):
    """The fits to the last roster that was too lean, and to the last that was too rich.

    Either alone overshoots where lateness rises steeply, so the next roster is chosen by a fit between them. This is
    regula falsi. As in its Illinois form, an end counts for half as much each time that it is kept.
    """

    values: np.ndarray  # [lean or rich, parameter]
    weights: np.ndarray

    @classmethod
    def first_guess(cls) -> "Fits":
        return cls(np.array([FIRST_GUESS, FIRST_GUESS]), np.zeros(2))

    @property
    def between(self) -> np.ndarray:
        return np.average(self.values, axis=0, weights=self.weights if self.weights.any() else None)

    def after(self, fit: np.ndarray, is_lean: bool, distance: float) -> "Fits":
        """`distance` is that roster's from the target."""
        values, weights, end = self.values.copy(), self.weights / 2, _LEAN if is_lean else _RICH
        values[end], weights[end] = fit, 1 / distance
        return Fits(values, weights)
