"""Scenarios: keep, share and compare them."""

import streamlit as st

from storefill.reports import side_by_side
from storefill.text import words
from storefill.ui import frame, jobs, show
from storefill.ui.setup import library

with frame.page("Scenarios") as scenario:
    answer, side, _ = show.split()
    with side:
        library.current_panel(scenario)
    with answer:
        saved = library.entries()
        if saved:
            show.headline(f"You have {words.count(len(saved), 'saved scenario')}.")
        else:
            show.headline("Nothing is saved yet: give this scenario a name and save it.")
            st.caption(
                "A scenario holds your store, orders, fleet and prices. Save a few to set them side by side."
            )
        library.saved_list(saved)
        if len(saved) > 1:
            by_token = {entry.token: entry for entry in saved}
            tokens = st.multiselect(
                "Side by side", list(by_token), format_func=lambda token: by_token[token].name, max_selections=4,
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
