"""A case worked by hand: two cobots save 3,000 of 5,000 hours at 20, over three years at 10%, with tax at 25%.

A year's saving before the cobots' own cost:
    wages 60,000 + 100 fewer late orders at 5 = 500 - credit 50,000 × 0.10 = 5,000 - lost margin 4,000 = 51,500
Set-up is 40,000, written off over two years: it lowers the tax by 5,000 in each.

Subscription, 24,000 a year: (51,500 - 24,000) × 0.75 = 20,625
    -40,000 + 25,625 / 1.1 + 25,625 / 1.21 + 20,625 / 1.331 = 19,969.01
Purchase, 60,000 with maintenance of 6,000 a year: (51,500 - 6,000) × 0.75 = 34,125. Writing it off lowers the tax
by 7,500 in two years. The cobots fetch 6,000 at the end, of which 4,500 is left after tax.
    -100,000 + 46,625 / 1.1 + 46,625 / 1.21 + 38,625 / 1.331 = 9,938.96
"""

import numpy as np
import pytest

from storefill.economics.cashflow import Workload, cost_lines, offers
from storefill.scenario.costs import Economics

PRICES = Economics(
    hourly_wage=18, hourly_benefits=2, trained_staff=0, credit_per_item=0.1, late_order_cost=5,
    lost_margin_per_year=4000, deployment_cost=30_000, integration_cost=10_000, subscription_per_month=1000,
    cobot_price=30_000, maintenance_share=0.1, resale_share=0.1, years=3, tax_rate=0.25, depreciation_years=2,
)  # fmt: skip
WITH_TAX = (Workload(2, 2000, 50_000, 900), Workload(0, 5000, 0, 1000), PRICES)
NPVS_WITH_TAX = {"subscription": 19_969.01, "purchase": 9_938.96}


def test_the_hand_worked_case_holds_to_the_cent():
    subscription, purchase = offers(*WITH_TAX)
    assert subscription.savings == pytest.approx([-40_000, 25_625, 25_625, 20_625])
    assert purchase.savings == pytest.approx([-100_000, 46_625, 46_625, 38_625])
    assert {one.financing: one.npv for one in (subscription, purchase)} == pytest.approx(
        NPVS_WITH_TAX, abs=0.005
    )


@pytest.mark.parametrize("seed", range(30))
def test_every_cost_is_deducted_once_whatever_the_lives_and_the_horizon(seed):
    years, life, over = np.random.default_rng(seed).integers(1, 12, 3).tolist()
    prices = PRICES.replace({"years": years, "cobot_life_years": life, "depreciation_years": over})
    lines = cost_lines(WITH_TAX[0], "purchase", prices)
    relief = lines.pop("Tax relief")
    assert relief[0] == 0
    assert relief.sum() == pytest.approx(-0.25 * np.sum(list(lines.values())))
