"""One replication of one wave, in full, for watching."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from storefill.demand import PickList, waves_of
from storefill.engine.shoppers import draw_future
from storefill.floorplan import layout_of
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.study.case import Case
from storefill.study.simulation import simulate

RUNS = {"Typical": 0.5, "Best": 1.0, "Worst": 0.0}


@dataclass(frozen=True, eq=False)
class Replay:
    scenario: Scenario
    picks: PickList
    replication: int  # from 1
    events: pd.DataFrame
    helpers: list[tuple[str, float]]  # point and time


def replay(case: Case, replication: int) -> Replay:
    future = draw_future(*case.inputs(layout_of(case.scenario.store)), replication)
    at_points = zip(case.place_ids(), np.split(future.arrival_s, future.next_helper[1:]), strict=False)
    helpers = [(point, float(time_s)) for point, times_s in at_points for time_s in times_s[:-1]]
    return Replay(
        case.scenario, case.picks, replication + 1, case.events(range(replication, replication + 1)), helpers
    )


def replays(scenario: Scenario, wave: str, run: str, policies: Sequence[str], runner: Runner) -> list[Replay]:
    """The run is chosen under the scenario's own policy, and each policy then meets its shoppers."""
    result = simulate(scenario, runner)
    runner.progress.stage, runner.progress.total = "Preparing the replay", 0
    place = result.waves.index(wave)
    ranked = np.argsort(result.pick_rates[place], kind="stable")
    replication, picks = int(ranked[round(RUNS[run] * (len(ranked) - 1))]), waves_of(scenario)[place]
    cases = [Case(scenario.replace({"simulation.policy": policy}), picks) for policy in policies]
    return [runner.pool.call(replay, case, replication) for case in cases]
