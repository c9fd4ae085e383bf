"""A store's NPV for each fleet and way to pay, at any participation and any of the other uncertain inputs."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from storefill.decisions import risk
from storefill.decisions.pilot.surface import Surface
from storefill.economics.cashflow import PRICE_KEYS, Offer, Workload, cheapest, ways_to_pay
from storefill.scenario import Scenario

Inputs = Mapping[
    str, float | np.ndarray
]  # by the keys of `risk.INPUTS`; an array has one value for each participation
OTHERS = tuple(key for key in risk.INPUTS if key != "participation")
_QUANTILES = (np.arange(200) + 0.5) / 200


class Choice(NamedTuple):
    cobots: int
    financing: str


def triangular(span: tuple[float, float, float], chances: np.ndarray) -> np.ndarray:
    """The values below which so much of a triangle of low, likely and high lies."""
    low, likely, high = span
    rising = low + np.sqrt(chances * (high - low) * (likely - low))
    falling = high - np.sqrt((1 - chances) * (high - low) * (high - likely))
    return np.where(chances * (high - low) < likely - low, rising, falling)


@dataclass(frozen=True, eq=False)
class Stakes:
    """NPVs here leave out the integration, which a chain pays once."""

    scenario: Scenario
    surface: Surface

    @cached_property
    def choices(self) -> list[Choice]:
        ways = ways_to_pay(self.scenario.economics)
        return [Choice(count, way) for way in ways for count in self.surface.fleets.tolist()]

    def _worth(self, ours: Workload, financing: str = "subscription", **prices: float) -> float:
        """By the accounts themselves. They are a straight line in each input, so a few such values give all."""
        changed = self.scenario.economics.model_copy(update={"integration_cost": 0.0, **prices})
        return Offer(financing, ours, Workload(0, 0), changed).npv

    @cached_property
    def integration(self) -> float:
        """Its present cost."""
        one = Workload(1, 0)
        return self._worth(one) - self._worth(one, integration_cost=self.scenario.economics.integration_cost)

    @cached_property
    def pickers_cost(self) -> float:
        return cheapest(self.surface.alone, self.scenario.economics)[1]

    def likely(self) -> dict[str, float]:
        return {key: risk.span(self.scenario, key)[1] for key in OTHERS}

    def quantiles(self, key: str) -> np.ndarray:
        return triangular(risk.span(self.scenario, key), _QUANTILES)

    def npv(self, participation: np.ndarray, inputs: Inputs | None = None) -> np.ndarray:
        """[choice, participation]. Inputs that are not given are as the user entered them."""
        values = {**self.likely(), **(inputs or {})}
        hours_factor, items_factor = self.surface.factors(np.asarray(values["volume"]))
        return self._npv(participation, values, hours_factor, items_factor)

    def expected_npv(self, participation: np.ndarray, known: Inputs | None = None) -> np.ndarray:
        """The mean over the ranges of all inputs but the known ones. They are independent, so their means will do."""
        values = {**{key: float(np.mean(risk.span(self.scenario, key))) for key in OTHERS}, **(known or {})}
        if known and "volume" in known:
            return self.npv(participation, values)
        hours_factor, items_factor = (one.mean() for one in self.surface.factors(self.quantiles("volume")))
        return self._npv(participation, values, hours_factor, items_factor)

    def _npv(
        self, participation: np.ndarray, values: Inputs, hours_factor: np.ndarray, items_factor: np.ndarray
    ) -> np.ndarray:
        (hours, items), fleets, rates = (
            self.surface.gain(participation),
            self.surface.fleets[:, None],
            self._rates,
        )
        pay = values["hourly_wage"] + self.scenario.economics.hourly_benefits
        before_cobots = (
            pay * (rates["hour"] * hours * hours_factor - rates["training"])
            - rates["item"] * values["credit_per_item"] * items * items_factor
            - rates["deployment"] * values["deployment_cost"]
            - rates["lost margin"]
        )
        ways = ways_to_pay(self.scenario.economics)
        return np.vstack([before_cobots - rates[way] * values[PRICE_KEYS[way]] * fleets for way in ways])

    @cached_property
    def _rates(self) -> dict[str, float]:
        """The present cost of one unit of each."""
        priced = (*(key for key in OTHERS if key != "volume"), "hourly_benefits", "lost_margin_per_year")
        free, one = dict.fromkeys(priced, 0.0), Workload(1, 0)

        def cost(
            key: str, workload: Workload = one, financing: str = "subscription", price: float = 1.0
        ) -> float:
            return -self._worth(workload, financing, **free | {key: price})

        return {
            "hour": cost("hourly_wage", Workload(0, 1)),
            "training": cost("hourly_wage"),
            "item": cost("credit_per_item", Workload(1, 0, 1)),
            "deployment": cost("deployment_cost"),
            "lost margin": cost("lost_margin_per_year", price=self.scenario.economics.lost_margin_per_year),
            **{way: cost(key, financing=way) for way, key in PRICE_KEYS.items()},
        }
