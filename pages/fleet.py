"""Fleet mix: for each number of cobots, the picker hours that the week needs, and their cost."""

import streamlit as st

from storefill.charts.counts import by_cobot_count
from storefill.text import tables
from storefill.text import week as text
from storefill.ui import frame, inputs, show
from storefill.ui.deciding import verdict_panels, week_inputs

with frame.page("Fleet mix") as scenario:
    answer, side, detail = show.split()
    with side:
        week_inputs.starting_point(scenario)
        inputs.number("week.target")
        inputs.shoppers()
        inputs.limit("decision.most_cobots", "Most cobots")
        inputs.limit("decision.most_pickers", "Most pickers at once")
        inputs.number("decision.fewest_pickers")
    if verdict := verdict_panels.opening(scenario, answer, detail):
        with detail:
            st.markdown("**What each number of cobots needs and costs**")
            show.chart(by_cobot_count(verdict.found))
            show.table(tables.options(verdict.found), "cobot-counts")
            show.note(
                f"{tables.YEARLY_COST} {text.TUNED} The search stops where two counts on either side are dearer. "
                "The best count is simulated longest, so the others' margins are wider."
            )
