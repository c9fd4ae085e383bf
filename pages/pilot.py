"""Pilot: the count of helpers, where cobots pay, and a chain of stores."""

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
    if advice := advice_panels.opening(scenario, answer):
        with detail:
            view = show.view("pilot view", ["The count", "Where it pays", "A chain of stores"])
            if view == "The count":
                st.markdown(show.plain(text.belief(advice)))
                show.chart(charts.belief(advice))
                pilot_panels.the_count(advice)
            elif view == "Where it pays":
                pilot_panels.the_map(advice)
            else:
                pilot_panels.chain(scenario)
