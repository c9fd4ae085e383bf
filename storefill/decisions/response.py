"""How a year's work changes with participation and volume: through the simulation, as other picker hours."""

from collections.abc import Iterable, Sequence
from dataclasses import astuple
from itertools import product
from typing import NamedTuple

import numpy as np

from storefill.decisions.appraisal import Appraisal, constant_load
from storefill.decisions.recommendation import week_option
from storefill.economics.cashflow import Workload
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.study import fleets
from storefill.week.calibration import calibrated
from storefill.week.staffing import staff
from storefill.week.tuning import Precision, Tuning

_STAGE = "Trying other participation and volumes"


class _Case(NamedTuple):
    is_baseline: bool
    participation: float
    volume: float


def _helped(scenario: Scenario, case: _Case) -> Scenario:
    return scenario.replace({"shoppers.participation": case.participation})


class Response:
    """The cobots stay as they are. Each side gets the pickers that it needs to keep its service."""

    def __init__(self, appraisal: Appraisal, runner: Runner) -> None:
        self._appraisal, self._runner = appraisal, runner
        self._today = appraisal.scenario.shoppers.participation
        self._needs: dict[_Case, Workload] = {}

    def workloads(self, participation: float, volume: float) -> tuple[Workload, Workload]:
        """With cobots, and with pickers alone. At today's values they are the appraisal's own."""
        self.prepare([(participation, volume)])
        best, (ours, alone) = self._appraisal.best, self._cases(participation, volume)
        return self._moved(best.workload, ours), self._moved(best.baseline, alone)

    def between(
        self, levels: np.ndarray, volumes: np.ndarray, participation: np.ndarray, volume: np.ndarray
    ) -> list[tuple[Workload, Workload]]:
        """The workloads for each participation and volume, interpolated on a grid of levels and volumes."""
        grid = list(product(levels.tolist(), volumes.tolist()))
        self.prepare(grid)
        weights = [
            np.interp(participation, levels, levels == level) * np.interp(volume, volumes, volumes == own)
            for level, own in grid
        ]

        def blended(known: Sequence[Workload]) -> list[Workload]:
            figures = sum(
                np.outer(weight, astuple(one)[1:]) for weight, one in zip(weights, known, strict=True)
            )
            return [Workload(known[0].cobots, *row) for row in np.asarray(figures).tolist()]

        ours, alone = zip(*(self.workloads(*pair) for pair in grid), strict=True)
        return list(zip(blended(ours), blended(alone), strict=True))

    def prepare(self, values: Iterable[tuple[float, float]]) -> None:
        """Simulate these pairs of participation and volume together, which keeps all threads at work."""
        cases = {case for pair in values for case in self._cases(*pair) if case != self._as_today(case)}
        missing = sorted((cases | set(map(self._as_today, cases))) - self._needs.keys())
        if missing:
            self._runner.progress.stage = _STAGE
            needs = (
                self._weeks(missing) if self._appraisal.staffings else map(self._at_constant_load, missing)
            )
            self._needs |= zip(missing, needs, strict=True)

    def _cases(self, participation: float, volume: float) -> tuple[_Case, _Case]:
        return _Case(False, participation, volume), _Case(True, self._today, volume)

    def _as_today(self, case: _Case) -> _Case:
        return _Case(case.is_baseline, self._today, 1.0)

    def _moved(self, own: Workload, case: _Case) -> Workload:
        """Only the change is taken from these simulations, as the appraisal's own are the more precise."""
        if case == self._as_today(case):
            return own
        before, after = self._needs[self._as_today(case)], self._needs[case]
        hours = max(0.0, own.picker_hours + after.picker_hours - before.picker_hours)
        scale = own.shopper_items / before.shopper_items if before.shopper_items else 1.0
        late_orders = max(0.0, own.late_orders + after.late_orders - before.late_orders)
        return Workload(own.cobots, hours, scale * after.shopper_items, late_orders)

    def _cobots(self, case: _Case) -> int:
        return 0 if case.is_baseline else self._appraisal.best.workload.cobots

    def _weeks(self, cases: list[_Case]) -> list[Workload]:
        store = calibrated(self._appraisal.scenario, self._runner).scenario
        self._runner.progress.stage, self._runner.progress.unit = _STAGE, " steps"
        tunings = [Tuning.of(_helped(store, case), self._cobots(case), case.volume) for case in cases]
        staffings = staff(tunings, Precision.ROUGH, self._runner)
        return [week_option(self._appraisal.scenario, one).workload for one in staffings]

    def _at_constant_load(self, case: _Case) -> Workload:
        appraisal, runner, cobots = self._appraisal, self._runner, self._cobots(case)
        with_cobots, without = appraisal.crews
        crew, scenario = without if case.is_baseline else with_cobots, _helped(appraisal.scenario, case)
        # A fleet that misses the target today is held to what it manages today.
        today = fleets.try_fleet(appraisal.scenario, cobots, crew, runner)
        standard = today.target if today.meets else max(today.service.low - 0.005, 0.001)
        fewest = min(crew, scenario.decision.fewest_pickers)
        scenario = scenario.replace({"decision.target": standard, "decision.fewest_pickers": fewest})
        trial = fleets.fewest_pickers(scenario, cobots, round(crew * case.volume), runner, case.volume)
        return constant_load(scenario, trial.result)
