"""The prices: for the advice, where one that is not entered is unknown, and for the study's constant load."""

from collections.abc import Callable

import streamlit as st

from storefill.scenario.ranges import RANGES, RELATIVE_RANGES
from storefill.ui import inputs, state
from storefill.ui.deciding import fields

# With their steps.
_IN_SIGHT = {
    "subscription_per_month": 50,
    "cobot_price": 1000,
    "deployment_cost": 5000,
    "integration_cost": 5000,
    "hourly_wage": 0.5,
    "credit_per_item": 0.01,
}
_NOT_OFFERED = {"subscription": "cobot_price", "purchase": "subscription_per_month"}
_FOLDED = {
    "Benefits and training": ("hourly_benefits", "wage_growth", "trained_staff", "training_hours"),
    "Late orders and lost margin": ("late_order_cost", "lost_margin_per_year"),
    "Tax": ("tax_rate", "depreciation_years"),
    "Owning a cobot": ("maintenance_share", "cobot_life_years", "resale_share"),
    "Years and discounting": ("years", "discount_rate", "days_per_year"),
}


def for_the_advice() -> None:
    def number(path: str, step: float) -> None:
        (fields.knowable if path in (*RANGES, *RELATIVE_RANGES) else inputs.number)(path, step)

    _prices(number, {"Growth and peaks": ("volume_growth", "peak_weeks", "peak_volume")})


def for_constant_load() -> None:
    inputs.number("economics.hours_per_day")
    _prices(inputs.number, {})


def _prices(number: Callable[[str, float], None], more: dict[str, tuple[str, ...]]) -> None:
    inputs.choice("economics.offered")
    for key, step in _IN_SIGHT.items():
        if key != _NOT_OFFERED.get(state.current().economics.offered):
            number(f"economics.{key}", step)
    for title, keys in (more | _FOLDED).items():
        with st.expander(title):
            for key in keys:
                number(f"economics.{key}", 1)
    with st.expander("Currency and routes"):
        inputs.text("economics.currency")
        inputs.toggle("economics.published_baseline")
