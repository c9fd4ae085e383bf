"""Stores drawn from a scenario's unknowns, each with tuned rosters of its own. For tests and benchmarks alike."""

import numpy as np

from storefill.advice.unknowns import likely, with_values
from storefill.economics.cashflow import Offer
from storefill.week.calibration import sketched
from storefill.week.pricing import WeekFleet
from storefill.week.rostering.staffing import staff
from storefill.week.rostering.tuning import Precision, Tuning


def true_store(prospect, random):
    """Its draws have nothing in common with those behind the advice."""
    values = {path: unknown.at(random.random(1))[0] for path, unknown in prospect.unknowns.items()}
    return with_values(likely(prospect.scenario), prospect.unknowns, values)


def true_npvs(store, choices, runner):
    """By choice. Both sides are rostered once, for the store's mean volume over the years counted."""
    prices = store.economics
    years = np.arange(prices.years)
    volume = np.average((1 + prices.volume_growth) ** years, weights=(1 + prices.discount_rate) ** -years)
    fitted, _ = sketched(store, runner)
    counts = sorted({0, *(choice.cobots for choice in choices)}, reverse=True)
    staffings = staff(
        [Tuning.of(fitted, count, round(volume, 3)) for count in counts], Precision.FULL, runner
    )
    loads = {one.cobots: WeekFleet.of(store, one).workload for one in staffings}
    return {one: Offer(one.financing, loads[one.cobots], loads[0], prices).npv for one in choices}
