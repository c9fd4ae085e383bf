"""A table in which the user gives shelves to the names that match none."""

import pandas as pd
import streamlit as st

from storefill.demand.matching import coverage
from storefill.demand.suggesting import suggestions
from storefill.scenario import Scenario
from storefill.scenario.editing import with_matches
from storefill.scenario.history import History
from storefill.scenario.store import Store
from storefill.text import words
from storefill.ui import editors, show, state

_LEAVE_OUT = "(no shelf: leave it out)"
_NAME, _SHELF = "Name in your file", "Shelf"
_VERDICTS = ("Check this", "No suggestion", "Likely")  # in the order in which they are listed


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
        likely = suggestions(history, store, matches)
        rows: list[tuple[str, int, str | None, str]] = []
        for text, items in found.unmatched.items():
            if one := likely.get(text):
                rows.append((text, items, labels[one.point], "Likely" if one.is_sure else "Check this"))
            else:
                rows.append((text, items, None, "No suggestion"))
        rows.sort(key=lambda row: _VERDICTS.index(row[3]))
        share = sum(found.unmatched[text] for text in likely) / found.items
        show.note(
            f"Names with a suggested shelf: {len(likely):,} of {len(rows):,}. They make up "
            f"{words.percent(share, 0)} of all items. The doubtful ones come first: double-click a shelf to "
            "change it, or to leave the name out. Nothing is matched until you accept."
        )
        table = pd.DataFrame(rows, columns=[_NAME, "Items", _SHELF, "Suggestion"])
        _edit(
            table,
            labels,
            f"Shelves for names in the {name} file",
            "Accept all" if likely else "Save these shelves",
            is_main=True,
        )
        show.download("These names as CSV", table, f"{name}-unmatched")
    if matches:
        with st.expander(f"Matches that you confirmed ({len(matches):,})"):
            table = pd.DataFrame([(m.name, labels[m.point]) for m in matches], columns=[_NAME, _SHELF])
            _edit(table, labels, f"Confirmed matches, beside the {name} file", "Save changes")


def _edit(table: pd.DataFrame, labels: dict[str, str], name: str, button: str, is_main: bool = False) -> None:
    edited = editors.table(
        name,
        table,
        hide_index=True,
        disabled=[column for column in table.columns if column != _SHELF],
        column_config={_SHELF: st.column_config.SelectboxColumn(options=sorted(labels.values()))},
        height=min(300, 38 + 35 * len(table)),
        placeholder="choose…",
    )
    if st.button(button, key=f"{name} button", type="primary" if is_main else "secondary"):
        point_of = {label: point for point, label in labels.items()}
        chosen = dict(zip(edited[_NAME], map(point_of.get, edited[_SHELF]), strict=True))
        if state.attempt(lambda scenario: with_matches(scenario, chosen), "The shelves are saved."):
            editors.forget(name)
        st.rerun()
