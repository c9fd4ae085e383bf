"""Orders: the waves to pick, and where they come from."""

import streamlit as st

from storefill.charts import waves as charts
from storefill.demand import all_waves, waves_of
from storefill.text import sentences
from storefill.text.assumptions import CHOICES
from storefill.ui import frame, inputs, orders_panels, show, state
from storefill.ui.name_matcher import match_names

with frame.page("Orders") as scenario:
    orders, waves = scenario.orders, waves_of(scenario)
    history = orders.history if orders.source == "history" else None
    answer, side, _ = show.split()
    with side:
        missing = {"history"} if not orders.history else set()
        missing |= {"waves"} if not orders.waves and orders.source != "waves" else set()
        inputs.choice(
            "orders.source", {k: v for k, v in CHOICES["orders.source"].items() if k not in missing}, st.radio
        )
        if orders.source == "sampled":
            inputs.numbers("orders.sample.orders_per_wave", "orders.sample.waves", "orders.sample.seed")
        if history:
            if history.has_times_of_day:
                inputs.choice("orders.cut", widget=st.radio)
            if not orders.cuts_by_time:
                inputs.number("orders.orders_per_wave" if history.has_orders else "orders.items_per_wave")
            inputs.number("orders.most_waves", 10)
        st.multiselect(
            "Waves to use",
            [wave.name for wave in all_waves(scenario)],
            placeholder="All waves",
            **inputs.bound("use", list(orders.use), lambda names: state.edit({"orders.use": names})),
        )
        state.undo_button()
    with answer:
        show.headline(sentences.waves(waves))
        show.chart(charts.wave_sizes(waves))
        if history:
            match_names(history, scenario, "orders")

    export, by_hand, own_waves = st.tabs(["Upload my orders", "Edit a wave", "Upload waves"])
    with export, show.errors_here():
        orders_panels.upload_export(scenario)
    with by_hand, show.errors_here():
        orders_panels.edit_wave(scenario)
    with own_waves, show.errors_here():
        orders_panels.upload_waves(scenario)
