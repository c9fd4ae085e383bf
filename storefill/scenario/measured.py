"""What is kept of a pick log beside the inputs that it gave: how much it held, and how the model did on it."""

import math

from pydantic import Field

from storefill.scenario.base import Part
from storefill.statistics import STANDARD_ERRORS

_TRUSTED_ERROR, _TELLING_MARGIN = 0.05, 0.1  # shares of the hours


class Measured(Part):
    days: int = Field(ge=1)
    items_per_hour: float = Field(gt=0)  # which tells whether the scenario still has the measured rate
    walking_error: float = Field(0.0, ge=0)  # the standard error of the share of walking, as a share of that
    tested_days: int = Field(0, ge=0)
    error: float = 0.0  # of the back-test, as a signed share of the hours
    error_margin: float = Field(0.0, ge=0)

    @property
    def is_trusted(self) -> bool:
        return (
            self.tested_days > 0
            and abs(self.error) <= _TRUSTED_ERROR
            and self.error_margin <= _TELLING_MARGIN
        )

    @property
    def is_refuted(self) -> bool:
        return abs(self.error) > max(_TRUSTED_ERROR, self.error_margin)

    @property
    def relative_error(self) -> float:
        """A saving is taken to be as far off as the hours were, and as the share of walking may be."""
        return math.hypot(self.error, self.error_margin / STANDARD_ERRORS, self.walking_error)
