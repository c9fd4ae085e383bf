"""The prices, and the money of an appraisal: for the week, and for the study's constant load."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from storefill.charts import money
from storefill.decisions import breakeven, risk
from storefill.decisions.appraisal import Appraisal
from storefill.decisions.quote import Quote
from storefill.text import cautions, risks, tables, verdicts
from storefill.ui import inputs, jobs, show, state
from storefill.ui.deciding import downloads

_IN_SIGHT = {
    "subscription_per_month": 50,
    "cobot_price": 1000,
    "deployment_cost": 5000,
    "integration_cost": 5000,
    "hourly_wage": 0.5,
    "credit_per_item": 0.01,
}  # with their steps
_NOT_OFFERED = {"subscription": "cobot_price", "purchase": "subscription_per_month"}
_FOLDED = {
    "Benefits and training": ("hourly_benefits", "wage_growth", "trained_staff", "training_hours"),
    "Late orders and lost margin": ("late_order_cost", "lost_margin_per_year"),
    "Tax": ("tax_rate", "depreciation_years"),
    "Owning a cobot": ("maintenance_share", "cobot_life_years", "resale_share"),
    "Years and discounting": ("years", "discount_rate", "days_per_year"),
}


def price_inputs(is_week: bool) -> None:
    inputs.choice("economics.offered")
    for key, step in _IN_SIGHT.items():
        if key != _NOT_OFFERED.get(state.current().economics.offered):
            inputs.number(f"economics.{key}", step)
    if not is_week:
        inputs.number("economics.hours_per_day")
    for title, keys in _FOLDED.items():
        with st.expander(title):
            inputs.numbers(*(f"economics.{key}" for key in keys))
    with st.expander("Currency and routes"):
        inputs.text("economics.currency")
        inputs.toggle("economics.published_baseline")


def money_of(appraisal: Appraisal, quotes: Sequence[Quote] = ()) -> None:
    show.note(verdicts.service(appraisal))
    if not appraisal.best.workload.cobots:
        return
    show.chart(money.cumulative_saving(appraisal))
    show.table(tables.offers(appraisal), "offers")
    st.caption("NPV is all the savings in today's money. IRR is the yearly return on what you pay up front.")
    if appraisal.staffings:  # a download is always the verdict's
        downloads.buttons(appraisal.scenario, appraisal)
    view = show.view("money view", ["Year by year", "Break-evens", "What matters most", "Risk"])
    if view == "Break-evens":
        _break_evens(appraisal, quotes)
    elif view == "What matters most":
        _what_matters(appraisal)
    elif view == "Risk":
        _outlook(appraisal)
    else:
        for offer in appraisal.on_offer:
            st.caption(offer.financing.capitalize())
            show.table(tables.cash_flows(offer), offer.financing, whole_numbers=True)


def _break_evens(appraisal: Appraisal, quotes: Sequence[Quote]) -> None:
    rows = risks.break_evens(jobs.answer(breakeven.break_evens, appraisal), appraisal, quotes)
    show.wordy_table(
        pd.DataFrame(rows, columns=["If only this changes", "Where the answer turns"]), "break-evens"
    )
    st.caption(
        "Other participation and volumes are simulated: the cobots stay, and the pickers are set to keep the service."
    )


def _what_matters(appraisal: Appraisal) -> None:
    swings = jobs.answer(risk.tornado, appraisal)
    st.markdown(show.plain(risks.hinge(appraisal, swings)))
    show.chart(money.tornado(appraisal, swings))
    st.caption(
        "Each input moves alone between the ends that you set under Risk. Left of the dotted line, cobots lose."
    )
    for note in cautions.odd_swings(appraisal.scenario, appraisal.best.npv, swings):
        show.note(note)


def _outlook(appraisal: Appraisal) -> None:
    answer = st.container()
    st.caption("Your low, likely and high values")
    for key, spec in risk.INPUTS.items():
        unit = 0.01 if key in ("participation", "volume") else 1.0
        name = spec.label + " (%)" * (unit != 1)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(name, width=170)
            paths = (f"risk.{key}.low", spec.path, f"risk.{key}.high")
            for end, path, value in zip(
                ("low", "likely", "high"), paths, risk.span(appraisal.scenario, key), strict=True
            ):
                _end_input(f"{name}, {end}", path, value, unit)
    with answer:
        found, currency = jobs.answer(risk.outlook, appraisal), appraisal.best.prices.currency
        st.markdown(show.plain(risks.odds(appraisal, found)))
        show.chart(money.npv_spread(found, currency))


def _end_input(label: str, path: str, value: float, unit: float) -> None:
    inputs.bound(
        st.number_input, label, round(value / unit, 6), lambda typed: state.edit({path: round(typed * unit, 10)}),
        label=label, min_value=0.0, step=1.0, format="%g", width=110, label_visibility="collapsed",
        disabled=not path,
    )  # fmt: skip
