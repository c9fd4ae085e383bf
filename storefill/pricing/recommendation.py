"""The options that were tried, each with its cost, and which of them to take."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from storefill.economics.cashflow import Workload, cheapest, offers
from storefill.pricing.appraisal import Appraisal, constant_load, priced
from storefill.scenario import Scenario
from storefill.statistics import Estimate
from storefill.study.fleets import Trial
from storefill.week.outcome import Load, Outcome
from storefill.week.staffing import Staffing
from storefill.week.summary import outcome_summary


@dataclass(frozen=True)
class Option:
    cobots: int
    pickers: int  # the most on duty at once
    workload: Workload
    financing: str | None
    present_cost: float
    yearly_cost: float  # the level yearly payment with the same present value
    meets: bool
    trial: Trial | None = None  # at constant load
    staffing: Staffing | None = None  # for a week


def fleet_option(scenario: Scenario, trial: Trial) -> Option:
    workload = constant_load(scenario, trial.result)
    costs = cheapest(workload, scenario.economics)
    return Option(trial.cobots, trial.pickers, workload, *costs, trial.meets, trial=trial)


def year_of_weeks(scenario: Scenario, cobots: int | np.ndarray, load: Load) -> Workload:
    weeks = scenario.economics.days_per_year / 7
    hours = load.hours - scenario.week.other_work_share * load.idle_hours
    return Workload(cobots, weeks * hours, weeks * load.shopper_items, weeks * load.late_orders)


def week_option(scenario: Scenario, staffing: Staffing) -> Option:
    workload = year_of_weeks(scenario, staffing.cobots, staffing.outcome.load)
    costs, pickers = cheapest(workload, scenario.economics), int(staffing.plan.on_duty.max())
    return Option(staffing.cobots, pickers, workload, *costs, staffing.meets, staffing=staffing)


def cost_per_order(scenario: Scenario, outcome: Outcome) -> float | None:
    """Before tax, as a store's own figure would be."""
    prices, workload = scenario.economics, year_of_weeks(scenario, outcome.side.cobots, outcome.load)
    orders = outcome.side.orders * prices.days_per_year / 7
    _, _, yearly_cost = cheapest(workload, prices.replace({"tax_rate": 0}))
    return yearly_cost / orders if orders else None


def week_costs(scenario: Scenario, outcome: Outcome) -> dict[str, Any]:
    financing, _, yearly_cost = cheapest(
        year_of_weeks(scenario, outcome.side.cobots, outcome.load), scenario.economics
    )
    return {
        "financing": financing,
        "yearly_cost": round(yearly_cost, 2),
        "cost_per_order": cost_per_order(scenario, outcome),
    }


def _cost_margin(scenario: Scenario, option: Option) -> float:
    """How far the simulation's luck may move an option's present cost, at 95%."""
    assert option.staffing
    outcome = option.staffing.outcome
    load = outcome.load

    def more_cost(**changes: float) -> float:
        workload = year_of_weeks(scenario, option.cobots, load._replace(**changes))
        return cheapest(workload, scenario.economics)[1] - option.present_cost

    return math.hypot(
        more_cost(hours=load.hours + option.staffing.hours_margin),
        more_cost(shopper_items=load.shopper_items + outcome.side.items * outcome.shopper_share.margin),
    )


