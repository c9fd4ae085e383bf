"""The replay on the Simulate page."""

import streamlit as st

from storefill.charts import replay as charts
from storefill.charts import shadings
from storefill.charts.floor import floor_svg
from storefill.floorplan import layout_of
from storefill.policies.catalogue import describe
from storefill.scenario import Scenario
from storefill.scenario.operations import POLICIES
from storefill.study.replay import RUNS, replays
from storefill.study.result import Result
from storefill.text import words
from storefill.ui import jobs, playing, show
from storefill.ui.floor.floor_map import floor_map

_KEY = {"cobot": "Cobot", "picker": "Picker", "shopper": "Shopper who will help", "items": "Items to pick"}


def player(scenario: Scenario, result: Result) -> None:
    others = {"": "Nothing"} | {
        name: words.capital(describe(name)) for name in POLICIES if name != result.policy
    }
    with st.container(horizontal=True, vertical_alignment="bottom"):
        wave = st.selectbox("Wave", result.waves, len(result.waves) // 2, width=180)
        run = st.segmented_control("Run", list(RUNS), default="Typical", required=True)
        other = st.selectbox(
            "Beside it, on the same shoppers", list(others), format_func=others.__getitem__, width=480
        )
    found = jobs.answer(replays, scenario, wave, run, (result.policy, other) if other else (result.policy,))
    span = playing.Span(0, 0, scenario.picking.wave_minutes * 60)
    playing.player("wave", [charts.scene(one) for one in found], span, str(hash((scenario, wave, run))), _KEY)
    for number, (column, one) in enumerate(zip(st.columns(len(found)), found, strict=True)):
        with column:
            show.chart(charts.timeline(one), f"timeline {number}")
            left = charts.left_by_point(one)
            if total := round(sum(left.values())):
                st.caption(f"Where this run left {words.count(total, 'item')}")
                floor_map(
                    floor_svg(layout_of(scenario.store), shadings.items_left(scenario, left)),
                    f"left {number}",
                )
            else:
                st.caption("This run left no items.")
            show.download("Event log as CSV", one.events, f"events-{one.scenario.simulation.policy}")
