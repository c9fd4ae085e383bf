"""The prices: for the advice, where one that is not entered is unknown, and for the study's constant load."""

from collections.abc import Callable

import streamlit as st

from storefill.scenario.editing import ON_COSTS
from storefill.scenario.usual import ways_on_offer
from storefill.text.assumptions import CHOICES
from storefill.ui import inputs, state
from storefill.ui.deciding import fields

_OFFERED = "economics.offered"
_IN_SIGHT = (
    "subscription_per_month", "cobot_price", "deployment_cost", "integration_cost", "hourly_wage", "credit_per_item",
)  # fmt: skip
_NOT_OFFERED = {"subscription": "cobot_price", "purchase": "subscription_per_month"}
_FOLDED = {
    "Owning a cobot": ("maintenance_share", "cobot_life_years", "resale_share"),
    "Years and discounting": ("years", "discount_rate", "days_per_year"),
    "On-costs and training": ("benefits_share", "wage_growth", "trained_staff", "training_hours"),
    "Late orders and lost margin": ("late_order_cost", "lost_margin_per_year"),
    "Tax": ("tax_rate", "depreciation_years"),
}


def for_the_advice() -> None:
    ways, names = ways_on_offer(state.current()), CHOICES[_OFFERED]
    inputs.bound(
        st.selectbox,
        "ways on offer",
        ways[0] if len(ways) == 1 else "both",
        lambda way: state.enter({_OFFERED: way}),
        options=list(names),
        format_func=names.get,
        **inputs.described(_OFFERED),
    )
    fields.knowable("economics.quoted_cobots")
    _prices(fields.knowable, {"Growth and peaks": ("volume_growth", "peak_weeks", "peak_volume")})


def for_constant_load() -> None:
    inputs.number("economics.hours_per_day")
    inputs.choice(_OFFERED)
    _prices(lambda path: (fields.knowable if path == ON_COSTS else inputs.number)(path), {})


def _prices(number: Callable[[str], None], more: dict[str, tuple[str, ...]]) -> None:
    for key in _IN_SIGHT:
        if key != _NOT_OFFERED.get(state.current().economics.offered):
            number(f"economics.{key}")
    for title, keys in (_FOLDED | more).items():
        with st.expander(title):
            for key in keys:
                number(f"economics.{key}")
    with st.expander("Currency and routes"):
        inputs.text("economics.currency")
        inputs.toggle("economics.published_baseline")
