"""What may happen in one store: the NPV of each fleet and way to pay, in each draw of the unknowns."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from storefill.advice.futures import DELAY, ERROR, INTEGRATION, Draws, by_year, draws_of, prices_in
from storefill.advice.metamodel import Metamodel, Sides
from storefill.advice.options.steps import Step
from storefill.advice.survey import COBOTS, VOLUME
from storefill.advice.unknowns import DRAWS, Unknown, quoted_fleet, unknowns_of
from storefill.economics.cashflow import PRICE_KEYS, Offer, Workload, present_cost, ways_to_pay
from storefill.scenario import Scenario
from storefill.scenario.ranges import ORDERS, PARTICIPATION
from storefill.scenario.usual import ways_on_offer
from storefill.week.outcome import WeekTotals
from storefill.week.pricing import year_of_weeks

_SHOPPERS = "shoppers.per_hour"
_FEW = 100  # draws, which are enough to tell how a change moves the mean


class Choice(NamedTuple):
    cobots: int
    financing: str


@dataclass(frozen=True, eq=False)
class RiskAnalysis:
    """Its NPVs leave out the integration, which a chain pays once."""

    scenario: Scenario
    metamodel: Metamodel
    unknowns: Mapping[str, Unknown]
    ways: tuple[str, ...]  # to pay
    quoted: tuple[int, ...] = ()  # the only fleet on offer, or nothing where any may be had
    forgone: Sequence[Step] = ()  # the steps of a plan that only the store without cobots takes
    most_cobots: float = np.inf  # that may be advised

    @classmethod
    def of(cls, scenario: Scenario, metamodel: Metamodel) -> Self:
        unknowns = unknowns_of(scenario, metamodel.usual_rate)
        return cls(scenario, metamodel, unknowns, ways_on_offer(scenario), quoted_fleet(scenario))

    @classmethod
    def as_given(cls, scenario: Scenario, metamodel: Metamodel) -> Self:
        return cls(scenario, metamodel, {}, ways_to_pay(scenario.economics), quoted_fleet(scenario))

    def on(self, metamodel: Metamodel, forgone: Sequence[Step]) -> Self:
        """The same analysis for a changed store, in which the inputs that were changed are known."""
        changed = metamodel.survey.variant.change.inputs
        unknowns = {path: one for path, one in self.unknowns.items() if path not in changed}
        return replace(self, metamodel=metamodel, unknowns=unknowns, forgone=forgone)

    @property
    def fleets(self) -> Sequence[int]:
        return self.quoted or self.metamodel.fleets

    @cached_property
    def choices(self) -> list[Choice]:
        return [Choice(count, way) for way in self.ways for count in self.fleets]

    @cached_property
    def draws(self) -> dict[str, np.ndarray]:
        return draws_of(self.scenario, self.unknowns)

    @cached_property
    def npvs(self) -> np.ndarray:
        """[draw, choice]."""
        return self._npvs(self.draws)

    @cached_property
    def means(self) -> np.ndarray:
        return np.asarray(self.npvs.mean(axis=0))

    def mean_of(self, choice: Choice) -> float:
        return float(self.means[self.choices.index(choice)])

    @cached_property
    def best_at(self) -> int:
        is_allowed = np.array([choice.cobots <= self.most_cobots for choice in self.choices])
        return int(np.where(is_allowed, self.means, -np.inf).argmax())

    @property
    def best(self) -> Choice:
        """The best choice with cobots, whether or not they pay."""
        return self.choices[self.best_at]

    @cached_property
    def integration(self) -> np.ndarray:
        """The present cost of the integration, in each draw."""
        return self._price_of_one("integration_cost", self.best) * self.draws[INTEGRATION]

    @cached_property
    def pickers_cost(self) -> float:
        """The mean present cost without cobots."""
        return self.case(np.arange(DRAWS)).baseline_cost

    def means_if(self, changes: Mapping[str, float], years_later: float = 0) -> np.ndarray:
        """The mean NPV of each choice, with these inputs taken as certain."""
        # Spread evenly over the share of helpers, which is the widest unknown.
        among = np.argsort(self.draws[PARTICIPATION], kind="stable").reshape(_FEW, -1)[:, DRAWS // _FEW // 2]
        few = {path: values[among] for path, values in self.draws.items()}
        few |= {path: np.full(_FEW, value) for path, value in {**changes, DELAY: years_later}.items()}
        return np.asarray(self.means + (self._npvs(few) - self.npvs[among]).mean(axis=0))

    def effect(self, paths: Iterable[str]) -> np.ndarray:
        """[draw, choice]: how far from its mean the NPV is expected to lie, once these inputs are known."""
        curves = (self._curves[path] for path in paths if path in self._curves)
        return sum((powers @ factors for powers, factors in curves), np.zeros_like(self.npvs))

    @cached_property
    def _curves(self) -> dict[str, tuple[np.ndarray, np.ndarray]]:
        """An additive cubic regression of the NPVs on the unknowns, after Strong, Oakley and Brennan (2014)."""
        powers = {}
        for path in (*self.unknowns, ERROR):
            values = np.sqrt(self.draws[path]) if path == PARTICIPATION else self.draws[path]
            scaled = (values - values.mean()) / (values.std() or 1)
            columns = scaled[:, None] ** np.arange(1, 4)
            powers[path] = columns - columns.mean(axis=0)
        table = np.hstack(list(powers.values()))
        # The small ridge is for an unknown with fewer values than the curve has terms.
        factors = np.linalg.solve(table.T @ table + 1e-6 * np.eye(table.shape[1]), table.T @ self.npvs)
        by_path = zip(powers, np.split(factors, len(powers)), strict=True)
        return {path: (powers[path], own) for path, own in by_path}

    @cached_property
    def today(self) -> Sides:
        """A mean week at today's volume, with the best fleet, on average over the unknowns."""
        without, ours, error_hours = self.metamodel.sides(self._inputs(self.draws, [self.best.cobots]))
        means = (WeekTotals(*(float(np.mean(figure)) for figure in week)) for week in (without, ours))
        return Sides(next(means), next(means), error_hours.mean())

    @cached_property
    def hours_saved(self) -> np.ndarray:
        """The hours that the best fleet saves in a week today, in each draw."""
        without, ours = self._weeks(self._inputs(self.draws, [self.best.cobots]))
        return np.ravel(without.hours - ours.hours)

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
        """The share of today's items that shoppers pick, on average over the unknowns."""
        volume = np.mean(self.draws.get(ORDERS, self.metamodel.orders)) / self.metamodel.orders
        return float(self.today.ours.shopper_items / (volume * self.metamodel.items))

    def case(self, among: np.ndarray, stores: int = 1) -> Offer:
        """The best choice in the mean of some draws, for one of so many stores that share the integration."""
        draws = {path: values[among] for path, values in self.draws.items()}
        draws[INTEGRATION] = draws[INTEGRATION] / stores
        alone, ours = self._workloads(draws, [self.best.cobots])
        economics = prices_in(
            {path: values.mean().item() for path, values in draws.items()}, self.scenario.economics
        )
        return Offer(self.best.financing, _mean(ours, self.best.cobots), _mean(alone, 0), economics)

    def price_limit(self, choice: Choice, other_costs: float) -> float | None:
        """The price for one cobot at which the mean NPV, less these costs, is zero. None if even free ones lose."""
        key, npv = PRICE_KEYS[choice.financing], self.mean_of(choice) - other_costs
        price = np.mean(self.draws.get(f"economics.{key}", getattr(self.scenario.economics, key)))
        limit = float(price + npv / max(self._price_of_one(key, choice), 1e-9))
        return limit if limit > 0 else None

    def best_offer(self, way: str, other_costs: float) -> tuple[Choice, float] | None:
        """The fleet that could bear the highest price, and that price. Above it, no fleet pays this way."""
        limits = {one: self.price_limit(one, other_costs) for one in self.choices if one.financing == way}
        bearable = [(one, limit) for one, limit in limits.items() if limit]
        return max(bearable, key=lambda entry: entry[1], default=None)

    def _price_of_one(self, key: str, choice: Choice) -> float:
        """The accounts are a straight line in every price. This is its slope."""
        fleet, prices = Workload(choice.cobots, 0), self.scenario.economics
        at_0, at_1 = (present_cost(fleet, choice.financing, prices.replace({key: to})) for to in (0, 1000))
        return float(at_1 - at_0) / 1000

    def _npvs(self, draws: Draws) -> np.ndarray:
        alone, ours = self._workloads(draws, self.fleets)
        drawn = {path: values[:, None, None] for path, values in draws.items()} | {INTEGRATION: np.zeros(())}
        prices = prices_in(drawn, self.scenario.economics)
        return np.hstack(
            [present_cost(alone, way, prices) - present_cost(ours, way, prices) for way in self.ways]
        )

    def _inputs(self, draws: Draws, fleets: Sequence[int]) -> dict[str, np.ndarray]:
        """The metamodel's inputs, each [draw, fleet, year]. More shoppers act as more helpers would."""
        values = {path: own[:, None, None] for path, own in draws.items()}
        if _SHOPPERS in values:
            usual = self.scenario.shoppers.per_hour or 1
            values[PARTICIPATION] = values[PARTICIPATION] * values[_SHOPPERS] / usual
        volume = values[ORDERS] / self.metamodel.orders if ORDERS in values else np.ones((1, 1, 1))
        return values | {COBOTS: np.array(fleets)[:, None], VOLUME: np.maximum(volume, 1e-6)}

    def _workloads(self, draws: Draws, fleets: Sequence[int]) -> tuple[Workload, Workload]:
        """The years without cobots and with them."""
        values, prices = self._inputs(draws, fleets), self.scenario.economics
        without, ours = by_year(
            lambda at: self._weeks(values | {VOLUME: at}), values, self.metamodel.orders, prices
        )
        return year_of_weeks(self.scenario, 0, without), year_of_weeks(self.scenario, values[COBOTS], ours)

    def _weeks(self, values: Draws) -> list[WeekTotals]:
        """A week without cobots and with them. A forgone step counts by its hours beyond its price."""
        without, ours, error_hours = self.metamodel.sides(values)
        error_hours = np.hypot(error_hours, self.scenario.model_error * (without.hours - ours.hours))
        forgone = math.fsum(
            one.saving.hours.mean * one.gain / (one.saving.worth or 1) for one in self.forgone
        )
        return [
            without._replace(hours=without.hours - values[VOLUME] * forgone),
            ours._replace(hours=ours.hours + values[ERROR] * error_hours),
        ]


def _mean(workload: Workload, cobots: int) -> Workload:
    """The mean over the draws, year by year."""
    figures = np.broadcast_arrays(workload.picker_hours, workload.shopper_items, workload.late_orders)
    return Workload(cobots, *(figure.mean(axis=(0, 1)) for figure in figures))
