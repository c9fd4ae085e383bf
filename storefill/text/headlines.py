"""The few figures behind a verdict, each with its label and its small print."""

from storefill.decisions.decision import Option, Recommendation
from storefill.study.statistics import Estimate
from storefill.text import verdicts, words

Figure = tuple[str, str, str]


def rate(label: str, estimate: Estimate) -> Figure:
    small_print = "the same in every run" if estimate.margin < 1e-12 else f"likely {words.interval(estimate)}"
    return label, words.percent(estimate.mean), small_print


def service_of(option: Option) -> Estimate | None:
    if option.trial:
        return option.trial.service
    return option.roster.outcome.on_time if option.roster and option.roster.outcome else None


def behind(found: Recommendation) -> list[Figure]:
    best, appraisal, prices = found.best, found.appraisal, found.scenario.economics
    if best is None or (service := service_of(best)) is None:
        return []
    counted = "Items picked in time" if found.scenario.decision.measure == "items" else "Orders completed"
    figures = [rate("Orders on time" if found.is_week else counted, service)]
    if best.cobots and appraisal:
        offer = appraisal.best
        return [
            *figures,
            ("Up front", words.money(offer.upfront, prices.currency), verdicts.financing(offer.financing)),
            ("Payback", words.payback(offer.payback_years, prices.years), f"IRR: {words.irr(offer.irr)}"),
        ]
    return figures + [
        (f"Cost a year, {name}", words.money(option.yearly_cost, prices.currency), verdicts.staffing(option))
        for name, option in (("pickers", found.pickers_only), ("with cobots", found.with_cobots))
        if option
    ]
