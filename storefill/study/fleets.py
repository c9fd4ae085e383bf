"""Which fleets meet the service target, when every wave is as the scenario gives it.

No search here looks at a price, so a new price simulates nothing.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

from storefill.demand import waves_of
from storefill.demand.volume import at_volume
from storefill.economics.breakeven import LEVELS
from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.statistics import Estimate
from storefill.study.case import Case
from storefill.study.result import Result
from storefill.study.simulation import at_its_best, simulate_cases

_FIRST_RUNS, _MOST_DOUBLINGS = 20, 4
_NEAR_MISS = {"items": 0.01, "orders": 0.04}  # about the most that quick planning costs


@dataclass(frozen=True)
class Trial:
    result: Result
    service: Estimate
    target: float

    @property
    def cobots(self) -> int:
        return self.result.scenario.fleet.cobots

    @property
    def pickers(self) -> int:
        return self.result.scenario.fleet.pickers

    @property
    def meets(self) -> bool:
        return self.service.mean >= self.target - 1e-12

    @property
    def is_close(self) -> bool:
        """Whether the interval straddles the target."""
        return self.service.low < self.target - 1e-12 <= self.service.high


def service_of(result: Result, measure: str) -> Estimate:
    if measure == "items" or not result.items:
        return result.pick_rate
    if result.orders_completed is None:
        raise InputError(
            "These waves list items but not orders, so complete orders cannot be counted. "
            "Set the target in items, or use typical baskets or your own orders on the Orders page."
        )
    return result.orders_completed


def try_all(scenarios: Sequence[Scenario], runner: Runner, volume: float = 1.0) -> list[Trial]:
    """Each under its best policy. A near miss under quick planning is tried again with the scenario's effort."""
    trials = _settled(scenarios, runner, volume)
    again = {
        n: scenario.replace({"decision.effort": scenario.simulation.effort})
        for n, (scenario, trial) in enumerate(zip(scenarios, trials, strict=True))
        if scenario.decision.effort == "quick" != scenario.simulation.effort
        and not trial.meets
        and trial.service.mean > trial.target - _NEAR_MISS[scenario.decision.measure]
    }
    better = dict(zip(again, _settled(list(again.values()), runner, volume), strict=True))
    return [better.get(n, trial) for n, trial in enumerate(trials)]


def _settled(scenarios: Sequence[Scenario], runner: Runner, volume: float) -> list[Trial]:
    """The runs are doubled while the interval straddles the target."""
    trials: dict[int, Trial] = {}
    for doubling in range(_MOST_DOUBLINGS + 1):
        open_ = [n for n in range(len(scenarios)) if n not in trials or trials[n].is_close]
        groups = []
        for scenario in (scenarios[n] for n in open_):
            runs = max(2, min(_FIRST_RUNS, scenario.simulation.replications)) << doubling
            best = at_its_best(scenario).replace({"simulation.replications": runs})
            groups.append([Case(best, picks) for picks in at_volume(waves_of(scenario), volume)])
        for n, result in zip(open_, simulate_cases(groups, runner), strict=True):
            decision = scenarios[n].decision
            trials[n] = Trial(result, service_of(result, decision.measure), decision.target)
    return list(trials.values())


def with_fleet(scenario: Scenario, cobots: int, pickers: int) -> Scenario:
    return scenario.replace({"fleet.cobots": cobots, "fleet.pickers": pickers})


def try_fleet(scenario: Scenario, cobots: int, pickers: int, runner: Runner, volume: float = 1.0) -> Trial:
    return try_all([with_fleet(scenario, cobots, pickers)], runner, volume)[0]


def fewest_pickers(scenario: Scenario, cobots: int, guess: int, runner: Runner, volume: float = 1.0) -> Trial:
    """The smallest crew that meets the target beside so many cobots; or the largest tried, which fails."""
    fewest, most = scenario.decision.fewest_pickers, max(guess, scenario.decision.most_pickers)
    trial = try_fleet(scenario, cobots, min(max(guess, fewest), most), runner, volume)
    while trial.meets and trial.pickers > fewest:
        if not (smaller := try_fleet(scenario, cobots, trial.pickers - 1, runner, volume)).meets:
            break
        trial = smaller
    while not trial.meets and trial.pickers < most:
        trial = try_fleet(scenario, cobots, trial.pickers + 1, runner, volume)
    return trial


def candidates(scenario: Scenario, runner: Runner) -> list[Trial]:
    """Pickers alone first; then, for each smaller crew, the fleets up to the fewest cobots that make it do.

    It rests on one more resource never lowering the service.
    """
    runner.progress.stage = "Trying fleets"
    decision, alone = scenario.decision, fewest_pickers(scenario, 0, 1, runner)
    trials, cobots = [alone], 1
    for pickers in range(alone.pickers - alone.meets, decision.fewest_pickers - 1, -1):
        while cobots <= decision.most_cobots:
            trials.append(try_fleet(scenario, cobots, pickers, runner))
            if trials[-1].meets:
                break
            cobots += 1
    if alone.meets and not any(trial.meets for trial in trials[1:]):
        trials.append(try_fleet(scenario, 1, alone.pickers, runner))  # to show what cobots would cost
    return trials


def grid(scenario: Scenario, runner: Runner) -> list[Trial]:
    """Every cobot count with five crew sizes around the picker-only one. It fills in as it goes."""
    top = min(scenario.decision.most_pickers, max(4, fewest_pickers(scenario, 0, 1, runner).pickers))
    crews, trials = range(max(0, top - 4), top + 1), []
    for cobots in range(scenario.decision.most_cobots + 1):
        runner.progress.stage = f"Trying fleets with {cobots} of up to {scenario.decision.most_cobots} cobots"
        trials += try_all([with_fleet(scenario, cobots, pickers) for pickers in crews], runner)
        runner.progress.so_far = list(trials)
    return trials


def participation_sweep(scenario: Scenario, runner: Runner) -> list[Trial]:
    """The scenario's fleet, from 5% of shoppers helping up to all."""
    runner.progress.stage = "Trying fewer and more helpers"
    return try_all([scenario.replace({"shoppers.participation": level}) for level in LEVELS], runner)


def lowest_participation(scenario: Scenario, runner: Runner) -> float | None:
    """The lowest of the sweep's levels at which the fleet meets the target, by bisection."""
    runner.progress.stage = "Trying fewer helpers"

    def meets(level: float) -> bool:
        return try_all([scenario.replace({"shoppers.participation": level})], runner)[0].meets

    own = scenario.shoppers.participation
    levels = [*(level for level in LEVELS if level < own - 1e-9), own] if meets(own) else list(LEVELS)
    first = bisect_left(levels, True, key=meets)
    return levels[first] if first < len(levels) else None
