"""The floor as it is today, with the editor that suits its kind."""

import streamlit as st

from storefill.charts import shadings
from storefill.charts.floor import Shading, floor_svg
from storefill.floorplan import Layout, layout_of
from storefill.floorplan.drawn.traffic import with_counted_traffic
from storefill.importers.floors.cells import read_counts
from storefill.scenario import Scenario
from storefill.scenario.editing import with_store
from storefill.scenario.floor import Floor
from storefill.scenario.store import Store
from storefill.text import floor as text
from storefill.text import templates
from storefill.ui import frame, inputs, show, state, uploads
from storefill.ui.floor import aisle_editor
from storefill.ui.floor.editor import editor
from storefill.ui.floor.floor_map import floor_map
from storefill.ui.setup.name_matcher import shelf_labels
from storefill.units import length_unit

_SHADINGS = {
    "Shopper traffic": shadings.traffic,
    "Online demand": shadings.demand,
    "Cobot wait": shadings.cobot_wait,
}


def _shading(scenario: Scenario) -> Shading:
    return _SHADINGS[st.selectbox("Shade by", list(_SHADINGS), key="shading", persist_state="session")](
        scenario
    )


def _units() -> None:
    inputs.choice("units", {"metres": "Metres", "feet": "Feet"}, st.radio, horizontal=True)


def aisles_or_table(scenario: Scenario) -> None:
    layout, feet = layout_of(scenario.store), scenario.units == "feet"
    answer, side, _ = show.split()
    with side:
        shading = _shading(scenario)
        if layout.aisles:
            aisle_editor.size_inputs(scenario)
        else:
            inputs.choice("store.start", shelf_labels(scenario.store))
            inputs.choice("store.dropoff", shelf_labels(scenario.store))
            state.button(
                "Back to the example's floor plan",
                lambda now: with_store(now, Store())[0],
                "Went back to the example's floor plan",
            )
        _units()
    with answer:
        show.headline(text.headline(layout, feet))
        _problems(layout, feet)
        if layout.aisles:
            aisle_editor.editable_map(layout, shading, feet)
        else:
            floor_map(floor_svg(layout, shading, feet=feet), "store map")
        show.note(text.map_note(layout))


def _problems(layout: Layout, feet: bool) -> None:
    with st.container():  # one place for any number, so that the editor is not made anew
        for problem in text.problems(layout, feet):
            st.warning(show.plain(show.for_a_page(problem)))


def own_floor(scenario: Scenario, floor: Floor) -> None:
    """All that may grow or shrink stands below the editor, which must not move under the user's hand."""
    layout, feet = layout_of(scenario.store), scenario.units == "feet"
    with st.container(
        key="one-line", horizontal=True, vertical_alignment="center", horizontal_alignment="distribute"
    ):
        st.subheader(show.plain(text.headline(layout, feet)), anchor=False, width="content")
        frame.link("My store", "See the advice for this floor", disabled=not layout.is_whole)
    editor(layout, feet)
    _problems(layout, feet)
    unit_m, unit = length_unit(feet)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        inputs.bound(
            st.number_input,
            "clearance",
            round(floor.clearance_m / unit_m, 2),
            lambda gap: state.edit({"store.floor.clearance_m": round(gap * unit_m, 3)}),
            label=f"Gap that a cobot (robot cart) needs ({unit})",
            help=Floor.model_fields["clearance_m"].description,
            min_value=0.0,
            step=0.1,
            width=290,
        )
        _units()
        if floor.tracing:
            st.button("Remove the picture", on_click=_remove_picture)
    show.note(text.map_note(layout))


def _remove_picture() -> None:
    state.edit({"store.floor.tracing": None}, label="Removed the floor's picture")


def traffic(scenario: Scenario) -> None:
    """For a floor of one's own."""
    answer, side = st.columns([2, 1])
    with side:
        shading = _shading(scenario)
        about = "Shoppers counted in each cell of a grid that covers the floor. Place your departments first."
        with show.errors_here():
            if file := uploads.uploader("Grid of counts", "counts", templates.counts, about):
                uploads.name_other_sheets(file)
                store = with_counted_traffic(scenario.store, read_counts(file))
                if st.button("Use these counts", type="primary"):
                    done = "Each category's traffic now follows the counts beside it."
                    state.edit({"store": store}, done, "Took the traffic from a grid of counts")
                    uploads.clear("counts")
                    st.rerun()
    with answer:
        floor_map(floor_svg(layout_of(scenario.store), shading, feet=scenario.units == "feet"), "store map")
