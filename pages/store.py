"""Floor plan: the floor and what stands on it, ways to make one's own, and a day played on it."""

import streamlit as st

from storefill.floorplan import layout_of
from storefill.scenario import Scenario
from storefill.ui import frame, show
from storefill.ui.floor import panels, starting, views, watching
from storefill.ui.setup import store_panels


def my_floor(scenario: Scenario) -> None:
    tabs = {
        "Categories": store_panels.categories,
        "Traffic from my tills": store_panels.till_shares,
        "Upload points and distances": lambda own: store_panels.own_layout(own, layout_of(own.store)),
    }
    if floor := scenario.store.floor:
        panels.own_floor(scenario, floor)
        tabs["Traffic on the floor"] = panels.traffic
    else:
        panels.aisles_or_table(scenario)
    for tab, panel in zip(st.tabs(list(tabs)), tabs.values(), strict=True):
        with tab, show.errors_here():
            panel(scenario)


VIEWS = {
    views.FLOOR: my_floor,
    views.BEGIN: starting.ways_to_begin,
    views.WATCH: watching.watch_a_day,
}

with frame.page("Floor plan") as scenario:
    VIEWS[show.view(views.KEY, list(VIEWS))](scenario)
