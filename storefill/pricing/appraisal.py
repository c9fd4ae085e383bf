"""A fleet with cobots against pickers alone."""

from dataclasses import dataclass
from typing import Any

from storefill.economics.cashflow import PURCHASE, SUBSCRIPTION, Offer, Workload, offers
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.operations import LOOKAHEAD
from storefill.statistics import Estimate
from storefill.study.fleets import try_all
from storefill.study.result import Result
from storefill.study.simulation import at_its_best, pickers_only, simulate
from storefill.week.staffing import Staffing


@dataclass(frozen=True, eq=False)
class Appraisal:
    scenario: Scenario
    offers: list[Offer]  # the best of those on offer first
    service: Estimate  # the pick rate, or for a week the orders on time
    baseline_service: Estimate
    npv_error: Estimate  # an NPV's interval, about zero; at constant load only shoppers' luck enters it
    crews: tuple[int, int]  # the pickers with cobots, and without
    staffings: tuple[Staffing, Staffing] | None = None  # for a week, in the same order

    def __hash__(self) -> int:
        return hash((self.scenario, tuple(self.offers)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Appraisal) and (self.scenario, self.offers) == (other.scenario, other.offers)

    @property
    def best(self) -> Offer:
        return self.offers[0]

    @property
    def on_offer(self) -> dict[str, Offer]:
        """By the name of the way to pay."""
        return {offer.financing.capitalize(): offer for offer in self.offers if offer.is_offered}

    @property
    def purchase(self) -> Offer:
        return next(offer for offer in self.offers if offer.financing == PURCHASE)

    @property
    def subscription(self) -> Offer:
        return next(offer for offer in self.offers if offer.financing == SUBSCRIPTION)

    def npv_of(self, offer: Offer) -> Estimate:
        return Estimate(offer.npv, offer.npv + self.npv_error.low, offer.npv + self.npv_error.high)

    @property
    def rounding(self) -> float:
        """The margin to which amounts are shown. At constant load they follow from whole pickers, exactly."""
        return (self.npv_error.high - self.npv_error.low) / 2 if self.staffings else 0.0

    def _offer_summary(self, offer: Offer) -> dict[str, Any]:
        npv = self.npv_of(offer)
        return offer.summary() | (
            {"npv_ci": [round(npv.low, 2), round(npv.high, 2)]} if self.staffings else {}
        )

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
            "service": self.service.mean,
            "baseline_service": self.baseline_service.mean,
        }


def constant_load(scenario: Scenario, result: Result, cobot_items: float | None = None) -> Workload:
    """The paper's assumption: the fleet works one such wave after another through all the picking hours."""
    fleet, hours = result.scenario.fleet, scenario.economics.hours_per_day * scenario.economics.days_per_year
    waves = hours * 60 / scenario.picking.wave_minutes
    items = result.cobot_items.mean if cobot_items is None else cobot_items
    return Workload(fleet.cobots, hours * fleet.pickers, waves * items)


def priced(scenario: Scenario, fleet: Result, baseline: Result) -> Appraisal:
    ranked, fewer_items = (
        offers(constant_load(scenario, fleet, items), constant_load(scenario, baseline), scenario.economics)
        for items in (fleet.cobot_items.mean, fleet.cobot_items.low)
    )
    crews = (fleet.scenario.fleet.pickers, baseline.scenario.fleet.pickers)
    margin = fewer_items[0].npv - ranked[0].npv
    return Appraisal(
        scenario, ranked, fleet.pick_rate, baseline.pick_rate, Estimate(0.0, -margin, margin), crews
    )


def appraise_fleet(scenario: Scenario, runner: Runner) -> Appraisal:
    """The fleet as the user entered it, run as the search would run it, so that both give one NPV."""
    baseline = pickers_only(scenario, scenario.economics.baseline_pickers)
    ours, alone = (
        try_all([side], runner)[0].result
        if at_its_best(side).simulation.policy == side.simulation.policy
        or side.simulation.policy == LOOKAHEAD
        else simulate(side, runner)  # the user chose one of the study's policies
        for side in (scenario, baseline)
    )
    return priced(scenario, ours, alone)
