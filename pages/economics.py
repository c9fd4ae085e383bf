"""Economics: which way to pay is cheaper, the money year by year, and the unknowns behind its range."""

import streamlit as st

from storefill.text import financing
from storefill.ui import frame, show
from storefill.ui.deciding import advice_panels, downloads, money_panels, price_inputs

VIEWS = {
    "Buy or subscribe": money_panels.ways_to_pay,
    "What is unknown": money_panels.unknowns,
    "Year by year": money_panels.year_by_year,
    "Change the ranges": money_panels.ranges,
}

with frame.page("Economics") as scenario:
    answer, side, detail = show.split()
    with side:
        price_inputs.for_the_advice()
    if advice := advice_panels.awaited(scenario, answer):
        with answer:
            show.headline(financing.headline(advice))
            st.markdown(show.plain(financing.after_the_headline(advice)))
        with detail:
            VIEWS[show.view("money view", list(VIEWS))](advice)
            downloads.buttons(advice)
