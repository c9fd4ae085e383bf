"""Rosters priced as they stand, with every week of the years counted like the simulated ones."""

from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np

from storefill.economics.appraisal import FleetCost
from storefill.economics.cashflow import Workload, cheapest
from storefill.economics.recommendation import Recommendation
from storefill.scenario import Scenario
from storefill.statistics import Estimate
from storefill.week.outcome import Outcome, WeekTotals
from storefill.week.rostering.staffing import Staffing
from storefill.week.summary import outcome_summary


def year_of_weeks(scenario: Scenario, cobots: int | np.ndarray, week: WeekTotals) -> Workload:
    weeks = scenario.economics.days_per_year / 7
    hours = week.hours - scenario.week.other_work_share * week.idle_hours
    return Workload(cobots, weeks * hours, weeks * week.shopper_items, weeks * week.late_orders)


def cost_per_order(scenario: Scenario, outcome: Outcome) -> float | None:
    """Before tax, as a store's own figure would be."""
    prices, workload = scenario.economics, year_of_weeks(scenario, outcome.side.cobots, outcome.totals)
    orders = outcome.side.orders * prices.days_per_year / 7
    _, _, yearly_cost = cheapest(workload, prices.replace({"tax_rate": 0}))
    return yearly_cost / orders if orders else None


def week_costs(scenario: Scenario, outcome: Outcome) -> dict[str, Any]:
    workload = year_of_weeks(scenario, outcome.side.cobots, outcome.totals)
    financing, _, yearly_cost = cheapest(workload, scenario.economics)
    return {
        "financing": financing,
        "yearly_cost": round(yearly_cost, 2),
        "cost_per_order": cost_per_order(scenario, outcome),
    }


@dataclass(frozen=True, eq=False)
class WeekFleet(FleetCost):
    is_week: ClassVar[bool] = True

    staffing: Staffing

    @classmethod
    def of(cls, scenario: Scenario, staffing: Staffing) -> Self:
        outcome, totals = staffing.outcome, staffing.outcome.totals
        more_items = outcome.side.items * outcome.shopper_share.margin
        at_margins = (
            totals._replace(hours=totals.hours + staffing.hours_margin),
            totals._replace(shopper_items=totals.shopper_items + more_items),
        )
        return cls(
            scenario=scenario,
            pickers=outcome.roster.most_on_duty,
            workload=year_of_weeks(scenario, staffing.cobots, totals),
            at_margins=tuple(year_of_weeks(scenario, staffing.cobots, one) for one in at_margins),
            service=outcome.on_time,
            meets=staffing.meets,
            staffing=staffing,
        )

    def details(self, npv: Estimate | None) -> dict[str, Any]:
        outcome, ends = self.staffing.outcome, npv and [round(npv.low, 2), round(npv.high, 2)]
        return {"npv_ci": ends, **week_costs(self.scenario, outcome), **outcome_summary(outcome)}


class WeekRecommendation(Recommendation[WeekFleet]):
    @property
    def outcomes(self) -> list[Outcome]:
        """The week with the best cobots, or those that came nearest to the target; then the week without."""
        alone, *others = self.options
        ours = self.with_cobots or max(others, key=lambda one: one.service.mean, default=None)
        return [one.staffing.outcome for one in (ours, alone) if one]
