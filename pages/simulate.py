"""Simulate: how much of a wave one fleet picks."""

import streamlit as st

from storefill.charts import sentences, tables
from storefill.charts import waves as charts
from storefill.charts.headlines import rate
from storefill.experiments.simulation import simulate
from storefill.ui import frame, inputs, jobs, show

with frame.page("Simulate") as scenario:
    answer, side = show.split()
    with side:
        inputs.fleet()
        inputs.shoppers()
        inputs.policy()
        inputs.expert_settings()
    with answer:
        result = jobs.answer(simulate, scenario)
        show.headline(sentences.pick_rate(result))
        show.figures([
            rate("Items picked in time", result.pick_rate),
            *([rate("Orders completed", result.orders_completed)] if result.orders_completed else []),
            rate("Waves fully picked", result.finish_chance),
            rate("Items carried by cobots", result.cobot_item_share),
        ])  # fmt: skip
        show.chart(charts.who_picks(result))
        time, left, by_wave = st.tabs(["Where the time goes", "What is left", "Wave by wave"])
        with time:
            show.chart(charts.time_use(result))
        with left:
            show.table(tables.left_behind(result), "items-left")
        with by_wave:
            show.table(tables.by_wave(result), "waves")
