"""The values at which cobots stop, or start, paying."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from storefill.economics.appraisal import Appraisal
from storefill.economics.cashflow import PURCHASE, SUBSCRIPTION, Offer, Workload, present_cost
from storefill.scenario.costs import Economics

NpvAt = Callable[[float, float], float]  # of a participation, and a multiple of today's volume

LONGEST_HORIZON = 20  # in years, over which buying is held against subscribing
LEVELS = tuple(step / 20 for step in range(1, 21))  # of participation
_LOWER_VOLUMES = tuple(step / 10 for step in range(9, 0, -1))
_HIGHER_VOLUMES = (1.1, 1.25, 1.5, 1.75, 2.0, 2.5, 3.0)


@dataclass(frozen=True)
class Bracket:
    """The NPV is positive at `pays` and not at `fails`, which are neighbours among the values tried."""

    pays: float | None
    fails: float | None


def break_even_price(offer: Offer, key: str, error: float = 0.0) -> float | None:
    """The NPV is a straight line in every price. None where it is never zero. `error` is added to the NPV."""
    at_0, at_1 = (
        replace(offer, prices=offer.prices.model_copy(update={key: value})).npv + error for value in (0, 1)
    )
    price = at_0 / (at_0 - at_1) if abs(at_0 - at_1) > 1e-6 else -1.0
    return price if 0 <= price < (1 if key == "tax_rate" else np.inf) else None


def break_even_prices(appraisal: Appraisal, error: float = 0.0) -> dict[str, float | None]:
    offers = {"subscription_per_month": appraisal.subscription, "cobot_price": appraisal.purchase}
    keys = ["hourly_wage", "credit_per_item", "lost_margin_per_year", "deployment_cost"]
    if appraisal.best.prices.tax_rate:
        keys.append("tax_rate")
    offers |= dict.fromkeys(keys, appraisal.best)
    return {key: break_even_price(offer, key, error) for key, offer in offers.items()}


def break_even_intervals(appraisal: Appraisal) -> dict[str, tuple[float, float]]:
    """For a week: each price that brings an end of the NPV's interval to zero."""
    if not appraisal.is_week:
        return {}
    at_low, at_high = (break_even_prices(appraisal, end) for end in (-appraisal.margin, appraisal.margin))
    ends = {key: (at_low[key] or 0.0, at_high[key] or 0.0) for key in at_low}
    return {key: (min(both), max(both)) for key, both in ends.items()}


def saved_by_buying(cobots: int, prices: Economics) -> float:
    """The present cost of subscribing, less that of buying."""
    fleet = Workload(cobots, 0)
    return float(present_cost(fleet, SUBSCRIPTION, prices) - present_cost(fleet, PURCHASE, prices))


def is_buying_ahead(cobots: int, prices: Economics) -> list[bool]:
    """Whether buying costs less than subscribing, over one year, over two, and so on."""
    horizons = range(1, max(LONGEST_HORIZON, prices.years) + 1)
    return [saved_by_buying(cobots, prices.replace({"years": years})) > 0 for years in horizons]


def level_price(key: str, prices: Economics) -> float:
    """The value of one way's price at which buying and subscribing cost the same."""
    at_0, at_1000 = (saved_by_buying(1, prices.replace({key: price})) for price in (0, 1000))
    return 1000 * at_0 / (at_0 - at_1000) if abs(at_0 - at_1000) > 1e-6 else np.inf


def buying_overtakes(appraisal: Appraisal) -> int | None:
    """The shortest horizon, in years, from which on buying has the higher NPV."""
    ahead = is_buying_ahead(appraisal.best.workload.cobots, appraisal.best.prices)[:LONGEST_HORIZON]
    return int(np.flatnonzero(~np.array([False, *ahead]))[-1]) + 1 if ahead[-1] else None


def break_even_participation(appraisal: Appraisal, npv_at: NpvAt) -> Bracket:
    today = appraisal.scenario.shoppers.participation
    if appraisal.best.npv > 0:
        levels = [*(level for level in LEVELS if level < today - 1e-9), today]
    else:
        levels = [today, *(level for level in LEVELS if level > today + 1e-9)]
    first = bisect_left(levels, True, key=lambda level: npv_at(level, 1.0) > 0)
    return Bracket(levels[first] if first < len(levels) else None, levels[first - 1] if first else None)


def break_even_volume(appraisal: Appraisal, npv_at: NpvAt) -> Bracket:
    """The nearest change of sign: going down from today's volume if cobots pay, and up if they do not."""
    today = appraisal.scenario.shoppers.participation
    pays, last = appraisal.best.npv > 0, 1.0
    for volume in _LOWER_VOLUMES if pays else _HIGHER_VOLUMES:
        if (npv_at(today, volume) > 0) != pays:
            return Bracket(last, volume) if pays else Bracket(volume, last)
        last = volume
    return Bracket(last, None) if pays else Bracket(None, last)


@dataclass(frozen=True)
class BreakEvens:
    prices: dict[str, float | None]
    buying_overtakes_year: int | None
    participation: Bracket
    volume: Bracket
    price_intervals: dict[str, tuple[float, float]]


def break_evens(appraisal: Appraisal, npv_at: NpvAt) -> BreakEvens:
    steps = break_even_participation(appraisal, npv_at), break_even_volume(appraisal, npv_at)
    return BreakEvens(
        break_even_prices(appraisal), buying_overtakes(appraisal), *steps, break_even_intervals(appraisal)
    )
