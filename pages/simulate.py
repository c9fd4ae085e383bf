"""Simulate: how much of a wave one fleet picks."""

import streamlit as st

from storefill.charts import shadings
from storefill.charts import waves as charts
from storefill.charts.floor import floor_svg
from storefill.floorplan import layout_of
from storefill.scenario.operations import LOOKAHEAD
from storefill.study.simulation import simulate
from storefill.text import sentences, tables
from storefill.text.figures import rate
from storefill.ui import frame, inputs, jobs, show
from storefill.ui.floor.floor_map import floor_map
from storefill.ui.study.player import player

with frame.page("Simulate") as scenario:
    answer, side, detail = show.split()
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
    with detail:
        show.chart(charts.who_picks(result))
        if scenario.simulation.effort != scenario.decision.effort and scenario.simulation.policy == LOOKAHEAD:
            st.caption(
                "Constant load tries many fleets with quicker planning, and may show up to a point less."
            )

    view = show.view("simulate view", ["Replay", "Where the time goes", "What is left", "Wave by wave"])
    if view == "Replay":
        player(scenario, result)
    elif view == "Where the time goes":
        show.chart(charts.time_use(result))
        show.table(tables.details(result), "details")
    elif view == "Wave by wave":
        show.table(tables.by_wave(result), "waves")
    elif left := result.left_by_point():
        floor_map(floor_svg(layout_of(scenario.store), shadings.items_left(scenario, left)), "left map")
        show.table(tables.left_behind(result), "items-left")
    else:
        st.success("Nothing was left in any run.")
