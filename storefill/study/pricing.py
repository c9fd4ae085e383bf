"""Fleets priced at the paper's constant load."""

from dataclasses import dataclass
from typing import Any, Self

from storefill.economics.appraisal import Appraisal, FleetCost
from storefill.economics.cashflow import Workload
from storefill.economics.recommendation import Recommendation
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.operations import LOOKAHEAD
from storefill.statistics import Estimate
from storefill.study.fleets import Trial, candidates, try_all
from storefill.study.result import Result
from storefill.study.simulation import at_its_best, pickers_only, simulate


def constant_load(scenario: Scenario, result: Result, cobot_items: float | None = None) -> Workload:
    """The paper's assumption: the fleet works one such wave after another through all the picking hours."""
    fleet, hours = result.scenario.fleet, scenario.economics.hours_per_day * scenario.economics.days_per_year
    waves = hours * 60 / scenario.picking.wave_minutes
    items = result.cobot_items.mean if cobot_items is None else cobot_items
    return Workload(fleet.cobots, hours * fleet.pickers, waves * items)


@dataclass(frozen=True, eq=False)
class WaveFleet(FleetCost):
    trial: Trial

    @classmethod
    def of(cls, scenario: Scenario, trial: Trial) -> Self:
        result = trial.result
        return cls(
            scenario=scenario,
            pickers=trial.pickers,
            workload=constant_load(scenario, result),
            at_margins=(constant_load(scenario, result, result.cobot_items.low),),
            service=result.pick_rate,
            meets=trial.meets,
            trial=trial,
        )

    def details(self, npv: Estimate | None) -> dict[str, Any]:
        keys = ("policy", "replications", "pick_rate", "pick_rate_ci", "orders_completed")
        return {key: value for key, value in self.trial.result.summary().items() if key in keys}


def recommend(scenario: Scenario, runner: Runner) -> Recommendation[WaveFleet]:
    """The cheapest fleet that meets the target, against the cheapest pickers that do."""
    return Recommendation(scenario, [WaveFleet.of(scenario, trial) for trial in candidates(scenario, runner)])


def appraise_fleet(scenario: Scenario, runner: Runner) -> Appraisal:
    """The fleet as the user entered it, run as the search would run it, so that both give one NPV."""

    def fleet(side: Scenario) -> WaveFleet:
        if side.simulation.policy in (LOOKAHEAD, at_its_best(side).simulation.policy):
            return WaveFleet.of(scenario, try_all([side], runner)[0])
        result = simulate(side, runner)  # the user chose one of the study's policies
        return WaveFleet.of(scenario, Trial(result, result.pick_rate, scenario.decision.target))

    return Appraisal(fleet(scenario), fleet(pickers_only(scenario, scenario.economics.baseline_pickers)))
