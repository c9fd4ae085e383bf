"""Pilot: what to find out and how, the count of helpers, and where cobots pay."""

import streamlit as st

from storefill.charts import pilot as charts
from storefill.text import pilot as text
from storefill.ui import frame, show
from storefill.ui.deciding import advice_panels, pilot_panels

with frame.page("Pilot") as scenario:
    answer, side, detail = show.split()
    with side:
        pilot_panels.count_inputs(scenario)
        pilot_panels.belief_inputs(scenario)
    if found := advice_panels.awaited(scenario, answer):
        advice = found.to_pursue
        with answer:
            show.headline(text.headline(advice))
            if advice is not found:
                st.markdown(
                    "The quote is turned down. This page is about the best number of cobots at its prices."
                )
            # The count has the rest of the page.
            advice_panels.findings(advice, [one for one in advice.findings if one is not advice.count])
        with detail:
            if show.view("pilot view", ["The count", "Where it pays"]) == "The count":
                st.markdown(show.plain(text.belief(advice)))
                show.chart(charts.belief(advice))
                pilot_panels.the_count(advice)
            else:
                pilot_panels.the_map(advice)
