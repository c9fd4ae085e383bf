"""The replay on the Simulate page."""

from pathlib import Path

import streamlit as st

from storefill.charts import replay as charts
from storefill.charts import shadings, style
from storefill.charts.floor import floor_svg
from storefill.floorplan import layout_of
from storefill.policies.catalogue import describe
from storefill.scenario import Scenario
from storefill.scenario.operations import POLICIES
from storefill.study.replay import RUNS, replays
from storefill.study.result import Result
from storefill.text import words
from storefill.ui import jobs, show
from storefill.ui.setup.floor_map import floor_map

_HTML = """
<div class="controls">
  <button>Play</button>
  <select aria-label="Speed"><option value="10">10×</option><option value="30" selected>30×</option>
    <option value="120">120×</option></select>
  <input type="range" min="0" step="any" value="0" aria-label="Time"><output></output>
</div>
<div class="scenes"></div>
<div class="key">
  <i class="cobot"></i>Cobot <i class="picker"></i>Picker <i class="shopper"></i>Shopper who will help
  <i class="items"></i>Items to pick
</div>
"""
_CSS = """
.controls, .scenes, .key {display: flex; gap: .7em; align-items: center; color: var(--st-text-color);
  font: 14px var(--st-font)}
.scenes {align-items: end; flex-wrap: wrap}
input {flex: 1; accent-color: var(--st-primary-color)}
button, select {font: inherit; padding: .4em .8em; border-radius: .4em; border: 1px solid var(--st-border-color);
  color: inherit; background: var(--st-secondary-background-color)}
button {width: 5.5em; cursor: pointer; color: #fff; background: var(--st-primary-color)}
output {font-variant-numeric: tabular-nums}
figure {flex: 1 1 380px; margin: .6em 0 0}
figcaption {display: flex; justify-content: space-between; gap: 1em}
figcaption span {white-space: nowrap}
svg {display: block; width: 100%; max-height: 66vh; overflow: visible}
svg > text {opacity: .55}
.wait {fill: currentColor; font-weight: 700; paint-order: stroke;
  stroke: var(--st-background-color); stroke-width: .25em}
.key i {width: .9em; height: .9em; border-radius: 50%; margin: 0 -.35em 0 .5em}
.key .cobot {border-radius: 20%}
"""
_COLOURS = {"cobot": style.COBOT, "picker": style.PICKER, "shopper": style.SHOPPER, "items": style.WORK}
_JS = Path(__file__).with_suffix(".js").read_text("utf-8")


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
    data = {
        "id": str(hash((scenario, wave, run))),
        "scenes": [charts.scene(one) for one in found],
        "length_s": scenario.picking.wave_minutes * 60,
        "colours": _COLOURS,
    }
    st.components.v2.component("player", html=_HTML, css=_CSS, js=_JS)(key="player", data=data)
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
