"""The waves that the study's pages pick: where they come from, a file of them, or one by hand."""

import pandas as pd
import streamlit as st

from storefill.charts import waves as charts
from storefill.demand import all_waves, waves_of
from storefill.demand.waves import with_wave_edited
from storefill.errors import InputError
from storefill.importers.tables.sheet import Sheet
from storefill.importers.wave_files import read_waves
from storefill.scenario import Scenario
from storefill.text import sentences, templates
from storefill.text.assumptions import CHOICES
from storefill.ui import editors, inputs, show, state, uploads
from storefill.ui.setup.name_matcher import shelf_labels

_WAVE = "A wave's items"


def overview(scenario: Scenario) -> None:
    orders, waves = scenario.orders, waves_of(scenario)
    show.note(f"A wave is one batch of orders. Only the study's pages use waves. {sentences.waves(waves)}")
    show.chart(charts.wave_sizes(waves))
    is_there = {"history": orders.history, "waves": orders.waves or orders.source == "waves"}
    sources = {key: name for key, name in CHOICES["orders.source"].items() if is_there.get(key, True)}
    inputs.choice("orders.source", sources, st.radio, horizontal=True)
    with st.container(horizontal=True):
        if orders.source == "sampled":
            inputs.numbers("orders.sample.orders_per_wave", "orders.sample.waves", "orders.sample.seed")
        if orders.source == "history" and (history := orders.history):
            if history.has_times_of_day:
                inputs.choice("orders.cut", widget=st.radio)
            if not orders.cuts_by_time:
                inputs.number("orders.orders_per_wave" if history.has_orders else "orders.items_per_wave")
            inputs.number("orders.most_waves", 10)
    inputs.bound(
        st.multiselect,
        "use",
        list(orders.use),
        lambda names: state.edit({"orders.use": names}),
        label="Waves to use",
        options=[wave.name for wave in all_waves(scenario)],
        placeholder="All waves",
    )


def upload_waves(scenario: Scenario) -> None:
    about = "If you batch orders yourself: one row for each wave and shelf, with the items wanted."
    if file := uploads.uploader("Your waves", "waves", lambda: templates.waves(scenario), about):
        waves = read_waves(file, scenario.store.ids)
        done = f"Your waves are loaded. {Sheet(file).tabs_note}"
        if state.edit({"orders.waves": waves, "orders.source": "waves", "orders.use": ()}, done):
            uploads.clear("waves")
            st.rerun()


def edit_wave(scenario: Scenario) -> None:
    waves, labels = {wave.name: wave for wave in all_waves(scenario)}, shelf_labels(scenario.store)
    wave, shelves = waves[st.selectbox("Wave", list(waves), width=220)], list(labels.values())
    edited = editors.table(
        _WAVE,
        pd.DataFrame({"Shelf": pd.Series([shelves[point] for point in wave.points], dtype=str), "Items": wave.items}),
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
        if state.attempt(lambda old: with_wave_edited(old, wave.name, items), "The wave is saved."):
            editors.forget(_WAVE)
        st.rerun()
