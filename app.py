"""Overview: the answer, and where to go next."""

import streamlit as st

from storefill.charts import money, sentences, words
from storefill.economics.appraisal import appraise
from storefill.ui import frame, inputs, jobs, show

with frame.page("Overview") as scenario:
    answer, side = show.split()
    with side:
        inputs.fleet()
        inputs.shoppers()
        frame.link("Store", "Describe your store")
        frame.link("Orders", "Set your orders")
        frame.link("Economics", "Check the prices")
    with answer:
        appraisal = jobs.answer(appraise, scenario)
        best = appraisal.best
        show.headline(sentences.money_verdict(appraisal))
        st.caption(
            "Cobots drive to a shelf and wait for a passing shopper to load them. Pickers do the rest."
        )
        show.figures([
            show.rate("Items picked in time", appraisal.service),
            show.rate("With pickers only", appraisal.baseline_service),
            ("Up front", words.money(best.upfront), sentences.financing(best.financing)),
            ("Payback", words.payback(best.payback_years, best.prices.years), ""),
        ])  # fmt: skip
        show.chart(money.cumulative_cost(appraisal))
