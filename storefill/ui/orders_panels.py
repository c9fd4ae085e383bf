"""The ways to bring orders in: an export, a file of waves, or by hand."""

import pandas as pd
import streamlit as st

from storefill.demand import all_waves
from storefill.demand.waves import with_wave_edited
from storefill.errors import InputError
from storefill.importers.wave_files import read_waves
from storefill.scenario import Scenario
from storefill.scenario.editing import with_history
from storefill.scenario.history import History
from storefill.text import templates
from storefill.ui import state, uploads
from storefill.ui.export_reader import read_export
from storefill.ui.name_matcher import shelf_labels

_MANY_WAVES, _RUNS_IN_ALL = 30, 1000


def upload_export(scenario: Scenario) -> None:
    about = "An export from your web shop. Only categories, quantities and times are kept: nothing about customers."
    if file := uploads.uploader("Your online orders", "orders", lambda: templates.orders(scenario), about):
        imported = read_export(file, scenario, "orders")
        st.button("Use these orders", type="primary", on_click=_use_orders, args=(imported.history,))


def _use_orders(history: History) -> None:
    if not state.attempt(
        lambda scenario: _lightened(with_history(scenario, history)), "Your orders are loaded."
    ):
        return
    uploads.clear("orders")


def _lightened(scenario: Scenario) -> Scenario:
    """Many waves average out the shoppers' luck by themselves, so each needs few runs."""
    waves = len(all_waves(scenario))
    if waves <= _MANY_WAVES:
        return scenario
    runs = min(scenario.simulation.replications, max(3, _RUNS_IN_ALL // waves))
    state.tell(
        "info",
        f"With {waves:,} waves, each now gets {runs} runs and quick planning. See Precision on Simulate.",
    )
    return scenario.replace({"simulation.replications": runs, "simulation.effort": "quick"})


def upload_waves(scenario: Scenario) -> None:
    about = "If you batch orders yourself: one row for each wave and shelf, with the items wanted."
    if file := uploads.uploader("Your waves", "waves", lambda: templates.waves(scenario), about):
        waves = read_waves(file, scenario.store.ids)
        if state.edit(
            {"orders.waves": waves, "orders.source": "waves", "orders.use": ()}, "Your waves are loaded."
        ):
            uploads.clear("waves")
            st.rerun()


def edit_wave(scenario: Scenario) -> None:
    waves, labels = {wave.name: wave for wave in all_waves(scenario)}, shelf_labels(scenario.store)
    wave, shelves = waves[st.selectbox("Wave", list(waves), width=220)], list(labels.values())
    edited = st.data_editor(
        pd.DataFrame({"Shelf": pd.Series([shelves[point] for point in wave.points], dtype=str), "Items": wave.items}),
        key=f"wave {wave.name} {hash((scenario.orders, scenario.store))}",
        num_rows="dynamic", hide_index=True, height=300,
        column_config={
            "Shelf": st.column_config.SelectboxColumn(options=sorted(shelves), required=True),
            "Items": st.column_config.NumberColumn(min_value=0, step=1, default=1, required=True),
        },
    )  # fmt: skip
    if scenario.orders.source != "waves":
        st.caption(
            "Saving turns all the present waves into your own waves, which count items but not orders."
        )
    if st.button("Save this wave"):
        if edited.isna().any(axis=None):
            raise InputError("A row lacks its shelf or its items. Fill it in, or delete the row.")
        point_of = {label: point for point, label in labels.items()}
        items = [
            (point_of[shelf], int(count))
            for shelf, count in zip(edited["Shelf"], edited["Items"], strict=True)
        ]
        state.attempt(lambda old: with_wave_edited(old, wave.name, items), "The wave is saved.")
        st.rerun()
