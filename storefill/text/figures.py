"""Figures for the top of a page, each with its label and its small print."""

from storefill.economics.appraisal import Appraisal, FleetCost
from storefill.statistics import Estimate
from storefill.study.pricing import WaveFleet
from storefill.text import pricing, words

Figure = tuple[str, str, str]


def in_a_line(figure: Figure) -> str:
    label, value, small_print = figure
    return f"{label}: {value} ({small_print})" if small_print else f"{label}: {value}"


def rate(label: str, estimate: Estimate) -> Figure:
    small_print = "the same in every run" if estimate.margin < 1e-12 else f"likely {words.interval(estimate)}"
    return label, words.percent(estimate.mean), small_print


def service_of(option: FleetCost) -> Estimate:
    """The figure that the target is held against."""
    return option.trial.service if isinstance(option, WaveFleet) else option.service


def yearly_cost(option: FleetCost, currency: str) -> str:
    """A week's is known to about a hundredth."""
    return (
        words.rounded(option.yearly_cost, currency, 3)
        if option.is_week
        else words.money(option.yearly_cost, currency)
    )


def of_a_fleet(appraisal: Appraisal) -> list[Figure]:
    """At constant load."""
    offer, prices = appraisal.best, appraisal.best.prices
    figures = [
        rate("Items picked in time", appraisal.ours.service),
        rate(f"With {words.fleet(0, appraisal.alone.pickers)} alone", appraisal.alone.service),
    ]
    if not offer.workload.cobots:
        return figures
    return [
        *figures,
        ("Up front", words.money(offer.upfront, prices.currency), pricing.financing(offer.financing)),
        ("Payback", words.payback(offer.payback_years, prices.years), f"IRR: {words.irr(offer.irr)}"),
    ]
