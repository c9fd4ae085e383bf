"""Orders: what the week's orders hold, and the waves of the study's pages."""

import streamlit as st

from storefill.demand.matching import coverage
from storefill.text import imports
from storefill.ui import frame, show
from storefill.ui.deciding import week_inputs
from storefill.ui.setup import orders_panels, wave_panels
from storefill.ui.setup.name_matcher import match_names

with frame.page("Orders") as scenario:
    orders = scenario.orders
    in_use = orders.history if scenario.uses_history else None
    answer, side, detail = show.split()
    with side:
        week_inputs.volume(scenario)
        orders_panels.use_of_the_upload(scenario)
    with answer:
        orders_panels.headline(scenario)
        if in_use:
            found = coverage(in_use, scenario.store, orders.matches)
            st.markdown(show.plain(imports.spread(found) or imports.matched(found)))
    with detail:
        if in_use:
            match_names(in_use, scenario, "orders")
        export, waves, by_hand, own_waves = st.tabs(
            ["Upload my orders", "The study's waves", "Edit a wave", "Upload waves"]
        )
        with export, show.errors_here():
            orders_panels.upload_export(scenario)
        with waves, show.errors_here():
            wave_panels.overview(scenario)
        with by_hand, show.errors_here():
            wave_panels.edit_wave(scenario)
        with own_waves, show.errors_here():
            wave_panels.upload_waves(scenario)
