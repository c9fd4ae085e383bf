"""At the study's constant load: the NPV at another participation and volume, and the chance that it is above zero.

The cobots and the way to pay stay as they are. Each side gets the pickers that it needs to keep its service.
"""

from dataclasses import dataclass, field, replace

import numpy as np

from storefill.economics.appraisal import Appraisal
from storefill.economics.breakeven import BreakEvens, break_evens
from storefill.economics.cashflow import Offer, Workload
from storefill.running.runner import Runner
from storefill.scenario import Scenario, ranges
from storefill.study import fleets
from storefill.study.pricing import constant_load

_DRAWS = 2_000
# Until the user gives others, as multiples of the scenario's values.
_RANGES = {
    ranges.PARTICIPATION: ranges.Range(0.25, 1, 1.25),
    **ranges.RELATIVE_RANGES,
    **ranges.RANGES_ON_REQUEST,
}
_PRICES = ("hourly_wage", "credit_per_item", "subscription_per_month", "cobot_price", "deployment_cost")


@dataclass
class OtherLoads:
    appraisal: Appraisal
    runner: Runner
    _needs: dict[tuple[int, int, float, float], Workload] = field(default_factory=dict)

    def offer(self, participation: float, volume: float) -> Offer:
        """At today's values it is the appraisal's own."""
        best, ours, alone = self.appraisal.best, self.appraisal.ours, self.appraisal.alone
        today = self.appraisal.scenario.shoppers.participation
        return replace(
            best,
            workload=self._moved(best.workload, ours.pickers, participation, volume),
            baseline=self._moved(best.baseline, alone.pickers, today, volume),
        )

    def npv_at(self, participation: float, volume: float) -> float:
        return self.offer(participation, volume).npv

    def _moved(self, own: Workload, crew: int, participation: float, volume: float) -> Workload:
        """Only the change is taken from these simulations, as the appraisal's own are the more precise."""
        today = self.appraisal.scenario.shoppers.participation, 1.0
        if (participation, volume) == today:
            return own
        before, after = (
            self._need(own.cobots, crew, *today),
            self._need(own.cobots, crew, participation, volume),
        )
        hours = max(0.0, own.picker_hours + after.picker_hours - before.picker_hours)
        scale = own.shopper_items / before.shopper_items if before.shopper_items else 1.0
        return Workload(own.cobots, hours, scale * after.shopper_items)

    def _need(self, cobots: int, crew: int, participation: float, volume: float) -> Workload:
        if (key := (cobots, crew, participation, volume)) not in self._needs:
            scenario, runner = self.appraisal.scenario, self.runner
            runner.progress.stage = "Trying other participation and volumes"
            # A fleet that misses the target today is held to what it manages today.
            today = fleets.try_fleet(scenario, cobots, crew, runner)
            changes = {
                ranges.PARTICIPATION: participation,
                "decision.target": today.target if today.meets else max(today.service.low - 0.005, 0.001),
                "decision.fewest_pickers": min(crew, scenario.decision.fewest_pickers),
            }
            trial = fleets.fewest_pickers(
                scenario.replace(changes), cobots, round(crew * volume), runner, volume
            )
            self._needs[key] = constant_load(scenario, trial.result)
        return self._needs[key]


def break_evens_of(appraisal: Appraisal, runner: Runner) -> BreakEvens:
    return break_evens(appraisal, OtherLoads(appraisal, runner).npv_at)


def _span(scenario: Scenario, path: str) -> tuple[float, float, float]:
    """Low, likely and high. An end on the wrong side of the likely value moves to it."""
    given, likely = getattr(scenario.risk, ranges.risk_key(path)), scenario.get(path)
    likely = 1.0 if path == ranges.ORDERS else float(likely)
    low = round(_RANGES[path].low * likely, 4) if given.low is None else given.low
    high = round(_RANGES[path].high * likely, 4) if given.high is None else given.high
    return min(low, likely), likely, min(max(high, likely), 1.0 if path == ranges.PARTICIPATION else 1e9)


def drawn_npvs(loads: OtherLoads) -> np.ndarray:
    """From independent triangular draws. Participation and volume are simulated at five values each."""
    scenario, draws = loads.appraisal.scenario, []
    random = np.random.default_rng(scenario.simulation.seed)
    for path in (ranges.PARTICIPATION, ranges.ORDERS, *(f"economics.{key}" for key in _PRICES)):
        low, likely, high = _span(scenario, path)
        values = random.triangular(low, likely, high, _DRAWS) if low < high else np.full(_DRAWS, likely)
        if not path.startswith("economics."):
            # Whole pickers jump, so a draw goes to either neighbour by chance, which keeps the mean.
            nodes = np.unique([low, (low + likely) / 2, likely, (likely + high) / 2, high])
            values = nodes[(np.interp(values, nodes, range(len(nodes))) + random.random(_DRAWS)).astype(int)]
        draws.append(values)
    npvs = []
    for participation, volume, *amounts in np.column_stack(draws).tolist():
        offer = loads.offer(participation, volume)
        prices = offer.prices.model_copy(update=dict(zip(_PRICES, amounts, strict=True)))
        npvs.append(replace(offer, prices=prices).npv)
    return np.array(npvs)
