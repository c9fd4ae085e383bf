"""Orders: the waves to pick."""

import streamlit as st

from storefill.charts import waves as charts
from storefill.charts import words
from storefill.demand import all_waves, waves_of
from storefill.ui import frame, inputs, show, state

with frame.page("Orders") as scenario:
    waves = waves_of(scenario)
    answer, side = show.split()
    with side:
        sources = {"published": "The study's ten waves", "sampled": "Typical baskets at my volume"}
        inputs.choice(
            "orders.source", sources | ({"waves": "My own waves"} if scenario.orders.waves else {}), st.radio
        )
        if scenario.orders.source == "sampled":
            inputs.numbers("orders.sample.orders_per_wave", "orders.sample.waves", "orders.sample.seed")
        st.multiselect(
            "Waves to use",
            [wave.name for wave in all_waves(scenario)],
            placeholder="All waves",
            **inputs.bound("use", list(scenario.orders.use), lambda names: state.edit({"orders.use": names})),
        )
    with answer:
        mean = sum(wave.total_items for wave in waves) / len(waves)
        show.headline(f"{words.count(len(waves), 'wave')} to pick, with {mean:.0f} items each on average.")
        show.chart(charts.wave_sizes(waves))
