"""Economics: pickers only, purchase and subscription."""

import streamlit as st

from storefill.charts import money, sentences, tables
from storefill.economics.appraisal import appraise
from storefill.ui import frame, inputs, jobs, show

with frame.page("Economics") as scenario:
    answer, side = show.split()
    with side:
        inputs.fleet()
        inputs.number("economics.baseline_pickers")
        inputs.number("economics.hourly_wage", 0.5)
        inputs.number("economics.subscription_per_month", 50)
        inputs.number("economics.cobot_price", 1000)
        inputs.number("economics.credit_per_item", 0.01)
        with st.expander("Other costs"):
            others = (
                "hourly_benefits",
                "maintenance_share",
                "deployment_cost",
                "integration_cost",
                "trained_staff",
            )
            inputs.numbers(*(f"economics.{key}" for key in (*others, "training_hours")))
        with st.expander("Hours and horizon"):
            inputs.toggle("economics.published_baseline")
            inputs.numbers(
                *(f"economics.{key}" for key in ("hours_per_day", "days_per_year", "discount_rate", "years"))
            )
    with answer:
        appraisal = jobs.answer(appraise, scenario)
        show.headline(sentences.money_verdict(appraisal))
        show.note(sentences.service_note(appraisal))
        show.chart(money.cumulative_cost(appraisal))
        show.table(tables.offers(appraisal), "offers")
        for offer in appraisal.offers:
            with st.expander(f"{offer.financing.capitalize()}, year by year"):
                show.table(tables.cash_flows(offer), offer.financing)
