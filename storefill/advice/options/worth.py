"""Hours saved as money, over the same unknowns and in the same accounts as the advice."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import ndtri

from storefill.advice.options.hours import Way, hours_saved
from storefill.advice.prospect import prices_among, share_of_peak_weeks, years_grown
from storefill.advice.unknowns import DRAWS, luck, unknowns_of
from storefill.economics.cashflow import SUBSCRIPTION, present_cost, present_price
from storefill.pricing.recommendation import year_of_weeks
from storefill.scenario import Scenario
from storefill.scenario.ranges import GROWTH, ORDERS, PICK_RATE
from storefill.statistics import Estimate
from storefill.week.outcome import Load

_STANDARD_ERRORS = float(ndtri(0.975))  # in a margin
_SORTING = "picking.sort_seconds"
_BEARING = (
    GROWTH,
    ORDERS,
    PICK_RATE,
    _SORTING,
    "economics.hourly_wage",
)  # the unknowns that bear on a saving


@dataclass(frozen=True)
class Saving:
    hours: Estimate  # a week, today
    worth: float  # its mean present value, before any price
    worth_range: tuple[float, float]  # eight draws in ten


NO_SAVING = Saving(Estimate(0.0, 0.0, 0.0), 0.0, (0.0, 0.0))


@dataclass(frozen=True, eq=False)
class Valuer:
    """A saving grows in step with the orders, and with the time that an item takes where that is unknown."""

    scenario: Scenario
    today: Way
    as_given: bool

    @cached_property
    def _draws(self) -> dict[str, np.ndarray]:
        """Each [draw, 1]."""
        unknowns = {} if self.as_given else unknowns_of(self.scenario, self._rate)
        return {path: unknowns[path].at(luck(path))[:, None] for path in _BEARING if path in unknowns}

    @property
    def growth(self) -> float:
        """Of the orders, on average."""
        return float(np.mean(self._draws.get(GROWTH, self.scenario.economics.volume_growth)))

    @property
    def _rate(self) -> float:
        return self.today.staffing.outcome.items_per_picking_hour or 1.0

    @cached_property
    def _scale(self) -> np.ndarray:
        """[draw, year]: the saving then, against that of today's likely week."""
        prices, draws, orders = self.scenario.economics, self._draws, self.today.staffing.side.orders
        grown = (1 + draws.get(GROWTH, prices.volume_growth)) ** years_grown(prices)
        with_peaks = 1 + share_of_peak_weeks(prices) * (prices.peak_volume - 1)
        work = draws.get(ORDERS, orders) / orders * self._rate / draws.get(PICK_RATE, self._rate)
        return np.asarray(np.ones((DRAWS, 1)) * grown * with_peaks * work)

    def saving(self, before: Way, after: Way) -> Saving:
        hours = hours_saved(before, after)
        old, new = (way.staffing.outcome.hours_by_activity for way in (before, after))
        # Sorting that an option brings in is as unknown as its seconds are.
        sort_s = after.store.picking.sort_seconds or 1.0
        drawn = hours.mean + (old["sorting"] - new["sorting"]) * (
            self._draws.get(_SORTING, sort_s) / sort_s - 1
        )
        errors, idle = (
            hours.margin / _STANDARD_ERRORS * ndtri(luck("option"))[:, None],
            old["idle"] - new["idle"],
        )
        low, high = np.quantile(self._worths(drawn + errors, idle), [0.1, 0.9]).round(2).tolist()
        return Saving(hours, round(float(self._worths(drawn, idle).mean()), 2) + 0.0, (low, high))

    def _worths(self, hours: float | np.ndarray, idle_hours: float) -> np.ndarray:
        load = Load(*(self._scale * saved for saved in (hours, idle_hours, 0.0, 0.0)))
        prices = self.scenario.economics.model_copy(update=prices_among(self._draws))
        return present_cost(year_of_weeks(self.scenario, 0, load), SUBSCRIPTION, prices)


def most_a_month(worth: float, scenario: Scenario) -> float:
    """At which the NPV is zero, with nothing up front."""
    return worth / (present_price(0, 1, scenario.economics) or 1)
