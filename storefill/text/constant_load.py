"""The study's own pricing in words. It answers a narrower question than the advice, and says so."""

from storefill.economics.appraisal import Appraisal
from storefill.scenario import Scenario
from storefill.study.fractions import Crew, InFractions
from storefill.text import pricing, words

ONE_WAVE = (
    "This is one wave of the research paper: a single batch of orders, picked against a deadline. "
    "It shows how cobots work, and is not the advice for your store."
)


def headline(appraisal: Appraisal) -> str:
    best = appraisal.best
    if not best.workload.cobots:
        return pricing.money(appraisal)
    fleet = words.fleet(best.workload.cobots, appraisal.ours.pickers)
    return (
        f"If every wave were this busy, {fleet}, {pricing.financing(best.financing)}, would "
        f"{'save' if best.npv > 0 else 'lose'} {pricing.worth(best.npv, best.prices, is_estimate=False)} against "
        f"{words.fleet(0, appraisal.alone.pickers)}."
    )


def basis(scenario: Scenario) -> str:
    prices = scenario.economics
    return (
        f"At constant load, one {scenario.picking.wave_minutes:g}-minute wave follows another for "
        f"{prices.hours_per_day:g} hours a day, each like those on the Orders page. Your orders a week and opening "
        f"hours play no part. {100 * scenario.shoppers.participation:g}% of shoppers help, and the target is "
        f"{pricing.target(scenario, is_week=False)}. Savings are in today's money (NPV)."
    )


def _last(crew: Crew) -> str:
    if not crew.whole:
        return "no picker is needed"
    if crew.whole == 1:
        return f"it takes 1 picker, who is needed in {crew.last_needed:.0%} of the waves"
    return f"it takes {crew.whole} pickers, and the last is needed in {crew.last_needed:.0%} of the waves"


def fractions(found: InFractions | None, appraisal: Appraisal) -> str:
    if found is None:
        return "Pickers come whole here. There is no figure in fractions, as one side cannot meet the target."
    currency = appraisal.best.prices.currency
    amount = words.rounded(abs(found.npv), currency)
    return (
        f"Pickers come whole here, so the figure jumps when one more is needed. To meet the target without cobots, "
        f"{_last(found.alone)}; with them, {_last(found.with_cobots)}. Paid in fractions "
        f"({found.with_cobots.paid:.2f} pickers against {found.alone.paid:.2f}), the cobots would "
        f"{'save' if found.npv > 0 else 'lose'} about {amount}."
    )
