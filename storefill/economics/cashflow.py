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
    now, yearly = np.eye(prices.years + 1)[0], 1 - np.eye(prices.years + 1)[0]
    pay = yearly * (prices.hourly_wage + prices.hourly_benefits)
    lines = {"Pickers": pay * workload.picker_hours}
    if not workload.cobots:
        return lines
    lines["Deployment and integration"] = now * (prices.deployment_cost + prices.integration_cost)
    lines["Training"] = pay * prices.trained_staff * prices.training_hours
    lines["Shopper credit"] = yearly * workload.shopper_items * prices.credit_per_item
    if financing == SUBSCRIPTION:
        return lines | {"Subscription": yearly * workload.cobots * 12 * prices.subscription_per_month}
    price = workload.cobots * prices.cobot_price
    return lines | {"Cobots bought": now * price, "Maintenance": yearly * price * prices.maintenance_share}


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
