"""What a way of picking costs year by year, and what it saves against pickers alone."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from storefill.economics import returns
from storefill.scenario.costs import Economics

PURCHASE, SUBSCRIPTION = "purchase", "subscription"


@dataclass(frozen=True)
class Workload:
    """A year's picking."""

    cobots: int
    picker_hours: float
    shopper_items: float = 0.0


def cost_lines(workload: Workload, financing: str, prices: Economics) -> dict[str, np.ndarray]:
    """Each kind of cost, now and at the end of each year."""
    year = np.arange(prices.years + 1)
    now, yearly = 1.0 * (year == 0), 1.0 * (year > 0)
    pay = yearly * (prices.hourly_wage + prices.hourly_benefits) * (1 + prices.wage_growth) ** (year - 1.0)
    lines = {"Pickers": pay * workload.picker_hours}
    if not workload.cobots:
        return lines
    lines["Deployment and integration"] = now * (prices.deployment_cost + prices.integration_cost)
    lines["Training"] = pay * prices.trained_staff * prices.training_hours
    lines["Shopper credit"] = yearly * workload.shopper_items * prices.credit_per_item
    if financing == SUBSCRIPTION:
        return lines | {"Subscription": yearly * workload.cobots * 12 * prices.subscription_per_month}
    price = workload.cobots * prices.cobot_price
    life = prices.cobot_life_years or prices.years
    bought = (year % life == 0) & (year < prices.years)
    # A cobot fetches its resale value when its life ends; at the horizon, its straight-line worth by then.
    age = (year - 1) % life + 1
    sold = yearly * ((age == life) | (year == prices.years)) * (1 - (1 - prices.resale_share) * age / life)
    return lines | {
        "Cobots bought": price * bought,
        "Maintenance": yearly * price * prices.maintenance_share,
        "Cobots sold": 0.0 - price * sold,
    }


def costs(workload: Workload, financing: str, prices: Economics) -> np.ndarray:
    return np.sum(list(cost_lines(workload, financing, prices).values()), axis=0)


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
    def upfront(self) -> float:
        return float(self.costs[0])

    @property
    def npv(self) -> float:
        return returns.npv(self.savings, self.prices.discount_rate)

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
            "upfront": round(self.upfront, 2),
            "saving_per_year": round(float(self.savings[1]), 2),
            "npv": round(self.npv, 2),
            "irr": self.irr,
            "payback_years": self.payback_years,
            "discounted_payback_years": self.discounted_payback_years,
            "cash_flows": np.round(self.savings, 2).tolist(),
        }


def offers(workload: Workload, baseline: Workload, prices: Economics) -> list[Offer]:
    """Both ways to pay, the higher NPV first."""
    both = [Offer(financing, workload, baseline, prices) for financing in (SUBSCRIPTION, PURCHASE)]
    return sorted(both, key=lambda offer: -offer.npv)


def cheapest(workload: Workload, prices: Economics) -> tuple[str | None, float, float]:
    """The cheaper way to pay, its present cost, and the level yearly payment that is worth as much."""
    rate = prices.discount_rate
    present = {way: returns.npv(costs(workload, way, prices), rate) for way in (SUBSCRIPTION, PURCHASE)}
    way = min(present, key=present.__getitem__)
    annuity = returns.npv(np.array([0.0] + [1.0] * prices.years), rate)
    return way if workload.cobots else None, present[way], present[way] / annuity
