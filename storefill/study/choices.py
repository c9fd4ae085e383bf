"""What each of the three choices in a published policy's name is worth, and what its decisions take."""

import time
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from storefill.floorplan import layout_of
from storefill.memo import digest
from storefill.policies.catalogue import is_compiled
from storefill.policies.lookahead.effort import EFFORTS
from storefill.policies.lookahead.opening import opening_plan
from storefill.policies.published.assignment import assign
from storefill.policies.published.tours import shortest_path
from storefill.scenario.operations import LOOKAHEAD, PUBLISHED_POLICIES
from storefill.statistics import Estimate, estimate
from storefill.study.case import Case
from storefill.study.result import Result

CHOICES = {
    "Busy shelves first, not shortest walk": ("R", "T"),
    "Skip long waits, not always wait": ("A", "N"),
    "Rebalance, not never": ("SM", "Z"),
    "Rebalance one stop, not many": ("S", "M"),
}
STAGES = (
    "Sharing out the shelves", "Ordering the routes", "Skipping waits, whole wave", "Rebalancing one stop, whole wave",
    "Rebalancing many stops, whole wave", "Planning ahead, at the start", "Planning ahead, whole wave",
)  # fmt: skip


def effect(results: Mapping[str, Result], letters: str, instead: str, among: str = "RT") -> Estimate:
    """The paired gain of policies with any of `letters` over their twins with `instead`."""

    def mean_rates(wanted: str) -> np.ndarray:
        names = [name for name in PUBLISHED_POLICIES if set(wanted) & set(name) and name[0] in among]
        return np.mean([results[name].pick_rates.mean(axis=0) for name in names], axis=0)

    return estimate(mean_rates(letters) - mean_rates(instead), low=-1)


@dataclass(frozen=True)
class Stopwatch:
    """The seconds that each of the STAGES takes for one wave, on the machine that first asks."""

    case: Case
    batch = 1

    @cached_property
    def key(self) -> str:
        return digest("stopwatch", self._under(LOOKAHEAD).key)

    def is_compiled(self) -> bool:
        return is_compiled(LOOKAHEAD)

    def _under(self, policy: str) -> Case:
        return Case(self.case.scenario.replace({"simulation.policy": policy}), self.case.picks)

    def _a_wave_s(self, policy: str, runs: int) -> float:
        case = self._under(policy)
        case.run(0, 1)  # the opening plan is timed apart
        began = time.thread_time()
        case.run(0, runs)
        return (time.thread_time() - began) / runs

    def run(self, first: int, count: int) -> np.ndarray:
        static_s = self._a_wave_s("RNZ", 200)
        during_s = [max(self._a_wave_s(policy, 200) - static_s, 1e-6) for policy in ("RAZ", "RNS", "RNM")]
        ahead_s = self._a_wave_s(LOOKAHEAD, 10)
        wave, _ = self.case.inputs(layout_of(self.case.scenario.store))
        marks = [time.thread_time()]
        owner = assign(wave)
        marks.append(time.thread_time())
        for k, kind in enumerate(wave.kind):
            places = [wave.start, *np.flatnonzero(owner == k), wave.dropoff]
            shortest_path(wave.travel_s[kind][np.ix_(places, places)])
        marks.append(time.thread_time())
        opening_plan(wave, EFFORTS[self.case.scenario.simulation.effort])
        assign_s, routes_s, opening_s = np.diff([*marks, time.thread_time()])
        return np.array([[assign_s, routes_s, *during_s, opening_s, ahead_s]])
