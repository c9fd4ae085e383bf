import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from storefill import Scenario, appraise, simulate
from storefill.economics import returns

QUICK = Scenario().replace({"orders.use": ["5"], "simulation.replications": 10, "simulation.policy": "RAS"})


def test_the_papers_table_to_the_cent():
    figures = appraise(QUICK.replace({"economics.credit_per_item": 0}))
    table = {
        "subscription": (125_000, 90_584.10, 218_385.01, 0.669, 1.38, 1.57),
        "purchase": (230_000, 103_784.10, 163_423.39, 0.351, 2.22, 2.64),
    }
    for financing, expected in table.items():
        offer = figures[financing]
        assert (
            offer["upfront"], offer["saving_per_year"], offer["npv"], round(offer["irr"], 3),
            round(offer["payback_years"], 2), round(offer["discounted_payback_years"], 2),
        ) == expected  # fmt: skip


def test_the_credit_is_paid_on_the_simulated_cobot_picks():
    saving = appraise(QUICK)["subscription"]["saving_per_year"]
    assert saving == pytest.approx(90_584.10 - 0.06 * simulate(QUICK).cobot_items.mean * 34 * 363, abs=0.01)


def test_a_fleet_that_saves_no_picker_has_no_irr_and_no_payback():
    offer = appraise(QUICK.replace({"fleet.pickers": 2}))["purchase"]
    assert offer["npv"] < -230_000
    assert (offer["irr"], offer["payback_years"], offer["discounted_payback_years"]) == (None, None, None)


def test_no_cobots_cost_nothing_up_front():
    offer = appraise(QUICK.replace({"fleet.cobots": 0, "fleet.pickers": 2}))["purchase"]
    assert (offer["upfront"], offer["npv"]) == (0, 0)


@given(st.floats(1e3, 1e6), st.floats(1e2, 1e6), st.integers(1, 40))
def test_npv_is_the_annuity_formula_and_zero_at_the_irr(upfront, saving, years):
    flows = np.array([-upfront] + [saving] * years)
    assert returns.npv(flows, 0.1) == pytest.approx(saving * (1 - 1.1**-years) / 0.1 - upfront, abs=1e-5)
    assert returns.npv(flows, returns.irr(flows)) == pytest.approx(0, abs=0.05)


@pytest.mark.parametrize(
    ("flows", "years"),
    [([-100, 40, 40, 40], 2.5), ([-100, 10, 10], None), ([0, 5], 0), ([-10, 20, -30, 40], 2.5)],
)
def test_payback(flows, years):
    assert returns.payback_years(np.array(flows, float)) == years