@dataclass(frozen=True, eq=False)
class Recommendation:
    scenario: Scenario
    options: list[Option]

    def _cheapest(self, with_cobots: bool) -> Option | None:
        meeting = [option for option in self.options if option.meets and bool(option.cobots) == with_cobots]
        return min(meeting, key=lambda option: option.present_cost, default=None)

    @property
    def is_week(self) -> bool:
        return self.options[0].staffing is not None

    @property
    def pickers_only(self) -> Option | None:
        return self._cheapest(with_cobots=False)

    @property
    def with_cobots(self) -> Option | None:
        return self._cheapest(with_cobots=True)

    @property
    def best(self) -> Option | None:
        """None when no fleet meets the target. A tie goes to the pickers."""
        sides = filter(None, (self.pickers_only, self.with_cobots))
        return min(sides, key=lambda one: one.present_cost, default=None)

    @property
    def outcomes(self) -> list[Outcome]:
        """Of a week: with the best cobots, or those that came nearest to the target; then without."""
        simulated = [one.staffing.outcome for one in self.options if one.staffing]
        nearest = max(simulated[1:], key=lambda outcome: outcome.on_time.mean, default=None)
        best = self.with_cobots
        return list(
            filter(None, (best.staffing.outcome if best and best.staffing else nearest, *simulated[:1]))
        )

    @property
    def cobots_for_a_picker(self) -> int | None:
        """The fewest that meet the target with one picker less than pickers alone need."""
        fewer = self.pickers_only.pickers - 1 if self.pickers_only else -1
        return min((one.cobots for one in self.options if one.meets and one.pickers == fewer), default=None)

    @property
    def appraisal(self) -> Appraisal | None:
        """The best fleet with cobots against pickers alone, whichever of them wins."""
        ours, alone = self.with_cobots, self.pickers_only
        if ours is None or alone is None:
            return None
        if ours.trial and alone.trial:
            return priced(self.scenario, ours.trial.result, alone.trial.result)
        npv, (with_cobots, without) = self.npv_estimate(ours), self.outcomes
        assert npv and ours.staffing and alone.staffing
        return Appraisal(
            scenario=self.scenario,
            offers=offers(ours.workload, alone.workload, self.scenario.economics),
            service=with_cobots.on_time,
            baseline_service=without.on_time,
            npv_error=replace(npv, mean=0.0, low=npv.low - npv.mean, high=npv.high - npv.mean),
            crews=(ours.pickers, alone.pickers),
            staffings=(ours.staffing, alone.staffing),
        )

    def npv(self, option: Option) -> float | None:
        return self.pickers_only.present_cost - option.present_cost if self.pickers_only else None

    def npv_estimate(self, option: Option) -> Estimate | None:
        """For a week. The figure is that of the rosters as they stand, so that it can be audited."""
        alone, npv = self.pickers_only, self.npv(option)
        if alone is None or npv is None or option.staffing is None:
            return None
        if option is alone:
            return Estimate(0.0, 0.0, 0.0)
        margin = math.hypot(_cost_margin(self.scenario, option), _cost_margin(self.scenario, alone))
        return Estimate(npv, npv - margin, npv + margin)

    def summary(self) -> dict[str, Any]:
        summary = {
            "target": self.scenario.week.target if self.is_week else self.scenario.decision.target,
            "best": self.best and self._summary(self.best),
            "pickers_only": self.pickers_only and self._summary(self.pickers_only),
            "options": [self._summary(option) for option in self.options],
        }
        if self.is_week:
            return summary | {"with_cobots": self.with_cobots and self._summary(self.with_cobots)}
        return summary | {"cobots_for_a_picker": self.cobots_for_a_picker}

    def _summary(self, option: Option) -> dict[str, Any]:
        npv = self.npv(option)
        summary: dict[str, Any] = {
            "cobots": option.cobots,
            "pickers": option.pickers,
            "financing": option.financing,
            "npv": npv and round(npv, 2),
            "yearly_cost": round(option.yearly_cost, 2),
            "meets_target": option.meets,
        }
        if trial := option.trial:
            keys = ("policy", "replications", "pick_rate", "pick_rate_ci", "orders_completed")
            summary |= {key: value for key, value in trial.result.summary().items() if key in keys}
        if option.staffing:
            estimate, outcome = self.npv_estimate(option), option.staffing.outcome
            summary["npv_ci"] = estimate and [round(estimate.low, 2), round(estimate.high, 2)]
            summary |= week_costs(self.scenario, outcome) | outcome_summary(outcome)
        return summary
