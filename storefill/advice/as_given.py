"""The response where nothing is unknown: today's hours are those of the week's own search."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from storefill.advice.response import AS_TODAY, ERROR_OF_HOURS, Loads, Planned, Response
from storefill.advice.ridge import Values
from storefill.advice.survey import COBOTS, VOLUME, check_can_advise, survey_around
from storefill.pricing.basis import comparable
from storefill.pricing.recommendation import Recommendation
from storefill.pricing.week_search import recommend_for_week
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.ranges import PARTICIPATION
from storefill.week.outcome import Load


@dataclass(frozen=True, eq=False)
class TunedResponse(Response):
    """Only the change to another volume, share of helpers or plan is learnt."""

    found: Recommendation

    @cached_property
    def _tuned(self) -> dict[int, Load]:
        meeting = (option.staffing for option in self.found.options if option.meets)
        return {one.cobots: one.outcome.load for one in meeting if one}

    @property
    def fleets(self) -> list[int]:
        return sorted(self._tuned.keys() - {0})

    def loads(self, scenario: Scenario, values: Values, planned: Planned = AS_TODAY) -> Loads:
        today = {VOLUME: np.ones(()), PARTICIPATION: np.array(scenario.shoppers.participation)}
        learnt = super().loads(scenario, values, planned)
        before = super().loads(scenario, {**values, **today})
        by_fleet = np.array([self._tuned[count] for count in self.fleets])
        ours = Load(*np.moveaxis(by_fleet[np.searchsorted(self.fleets, values[COBOTS])], -1, 0))
        return Loads(
            _moved(self._tuned[0], before.without, learnt.without), _moved(ours, before.ours, learnt.ours)
        )

    def error_hours(self, loads: Loads) -> np.ndarray:
        return np.asarray(ERROR_OF_HOURS * loads.without.hours)


def _moved(tuned: Load, before: Load, after: Load) -> Load:
    return Load(
        *(np.maximum(0, own + to - start) for own, start, to in zip(tuned, before, after, strict=True))
    )


def tuned_response(scenario: Scenario, runner: Runner) -> TunedResponse:
    check_can_advise(scenario)
    found = recommend_for_week(scenario, runner)
    comparable(found.appraisal)
    return TunedResponse(survey_around(scenario, {}, runner), found)
