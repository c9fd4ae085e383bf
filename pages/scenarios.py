"""Scenarios: the visitor's stores, to keep, share and compare, and the open one's history."""

import streamlit as st

from storefill.reports import side_by_side
from storefill.text import words
from storefill.ui import frame, jobs, show
from storefill.ui.setup import library, versions

with frame.page("Scenarios") as scenario:
    answer, side, detail = show.split()
    with side:
        library.current_panel(scenario)
    with detail:
        versions.listing()
    with answer:
        listed = library.entries()
        if listed:
            show.headline(
                f"You have {words.count(len(listed), 'scenario')}, and every change is kept as you go."
            )
        else:
            show.headline("You have no scenario of your own yet. Your first change makes one.")
            st.caption("A scenario holds your store, orders and prices. Keep a few to set them side by side.")
        library.listing(listed)
        if len(listed) > 1:
            by_token, names = {entry.token: entry for entry in listed}, library.names(listed)
            tokens = st.multiselect(
                "Side by side", list(names), format_func=names.__getitem__, max_selections=4,
                placeholder="Choose two to four scenarios",
            )  # fmt: skip
            if len(tokens) > 1:
                chosen = tuple(library.fetched(by_token[token]) for token in tokens)
                outcomes, differences = jobs.answer(side_by_side.compared, chosen)
                show.wordy_table(outcomes, "outcomes")
                if differences.empty:
                    st.caption("The inputs behind their advice are the same.")
                else:
                    show.wordy_table(differences, "inputs-that-differ")
