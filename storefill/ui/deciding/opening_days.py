"""The inputs for days that are closed, or have hours of their own."""

from collections.abc import Callable

import streamlit as st

from storefill.scenario import Scenario
from storefill.scenario.opening import DAYS, Day, Days
from storefill.text import hours
from storefill.ui import inputs, state

_PATHS = {name: f"week.days.{key}" for name, key in zip(DAYS, Days.model_fields, strict=True)}


def _choose(scenario: Scenario, label: str, is_chosen: Callable[[Day], bool], when_chosen: Day) -> list[str]:
    """A day that is taken off the list goes back to the usual hours."""
    chosen = [name for name, path in _PATHS.items() if is_chosen(scenario.get(path))]

    def change(names: list[str]) -> None:
        state.edit({_PATHS[name]: when_chosen if name in names else Day() for name in {*names} ^ {*chosen}})

    inputs.bound(st.multiselect, label, chosen, change, label=label, options=list(DAYS), placeholder="None")
    return chosen


def _hour(path: str, label: str, value: int | None) -> None:
    inputs.written(
        path, path, value, lambda hour: state.edit({path: hour}), label=label, placeholder="As on other days"
    )


def other_days(scenario: Scenario) -> None:
    usual = Day(opens=scenario.week.opens, closes=scenario.week.closes)
    for name in _choose(scenario, "Days with other hours", lambda day: day.has_own_hours, usual):
        day = scenario.get(_PATHS[name])
        with st.container(horizontal=True, wrap=False, gap="xsmall"):
            for key in ("opens", "closes"):
                hour = usual.get(key) if day.get(key) is None else day.get(key)
                _hour(f"{_PATHS[name]}.{key}", f"{name[:3]} {key} at", hour)
        _hour(f"{_PATHS[name]}.picking_starts", f"{name[:3]} picking starts at", day.picking_starts)
        if warning := hours.morning_closing(name, scenario.week.hours_by_day[DAYS.index(name)]):
            st.warning(warning)
    _choose(scenario, "Days closed", lambda day: day.closed, Day(closed=True))
