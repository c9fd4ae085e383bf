"""Store: the floor plan."""

import streamlit as st

from storefill.charts import shadings
from storefill.charts.floor import floor_svg
from storefill.floorplan import layout_of
from storefill.ui import frame, inputs, show
from storefill.ui.floor_map import floor_map

with frame.page("Store") as scenario:
    layout = layout_of(scenario.store)
    answer, side = show.split()
    with side:
        if layout.floor:
            inputs.numbers("store.plan.aisles", "store.plan.aisle_length_m", "store.plan.cross_aisles")
            inputs.number("store.plan.aisle_spacing_m", 0.5)
            inputs.toggle("store.plan.fresh_on_perimeter")
        inputs.number("shoppers.per_hour", 10)
    with answer:
        show.headline(f"The walk between two shelves averages {layout.mean_distance_m:.0f} m.")
        floor_map(floor_svg(layout, shadings.traffic(scenario)), "store map")
        st.caption(
            "The example's traffic is a stand-in for your own counts: the share of online orders that hold "
            "each category."
        )
