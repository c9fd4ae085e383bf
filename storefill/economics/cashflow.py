"""What a way of picking costs year by year, and what it saves against pickers alone.

These are the only accounts. A figure or a price may be an array, so that many cases are priced at once. The last axis
of every array is then the year, from now on.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from storefill.economics import returns
from storefill.scenario.costs import Economics

PURCHASE, SUBSCRIPTION = "purchase", "subscription"
PRICE_KEYS = {SUBSCRIPTION: "subscription_per_month", PURCHASE: "cobot_price"}
_SET_UP, _BOUGHT = (
    "Deployment and integration",
    "Cobots bought",
)  # these are written off, not deducted at once


@dataclass(frozen=True)
class Workload:
    """A year's picking. Each figure is a number, or an array."""

    cobots: Any
    picker_hours: Any  # that are a cost of picking
    shopper_items: Any = 0.0
    late_orders: Any = 0.0


def cost_lines(workload: Workload, financing: str, prices: Economics) -> dict[str, np.ndarray]:
    """Each kind of cost, now and at the end of each year. Costs lower the tax, so a saving is taxed."""
    lines = _lines_before_tax(workload, financing, prices)
    if not prices.tax_rate:
        return lines
    deducted = sum(amounts for name, amounts in lines.items() if name not in (_SET_UP, _BOUGHT))
    return lines | {"Tax relief": 0.0 - prices.tax_rate * (deducted + written_off(lines, prices))}


def written_off(lines: dict[str, np.ndarray], prices: Economics) -> np.ndarray:
    """Each year's depreciation of the set-up and of bought cobots."""
    amounts = np.zeros(prices.years + 1)
    if _SET_UP in lines:
        amounts = amounts + lines[_SET_UP][..., :1] * _share_written_off(prices, prices.years)
    if _BOUGHT in lines:
        life = prices.cobot_life_years or prices.years
        amounts = amounts + lines[_BOUGHT][..., :1] * _share_written_off(prices, life)
    return amounts


def _share_written_off(prices: Economics, life: int) -> np.ndarray:
    """For each year, the share of a thing's price. What is left is written off when its life or the horizon ends."""
    year, over = np.arange(prices.years + 1), prices.depreciation_years or prices.years
    age = (year - 1) % life + 1
    left = np.maximum(0, 1 - (age - 1) / over)
    return (year > 0) * np.where((age == life) | (year == prices.years), left, np.minimum(left, 1 / over))


def pay_by_year(prices: Economics) -> np.ndarray:
    """The cost of a picker's hour in each year. None is paid up front."""
    year = np.arange(prices.years + 1)
    return np.asarray((year > 0) * prices.hourly_pay * (1 + prices.wage_growth) ** (year - 1.0))


def _lines_before_tax(workload: Workload, financing: str, prices: Economics) -> dict[str, np.ndarray]:
    year = np.arange(prices.years + 1)
    now, yearly = 1.0 * (year == 0), 1.0 * (year > 0)
    pay = pay_by_year(prices)
    lines = {"Pickers": pay * workload.picker_hours}
    if np.any(workload.late_orders) and prices.late_order_cost:
        lines["Late orders"] = yearly * workload.late_orders * prices.late_order_cost
    if not np.any(workload.cobots):
        return lines
    lines[_SET_UP] = now * (prices.deployment_cost + prices.integration_cost)
    lines["Training"] = pay * prices.trained_staff * prices.training_hours
    lines["Shopper credit"] = yearly * workload.shopper_items * prices.credit_per_item
    if np.any(prices.lost_margin_per_year):
        lines["Lost margin"] = yearly * prices.lost_margin_per_year
    if financing == SUBSCRIPTION:
        return lines | {"Subscription": yearly * workload.cobots * 12 * prices.subscription_per_month}
    price = workload.cobots * prices.cobot_price
    life = prices.cobot_life_years or prices.years
    bought = (year % life == 0) & (year < prices.years)
    # A cobot fetches its resale value when its life ends; at the horizon, its straight-line worth by then.
    age = (year - 1) % life + 1
    sold = yearly * ((age == life) | (year == prices.years)) * (1 - (1 - prices.resale_share) * age / life)
    return lines | {
        _BOUGHT: price * bought,
        "Maintenance": yearly * price * prices.maintenance_share,
        "Cobots sold": 0.0 - price * sold,
    }


