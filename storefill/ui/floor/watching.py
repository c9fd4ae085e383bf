"""A day of the simulated week, played on the floor with the advised cobots and without."""

import streamlit as st

from storefill.advice.rule import advise
from storefill.advice.unknowns import likely
from storefill.charts import day as charts
from storefill.floorplan import layout_of
from storefill.scenario import Scenario
from storefill.scenario.opening import DAYS
from storefill.text import week as text
from storefill.ui import jobs, playing, show
from storefill.ui.floor.floor_map import floor_map
from storefill.week.record import Record
from storefill.week.search import roster_for
from storefill.week.simulation.state import TRAVEL, WAIT

_KEY = {"cobot": "Cobot", "picker": "Picker", "items": "Items waiting"}


def watch_a_day(scenario: Scenario) -> None:
    """The shifts are those of the Week page."""
    cobots = jobs.answer(advise, scenario).stores[0].best.cobots
    found = [Record.of(outcome) for outcome in jobs.answer(roster_for, likely(scenario), cobots).outcomes]
    table, feet = found[0].outcome.side.shop.table, scenario.units == "feet"
    busiest = max(table.open_days, key=lambda day: table.orders[table.open_hours(day)].sum())
    top = st.container(horizontal=True, vertical_alignment="center")
    with top:
        heading = st.container(width="stretch")
        index = table.open_days.index(busiest)
        day = st.selectbox(
            "Day", table.open_days, index, DAYS.__getitem__, width=150, label_visibility="collapsed"
        )
    days = [charts.Day(layout_of(scenario.store), record, day) for record in found]
    names = [text.side_name(record.outcome) for record in found]
    with heading:
        show.headline(f"A simulated {DAYS[day]}, from its busiest hour, with the same orders on both sides.")
    playing.player(
        "day",
        [one.scene(name, feet) for one, name in zip(days, names, strict=True)],
        playing.Span(table.opens_s[day], found[0].busiest_hour[day], table.closes_s[day]),
        str(hash((scenario, day))),
        _KEY,
    )

    st.markdown(
        "**The whole day at once.** Below, orange is where pickers walk, and blue where cobots wait for a shopper."
    )
    hottest_s = charts.hottest_s(days)
    for column, one, name in zip(st.columns(len(days)), days, names, strict=True):
        with column:
            show.note(text.walking_and_waiting(name, one.hours(TRAVEL, False), one.hours(WAIT, True)))
            floor_map(one.heat_map(hottest_s, feet), f"heat {name}")
