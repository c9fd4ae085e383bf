"""My store: a form, the advice, a picture of what may happen, and what to find out."""

import streamlit as st

from storefill.text import advice as text
from storefill.ui import frame, show
from storefill.ui.deciding import advice_panels, downloads, my_store

with frame.page("My store") as scenario:
    answer, side, detail = show.split(wide_inputs=True)
    with side:
        my_store.form()
        my_store.example_buttons()
    if advice := advice_panels.awaited(scenario, answer):
        with answer, show.errors_here():
            advice_panels.answer(advice)
            advice_panels.picture(advice)
            advice_panels.findings(advice, advice.to_pursue.findings)
            advice_panels.what_instead(advice)
        with detail, st.container(horizontal=True):
            downloads.buttons(advice)
            with st.popover("Assumptions", type="tertiary"):
                st.markdown(show.plain(f"{text.basis(advice)} {text.hinge(advice)}"))
                frame.link("Economics", "See and change what is unknown")
