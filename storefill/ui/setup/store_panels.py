"""The store's categories in a table, its own points and distances, and visit shares from the tills."""

from collections.abc import Callable
from itertools import count
from typing import Any

import pandas as pd
import streamlit as st

from storefill.demand.matching import coverage, with_visit_shares
from storefill.errors import InputError
from storefill.floorplan import Layout
from storefill.importers.store_files import read_distances, read_points
from storefill.scenario import Scenario
from storefill.scenario.editing import with_points, with_store
from storefill.scenario.store import DROPOFF, START, Point, Store
from storefill.text import imports, templates
from storefill.ui import editors, show, state, uploads
from storefill.ui.messages import tell
from storefill.ui.setup.export_reader import read_export
from storefill.ui.setup.name_matcher import match_names

_CATEGORIES = "Categories"
_SHARES = ("visit_share", "online_share")


def _adopt(change: Callable[[Scenario], tuple[Scenario, str]], done: str, label: str) -> bool:
    """`change` also gives a sentence on what else it did."""
    notes = []

    def changed(scenario: Scenario) -> Scenario:
        after, note = change(scenario)
        notes.append(note)
        return after

    if is_done := state.attempt(changed, label=label):
        tell("warning" if notes[-1] else "success", f"{done} {notes[-1]}")
    return is_done


def categories(scenario: Scenario) -> None:
    store, column = scenario.store, st.column_config
    table = pd.DataFrame([point.model_dump() for point in store.points])
    table[list(_SHARES)] = (100 * table[list(_SHARES)].astype(float)).round(8)
    config: dict[str, Any] = {
        "name": column.TextColumn("Category"),
        "department": column.TextColumn("Department"),
        "visit_share": column.NumberColumn("Shoppers who visit (%)", min_value=0, max_value=100, default=5.0),
        "dwell_s": column.NumberColumn("Seconds they stay", min_value=0, default=24.0),
        "online_share": column.NumberColumn(
            "Online items (%)", min_value=0, max_value=100, help="For typical baskets."
        ),
        "point": column.TextColumn("Id", disabled=True),
    }
    if store.has_coordinates and not store.floor:
        config |= {"x_m": column.NumberColumn("x (m)"), "y_m": column.NumberColumn("y (m)")}
    st.caption(
        "Click a cell to change it. Add a category in the last row; tick a row and press Delete to remove one."
    )
    edited = editors.table(
        _CATEGORIES, table, column_config=config, column_order=list(config), num_rows="dynamic", hide_index=True,
        height=330, placeholder="",
    )  # fmt: skip
    with st.container(horizontal=True):
        saved = st.button("Save categories", type="primary")
        show.download(
            "Download as CSV",
            table[list(config)].rename(columns={key: f"{key} %" for key in _SHARES}),
            "categories",
        )
    if saved:
        points = points_from(edited, store)
        if _adopt(
            lambda now: with_points(now, points), "The categories are saved.", "Changed the categories"
        ):
            editors.forget(_CATEGORIES)
        st.rerun()


def points_from(table: pd.DataFrame, store: Store) -> list[Point]:
    unused = (str(number) for number in count(len(store.points) + 1) if str(number) not in store.ids)
    points = []
    for number, row in enumerate(table.to_dict("records"), start=1):
        data = {str(key): value for key, value in row.items() if not pd.isna(value)}
        data |= {key: round(data[key] / 100, 10) for key in _SHARES if key in data}
        if "point" not in data:
            if not data.get("name", "").strip():
                raise InputError(f"Row {number} has no category. Name it, or delete the row.")
            data["point"] = next(unused)
        points.append(Point.checked(data, f"Row {number}"))
    return points


def own_layout(scenario: Scenario, layout: Layout) -> None:
    about = "One row a shelf: point, name, visit_share, dwell_s; and x_m, y_m if you have coordinates."
    points_file = uploads.uploader("Points", "points", lambda: templates.points(layout), about)
    about = (
        "Optional. Metres from each point to each other. Without it, coordinates or the floor plan give them."
    )
    distances_file = uploads.uploader("Distances", "distances", lambda: templates.distances(layout), about)
    if not (points_file or distances_file):
        return
    for file in filter(None, (points_file, distances_file)):
        uploads.name_other_sheets(file)
    points = read_points(points_file) if points_file else layout.points
    labels = {point.point: point.label for point in points}
    data: dict[str, Any] = {"points": points, "plan": scenario.store.plan.replace({"moves": ()})}
    if distances_file:
        data["distances"] = read_distances(distances_file, list(labels))
    else:
        data["floor"] = scenario.store.floor
    if distances_file or (points[0].x_m is not None and not scenario.store.floor):
        with st.container(horizontal=True):
            for key, label in ((START, "Start station"), (DROPOFF, "Drop-off station")):
                known = next(
                    (point for point in (key, scenario.store.get(key)) if point in labels), points[0].point
                )
                data[key] = st.selectbox(
                    label, list(labels), list(labels).index(known), labels.__getitem__, width=260
                )
    store = Store.checked(data)
    if st.button(f"Use these {len(points):,} points", type="primary"):
        if _adopt(
            lambda now: with_store(now, store), "Your store is loaded.", "Uploaded points or distances"
        ):
            uploads.clear("points")
            uploads.clear("distances")
        st.rerun()


def till_shares(scenario: Scenario) -> None:
    about = "A week of receipts. A category's traffic becomes the share of baskets that hold it."
    if file := uploads.uploader("Till export", "till", lambda: templates.orders(scenario), about):
        till, is_confirmed = read_export(file, scenario, "till")
        match_names(till, scenario, "till")
        has_matches = bool(coverage(till, scenario.store, scenario.orders.matches).by_point)
        change, is_doubtful = imports.traffic(till, scenario)
        (st.warning if is_doubtful else st.info)(show.plain(change))
        if st.button("Use as shopper traffic", type="primary", disabled=not (has_matches and is_confirmed)):
            store = with_visit_shares(scenario.store, till, scenario.orders.matches)
            if state.edit({"store.points": store.points}, label="Took the traffic from a till export"):
                uploads.clear("till")
                tell("warning" if is_doubtful else "success", f"Your till export is in use. {change}")
            st.rerun()
