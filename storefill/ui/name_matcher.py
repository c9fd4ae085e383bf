"""A table in which the user gives shelves to the names that match none."""

from itertools import islice

import pandas as pd
import streamlit as st

from storefill.demand.matching import coverage, suggestion
from storefill.scenario import Scenario
from storefill.scenario.editing import with_matches
from storefill.scenario.history import History
from storefill.scenario.store import Store
from storefill.ui import show, state

_LEAVE_OUT = "(not picked from a shelf)"
_AT_A_TIME = 200


def shelf_labels(store: Store) -> dict[str, str]:
    """A distinct label for each point id."""
    labels = [point.label for point in store.points]
    return {
        p.point: p.label if labels.count(p.label) == 1 else f"{p.label} ({p.point})" for p in store.points
    }


def match_names(history: History, scenario: Scenario, name: str) -> None:
    store, matches = scenario.store, scenario.orders.matches
    found, labels = coverage(history, store, matches), shelf_labels(store) | {"": _LEAVE_OUT}
    if found.unmatched:
        st.caption(
            "These names match no shelf, the largest first. Likely shelves are filled in as suggestions: "
            "correct or clear them, then confirm. Nothing is matched until you do."
        )
        rows = [
            (text, items, labels[likely.point] if (likely := suggestion(text, store)) else None)
            for text, items in islice(found.unmatched.items(), _AT_A_TIME)
        ]
        _edit(
            pd.DataFrame(rows, columns=["Name in your file", "Items", "Shelf"]),
            labels,
            f"{name} new",
            "Confirm these matches",
        )
        show.download(
            "All unmatched names",
            pd.DataFrame(found.unmatched.items(), columns=["name", "items"]),
            f"{name}-unmatched",
        )
    if matches:
        with st.expander(f"Matches that you confirmed ({len(matches):,})"):
            table = pd.DataFrame(
                [(m.name, labels[m.point]) for m in matches], columns=["Name in your file", "Shelf"]
            )
            _edit(table, labels, f"{name} old", "Save changes")


def _edit(table: pd.DataFrame, labels: dict[str, str], name: str, button: str) -> None:
    edited = st.data_editor(
        table, hide_index=True, disabled=["Name in your file", "Items"], key=f"{name} {hash(table.to_csv())}",
        column_config={"Shelf": st.column_config.SelectboxColumn(options=sorted(labels.values()))},
        height=min(300, 38 + 35 * len(table)), placeholder="choose…",
    )  # fmt: skip
    if st.button(button, key=f"{name} button"):
        point_of = {label: point for point, label in labels.items()}
        chosen = dict(zip(edited["Name in your file"], map(point_of.get, edited["Shelf"]), strict=True))
        state.attempt(lambda scenario: with_matches(scenario, chosen))
        st.rerun()
