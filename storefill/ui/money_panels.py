"""The inputs and the deeper views of the Economics page."""

import pandas as pd
import streamlit as st

from storefill.charts import money
from storefill.decisions import breakeven, risk
from storefill.decisions.appraisal import Appraisal
from storefill.decisions.decision import as_recommended
from storefill.reports.report import report
from storefill.reports.workbook import workbook
from storefill.scenario import Scenario
from storefill.text import risks
from storefill.ui import inputs, jobs, show, state, week_inputs

_FOLDED = {
    "Other costs": (
        "hourly_benefits",
        "wage_growth",
        "deployment_cost",
        "integration_cost",
        "trained_staff",
        "training_hours",
    ),
    "Late orders and lost margin": ("late_order_cost", "lost_margin_per_year"),
    "Tax": ("tax_rate", "depreciation_years"),
    "Owning a cobot": ("maintenance_share", "cobot_life_years", "resale_share"),
    "Hours and horizon": ("years", "discount_rate", "days_per_year", "hours_per_day"),
}


def price_inputs(scenario: Scenario) -> None:
    inputs.choice("economics.basis", widget=st.radio)
    if scenario.economics.basis == "fleet":
        inputs.fleet()
        inputs.number("economics.baseline_pickers")
    if scenario.economics.basis == "week":
        week_inputs.starting_point(scenario)
    inputs.choice("economics.offered")
    for key, step in (
        ("hourly_wage", 0.5),
        ("subscription_per_month", 50),
        ("cobot_price", 1000),
        ("credit_per_item", 0.01),
    ):
        inputs.number(f"economics.{key}", step)
    for title, keys in _FOLDED.items():
        with st.expander(title):
            inputs.numbers(*(f"economics.{key}" for key in keys))
    with st.expander("Currency and routes"):
        inputs.text("economics.currency")
        inputs.toggle("economics.published_baseline")


def break_evens(appraisal: Appraisal) -> None:
    found = jobs.answer(breakeven.break_evens, appraisal)
    rows = risks.break_evens(found, appraisal)
    show.table(pd.DataFrame(rows, columns=["If only this changes", "Where the answer turns"]), "break-evens")
    st.caption(
        "Other participation and volumes are simulated: the cobots stay, and the pickers are set to keep the service."
    )


def what_matters(appraisal: Appraisal) -> None:
    swings = jobs.answer(risk.tornado, appraisal)
    st.markdown(show.plain(risks.hinge(appraisal, swings)))
    show.chart(money.tornado(appraisal, swings))
    st.caption(
        "Each input moves alone between the ends that you set under Risk. Left of the dotted line, cobots lose."
    )


def outlook(appraisal: Appraisal) -> None:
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
    shown = inputs.bound(
        label, round(value / unit, 6), lambda typed: state.edit({path: round(typed * unit, 10)})
    )
    st.number_input(
        label, 0.0, step=1.0, format="%g", width=110, label_visibility="collapsed", disabled=not path, **shown
    )


def workbook_button(appraisal: Appraisal) -> None:
    st.download_button(
        "Workbook with live formulas",
        lambda: workbook(appraisal),
        "storefill.xlsx",
        on_click="ignore",
        icon=":material/table:",
    )


def report_button(scenario: Scenario) -> None:
    """The report takes its time, so it is made only when asked for."""
    chosen = as_recommended(scenario)
    if st.session_state.get("report of") != chosen:
        about = "The recommendation with its charts, risks and every assumption, as one printable file."
        if st.button("Prepare the report", icon=":material/description:", help=about):
            st.session_state["report of"] = chosen
            st.rerun()
    elif page := jobs.maybe(report, chosen):
        icon = ":material/download:"
        st.download_button(
            "Download the report", page, "storefill-report.html", type="primary", on_click="ignore", icon=icon
        )
