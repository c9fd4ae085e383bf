"""What must stand beside a verdict: warnings about its inputs, and the reasons for figures that look wrong."""

from collections.abc import Sequence

from storefill.decisions.risk import Swing
from storefill.decisions.verdict import OtherStart, Verdict
from storefill.economics.cashflow import PRICE_KEYS, PURCHASE, SUBSCRIPTION
from storefill.floorplan import layout_of
from storefill.scenario import Scenario
from storefill.text import imports, sentences, verdicts, words

HALF_A_COLD_LIMIT = "The cold limit counts only once both the goods and the minutes are set."


def warnings(scenario: Scenario) -> list[str]:
    """For every deciding page, the report and the workbook."""
    layout, picking = layout_of(scenario.store), scenario.picking
    found = [imports.unmatched_orders(scenario), imports.few_orders(scenario), _unquoted(scenario)]
    if layout.cut_off:
        found.append(sentences.cut_off(layout))
    if bool(picking.cold_departments) != bool(picking.cold_minutes):
        found.append(HALF_A_COLD_LIMIT)
    return list(filter(None, found))


def _unquoted(scenario: Scenario) -> str:
    prices = scenario.economics
    rented, bought = (scenario.is_set(f"economics.{PRICE_KEYS[way]}") for way in (SUBSCRIPTION, PURCHASE))
    if prices.offered != "both" or rented == bought:
        return ""
    way, price = ("Buying", prices.cobot_price) if rented else ("Subscribing", prices.subscription_per_month)
    return (
        f"{way} is counted at {words.money(price, prices.currency)}, which is a default and not your quote. "
        "Enter that price too, or say that only one way to pay is on offer."
    )


def before_signing(verdict: Verdict) -> str:
    """A saving is no advice to sign: the Pilot page may well say otherwise."""
    if verdict.appraisal is None or verdict.appraisal.best.npv <= 0:
        return ""
    return (
        f"This takes it as certain that {100 * verdict.scenario.shoppers.participation:g}% of shoppers go on helping "
        "and that costs stay as entered. Before you sign, see the Pilot page: it allows for doubt, "
        "and may advise against."
    )


def oddities(verdict: Verdict, other: OtherStart | None = None) -> list[str]:
    appraisal, ours, scenario = verdict.appraisal, verdict.found.with_cobots, verdict.scenario
    if not (appraisal and ours):
        return []
    best, notes = appraisal.best, []
    if ours.pickers <= scenario.decision.fewest_pickers:
        notes.append(
            f"With cobots you need no more than {words.count(ours.pickers, 'picker')} at a time, and cobots do not "
            f"work with fewer. So more cobots or more helpers save few further hours. {_credit(scenario)}".strip()
        )
    if best.workload.picker_hours > best.baseline.picker_hours:
        notes.append(
            "The shifts found with cobots take more hours than those without. Read that as cobots saving no hours "
            "here, as the search can miss the cheapest shifts by a few hours."
        )
    if best.payback_years is not None and best.npv < 0 and not verdicts.is_too_close(appraisal):
        notes.append(
            "The money comes back, but so late that it is a loss: later savings count for "
            f"{100 * best.prices.discount_rate:g}% less each year."
        )
    if other and not isinstance(other, str) and (second := other.appraisal):
        study, cautious = (second, appraisal) if scenario.guessed else (appraisal, second)
        if cautious.npv_of(cautious.best).low > study.npv_of(study.best).high:
            notes.append(
                "Cobots do better under the cautious assumptions here. Packing and breaks keep pickers busier on "
                "both sides, so there are more hours for cobots to save."
            )
    return notes


def _credit(scenario: Scenario) -> str:
    prices = scenario.economics
    if not prices.credit_per_item:
        return ""
    return (
        f"Each item that a shopper picks still costs {words.money(prices.credit_per_item, prices.currency, True)} "
        "in store credit, which is why cobots can do worse when more shoppers help."
    )


def odd_swings(scenario: Scenario, npv: float, swings: Sequence[Swing]) -> list[str]:
    """For the bars of the tornado that point the wrong way."""
    notes = []
    for swing in swings:
        if swing.npv_high >= npv >= swing.npv_low:
            continue
        if swing.key == "participation":
            why = _credit(scenario) or "A gap so small is within the luck of the simulation."
            notes.append(f"More helpers save no more hours once the fewest shifts are reached. {why}")
        if swing.key == "volume":
            notes.append(
                "More orders do not raise the saving here. The number of cobots stays as signed, and either side "
                "takes on a whole shift at a time, so the gap between them can narrow."
            )
    return notes
