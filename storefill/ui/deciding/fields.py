"""Inputs of the advice. One that the user has not entered is empty, or marked as a guess."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from storefill.advice.unknowns import is_open, likely
from storefill.scenario import Scenario
from storefill.scenario.editing import ON_COSTS, has_own_on_costs
from storefill.scenario.ranges import (
    PARTICIPATION,
    RANGES,
    RANGES_ON_REQUEST,
    RELATIVE_RANGES,
    WONT_PICK,
    risk_key,
)
from storefill.text.assumptions import CHOICES
from storefill.text.changes import titled
from storefill.ui import inputs, state
from storefill.week.baseline import is_fitted

DONT_KNOW = "Don't know"
_RUNS = "picking.runs"
_WHEN_EMPTY = {
    "economics.quoted_cobots": "Any number",
    "economics.cobot_life_years": "All the years counted",
    "economics.depreciation_years": "All the years counted",
    "picking.trolleys": "Enough",
}


def stand_in(scenario: Scenario, path: str, field: inputs.NumberField) -> str:
    """What an empty field shows in grey."""
    if is_fitted(scenario, path) and not is_open(scenario, path):
        return "Fitted to paid hours"
    value = scenario.economics.on_costs if path == ON_COSTS else scenario.get(path)
    is_ranged = path in RANGES_ON_REQUEST and len(getattr(scenario.risk, risk_key(path)).ends) == 2
    if is_ranged or path in (*RANGES, *RELATIVE_RANGES, PARTICIPATION):
        return DONT_KNOW
    if value is None:
        return _WHEN_EMPTY.get(path, DONT_KNOW)
    return f"Example: {field.text(value)}"


def own_value(scenario: Scenario, path: str) -> float | None:
    """The value that the user has entered, or None."""
    if path == ON_COSTS:  # a file may give them as an amount
        return round(scenario.economics.on_costs, 3) if has_own_on_costs(scenario) else None
    return scenario.get(path) if scenario.is_set(path) else None


def knowable(path: str) -> None:
    """A field whose input is unknown, or the example's, while it is empty."""
    scenario = state.current()
    inputs.written(
        path,
        f"knowable {path}",
        own_value(scenario, path),
        lambda typed: state.enter({path: typed}),
        placeholder=stand_in(scenario, path, inputs.NumberField(path)),
    )


def usual(path: str) -> None:
    """As in most stores, until it is entered."""
    scenario, field = state.current(), Scenario.field(path)
    shown, label = (
        likely(scenario).get(path),
        titled(scenario, path) if scenario.is_set(path) else f"{field.title} · a guess",
    )
    options: dict[str, Any] = {"label": label, "help": field.description}
    widget: Callable[..., Any]
    if path in CHOICES:
        widget, options = (
            st.radio,
            options | {"options": list(CHOICES[path]), "format_func": CHOICES[path].get},
        )
    elif isinstance(shown, bool):
        widget = st.checkbox
    elif isinstance(shown, tuple):
        widget, options, shown = st.multiselect, options | goods_options(scenario, shown), list(shown)
    else:
        widget, options = st.number_input, inputs.NumberField(path).options(5) | options
    inputs.bound(widget, f"usual {path}", shown, lambda value: state.edit({path: value}), **options)


def barred_goods() -> None:
    scenario, field = state.current(), Scenario.field(WONT_PICK)
    is_unknown, chosen = is_open(scenario, WONT_PICK), scenario.shoppers.wont_pick
    inputs.bound(
        st.multiselect,
        WONT_PICK,
        [] if is_unknown else list(chosen),
        lambda names: state.edit({WONT_PICK: names}),
        label=field.title,
        help=field.description,
        **goods_options(scenario, chosen) | ({"placeholder": DONT_KNOW} if is_unknown else {}),
    )


def runs() -> None:
    """A list of goods for each run, and an empty one for a further run."""
    scenario, field = state.current(), Scenario.field(_RUNS)
    now = scenario.picking.runs

    def change(at: int, goods: list[str]) -> None:
        state.enter({_RUNS: tuple(filter(None, (*now[:at], goods, *now[at + 1 :])))})

    for at, goods in enumerate((*now, ())):
        label = (
            f"Run {at + 1}" if goods else "Goods for a further run" if now else "Goods for a run of their own"
        )
        options = goods_options(scenario, goods) | {"label": label, "help": field.description}
        inputs.bound(st.multiselect, f"{_RUNS} {at}", list(goods), partial(change, at), **options)


def goods_options(scenario: Scenario, chosen: tuple[str, ...]) -> dict[str, Any]:
    """Departments, and after them single shelves."""
    store = scenario.store
    labels = {name: name for name in store.departments}
    labels |= {point.point: f"Shelf: {point.label}" for point in store.points}
    return {
        "options": list(dict.fromkeys([*labels, *chosen])),
        "format_func": lambda name: labels.get(name, name),
        "placeholder": "None",
    }
