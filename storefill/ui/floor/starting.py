"""The ways to begin a floor of one's own: trace a picture, draw on a shape or on the aisles, or load a map."""

from collections.abc import Callable

import streamlit as st

from storefill.floorplan.drawn import editing
from storefill.importers.floors import maps, pictures, ros
from storefill.scenario import Scenario, limits
from storefill.scenario.editing import with_store
from storefill.scenario.store import Store
from storefill.text import floor as text
from storefill.text import templates
from storefill.ui import show, state, uploads
from storefill.ui.floor import views
from storefill.units import length_unit

_MOST_MB = limits.PICTURE_BYTES >> 20


def _begin(change: Callable[[Store], Store], label: str, upload: str = "") -> None:
    """As a callback, since only that may still change the view."""
    if state.attempt(lambda scenario: with_store(scenario, change(scenario.store))[0], label=label):
        st.session_state[views.KEY] = views.FLOOR
        if upload:
            uploads.clear(upload)


def ways_to_begin(scenario: Scenario) -> None:
    show.headline("How would you like to make your floor?")
    if scenario.store.kind != "plan":
        st.caption(
            "Each of these replaces the floor that you have now. Your categories stay, and Undo brings it back."
        )
    for column, way in zip(st.columns(3, border=True), (_trace, _draw, _load), strict=True):
        with column, show.errors_here():
            way(scenario)
    if scenario.store.kind != "plan":
        st.button(
            "Go back to plain aisles", on_click=_begin, args=[editing.as_aisles, "Went back to plain aisles"]
        )


def _trace(_: Scenario) -> None:
    st.markdown("**Trace a picture**")
    st.caption(f"A plan, a photo of the fire-escape plan, or a PDF's first page. {limits.PICTURE_NOTE}")
    if file := uploads.any_file("Picture or PDF of your plan", "tracing", list(pictures.SUFFIXES), _MOST_MB):
        floor = editing.floor_to_trace(pictures.read_tracing(file))
        arguments = (lambda store: editing.on_floor(store, floor), "Began to trace a picture", "tracing")
        st.button("Trace over it", type="primary", on_click=_begin, args=arguments)


def _draw(scenario: Scenario) -> None:
    st.markdown("**Draw it**")
    unit_m, unit = length_unit(scenario.units == "feet")
    outline = st.segmented_control("Shape", list(editing.OUTLINES), default="L", required=True)
    with st.container(horizontal=True, wrap=False):
        width_m, depth_m = (
            unit_m
            * st.number_input(f"{side} ({unit})", 5, int(limits.FLOOR_M / unit_m), round(metres / unit_m))
            for side, metres in (("Width", 60), ("Depth", 40))
        )
    floor = editing.empty_floor(outline, width_m, depth_m)
    arguments = (lambda store: editing.on_floor(store, floor), "Started a new floor")
    st.button("Start from this shape", on_click=_begin, args=arguments)
    st.button(
        "Start from today's aisles",
        on_click=_begin,
        args=[editing.from_aisles, "Started a floor from the aisles"],
    )


def _load(scenario: Scenario) -> None:
    st.markdown("**Load a map**")
    st.caption(
        "The two files of a robot's map, from the vendor's survey (.yaml and .pgm). Or a plain picture without "
        "text, or a spreadsheet with a cell for each square of floor."
    )
    files = uploads.several(
        "Map", "map", [*ros.SUFFIXES, *pictures.SUFFIXES, *uploads.TABLES, "map", "svg"], _MOST_MB
    )
    if not files:
        show.download("Spreadsheet to fill in", templates.cells, "cells-template")
        return
    width_m = None
    if not maps.has_a_scale(files):
        unit_m, unit = length_unit(scenario.units == "feet")
        about = "From its left edge to its right edge. A rough figure can be mended with Scale."
        width = st.number_input(f"Width of the map with its margins ({unit})", 3.0, value=None, help=about)
        if width is None:
            return
        width_m = unit_m * width
    uploads.name_other_sheets(files[0])
    floor = maps.read_map(files, scenario.store.departments, maps.Scale(width_m=width_m))
    st.markdown(text.size(floor, scenario.units == "feet"))
    has_coordinates = scenario.store.kind == "coordinates"
    arguments = (lambda store: editing.on_floor(store, floor, has_coordinates), "Loaded a map", "map")
    st.button("Use this map", type="primary", on_click=_begin, args=arguments)