def ways_to_pay(prices: Economics) -> tuple[str, ...]:
    return (SUBSCRIPTION, PURCHASE) if prices.offered == "both" else (prices.offered,)


def costs(workload: Workload, financing: str, prices: Economics) -> np.ndarray:
    return np.asarray(sum(cost_lines(workload, financing, prices).values()))


def present_cost(workload: Workload, financing: str, prices: Economics) -> np.ndarray:
    return np.asarray(
        returns.discounted(costs(workload, financing, prices), prices.discount_rate).sum(axis=-1)
    )


def present_price(upfront: float, per_month: float, prices: Economics) -> float:
    """The present cost of an option without cobots, after tax."""
    return 0.0 - Investment(0.0, upfront, per_month, prices).npv


@dataclass(frozen=True)
class Investment:
    """An option without cobots. What is paid up front is written off as a set-up is."""

    hours_saved: Any  # in each year
    upfront: float
    per_month: float
    prices: Economics

    @cached_property
    def lines(self) -> dict[str, np.ndarray]:
        """What comes in and what goes out, now and at the end of each year."""
        prices, year = self.prices, np.arange(self.prices.years + 1)
        pay, running = pay_by_year(prices) * self.hours_saved, 12 * self.per_month * (year > 0)
        taxed = pay - running - self.upfront * _share_written_off(prices, prices.years)
        return {
            "Pay saved": pay,
            "Price": 0.0 - self.upfront * (year == 0) - running,
            "Tax": 0.0 - prices.tax_rate * taxed,
        }

    @property
    def savings(self) -> np.ndarray:
        return np.asarray(sum(self.lines.values()))

    @property
    def if_free(self) -> "Investment":
        """The same option at no price. Its NPV is the most that the option is worth paying."""
        return replace(self, upfront=0, per_month=0)

    @property
    def npv(self) -> float:
        return returns.npv(self.savings, self.prices.discount_rate)


@dataclass(frozen=True)
class Offer:
    """One way to pay for a fleet, set against pickers alone."""

    financing: str
    workload: Workload
    baseline: Workload
    prices: Economics

    @cached_property
    def costs(self) -> np.ndarray:
        return costs(self.workload, self.financing, self.prices)

    @cached_property
    def savings(self) -> np.ndarray:
        """The cash flows: now, then at the end of each year."""
        return costs(self.baseline, self.financing, self.prices) - self.costs

    @property
    def is_offered(self) -> bool:
        return self.financing in ways_to_pay(self.prices)

    @property
    def upfront(self) -> float:
        return float(self.costs[0])

    @property
    def npv(self) -> float:
        return returns.npv(self.savings, self.prices.discount_rate)

    @property
    def baseline_cost(self) -> float:
        """The present cost of pickers alone."""
        return returns.npv(self.costs + self.savings, self.prices.discount_rate)

    @property
    def irr(self) -> float | None:
        return returns.irr(self.savings)

    @property
    def payback_years(self) -> float | None:
        return returns.payback_years(self.savings)

    @property
    def discounted_payback_years(self) -> float | None:
        return returns.payback_years(returns.discounted(self.savings, self.prices.discount_rate))

    def summary(self) -> dict[str, Any]:
        return {
            "offered": self.is_offered,
            "upfront": round(self.upfront, 2),
            "saving_per_year": round(float(self.savings[1]), 2),
            "npv": round(self.npv, 2),
            "irr": self.irr,
            "payback_years": self.payback_years,
            "discounted_payback_years": self.discounted_payback_years,
            "cash_flows": np.round(self.savings, 2).tolist(),
        }


def offers(workload: Workload, baseline: Workload, prices: Economics) -> list[Offer]:
    """Both ways to pay: those on offer first, and then by their NPV."""
    both = [Offer(financing, workload, baseline, prices) for financing in (SUBSCRIPTION, PURCHASE)]
    return sorted(both, key=lambda offer: (not offer.is_offered, -offer.npv))


def cheapest(workload: Workload, prices: Economics) -> tuple[str | None, float, float]:
    """The cheaper way to pay, its present cost, and the level yearly payment that is worth as much."""
    rate = prices.discount_rate
    present = {way: float(present_cost(workload, way, prices)) for way in ways_to_pay(prices)}
    way = min(present, key=present.__getitem__)
    annuity = returns.npv(np.array([0.0] + [1.0] * prices.years), rate)
    return way if workload.cobots else None, present[way], present[way] / annuity
