"""A fleet with cobots against pickers alone."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from storefill.economics.cashflow import PURCHASE, SUBSCRIPTION, Offer, Workload, cheapest, offers
from storefill.scenario import Scenario
from storefill.statistics import Estimate


@dataclass(frozen=True, eq=False)
class FleetCost:
    """A simulated fleet and what it costs. The single wave and the week each add what they simulated."""

    is_week: ClassVar[bool] = False

    scenario: Scenario
    pickers: int  # the most on duty at once
    workload: Workload
    at_margins: tuple[Workload, ...]  # with each simulated figure in turn at an end of its 95% interval
    service: Estimate  # the pick rate, or for a week the orders on time
    meets: bool

    @property
    def cobots(self) -> int:
        return int(self.workload.cobots)

    @cached_property
    def _cheapest(self) -> tuple[str | None, float, float]:
        return cheapest(self.workload, self.scenario.economics)

    @property
    def financing(self) -> str | None:
        return self._cheapest[0]

    @property
    def present_cost(self) -> float:
        return self._cheapest[1]

    @property
    def yearly_cost(self) -> float:
        """The level yearly payment with the same present value."""
        return self._cheapest[2]

    @property
    def margin(self) -> float:
        """How far chance in the simulation may have moved the present cost, at 95%."""
        prices = self.scenario.economics
        return math.hypot(*(cheapest(one, prices)[1] - self.present_cost for one in self.at_margins))

    def details(self, npv: Estimate | None) -> dict[str, Any]:
        """What was simulated, as plain data."""
        return {}


@dataclass(frozen=True, eq=False)
class Appraisal:
    ours: FleetCost
    alone: FleetCost

    def __hash__(self) -> int:
        return hash((self.scenario, tuple(self.offers)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Appraisal) and (self.scenario, self.offers) == (other.scenario, other.offers)

    @property
    def scenario(self) -> Scenario:
        return self.ours.scenario

    @property
    def is_week(self) -> bool:
        return self.ours.is_week

    @cached_property
    def offers(self) -> list[Offer]:
        """Both ways to pay, the best of those on offer first."""
        return offers(self.ours.workload, self.alone.workload, self.scenario.economics)

    @property
    def best(self) -> Offer:
        return self.offers[0]

    @property
    def on_offer(self) -> dict[str, Offer]:
        """The offers that the vendor makes, by the name of the way to pay."""
        return {offer.financing.capitalize(): offer for offer in self.offers if offer.is_offered}

    @property
    def purchase(self) -> Offer:
        return next(offer for offer in self.offers if offer.financing == PURCHASE)

    @property
    def subscription(self) -> Offer:
        return next(offer for offer in self.offers if offer.financing == SUBSCRIPTION)

    @cached_property
    def margin(self) -> float:
        """Half the width of an NPV's 95% interval."""
        return math.hypot(self.ours.margin, self.alone.margin)

    def npv_of(self, offer: Offer) -> Estimate:
        return Estimate(offer.npv, offer.npv - self.margin, offer.npv + self.margin)

    def _offer_summary(self, offer: Offer) -> dict[str, Any]:
        npv = self.npv_of(offer)
        return offer.summary() | ({"npv_ci": [round(npv.low, 2), round(npv.high, 2)]} if self.is_week else {})

    def summary(self) -> dict[str, Any]:
        workload = self.best.workload
        return {
            "purchase": self._offer_summary(self.purchase),
            "subscription": self._offer_summary(self.subscription),
            "basis": self.scenario.economics.basis,
            "cobots": workload.cobots,
            "picker_hours_per_year": workload.picker_hours,
            "baseline_picker_hours_per_year": self.best.baseline.picker_hours,
            "shopper_items_per_year": workload.shopper_items,
            "service": self.ours.service.mean,
            "baseline_service": self.alone.service.mean,
        }
