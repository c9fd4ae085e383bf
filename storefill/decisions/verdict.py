"""The one verdict of a scenario. It rests on the user's week, and every deciding page and download shows it."""

from dataclasses import dataclass
from functools import cached_property

from storefill.decisions.appraisal import Appraisal
from storefill.decisions.quote import Quote, quotes
from storefill.decisions.recommendation import Recommendation
from storefill.decisions.week_search import from_other_start, recommend_for_week
from storefill.running.runner import Runner
from storefill.scenario import Scenario

OtherStart = (
    Recommendation | str
)  # the cautious figure beside the study's, or the reverse; or why there is none


@dataclass(frozen=True, eq=False)
class Verdict:
    found: Recommendation
    quotes: tuple[Quote, ...]  # the way to pay that the figures are for comes first

    @property
    def scenario(self) -> Scenario:
        return self.found.scenario

    @cached_property
    def appraisal(self) -> Appraisal | None:
        return self.found.appraisal


def on_the_week(scenario: Scenario) -> Scenario:
    """`economics.basis` chooses only what the study's pricing and `storefill economics` work on."""
    return scenario.replace({"economics.basis": "week"})


def verdict(scenario: Scenario, runner: Runner) -> Verdict:
    found = recommend_for_week(on_the_week(scenario), runner)
    return Verdict(found, quotes(found, runner))


def other_start(scenario: Scenario, runner: Runner) -> OtherStart:
    return from_other_start(on_the_week(scenario), None, runner)
