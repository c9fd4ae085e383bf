"""Hours saved as money, over the same unknowns and in the same accounts as the advice."""

from dataclasses import dataclass

import numpy as np

from storefill.advice.futures import ERROR, Draws, by_year, prices_in
from storefill.economics.cashflow import SUBSCRIPTION, Workload, present_cost, present_price
from storefill.scenario import Scenario
from storefill.scenario.ranges import PICK_RATE
from storefill.statistics import STANDARD_ERRORS, Estimate
from storefill.week.outcome import WeekTotals
from storefill.week.pricing import year_of_weeks
from storefill.week.savings import Variant, hours_saved


@dataclass(frozen=True)
class Saving:
    hours: Estimate  # paid, in a week today
    worth: float  # its mean present value, before any price
    worth_range: tuple[float, float]  # eight draws in ten
    work_freed: float = 0.0  # in hours. It is more than the pay saved where the crew is at its floor
    hours_by_year: tuple[float, ...] = ()  # the mean paid hours that it spares in each, from now


NO_SAVING = Saving(Estimate(0.0, 0.0, 0.0), 0.0, (0.0, 0.0))


def saving(before: Variant, after: Variant, scenario: Scenario, draws: Draws) -> Saving:
    hours = hours_saved(before, after, scenario.model_error)
    draws = {path: values[:, None] for path, values in draws.items()}

    def workloads(error_hours: np.ndarray | float) -> list[Workload]:
        def week_at(volume: np.ndarray) -> list[WeekTotals]:
            old, new = (one.week(volume, _work_factor(one, draws)) for one in (before, after))
            return [old, new._replace(hours=new.hours + volume * error_hours)]

        weeks = by_year(week_at, draws, before.outcome.side.orders, scenario.economics)
        return [year_of_weeks(scenario, 0, week) for week in weeks]

    def worths(old: Workload, new: Workload) -> np.ndarray:
        prices = prices_in(draws, scenario.economics)
        return np.asarray(present_cost(old, SUBSCRIPTION, prices) - present_cost(new, SUBSCRIPTION, prices))

    with_error = worths(*workloads(draws[ERROR] * hours.margin / STANDARD_ERRORS))
    low, high = np.quantile(with_error, [0.1, 0.9]).round(2).tolist()
    old, new = workloads(0.0)
    yearly = tuple((old.picker_hours - new.picker_hours).mean(axis=0).tolist())
    freed = before.busy_hours + before.beside_hours - after.busy_hours - after.beside_hours
    return Saving(hours, round(float(worths(old, new).mean()), 2) + 0.0, (low, high), freed, yearly)


def _work_factor(variant: Variant, draws: Draws) -> np.ndarray:
    """The work in each draw, over that at the likely values. The pick rate and the sorting time bear on it."""
    outcome, rate = variant.outcome, variant.baseline.rate
    sort_s = variant.store.picking.sort_seconds or 1.0
    more_picking = outcome.picking_hours * (rate / draws.get(PICK_RATE, rate) - 1)
    more_sorting = outcome.hours_by_activity["sorting"] * (
        draws.get("picking.sort_seconds", sort_s) / sort_s - 1
    )
    return np.asarray(1 + (more_picking + more_sorting) / (variant.busy_hours or 1))


def most_a_month(worth: float, scenario: Scenario) -> float:
    """The monthly price at which the NPV is zero, with nothing up front."""
    return worth / (present_price(0, 1, scenario.economics) or 1)
