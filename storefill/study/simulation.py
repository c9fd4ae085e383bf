"""Scenarios in, results out: what the dashboard, the command line and the Python API all call."""

import math
from collections.abc import Mapping, Sequence
from itertools import islice, product
from typing import Any

import numpy as np

from storefill.demand import waves_of
from storefill.engine.shoppers import Arrivals
from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario, limits
from storefill.scenario.operations import LOOKAHEAD
from storefill.study.case import Case
from storefill.study.result import Result


def crossed(scenario: Scenario, values: Mapping[str, Sequence[Any]]) -> list[Scenario]:
    """One scenario for each combination of values, the first key changing slowest."""
    return [scenario.replace(dict(zip(values, chosen, strict=True))) for chosen in product(*values.values())]


def pickers_only(scenario: Scenario, pickers: int) -> Scenario:
    """What cobots are measured against: well-routed pickers, unless the user asks for the study's."""
    policy = "TNZ" if scenario.economics.published_baseline else LOOKAHEAD
    return scenario.replace({"fleet.cobots": 0, "fleet.pickers": pickers, "simulation.policy": policy})


def at_its_best(scenario: Scenario) -> Scenario:
    """The fleet as searches run it: under the best policy, unless the user asks for the study's."""
    published = "RAS" if scenario.fleet.cobots else "TNZ"
    policy = published if scenario.economics.published_baseline else LOOKAHEAD
    return scenario.replace({"simulation.policy": policy, "simulation.effort": scenario.decision.effort})


def simulate_all(
    scenarios: Sequence[Scenario], runner: Runner, arrivals: Arrivals | None = None, reference: bool = False
) -> list[Result]:
    groups = [
        [Case(scenario, picks, arrivals, reference) for picks in waves_of(scenario)] for scenario in scenarios
    ]
    results = simulate_cases(groups, runner)
    excess = max(
        (one.pick_rate.margin / (one.scenario.simulation.precision or np.inf) for one in results), default=0
    )
    runs = max((one.replications for one in results), default=0)
    most = min(limits.REPLICATIONS, limits.SIMULATED_WAVES // max(1, sum(map(len, groups))))
    if excess <= 1 or runs >= most:
        return results
    # All get the same number, so that differences stay paired. A margin shrinks with the root of the runs.
    more = {"simulation.replications": min(most, math.ceil(runs * min(1.1 * excess**2, 8)))}
    return simulate_all([scenario.replace(more) for scenario in scenarios], runner, arrivals, reference)


def simulate_cases(groups: Sequence[Sequence[Case]], runner: Runner) -> list[Result]:
    cases = [case for group in groups for case in group]
    replications = [case.scenario.simulation.replications for case in cases]
    if sum(replications) > limits.SIMULATED_WAVES:
        raise InputError(
            f"That is {sum(replications):,} simulated waves, over the limit of {limits.SIMULATED_WAVES:,} "
            "at a time. Use fewer waves, runs or combinations."
        )
    rows = iter(runner.rows(cases, replications))
    return [Result(group, list(islice(rows, len(group)))) for group in groups]


def simulate(scenario: Scenario, runner: Runner) -> Result:
    return simulate_all([scenario], runner)[0]


def compare(scenario: Scenario, policies: Sequence[str], runner: Runner) -> dict[str, Result]:
    """The policies on the same shoppers, best first."""
    results = simulate_all(crossed(scenario, {"simulation.policy": policies}), runner)
    return {result.policy: result for result in sorted(results, key=lambda result: -result.pick_rate.mean)}


def over_participation(
    scenario: Scenario, policies: Sequence[str], runner: Runner
) -> dict[str, list[Result]]:
    """Each policy at the paper's four levels and two lower ones."""
    levels = [0.1, 0.26, 0.52, 0.65, 0.78, 0.91]
    results = iter(
        simulate_all(
            crossed(scenario, {"simulation.policy": policies, "shoppers.participation": levels}), runner
        )
    )
    return {policy: list(islice(results, len(levels))) for policy in policies}
