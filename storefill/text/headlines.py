"""The few figures behind a verdict, each with its label and its small print."""

from storefill.decisions.recommendation import Option, Recommendation
from storefill.study.statistics import Estimate
from storefill.text import verdicts, words

Figure = tuple[str, str, str]


def rate(label: str, estimate: Estimate) -> Figure:
    small_print = "the same in every run" if estimate.margin < 1e-12 else f"likely {words.interval(estimate)}"
    return label, words.percent(estimate.mean), small_print


def service_of(option: Option) -> Estimate | None:
    if option.trial:
        return option.trial.service
    return option.staffing.outcome.on_time if option.staffing and option.staffing.outcome else None


def yearly_cost(option: Option, currency: str) -> str:
    """A week's is known to about a hundredth."""
    return words.money_within(
        option.yearly_cost, option.yearly_cost / 100 if option.staffing else 0, currency
    )


def _paid_for(option: Option) -> str:
    return verdicts.staffing(option) + (", with the set-up spread over the years" if option.cobots else "")


def behind(found: Recommendation) -> list[Figure]:
    best, appraisal, prices = found.best, found.appraisal, found.scenario.economics
    if best is None or (service := service_of(best)) is None:
        return []
    counted = "Items picked in time" if found.scenario.decision.measure == "items" else "Orders completed"
    figures = [rate("Orders on time" if found.is_week else counted, service)]
    if appraisal and found.is_week:
        figures.insert(0, verdicts.saving(appraisal))
    if best.cobots and appraisal:
        offer, decimals = appraisal.best, 1 if found.is_week else 2
        return [
            *figures,
            ("Up front", words.money(offer.upfront, prices.currency), verdicts.financing(offer.financing)),
            (
                "Payback",
                words.payback(offer.payback_years, prices.years, decimals),
                f"IRR: {words.irr(offer.irr, decimals - 1)}",
            ),
        ]
    return figures + [
        (f"Cost a year, {name}", yearly_cost(option, prices.currency), _paid_for(option))
        for name, option in (("pickers", found.pickers_only), ("with cobots", found.with_cobots))
        if option
    ]
