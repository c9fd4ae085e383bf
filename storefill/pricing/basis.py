"""The recommendation: the cheapest fleet that meets the target, against the cheapest pickers that do."""

from storefill.errors import InputError
from storefill.pricing.appraisal import Appraisal, appraise_fleet
from storefill.pricing.recommendation import Recommendation, fleet_option
from storefill.pricing.week_search import recommend_for_week
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.study import fleets


def recommend(scenario: Scenario, runner: Runner) -> Recommendation:
    """At the paper's constant load."""
    return Recommendation(
        scenario, [fleet_option(scenario, trial) for trial in fleets.candidates(scenario, runner)]
    )


def appraise(scenario: Scenario, runner: Runner) -> Appraisal:
    """Whatever `economics.basis` asks for."""
    if scenario.economics.basis == "fleet":
        return appraise_fleet(scenario, runner)
    search = recommend_for_week if scenario.economics.basis == "week" else recommend
    return comparable(search(scenario, runner).appraisal)


def comparable(appraisal: Appraisal | None) -> Appraisal:
    if appraisal:
        return appraisal
    raise InputError(
        "There is nothing to compare: pickers alone, or every fleet with cobots, miss the target. "
        "Lower the target, or allow more pickers."
    )
