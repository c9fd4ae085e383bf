"""The scenario's fleet against pickers alone, at the paper's constant load."""

from dataclasses import dataclass
from typing import Any

from storefill.economics.cashflow import PURCHASE, SUBSCRIPTION, Offer, Workload, offers
from storefill.experiments.result import Result
from storefill.experiments.runner import Runner
from storefill.experiments.simulation import pickers_only, simulate_all
from storefill.experiments.statistics import Estimate
from storefill.scenario import Scenario


@dataclass(frozen=True)
class Appraisal:
    offers: list[Offer]  # the higher NPV first
    service: Estimate
    baseline_service: Estimate
    npv_margin: float  # from the interval of the items that shoppers pick

    @property
    def best(self) -> Offer:
        return self.offers[0]

    @property
    def purchase(self) -> Offer:
        return next(offer for offer in self.offers if offer.financing == PURCHASE)

    @property
    def subscription(self) -> Offer:
        return next(offer for offer in self.offers if offer.financing == SUBSCRIPTION)

    def summary(self) -> dict[str, Any]:
        workload = self.best.workload
        return {
            "purchase": self.purchase.summary(),
            "subscription": self.subscription.summary(),
            "cobots": workload.cobots,
            "picker_hours_per_year": workload.picker_hours,
            "baseline_picker_hours_per_year": self.best.baseline.picker_hours,
            "shopper_items_per_year": workload.shopper_items,
            "service": self.service.mean,
            "baseline_service": self.baseline_service.mean,
        }


def constant_load(scenario: Scenario, cobot_items_a_wave: float) -> Workload:
    """The fleet works one wave after another through all the picking hours of the year."""
    hours = scenario.economics.hours_per_day * scenario.economics.days_per_year
    waves = hours * 60 / scenario.picking.wave_minutes
    return Workload(scenario.fleet.cobots, hours * scenario.fleet.pickers, waves * cobot_items_a_wave)


def priced(scenario: Scenario, fleet: Result, baseline: Result) -> Appraisal:
    ranked, fewer_items = (
        offers(constant_load(fleet.scenario, items), constant_load(baseline.scenario, 0), scenario.economics)
        for items in (fleet.cobot_items.mean, fleet.cobot_items.low)
    )
    return Appraisal(ranked, fleet.pick_rate, baseline.pick_rate, fewer_items[0].npv - ranked[0].npv)


def appraise(scenario: Scenario, runner: Runner) -> Appraisal:
    baseline = pickers_only(scenario, scenario.economics.baseline_pickers)
    return priced(scenario, *simulate_all([scenario, baseline], runner))
