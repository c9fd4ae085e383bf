"""The metamodel where nothing is unknown: today's hours are those of the week's own search."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from storefill.advice.metamodel import Metamodel, Sides
from storefill.advice.ridge import Values
from storefill.advice.survey import COBOTS, VOLUME
from storefill.scenario.ranges import PARTICIPATION
from storefill.statistics import STANDARD_ERRORS
from storefill.week.outcome import WeekTotals
from storefill.week.pricing import WeekRecommendation
from storefill.week.rostering.staffing import Staffing


@dataclass(frozen=True, eq=False)
class TunedMetamodel(Metamodel):
    """Only the change to another volume or share of helpers comes from the survey."""

    found: WeekRecommendation

    @cached_property
    def _tuned(self) -> dict[int, Staffing]:
        return {option.cobots: option.staffing for option in self.found.options if option.meets}

    @property
    def fleets(self) -> list[int]:
        return sorted(self._tuned.keys() - {0})

    def sides(self, values: Values) -> Sides:
        today = {VOLUME: np.ones(()), PARTICIPATION: np.array(self.found.scenario.shoppers.participation)}
        after, before, alone = super().sides(values), super().sides({**values, **today}), self._tuned[0]
        at, fleets = (
            np.searchsorted(self.fleets, values[COBOTS]),
            [self._tuned[count] for count in self.fleets],
        )
        tuned = np.moveaxis(np.array([one.outcome.totals for one in fleets])[at], -1, 0)
        changes = zip(tuned, before.ours, after.ours, strict=True)
        ours = WeekTotals(*(np.maximum(0, own + to - start) for own, start, to in changes))
        margins = np.array([math.hypot(one.hours_margin, alone.hours_margin) for one in fleets])
        return Sides(after.without, ours, margins[at] / STANDARD_ERRORS)
