"""Draws of the unknowns, and what a week's hours cost over the years in each. Cobots and options share them."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from scipy.special import ndtri

from storefill.advice.unknowns import DRAWS, Unknown, hypercube
from storefill.scenario import Scenario
from storefill.scenario.costs import Economics
from storefill.scenario.ranges import GROWTH, ORDERS, PARTICIPATION
from storefill.week.outcome import WeekTotals

INTEGRATION = "economics.integration_cost"
ERROR, DELAY = "error", "delay"  # of the hours saved, in standard errors; and the years until signing

Draws = Mapping[str, np.ndarray]  # by path, a value for each draw


def draws_of(scenario: Scenario, unknowns: Mapping[str, Unknown]) -> dict[str, np.ndarray]:
    given = {path: np.full(DRAWS, scenario.get(path)) for path in (PARTICIPATION, GROWTH, INTEGRATION)}
    drawn = {path: unknown.at(hypercube(path)) for path, unknown in unknowns.items()}
    return given | drawn | {ERROR: ndtri(hypercube(ERROR))}


def prices_in(draws: Draws, prices: Economics) -> Economics:
    """The prices, with the drawn values in place of the scenario's."""
    drawn = {path.split(".")[1]: values for path, values in draws.items() if path.startswith("economics.")}
    return prices.model_copy(update=drawn)


def by_year(
    week_at: Callable[[np.ndarray], list[WeekTotals]], draws: Draws, orders: float, prices: Economics
) -> list[WeekTotals]:
    """The mean week of each year, from the weeks at a multiple of today's orders. The year is a new last axis.

    The first year has today's orders, and peak weeks have a volume of their own.
    """
    years_grown = np.maximum(np.arange(prices.years + 1) - 1, 0) + draws.get(DELAY, 0)
    usual: Any = np.maximum(draws.get(ORDERS, orders) / orders, 1e-6) * (1 + draws[GROWTH]) ** years_grown
    if not (peak_share := min(1.0, 7 * prices.peak_weeks / prices.days_per_year)):
        return week_at(usual)
    return [
        WeekTotals(*(one + peak_share * (other - one) for one, other in zip(*both, strict=True)))
        for both in zip(week_at(usual), week_at(prices.peak_volume * usual), strict=True)
    ]
