"""What the command line and the Python API can ask of a week: a search, or a trial of a given crew."""

from dataclasses import dataclass
from typing import Any

from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.week import own
from storefill.week.comparison import RosterComparison, compare_shifts
from storefill.week.pricing import WeekRecommendation, week_costs
from storefill.week.search import recommend_for_week, roster_for
from storefill.week.summary import outcome_summary


@dataclass(frozen=True)
class WeekRequest:
    cobots: int | None = None
    pickers: int | None = None
    own_shifts: bool = False
    weeks: int | None = None

    def __post_init__(self) -> None:
        if self.own_shifts and self.pickers is not None:
            raise InputError("A fixed number of pickers and shifts of your own exclude each other. Give one.")

    @property
    def is_search(self) -> bool:
        return self.pickers is None and not self.own_shifts

    def search(self, scenario: Scenario, runner: Runner) -> WeekRecommendation:
        if self.cobots is None:
            return recommend_for_week(self._with_weeks(scenario), runner)
        return roster_for(self._with_weeks(scenario), self.cobots, runner)

    def _with_weeks(self, scenario: Scenario) -> Scenario:
        if self.weeks is None:
            return scenario
        own.check_weeks(self.weeks)
        return scenario.replace({"week.replications": self.weeks})

    def trial(self, scenario: Scenario, runner: Runner) -> RosterComparison:
        """A crew for the whole day is compared with nothing."""
        if self.pickers is None:
            return compare_shifts(scenario, self.cobots or 0, self.weeks, runner)
        return RosterComparison(
            own.try_crew(scenario, self.cobots or 0, self.pickers, self.weeks, runner), None
        )


def tried_summary(scenario: Scenario, found: RosterComparison) -> dict[str, Any]:
    """With the keys of a search too, left empty."""
    outcome = found.yours
    tried = {
        "cobots": outcome.side.cobots,
        "pickers": outcome.roster.most_on_duty,
        "meets_target": outcome.on_time.mean >= scenario.week.target,
    }
    return {
        "target": scenario.week.target,
        "tried": tried | week_costs(scenario, outcome) | outcome_summary(outcome),
        "comparison": _comparison(scenario, found),
        "best": None,
        "pickers_only": None,
        "with_cobots": None,
        "options": [],
    }


def _comparison(scenario: Scenario, found: RosterComparison) -> dict[str, Any] | None:
    if found.ours is None:
        return None
    return {
        "ours": week_costs(scenario, found.ours) | outcome_summary(found.ours),
        "more_pickers": found.surplus.round(2).tolist(),
        "stretches": [one._asdict() for one in found.stretches],
    }
