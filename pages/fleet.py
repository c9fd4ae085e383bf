"""Fleet mix: how many cobots."""

import streamlit as st

from storefill.charts.advice import fleets
from storefill.text import fleets as text
from storefill.ui import frame, inputs, show
from storefill.ui.deciding import advice_panels, fields

with frame.page("Fleet mix") as scenario:
    answer, side, detail = show.split()
    with side:
        fields.knowable("economics.quoted_cobots")
        inputs.number("week.target")
        inputs.limit("decision.most_cobots", "Most cobots")
        inputs.limit("decision.most_pickers", "Most pickers at once")
        inputs.number("decision.fewest_pickers")
    if advice := advice_panels.awaited(scenario, answer):
        with answer:
            show.headline(text.headline(advice))
            st.markdown(show.plain(text.after_the_headline(advice)))
        with detail:
            show.chart(fleets(advice))
            show.note(text.PICTURE)
            show.table(text.table(advice), "cobot-counts")
