"""The editor of a floor of any shape. The browser holds the drawing, and the server keeps up with it."""

import secrets
from itertools import cycle
from typing import Any, NamedTuple

import streamlit as st

from storefill.charts import style
from storefill.charts.drawing import sign_of
from storefill.charts.shapes import LOOKS
from storefill.floorplan import Layout
from storefill.floorplan.drawn.editing import redrawn
from storefill.floorplan.shelving import by_department
from storefill.scenario import Scenario
from storefill.scenario.floor import Floor
from storefill.scenario.store import Store
from storefill.ui import open_store, state
from storefill.ui.browser import source
from storefill.ui.streamlit_internals import never_faded
from storefill.units import FOOT_M, length_unit

_KEY, _SYNCED = "floor-editor", "floor in the editor"
_SCRIPTS = ("geometry", "drawing", "view", "gestures", "controls", "editor")
_DRAWN = ("outline", "shapes", "start_at", "dropoff_at", "is_scale_guessed")
_SNAP_M = 0.25


class _Synced(NamedTuple):
    """What the browser is known to hold."""

    content: Any
    epoch: str
    revision: int = 0


def editor(layout: Layout, feet: bool) -> None:
    synced = st.session_state.get(_SYNCED)
    if synced is None or synced.content != _content(layout.store):
        synced = st.session_state[_SYNCED] = _Synced(_content(layout.store), secrets.token_hex(4))
    floor, (unit_m, unit) = _floor_of(layout.store), length_unit(feet)
    data = {
        "epoch": synced.epoch,
        "revision": synced.revision,
        "drawing": _drawing(layout.store),
        "picture": floor.tracing and floor.tracing.webp,
        "marks": _marks(layout),
        "departments": _departments(layout.store),
        "looks": LOOKS | {"door": ("Door", 0.6)},
        "colours": {"lost": style.LOSS, "door": style.SHOPPER, "station": style.ACCENT},
        "unit": unit,
        "unit_m": unit_m,
        "snap_m": FOOT_M if feet else _SNAP_M,
    }
    component = st.components.v2.component(
        "floor_editor",
        html=source("editor/editor.html"),
        css=source("editor/editor.css"),
        js=source("svg.js", *(f"editor/{name}.js" for name in _SCRIPTS)),
    )
    st.html(never_faded(_KEY))
    component(key=_KEY, data=data, on_edit_change=_edited)


def _floor_of(store: Store) -> Floor:
    assert store.floor is not None
    return store.floor


def _drawing(store: Store) -> dict[str, Any]:
    floor = _floor_of(store)
    return floor.model_dump(include=set(_DRAWN)) | {
        "picture_size": floor.tracing and (floor.tracing.width_m, floor.tracing.depth_m),
        "pins": [point.xy for point in store.points],
    }


def _content(store: Store) -> Any:
    """Whatever else changes, such as a cobot's clearance, the editor keeps its steps to undo."""
    return store.floor and (_drawing(store), [(point.point, point.department) for point in store.points])


def _marks(layout: Layout) -> dict[str, Any]:
    ground, places = layout.ground, layout.xy.round(3).tolist()
    assert ground is not None
    cut_off = {point.point for point in layout.cut_off}
    points = [
        {
            "label": point.label,
            "department": point.department,
            "at": at if ground.has_shelves or point.xy else None,
            "is_guessed": point.point in ground.guessed,
            "is_cut_off": point.point in cut_off,
        }
        for point, at in zip(layout.store.points, places, strict=False)
    ]
    start, dropoff = places[layout.start], places[layout.dropoff]
    return {
        "points": points,
        "stranded": ground.stranded,
        "dropoff_at": dropoff,
        "start_at": None if start == dropoff else start,
    }


def _departments(store: Store) -> list[dict[str, str]]:
    names = dict.fromkeys(point.department for point in by_department(store.points) if point.department)
    return [
        {"name": name, "label": sign_of(name), "colour": colour}
        for name, colour in zip(names, cycle(style.DEPARTMENTS), strict=False)
    ]


def _edited() -> None:
    """A refused drawing starts a new epoch, so that the browser goes back to the last good one."""
    open_store.catch_up()
    edit, synced = st.session_state[_KEY].edit, st.session_state.get(_SYNCED)
    if not (
        edit
        and synced
        and edit["epoch"] == synced.epoch
        and synced.content == _content(state.current().store)
    ):
        return
    if state.attempt(lambda scenario: _with_drawing(scenario, edit["drawing"]), label="Drew on the floor"):
        st.session_state[_SYNCED] = _Synced(_content(state.current().store), synced.epoch, edit["revision"])
    else:
        del st.session_state[_SYNCED]


def _with_drawing(scenario: Scenario, drawing: dict[str, Any]) -> Scenario:
    changes = {key: drawing[key] for key in _DRAWN}
    if size := drawing["picture_size"]:
        changes["tracing.width_m"], changes["tracing.depth_m"] = size
    floor = _floor_of(scenario.store).replace(changes)
    pins = [pin and (pin[0], pin[1]) for pin in drawing["pins"]]
    return scenario.replace({"store": redrawn(scenario.store, floor, pins)})
