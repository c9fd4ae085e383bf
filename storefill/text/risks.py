"""What the verdict hangs on, in words: its swings, its odds and its break-evens."""

from collections.abc import Sequence
from dataclasses import replace

from storefill.decisions.appraisal import Appraisal
from storefill.decisions.breakeven import BreakEvens, Step
from storefill.decisions.quote import Quote
from storefill.decisions.risk import INPUTS, Outlook, Swing
from storefill.economics.cashflow import PRICE_KEYS
from storefill.text import words
from storefill.text.verdicts import unsigned


def value(key: str, amount: float, currency: str) -> str:
    if key in ("participation", "volume"):
        return f"{amount:.0%}"
    return words.money(amount, currency, cents=amount < 100)


def hinge(appraisal: Appraisal, swings: list[Swing]) -> str:
    if not swings:
        return "None of the uncertain inputs moves the result."
    swing, currency = swings[0], appraisal.best.prices.currency
    ends = [
        f"at {value(swing.key, end, currency)}{' of today' * (swing.key == 'volume')} "
        f"cobots {'save' if npv > 0 else 'lose'} {unsigned(npv, currency, 2 * appraisal.rounding)}"
        for end, npv in ((swing.low, swing.npv_low), (swing.high, swing.npv_high))
    ]
    name = INPUTS[swing.key].label.lower()
    return f"Of the inputs that have a range, it hangs most on “{name}”: {ends[0]}, and {ends[1]}."


def odds(appraisal: Appraisal, outlook: Outlook) -> str:
    currency, margin = appraisal.best.prices.currency, 2 * appraisal.rounding
    low, _, high = (
        f"a {'saving' if npv > 0 else 'loss'} of {unsigned(npv, currency, margin)}"
        for npv in outlook.quantiles
    )
    start = "the cautious" if appraisal.scenario.guessed else "the study's"
    return (
        f"Within these ranges, and with {start} assumptions for all else, the chance that cobots pay is "
        f"{words.percent(outlook.chance, 0)}. "
        f"Allowing for the ranges and not only for chance, eight times in ten the result lies between {low} and {high}."
    )


def _rounded(amount: float, currency: str) -> str:
    """A tenth of a cent an item is thousands a year."""
    return f"{currency}{amount:.3f}" if amount < 1 else words.money(amount, currency, cents=amount < 100)


def _step(step: Step, of: str) -> str:
    if step.pays is None:
        return f"This fleet doesn't pay at any value tried, up to {step.fails:.0%} {of}"
    if step.fails is None:
        return f"This fleet pays at every value tried, down to {step.pays:.0%} {of}"
    return f"This fleet pays at {step.pays:.0%} {of}, and not at {step.fails:.0%}"


def _turning_price(found: BreakEvens, key: str, text: str, currency: str) -> str:
    amount = found.prices[key]
    if amount is None:
        return "No value of this alone changes the answer"
    if key == "tax_rate":
        return text.format(f"{amount:.0%}")
    if key not in found.price_intervals:
        return text.format(_rounded(amount, currency))
    low, high = found.price_intervals[key]
    about = words.money_within(amount, (high - low) / 2, currency)
    return f"{text.format(f'about {about}')} (likely {words.money_range(low, high, currency)})"


def _with_limits(found: BreakEvens, quotes: Sequence[Quote]) -> BreakEvens:
    prices = found.prices | {
        PRICE_KEYS[one.financing]: one.limit.mean if one.limit else None for one in quotes
    }
    ends = {PRICE_KEYS[one.financing]: (one.limit.low, one.limit.high) for one in quotes if one.limit}
    return replace(found, prices=prices, price_intervals=found.price_intervals | ends)


def break_evens(
    found: BreakEvens, appraisal: Appraisal, quotes: Sequence[Quote] = ()
) -> list[tuple[str, str]]:
    """With a verdict's quotes, the vendor's prices turn where its headline says, whatever the number of cobots."""
    found = _with_limits(found, quotes)
    prices, best = appraisal.best.prices, appraisal.best
    turning = {
        "subscription_per_month": ("Subscription", "Subscribing pays up to {} a cobot a month"),
        "cobot_price": ("Price of a cobot", "Buying pays up to {} a cobot"),
        "deployment_cost": ("Deployment", "This fleet pays up to {}, once"),
        "hourly_wage": ("Wage", "The answer turns at {} an hour"),
        "credit_per_item": ("Shopper credit", "Cobots pay up to {} an item"),
        "lost_margin_per_year": ("Lost margin", "Cobots pay up to {} a year"),
        "tax_rate": ("Tax rate", "The answer turns at about {}"),
    }
    not_offered = {"subscription": "cobot_price", "purchase": "subscription_per_month"}.get(prices.offered)
    rows = [
        (label, _turning_price(found, key, text, prices.currency))
        for key, (label, text) in turning.items()
        if key in found.prices and key != not_offered
    ]
    if prices.late_order_cost and appraisal.staffings:
        ours, theirs = (prices.late_order_cost * side.late_orders for side in (best.workload, best.baseline))
        with_, without = (words.money_within(cost, cost / 20, prices.currency) for cost in (ours, theirs))
        rows.append(
            (
                "Late orders",
                f"None, as both sides meet one target: {with_} a year with cobots, {without} without",
            )
        )
    rows.append(("Shoppers who help", _step(found.participation, "of shoppers")))
    rows.append(("Order volume", _step(found.volume, "of today's")))
    if not_offered is None:
        year = found.buying_overtakes_year
        lead = f"Buying overtakes subscribing in year {year}" if year else "Buying stays behind for 20 years"
        rows.append(("Buy or subscribe", lead))
    return rows
