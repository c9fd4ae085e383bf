"""How the NPV moves with the inputs that nobody knows: one at a time, and all together."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from storefill.decisions.appraisal import Appraisal
from storefill.decisions.response import Response
from storefill.economics.cashflow import Workload
from storefill.running.runner import Runner
from storefill.scenario import Scenario

_DRAWS = 2_000


class Uncertain(NamedTuple):
    label: str
    path: str  # of the likely value in the scenario; the volume is always 1
    low: float  # the ends that apply until the user gives others, as multiples of the likely value
    high: float


INPUTS = {
    "participation": Uncertain("Shoppers who help", "shoppers.participation", 0.25, 1.25),
    "volume": Uncertain("Order volume", "", 0.7, 1.3),
    "hourly_wage": Uncertain("Wage", "economics.hourly_wage", 0.9, 1.2),
    "credit_per_item": Uncertain("Store credit for helpers", "economics.credit_per_item", 0.5, 2.0),
    "subscription_per_month": Uncertain("Subscription", "economics.subscription_per_month", 0.9, 1.3),
    "cobot_price": Uncertain("Price of a cobot", "economics.cobot_price", 0.9, 1.3),
    "deployment_cost": Uncertain("Deployment", "economics.deployment_cost", 0.8, 1.5),
}
_SIMULATED = ("participation", "volume")


def span(scenario: Scenario, key: str) -> tuple[float, float, float]:
    """Low, likely and high. An end on the wrong side of the likely value moves to it."""
    spec, given = INPUTS[key], getattr(scenario.risk, key)
    likely = float(scenario.get(spec.path)) if spec.path else 1.0
    low = round(spec.low * likely, 4) if given.low is None else given.low
    high = round(spec.high * likely, 4) if given.high is None else given.high
    return min(low, likely), likely, min(max(high, likely), 1.0 if key == "participation" else 1e9)


def _priced(appraisal: Appraisal, workloads: tuple[Workload, Workload], values: Mapping[str, float]) -> float:
    """The way to pay stays as chosen: a contract is signed before the unknowns are known."""
    prices = appraisal.best.prices.model_copy(update={k: v for k, v in values.items() if k not in _SIMULATED})
    return replace(appraisal.best, workload=workloads[0], baseline=workloads[1], prices=prices).npv


def _npv(appraisal: Appraisal, response: Response, values: Mapping[str, float]) -> float:
    participation = values.get("participation", appraisal.scenario.shoppers.participation)
    return _priced(appraisal, response.workloads(participation, values.get("volume", 1.0)), values)


class Swing(NamedTuple):
    key: str
    low: float
    high: float
    npv_low: float
    npv_high: float


def tornado(appraisal: Appraisal, runner: Runner) -> list[Swing]:
    """The inputs that move the NPV, the one that moves it furthest first."""
    response, swings, npv = Response(appraisal, runner), [], appraisal.best.npv
    (least, today, most), (fewest, _, highest) = (span(appraisal.scenario, key) for key in _SIMULATED)
    response.prepare([(least, 1.0), (most, 1.0), (today, fewest), (today, highest)])
    for key in INPUTS:
        low, _, high = span(appraisal.scenario, key)
        swings.append(Swing(key, low, high, *(_npv(appraisal, response, {key: end}) for end in (low, high))))
    reach = {swing: float(np.ptp([swing.npv_low, npv, swing.npv_high])) for swing in swings}
    return sorted((swing for swing in swings if reach[swing] > 0.005), key=lambda swing: -reach[swing])


@dataclass(frozen=True, eq=False)
class Outlook:
    npvs: np.ndarray

    @property
    def chance(self) -> float:
        """That cobots pay."""
        return float((self.npvs > 0).mean())

    @property
    def quantiles(self) -> list[float]:
        """At 10%, 50% and 90%."""
        return [float(value) for value in np.quantile(self.npvs, [0.1, 0.5, 0.9])]


def _nodes(scenario: Scenario, key: str) -> np.ndarray:
    low, likely, high = span(scenario, key)
    return np.unique([low, (low + likely) / 2, likely, (likely + high) / 2, high])


def outlook(appraisal: Appraisal, runner: Runner) -> Outlook:
    """Independent triangular draws. Participation and volume are simulated at a few values each."""
    scenario, response = appraisal.scenario, Response(appraisal, runner)
    random, draws = np.random.default_rng(scenario.simulation.seed), {}
    for key in INPUTS:
        low, likely, high = span(scenario, key)
        draws[key] = random.triangular(low, likely, high, _DRAWS) if low < high else np.full(_DRAWS, likely)
        if key in _SIMULATED and not appraisal.staffings:
            # Whole pickers jump, so a draw goes to either neighbour by chance, which keeps the mean.
            nodes = _nodes(scenario, key)
            place = np.interp(draws[key], nodes, range(len(nodes))) + random.random(_DRAWS)
            draws[key] = nodes[place.astype(int)]
    cases = [dict(zip(draws, row, strict=True)) for row in np.column_stack(list(draws.values())).tolist()]
    if not appraisal.staffings:
        return Outlook(np.array([_npv(appraisal, response, values) for values in cases]))

    # A week's hours move smoothly, so they are interpolated. Its NPV has an error of its own besides.
    levels, volumes = _nodes(scenario, "participation"), np.unique(span(scenario, "volume"))
    workloads = response.between(levels, volumes, draws["participation"], draws["volume"])
    npvs = [_priced(appraisal, both, values) for both, values in zip(workloads, cases, strict=True)]
    return Outlook(np.array(npvs) + random.normal(0, appraisal.rounding / 2, _DRAWS))
