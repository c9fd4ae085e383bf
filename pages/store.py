"""Floor plan: the aisles, and what stands in them."""

import streamlit as st

from storefill.charts import shadings
from storefill.charts.floor import floor_svg
from storefill.floorplan import layout_of
from storefill.scenario.editing import with_store
from storefill.scenario.store import Store
from storefill.text import sentences
from storefill.ui import frame, inputs, show, state
from storefill.ui.setup import plan_editor, store_panels
from storefill.ui.setup.floor_map import floor_map
from storefill.ui.setup.name_matcher import shelf_labels

SHADINGS = {
    "Shopper traffic": shadings.traffic,
    "Online demand": shadings.demand,
    "Cobot wait": shadings.cobot_wait,
}

with frame.page("Floor plan") as scenario:
    layout, feet = layout_of(scenario.store), scenario.units == "feet"
    answer, side, _ = show.split()
    with side:
        shading = SHADINGS[st.selectbox("Shade by", list(SHADINGS), key="shading", persist_state="session")](
            scenario
        )
        if layout.floor:
            plan_editor.size_inputs(scenario)
        else:
            inputs.choice("store.start", shelf_labels(scenario.store))
            inputs.choice("store.dropoff", shelf_labels(scenario.store))
            st.button(
                "Back to the example's floor plan",
                on_click=lambda: state.adopt(with_store(scenario, Store())[0]),
            )
            state.undo_button()
        inputs.choice("units", {"metres": "Metres", "feet": "Feet"}, st.radio, horizontal=True)
    with answer:
        show.headline(sentences.walks(layout, feet))
        if layout.cut_off:
            st.warning(show.plain(sentences.cut_off(layout)))
        if layout.floor:
            plan_editor.editable_map(layout, shading, feet)
        else:
            floor_map(floor_svg(layout, shading, feet=feet), "store map")
        show.note(sentences.map_note(layout))

    categories, till, own = st.tabs(["Categories", "Traffic from my tills", "Upload points and distances"])
    with categories, show.errors_here():
        store_panels.categories(scenario)
    with till, show.errors_here():
        store_panels.till_shares(scenario)
    with own, show.errors_here():
        store_panels.own_layout(scenario, layout)
