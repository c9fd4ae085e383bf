"""How a year's work changes with participation and volume: through the simulation, as other picker hours."""

from dataclasses import replace

from storefill.decisions.appraisal import Appraisal, constant_load
from storefill.decisions.decision import week_option
from storefill.economics.cashflow import Workload
from storefill.running.runner import Runner
from storefill.study import fleets
from storefill.week import planning


class Response:
    """The cobots stay as they are. Each side gets the pickers that it needs to keep its service."""

    def __init__(self, appraisal: Appraisal, runner: Runner) -> None:
        self._appraisal, self._runner = appraisal, runner
        self._known: dict[tuple[int, float, float], Workload] = {}

    def workloads(self, participation: float, volume: float) -> tuple[Workload, Workload]:
        """With cobots, and with pickers alone. At today's values they are the appraisal's own."""
        best, today = self._appraisal.best, self._appraisal.scenario.shoppers.participation
        sides = []
        for side, (own, level) in enumerate(((best.workload, participation), (best.baseline, today))):
            if (level, volume) != (today, 1):
                before, after = self._needed(side, today, 1.0), self._needed(side, level, volume)
                hours = max(0.0, own.picker_hours + after.picker_hours - before.picker_hours)
                scale = own.shopper_items / before.shopper_items if before.shopper_items else 1.0
                own = replace(own, picker_hours=hours, shopper_items=scale * after.shopper_items)
            sides.append(own)
        return sides[0], sides[1]

    def _needed(self, side: int, participation: float, volume: float) -> Workload:
        if (key := (side, participation, volume)) not in self._known:
            self._known[key] = self._simulated(*key)
        return self._known[key]

    def _simulated(self, side: int, participation: float, volume: float) -> Workload:
        appraisal, runner = self._appraisal, self._runner
        cobots, crew = 0 if side else appraisal.best.workload.cobots, appraisal.crews[side]
        scenario = appraisal.scenario.replace({"shoppers.participation": participation})
        if appraisal.rosters:
            [roster] = planning.rosters(
                scenario, [cobots], appraisal.rosters[side].run.attempt, runner, volume
            )
            return week_option(scenario, roster).workload
        runner.progress.stage = "Trying other participation and volumes"
        # A fleet that misses the target today is held to what it manages today.
        today = fleets.try_fleet(appraisal.scenario, cobots, crew, runner)
        standard = today.target if today.meets else max(today.service.low - 0.005, 0.001)
        fewest = min(crew, scenario.decision.fewest_pickers)
        scenario = scenario.replace({"decision.target": standard, "decision.fewest_pickers": fewest})
        trial = fleets.fewest_pickers(scenario, cobots, round(crew * volume), runner, volume)
        return constant_load(scenario, trial.result)
