"""Compare: the policies side by side, on the same shoppers."""

import streamlit as st

from storefill.charts import policies as charts
from storefill.charts import sentences, tables
from storefill.experiments.simulation import compare
from storefill.scenario.operations import POLICIES
from storefill.ui import frame, inputs, jobs, show

with frame.page("Compare") as scenario:
    answer, side = show.split()
    with side:
        inputs.fleet()
        inputs.shoppers()
        inputs.expert_settings()
    with answer:
        results = jobs.answer(compare, scenario, POLICIES)
        show.headline(sentences.best_policy(results))
        show.chart(charts.pick_rates(results))
    against = st.selectbox("Differences against", POLICIES, key="against", persist_state="session", width=240)
    show.table(tables.policies(results, against), "policies")
