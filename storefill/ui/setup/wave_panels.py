"""The waves that the study's pages pick: where they come from, a file of them, or one by hand."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
import streamlit as st

from storefill.charts import waves as charts
from storefill.demand import all_waves, waves_of
from storefill.demand.waves import with_wave_edited
from storefill.importers.tables.sheet import Sheet
from storefill.importers.wave_files import read_waves
from storefill.scenario import Scenario
from storefill.scenario.uploads import keeping_its_baskets
from storefill.text import sentences, templates
from storefill.text.assumptions import CHOICES
from storefill.ui import editors, inputs, show, state, uploads
from storefill.ui.setup.name_matcher import shelf_labels


def _change_waves(changes: Mapping[str, Any], done: str = "", label: str = "") -> bool:
    return state.attempt(lambda scenario: keeping_its_baskets(scenario).replace(changes), done, label)


def overview(scenario: Scenario) -> None:
    orders, waves = scenario.orders, waves_of(scenario)
    show.note(f"A wave is one batch of orders. Only the study's pages use waves. {sentences.waves(waves)}")
    show.chart(charts.wave_sizes(waves))
    is_there = {"history": orders.history, "waves": orders.waves or orders.source == "waves"}
    sources = {key: name for key, name in CHOICES["orders.source"].items() if is_there.get(key, True)}
    inputs.choice("orders.source", sources, st.radio, horizontal=True, apply=_change_waves)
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
        if _change_waves(
            {"orders.waves": waves, "orders.source": "waves", "orders.use": ()}, done, "Uploaded waves"
        ):
            uploads.clear("waves")
            st.rerun()


def edit_wave(scenario: Scenario) -> None:
    waves, labels = {wave.name: wave for wave in all_waves(scenario)}, shelf_labels(scenario.store)
    wave, shelves = waves[st.selectbox("Wave", list(waves), width=220)], list(labels.values())
    point_of = {label: point for point, label in labels.items()}

    def save(rows: pd.DataFrame) -> bool:
        if rows.isna().any(axis=None):
            return False
        items = [(point_of[shelf], int(count)) for shelf, count in rows.itertuples(index=False)]
        return state.attempt(
            lambda old: with_wave_edited(old, wave.name, items), label=f"Edited wave {wave.name}"
        )

    editors.table(
        f"Wave {wave.name}",
        pd.DataFrame({"Shelf": pd.Series([shelves[point] for point in wave.points], dtype=str), "Items": wave.items}),
        save, num_rows="dynamic", hide_index=True, height=300,
        column_config={
            "Shelf": st.column_config.SelectboxColumn(options=sorted(shelves), required=True),
            "Items": st.column_config.NumberColumn(min_value=0, step=1, default=1, required=True),
        },
    )  # fmt: skip
    if scenario.orders.source != "waves":
        st.caption(
            "A change turns all the present waves into your own waves, which count items but not orders."
        )
