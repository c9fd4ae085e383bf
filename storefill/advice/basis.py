"""A scenario taken as given, priced on the basis that it asks for."""

from storefill.economics.appraisal import Appraisal
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.study.pricing import appraise_fleet, recommend
from storefill.week.search import recommend_for_week


def appraise(scenario: Scenario, runner: Runner) -> Appraisal:
    if scenario.economics.basis == "fleet":
        return appraise_fleet(scenario, runner)
    search = recommend_for_week if scenario.economics.basis == "week" else recommend
    return search(scenario, runner).checked_appraisal()
