"""What may happen in one store: the NPV of each fleet and way to pay, in each draw of the unknowns."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from scipy.special import ndtri

from storefill.advice.response import AS_TODAY, ERROR_OF_PLAN, Loads, Planned, Response
from storefill.advice.survey import COBOTS, VOLUME
from storefill.advice.unknowns import DRAWS, Unknown, luck, unknowns_of, ways_on_offer
from storefill.economics.cashflow import PRICE_KEYS, Offer, Workload, present_cost, ways_to_pay
from storefill.pricing.recommendation import year_of_weeks
from storefill.scenario import Scenario
from storefill.scenario.costs import Economics
from storefill.scenario.ranges import GROWTH, ORDERS, PARTICIPATION
from storefill.week.outcome import Load

INTEGRATION = "economics.integration_cost"
_SHOPPERS = "shoppers.per_hour"
_ERROR, _DELAY = "error", "delay"  # the response's own, in standard errors; and the years until signing
_FEW = 100  # draws, which are enough to tell how a change moves the mean
_DEGREE = 3  # of the curve that stands for one unknown's effect

Draws = Mapping[str, np.ndarray]  # by path, a value for each draw


class Choice(NamedTuple):
    cobots: int
    financing: str


@dataclass(frozen=True, eq=False)
class Prospect:
    """Its NPVs leave out the integration, which a chain pays once."""

    scenario: Scenario
    response: Response
    unknowns: Mapping[str, Unknown]
    ways: tuple[str, ...]  # to pay
    planned: Planned = AS_TODAY  # on both sides
    most_cobots: float = np.inf  # that may be advised

    @classmethod
    def of(cls, scenario: Scenario, response: Response) -> Self:
        return cls(scenario, response, unknowns_of(scenario, response.usual_rate), ways_on_offer(scenario))

    @classmethod
    def as_given(cls, scenario: Scenario, response: Response) -> Self:
        return cls(scenario, response, {}, ways_to_pay(scenario.economics))

    @cached_property
    def choices(self) -> list[Choice]:
        return [Choice(count, way) for way in self.ways for count in self.response.fleets]

    @cached_property
    def draws(self) -> dict[str, np.ndarray]:
        drawn = {path: unknown.at(luck(path)) for path, unknown in self.unknowns.items()}
        given = {
            path: np.full(DRAWS, self.scenario.get(path)) for path in (PARTICIPATION, GROWTH, INTEGRATION)
        }
        return given | drawn | {_ERROR: ndtri(luck(_ERROR))}

    @cached_property
    def npvs(self) -> np.ndarray:
        """[draw, choice]."""
        return self._npvs(self.draws)

    @cached_property
    def means(self) -> np.ndarray:
        return np.asarray(self.npvs.mean(axis=0))

    @cached_property
    def best_at(self) -> int:
        """Among the choices."""
        is_allowed = np.array([choice.cobots <= self.most_cobots for choice in self.choices])
        return int(np.where(is_allowed, self.means, -np.inf).argmax())

    @property
    def best(self) -> Choice:
        """With cobots, whether or not they pay."""
        return self.choices[self.best_at]

    @cached_property
    def integration(self) -> np.ndarray:
        """Its present cost in each draw."""
        return self._price_of_one("integration_cost", self.best) * self.draws[INTEGRATION]

    @cached_property
    def pickers_cost(self) -> float:
        """The mean present cost without cobots."""
        return self.case(np.arange(DRAWS)).baseline_cost

    def means_if(self, changes: Mapping[str, float], years_later: float = 0) -> np.ndarray:
        """For each choice, with these inputs taken as certain."""
        # Spread evenly over the share of helpers, which is the widest unknown.
        among = np.argsort(self.draws[PARTICIPATION], kind="stable").reshape(_FEW, -1)[:, DRAWS // _FEW // 2]
        few = {path: values[among] for path, values in self.draws.items()}
        few |= {path: np.full(_FEW, value) for path, value in {**changes, _DELAY: years_later}.items()}
        return np.asarray(self.means + (self._npvs(few) - self.npvs[among]).mean(axis=0))

    def effect(self, paths: Iterable[str]) -> np.ndarray:
        """[draw, choice]: how far from its mean the NPV is expected to lie, once these inputs are known."""
        curves = (self._curves[path] for path in paths if path in self._curves)
        return sum((powers @ factors for powers, factors in curves), np.zeros_like(self.npvs))

    @cached_property
    def _curves(self) -> dict[str, tuple[np.ndarray, np.ndarray]]:
        """An additive regression of the NPVs on the unknowns, after Strong, Oakley and Brennan (2014)."""
        powers = {}
        for path in (*self.unknowns, _ERROR):
            values = np.sqrt(self.draws[path]) if path == PARTICIPATION else self.draws[path]
            scaled = (values - values.mean()) / (values.std() or 1)
            columns = scaled[:, None] ** np.arange(1, _DEGREE + 1)
            powers[path] = columns - columns.mean(axis=0)
        table = np.hstack(list(powers.values()))
        # The small ridge is for an unknown with fewer values than the curve has terms.
        factors = np.linalg.solve(table.T @ table + 1e-6 * np.eye(table.shape[1]), table.T @ self.npvs)
        by_path = zip(powers, np.split(factors, len(powers)), strict=True)
        return {path: (powers[path], own) for path, own in by_path}

    @cached_property
    def today(self) -> Loads:
        """A mean week at today's volume, with the best fleet, on average over the unknowns."""
        values = self._for_the_response(self.draws, [self.best.cobots])
        loads = self.response.loads(self.scenario, values, self.planned)
        return Loads(*(Load(*(float(np.mean(figure)) for figure in load)) for load in loads))

    @cached_property
    def hours_saved(self) -> np.ndarray:
        """By the best fleet in a week today, in each draw."""
        return np.ravel(self._loads(self._for_the_response(self.draws, [self.best.cobots])).hours_saved)

    @cached_property
    def vendors_price(self) -> np.ndarray:
        """The present cost of the best fleet and its deployment, in each draw."""
        total = np.zeros(DRAWS)
        for key in (PRICE_KEYS[self.best.financing], "deployment_cost"):
            price = self.draws.get(f"economics.{key}", getattr(self.scenario.economics, key))
            total += price * self._price_of_one(key, self.best)
        return total

    @cached_property
    def shopper_share(self) -> float:
        """Of the items, likewise."""
        volume = np.mean(self.draws.get(ORDERS, self.response.orders)) / self.response.orders
        return float(self.today.ours.shopper_items / (volume * self.response.items))

    def case(self, among: np.ndarray, stores: int = 1) -> Offer:
        """The best choice in the mean of some draws, for one of so many stores that share the integration."""
        draws = {path: values[among] for path, values in self.draws.items()}
        draws[INTEGRATION] = draws[INTEGRATION] / stores
        alone, ours = self._workloads(draws, [self.best.cobots])
        prices = {key: float(values.mean()) for key, values in prices_among(draws).items()}
        economics = self.scenario.economics.model_copy(update=prices)
        return Offer(self.best.financing, _mean(ours, self.best.cobots), _mean(alone, 0), economics)

    def price_limit(self, choice: Choice, other_costs: float) -> float | None:
        """The price for one cobot at which the mean NPV, less these costs, is zero. None if even free ones lose."""
        key, npv = PRICE_KEYS[choice.financing], self.means[self.choices.index(choice)] - other_costs
        price = np.mean(self.draws.get(f"economics.{key}", getattr(self.scenario.economics, key)))
        limit = float(price + npv / max(self._price_of_one(key, choice), 1e-9))
        return limit if limit > 0 else None

    def _price_of_one(self, key: str, choice: Choice) -> float:
        """The accounts are a straight line in every price. This is its slope."""
        fleet, prices = Workload(choice.cobots, 0), self.scenario.economics
        at_0, at_1 = (present_cost(fleet, choice.financing, prices.replace({key: to})) for to in (0, 1000))
        return float(at_1 - at_0) / 1000

    def _npvs(self, draws: Draws) -> np.ndarray:
        alone, ours = self._workloads(draws, self.response.fleets)
        drawn = {key: values[:, None, None] for key, values in prices_among(draws).items()}
        prices: Economics = self.scenario.economics.model_copy(update=drawn | {"integration_cost": 0.0})
        return np.hstack(
            [present_cost(alone, way, prices) - present_cost(ours, way, prices) for way in self.ways]
        )

    def _for_the_response(self, draws: Draws, fleets: Sequence[int]) -> dict[str, np.ndarray]:
        """Each [draw, fleet, year]. More shoppers act as a larger share of them helping would."""
        values = {path: own[:, None, None] for path, own in draws.items()}
        if _SHOPPERS in values:
            usual = self.scenario.shoppers.per_hour or 1
            values[PARTICIPATION] = values[PARTICIPATION] * values[_SHOPPERS] / usual
        volume = values[ORDERS] / self.response.orders if ORDERS in values else np.ones((1, 1, 1))
        return values | {COBOTS: np.array(fleets)[:, None], VOLUME: np.maximum(volume, 1e-6)}

    def _workloads(self, draws: Draws, fleets: Sequence[int]) -> tuple[Workload, Workload]:
        """Without cobots and with them. Each year has its own volume, and its peak weeks theirs."""
        values, prices = self._for_the_response(draws, fleets), self.scenario.economics
        usual = values[VOLUME] * (1 + values[GROWTH]) ** (years_grown(prices) + values.get(_DELAY, 0))
        loads = self._loads(values | {VOLUME: usual})
        if peak_share := share_of_peak_weeks(prices):
            peak = self._loads(values | {VOLUME: prices.peak_volume * usual})
            loads = Loads(*(_blended(*both, peak_share) for both in zip(loads, peak, strict=True)))
        alone = year_of_weeks(self.scenario, 0, loads.without)
        return alone, year_of_weeks(self.scenario, values[COBOTS], loads.ours)

    def _loads(self, values: Draws) -> Loads:
        loads = self.response.loads(self.scenario, values, self.planned)
        error_hours = self.response.error_hours(loads)
        if self.planned != AS_TODAY:
            taken_off = self.response.loads(self.scenario, values).hours_saved - loads.hours_saved
            error_hours = np.hypot(error_hours, ERROR_OF_PLAN * taken_off)
        error = values[_ERROR] * error_hours
        return loads._replace(ours=loads.ours._replace(hours=loads.ours.hours + error))


def years_grown(prices: Economics) -> np.ndarray:
    """For now and for each year's end. The first year has today's orders."""
    return np.maximum(np.arange(prices.years + 1) - 1, 0)


def share_of_peak_weeks(prices: Economics) -> float:
    return min(1.0, 7 * prices.peak_weeks / prices.days_per_year)


def prices_among(draws: Draws) -> dict[str, np.ndarray]:
    """By their keys under `[economics]`."""
    return {path.split(".")[1]: values for path, values in draws.items() if path.startswith("economics.")}


def _blended(usual: Load, peak: Load, peak_share: float) -> Load:
    return Load(*(one + peak_share * (other - one) for one, other in zip(usual, peak, strict=True)))


def _mean(workload: Workload, cobots: int) -> Workload:
    """Over the draws, year by year."""
    figures = np.broadcast_arrays(workload.picker_hours, workload.shopper_items, workload.late_orders)
    return Workload(cobots, *(figure.mean(axis=(0, 1)) for figure in figures))
