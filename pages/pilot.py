"""Pilot: sign, count the helpers first, or walk away."""

import streamlit as st

from storefill.charts import pilot as charts
from storefill.text import pilot as text
from storefill.ui import frame, show
from storefill.ui.deciding import pilot_panels, week_inputs

with frame.page("Pilot") as scenario:
    answer, side, detail = show.split()
    with side:
        pilot_panels.count_inputs(scenario)
        pilot_panels.belief_inputs()
        week_inputs.starting_point(scenario)
    with answer:
        advice = pilot_panels.advice(scenario)
        if advice:
            show.headline(text.headline(advice))
            st.markdown(show.plain(text.break_even(advice)))
            show.figures(text.figures(advice))
    with detail:
        with st.container():
            if advice and (why := text.why_stricter(advice)):
                st.info(show.plain(why))
                st.markdown(show.plain(text.belief(scenario)))
            else:
                st.markdown(show.plain(f"{text.belief(scenario)} {text.beside_the_verdict(scenario)}"))
        if advice:
            with st.container():
                pilot_panels.other_start(scenario)
            show.chart(charts.belief_and_npv(scenario.pilot, advice))
            show.note(text.precision(advice))
            view = show.view(
                "pilot view", ["The trial", "What is worth knowing", "Where it pays", "A chain of stores"]
            )
            if view == "The trial":
                pilot_panels.the_trial(advice)
            elif view == "What is worth knowing":
                pilot_panels.worth_knowing(advice)
            elif view == "Where it pays":
                pilot_panels.the_map(scenario)
            else:
                pilot_panels.chain(scenario)
