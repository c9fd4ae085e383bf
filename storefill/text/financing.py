"""Buying against subscribing, in words."""

import math

from storefill.advice.risk import Choice
from storefill.advice.rule import Advice
from storefill.economics.breakeven import LONGEST_HORIZON, is_buying_ahead, level_price
from storefill.economics.cashflow import PRICE_KEYS, PURCHASE, SUBSCRIPTION, Offer
from storefill.text import advice as text
from storefill.text import words

NAMES = {SUBSCRIPTION: "Subscribing", PURCHASE: "Buying"}


def _average(advice: Advice, way: str) -> float:
    store = advice.stores[0]
    return float(advice.npvs_by_choice[:, store.choices.index(Choice(store.best.cobots, way))].mean())


def _level(offer: Offer, way: str) -> str:
    """This way's price at which the two cost the same."""
    price = level_price(PRICE_KEYS[way], offer.prices)
    return (
        f"{words.price_limit(price, offer.prices.currency)} {text.per_cobot(way)}"
        if math.isfinite(price)
        else "any price"
    )


def _turn(offer: Offer) -> str:
    """The nearest horizon at which the other way is the cheaper one."""
    ahead, years = is_buying_ahead(offer.workload.cobots, offer.prices), offer.prices.years
    if offer.financing == SUBSCRIPTION:
        if later := [at for at, is_ahead in enumerate(ahead, start=1) if is_ahead and at > years]:
            return f"Buying becomes the cheaper after {words.count(later[0], 'year')}."
        return f"Buying stays dearer for {max(LONGEST_HORIZON, years)} years."
    if earlier := [at for at, is_ahead in enumerate(ahead, start=1) if not is_ahead and at < years]:
        return f"It becomes so after {words.count(earlier[-1] + 1, 'year')}."
    return "It is so from the first year."


def headline(advice: Advice) -> str:
    best, *others = advice.offers.values()
    if not others:
        other = PURCHASE if best.financing == SUBSCRIPTION else SUBSCRIPTION
        return (
            f"Only {NAMES[best.financing].lower()} is on offer. "
            f"{NAMES[other]} would be cheaper below {_level(best, other)}."
        )
    lead = abs(_average(advice, PURCHASE) - _average(advice, SUBSCRIPTION))
    return (
        f"{NAMES[best.financing]} is cheaper than {NAMES[others[0].financing].lower()}, by about "
        f"{text.amount(advice, lead)} over {text.years(advice)}. {_turn(best)}"
    )


def after_the_headline(advice: Advice) -> str:
    best, store = next(iter(advice.offers.values())), advice.stores[0]
    results = (
        f"{NAMES[way].lower()} would {text.result(advice, _average(advice, way))}" for way in advice.offers
    )
    beside = text.if_on_top(advice)
    lines = [f"With {words.count(best.workload.cobots, 'cobot')}{beside}, {', and '.join(results)}."]
    if len(advice.offers) > 1:
        lines.append(f"The two draw level at a purchase price of {_level(best, PURCHASE)}.")
    life = best.prices.cobot_life_years
    lines.append(
        f"A bought cobot is taken to cost {best.prices.maintenance_share:.0%} of its price a year to maintain, and to "
        f"last {words.count(life, 'year') if life else 'all the years counted'}."
    )
    if guessed := [way for way in store.ways if f"economics.{PRICE_KEYS[way]}" in store.unknowns]:
        lines.append(
            "Both prices are guesses." if len(guessed) > 1 else f"The {guessed[0]} price is a guess."
        )
    return " ".join(lines)
