"""My store: a short form, the verdict, and the defaults that it still depends on."""

import streamlit as st

from storefill.ui import frame, show
from storefill.ui.deciding import downloads, my_store, verdict_panels

with frame.page("My store") as scenario:
    st.markdown(
        "A **cobot** is a robot cart that drives to a shelf and waits for a passing shopper to load it, so that your "
        "pickers walk less. An example store and a research paper (“the study”) stand in for whatever you don't enter."
    )
    answer, side, detail = show.split(wide_inputs=True)
    with side:
        my_store.form()
    verdict = verdict_panels.opening(scenario, answer, detail, is_first_page=True)
    if verdict:
        with detail:
            if verdict.appraisal:
                verdict_panels.defaults(verdict.appraisal)
            downloads.buttons(verdict.scenario, verdict.appraisal)
            with st.container(horizontal=True):
                frame.link(
                    "Pilot",
                    "See what your count means"
                    if scenario.pilot.asked
                    else "Find out how many shoppers help",
                )
                frame.link("Week", "See the shifts")
                frame.link("Economics", "See the money year by year")
                frame.link("Orders", "Load your orders")
