"""The factors on the pickers' walking speed and pick time that give a rate. Finding a substitute gets no quicker."""

from typing import NamedTuple

import numpy as np

from storefill.week.outcome import Outcome

PACES = 0.2, 5.0  # the least and the most


class TripHours(NamedTuple):
    """The pickers' hours out on trips, and the items that they pick in them."""

    items: float
    walking: float
    picking: float
    missing: float

    @classmethod
    def of(cls, outcome: Outcome) -> "TripHours":
        hours, rate = outcome.hours_by_activity, outcome.items_per_picking_hour or 0
        return cls(rate * outcome.picking_hours, hours["walking"], hours["picking"], hours["missing"])

    def factors_for(self, rate: float, walking_share: float | None) -> tuple[float, float]:
        """The pace, which is on both; and the stride, which is on the speed alone."""
        if not self.items:
            return 1.0, 1.0
        wanted_h = self.items / rate
        if not (walking_share and self.walking and self.picking):
            return _pace(self.walking + self.picking, wanted_h - self.missing), 1.0
        pace = _pace(self.picking, (1 - walking_share) * wanted_h - self.missing)
        return pace, self.walking / (walking_share * wanted_h) / pace


def pace_for(rate: float, outcome: Outcome) -> float:
    return TripHours.of(outcome).factors_for(rate, None)[0]


def _pace(hours: float, wanted_hours: float) -> float:
    return float(np.clip(hours / max(wanted_hours, 1e-9), *PACES))
