"""The floor plan that is edited by clicking, and the inputs for its size."""

from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from storefill.charts.floor import Shading, floor_svg
from storefill.floorplan import Layout, editing, layout_of
from storefill.scenario import Scenario
from storefill.scenario.store import DROPOFF, START, Spot, Store
from storefill.ui import inputs, show, state
from storefill.ui.floor.floor_map import floor_map
from storefill.units import length_unit

_TOOLS = {
    "shelf": (
        "Move a category",
        "Click a category, then the shelf to move it to. If that shelf is taken, the two swap.",
    ),
    START: ("Move start", "Click where cobots and pickers set out."),
    DROPOFF: ("Move drop-off", "Click where picked items are handed in."),
    "passage": ("Close a passage", "Click a walkway to close it there, or a barrier to open it."),
}


def _change_store(change: Callable[[Store], Store], done: str = "") -> None:
    state.attempt(lambda scenario: scenario.replace({"store": change(scenario.store)}), done)


def _resize(changes: Mapping[str, Any]) -> None:
    _change_store(
        lambda store: editing.resized(store, {path.split(".")[-1]: to for path, to in changes.items()})
    )


def size_inputs(scenario: Scenario) -> None:
    plan = scenario.store.plan
    size = next((name for name, keys in editing.SIZES.items() if keys.items() <= dict(plan).items()), None)
    inputs.bound(
        st.segmented_control,
        "size",
        size,
        lambda name: _resize(editing.SIZES.get(name, {})),
        label="Start from",
        options=list(editing.SIZES),
    )
    unit, symbol = length_unit(scenario.units == "feet")
    inputs.number("store.plan.aisles", apply=_resize)
    inputs.number("store.plan.aisle_length_m", 2, unit, f"Aisle length ({symbol})", _resize)
    inputs.number("store.plan.aisle_spacing_m", 0.5, unit, f"Aisle spacing ({symbol})", _resize)
    inputs.number("store.plan.cross_aisles", apply=_resize)
    inputs.toggle("store.plan.fresh_on_perimeter")


def editable_map(layout: Layout, shading: Shading, feet: bool) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        tool = st.segmented_control(
            "Click to", list(_TOOLS), default="shelf", required=True, format_func=lambda key: _TOOLS[key][0],
            key="tool", label_visibility="collapsed", on_change=_put_down,
        )  # fmt: skip
    held = st.session_state.get("held")
    name = layout.points[layout.index[held]].label if held in layout.index else None
    show.note(f"Now click the shelf for “{name}”." if name else _TOOLS[tool][1])
    floor_map(floor_svg(layout, shading, held, feet), "store map", lambda spot: _clicked(tool, spot))


def _put_down() -> None:
    st.session_state.pop("held", None)


def _clicked(tool: str, spot: Spot) -> None:
    layout, held = layout_of(state.current().store), st.session_state.pop("held", None)
    if tool == "passage":
        _change_store(lambda _: editing.passage_toggled(layout, spot))
    elif tool != "shelf":
        _change_store(lambda store: editing.with_station(store, tool, spot))
    elif layout.aisles and not layout.aisles.is_at_a_shelf(spot):
        st.session_state.held = held
        st.toast(
            "There is no shelf there. Click a box along an aisle. The entrance and checkouts are only drawn."
        )
    elif held not in layout.index:
        st.session_state.held = editing.point_at(layout, spot)
    elif held != editing.point_at(layout, spot):
        name = layout.points[layout.index[held]].label
        done = f"Moved “{name}”. The average walk counts all shelves alike, so a swap does not change it."
        _change_store(lambda store: editing.moved(store, held, spot), done)
