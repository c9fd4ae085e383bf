"""What any number of cobots saves at any participation: simulated at a few of each, and interpolated between.

The scenario's own participation plays no part in it, so a new count simulates nothing.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.interpolate import PchipInterpolator

from storefill.decisions import risk
from storefill.decisions.recommendation import week_option
from storefill.decisions.week_search import counts_to_try, first_guess
from storefill.economics.cashflow import Workload, cheapest
from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.week.calibration import calibrated
from storefill.week.staffing import staff
from storefill.week.tuning import Precision, Tuning


class Grain(NamedTuple):
    levels: tuple[float, ...]  # of participation, in the order in which they are simulated
    counts: tuple[float, ...]  # as multiples of the count at which the week's search would start
    with_volumes: bool


FINE = Grain((0.2, 0.5, 0.06, 1.0), (1 / 3, 2 / 3, 1, 1.5), with_volumes=True)
COARSE = Grain((0.3, 0.07, 0.9), (0.4, 0.8, 1.4), with_volumes=False)  # for many stores or volumes


class Gain(NamedTuple):
    """In a year. Each is one number, or an array."""

    hours: np.ndarray  # of pickers', saved
    items: np.ndarray  # that shoppers pick


@dataclass(frozen=True, eq=False)
class Surface:
    counts: np.ndarray  # simulated, from 0
    levels: np.ndarray  # likewise
    simulated: Gain  # [count, level]
    alone: Workload
    volumes: np.ndarray  # as multiples of today's
    by_volume: Gain  # factors, taken at one count and level for all

    @property
    def fleets(self) -> np.ndarray:
        """The counts to choose among."""
        return np.unique(np.linspace(1, self.counts[-1], 40).round().astype(int))

    def gain(self, participation: np.ndarray) -> Gain:
        """[fleet, participation]. Helpers bring diminishing returns, nearly straight against their square root."""

        def interpolated(values: np.ndarray) -> np.ndarray:
            roots = np.sqrt(np.minimum(participation, self.levels[-1]))
            by_count = PchipInterpolator(np.sqrt(self.levels), values, axis=1)(roots)
            return np.asarray(PchipInterpolator(self.counts, by_count, axis=0)(self.fleets))

        return Gain(*map(interpolated, self.simulated))

    def factors(self, volume: np.ndarray) -> Gain:
        return Gain(*(np.interp(volume, self.volumes, factors) for factors in self.by_volume))


class _Case(NamedTuple):
    cobots: int
    level: float = 0.0
    volume: float = 1.0


@dataclass
class _Survey:
    scenario: Scenario  # calibrated
    runner: Runner
    known: dict[_Case, Workload | None]  # None where the target is missed

    def simulate(self, cases: list[_Case]) -> None:
        new = [case for case in cases if case not in self.known]
        helped = (self.scenario.replace({"shoppers.participation": case.level}) for case in new)
        tunings = [Tuning.of(one, case.cobots, case.volume) for one, case in zip(helped, new, strict=True)]
        for case, staffing in zip(new, staff(tunings, Precision.ROUGH, self.runner), strict=True):
            self.known[case] = week_option(self.scenario, staffing).workload if staffing.meets else None

    def gain(self, case: _Case) -> tuple[float, float]:
        ours, alone = self.known.get(case), self.known[_Case(0, volume=case.volume)]
        if not (case.cobots and ours and alone):
            return 0.0, 0.0
        return max(0.0, alone.picker_hours - ours.picker_hours), ours.shopper_items

    def surface(self, counts: list[int], levels: list[float]) -> Surface:
        if (alone := self.known[_Case(0)]) is None:
            raise InputError(
                "Pickers alone miss the target, so there is nothing to compare. See My store for why."
            )
        counts, levels = [0, *counts], [0.0, *sorted(levels)]
        gains = np.array([[self.gain(_Case(count, level)) for level in levels] for count in counts])
        same = np.ones(1)
        return Surface(
            np.array(counts), np.array(levels), Gain(*gains.transpose(2, 0, 1)), alone, same, Gain(same, same)
        )

    def wants_more_cobots(self, counts: list[int], levels: list[float]) -> bool:
        def cost(count: int, level: float) -> float:
            workload = self.known[_Case(count, level)]
            return cheapest(workload, self.scenario.economics)[1] if workload else np.inf

        return len(counts) > 1 and any(cost(counts[-1], level) < cost(counts[-2], level) for level in levels)

    def with_volumes(self, surface: Surface, case: _Case) -> Surface:
        volumes = np.unique(risk.span(self.scenario, "volume"))
        cases = [case._replace(volume=volume) for volume in volumes.tolist()]
        self.simulate([*cases, *(_Case(0, volume=one.volume) for one in cases)])
        gains, today = np.array([self.gain(one) for one in cases]), np.array(self.gain(case))
        factors = np.divide(gains, today, out=np.ones_like(gains), where=today > 0)
        return replace(surface, volumes=volumes, by_volume=Gain(*factors.T))


def survey(scenario: Scenario, runner: Runner, grain: Grain = FINE) -> Surface:
    """The runner's progress holds the surface so far."""
    work, allowed = _Survey(calibrated(scenario, runner).scenario, runner, {}), counts_to_try(scenario)
    usual = max(3, first_guess(work.scenario, allowed))
    counts = sorted({min(allowed[-1], max(1, round(usual * factor))) for factor in grain.counts})
    levels: list[float] = []
    for number, level in enumerate(grain.levels, start=1):
        runner.progress.stage = f"Simulating share {number} of {len(grain.levels)}, with {level:.0%} helping"
        runner.progress.unit = " steps"
        work.simulate([_Case(0), *(_Case(count, level) for count in counts)])
        levels.append(level)
        runner.progress.so_far = work.surface(counts, levels)
    while counts[-1] < allowed[-1] and work.wants_more_cobots(counts, levels):
        runner.progress.stage = "Trying more cobots"
        counts.append(min(allowed[-1], round(1.5 * counts[-1])))
        work.simulate([_Case(counts[-1], level) for level in levels])
    surface = runner.progress.so_far = work.surface(counts, levels)
    if not grain.with_volumes:
        return surface
    runner.progress.stage = "Trying fewer and more orders"
    return work.with_volumes(surface, _Case(counts[len(counts) // 2], grain.levels[0]))
