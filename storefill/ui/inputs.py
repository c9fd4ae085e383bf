"""Widgets that show one value of the scenario and change it. Labels, help and bounds come from the scenario."""

import math
from collections.abc import Callable, Mapping
from typing import Any, get_args

import streamlit as st

from storefill.errors import InputError
from storefill.policies.catalogue import describe
from storefill.scenario import Scenario
from storefill.scenario.base import is_share
from storefill.scenario.operations import POLICIES, Effort
from storefill.text import words
from storefill.text.advice import is_money
from storefill.text.assumptions import CHOICES
from storefill.text.changes import titled
from storefill.text.typed import read_number, read_time
from storefill.ui import state
from storefill.ui.messages import tell

_TIMES = ("opens", "closes", "picking_starts", "first_slot", "last_slot")


def bound(
    widget: Callable[..., Any], key: str, shown: Any, on_change: Callable[[Any], object], **arguments: Any
) -> None:
    """Draw a widget that always shows `shown`, so that a refused change snaps back.

    A value in the session reaches the browser only once. A widget that loads later than that starts from its
    default, and reports it as the user's change. So the default is `shown` too.
    """
    if widget in (st.radio, st.selectbox):
        default: dict[str, Any] = {
            "index": arguments["options"].index(shown) if shown in arguments["options"] else 0
        }
    elif widget == st.multiselect:
        default = {"default": [one for one in shown if one in arguments["options"]]}
    elif widget == st.segmented_control:
        default = {"default": shown}
    else:
        default = {"value": shown}
    # A number can be emptied only if its default is empty, so its value is sent every time instead.
    may_be_emptied = arguments.get("value", 0) is None
    if (
        key not in st.session_state
        or st.session_state[key] != shown
        or (may_be_emptied and shown is not None)
    ):
        st.session_state[key] = shown
    arguments |= {} if may_be_emptied else default
    widget(**arguments, key=key, on_change=lambda: on_change(st.session_state[key]))


def described(path: str) -> dict[str, Any]:
    return {"label": titled(state.current(), path), "help": Scenario.field(path).description}


class NumberField:
    """How a number of the scenario is shown. `unit` is what one shown unit is in its own, as a foot in metres."""

    def __init__(self, path: str, unit: float = 1.0) -> None:
        self._path, self._field = path, (field := Scenario.field(path))
        self.is_time = path.rpartition(".")[2] in _TIMES
        self.is_written = self.is_time or is_money(path)  # with signs that a field for numbers would not take
        self.is_whole = int in (field.annotation, *get_args(field.annotation))
        self._unit = 0.01 if is_share(field) else unit

    def shown(self, value: float | None) -> float | None:
        if self.is_whole or value is None:
            return value
        return float(round(value / self._unit, 6 if self._unit in (1, 0.01) else 1))

    def stored(self, typed: float | None) -> float | None:
        return typed if self.is_whole or typed is None else round(typed * self._unit, 10)

    def text(self, value: float | None) -> str:
        """The value as it stands in a field for text."""
        if value is None:
            return ""
        if self.is_time:
            return f"{int(value)}:{round(60 * value) % 60:02}"
        return f"{round(value / self._unit, 4):{',' if is_money(self._path) else ''}.10g}"

    def read(self, text: str, label: str) -> float | None:
        """The value to store for what was typed."""
        if not self.is_time:
            number = read_number(text, label, state.current().economics.currency)
            return None if number is None else round(number * self._unit, 10)
        if (hours := read_time(text, label)) is None or not self.is_whole or hours == int(hours):
            return hours
        whole = math.floor(hours) if self._path.endswith("closes") else math.ceil(hours) % 24
        tell(
            "info",
            f"The week is planned in whole hours, so {self.text(hours)} is taken as {self.text(whole)}.",
        )
        return whole

    def options(self, step: float = 1) -> dict[str, Any]:
        """Bounds other than zero are left to the scenario, whose messages say more than the widget's."""
        kind = int if self.is_whole else float
        return {
            "help": self._field.description,
            "label": self._field.title,
            "min_value": kind(0),
            "value": None if type(None) in get_args(self._field.annotation) else "min",
            "step": kind(step),
            "format": "%d" if self.is_whole else "%g",
        }


def written(
    path: str, key: str, value: float | None, change: Callable[[float | None], object], **look: Any
) -> None:
    """A field for a number that takes it as people write it, such as €1.250,00 or 7:30."""
    field, look = NumberField(path), described(path) | look

    def read(text: str) -> None:
        try:
            change(field.read(text, look["label"]))
        except InputError as error:
            tell("error", f"{error} Nothing was changed.")

    bound(st.text_input, key, field.text(value), read, **look)


def number(
    path: str,
    step: float = 1,
    unit: float = 1.0,
    label: str | None = None,
    apply: Callable[[Mapping[str, Any]], object] = state.enter,
    placeholder: str | None = None,
) -> None:
    field, value = NumberField(path, unit), state.current().get(path)
    look = {"label": titled(state.current(), path, label), "placeholder": placeholder}
    if field.is_written:
        written(path, path, value, lambda typed: apply({path: typed}), **look)
        return
    options: dict[str, Any] = field.options(step) | look
    bound(
        st.number_input, path, field.shown(value), lambda typed: apply({path: field.stored(typed)}), **options
    )


def limit(path: str, label: str) -> None:
    """An upper limit that may be left empty, for none."""
    scenario = state.current()
    options = NumberField(path).options() | {"label": label, "value": None, "placeholder": "No limit"}
    shown = scenario.get(path) if scenario.is_set(path) else None
    bound(st.number_input, f"limit {path}", shown, lambda typed: state.enter({path: typed}), **options)


def numbers(*paths: str) -> None:
    for path in paths:
        number(path)


def choice(
    path: str,
    options: Mapping[Any, str] | None = None,
    widget: Callable[..., Any] = st.selectbox,
    **extra: Any,
) -> None:
    options = options or CHOICES[path]
    _plain(widget, path, options=list(options), format_func=options.__getitem__, **extra)


def _plain(
    widget: Callable[..., Any],
    path: str,
    apply: Callable[[Mapping[str, Any]], object] = state.edit,
    **extra: Any,
) -> None:
    shown = state.current().get(path)
    bound(widget, path, shown, lambda value: apply({path: value}), **described(path), **extra)


def toggle(path: str) -> None:
    _plain(st.checkbox, path)


def text(path: str) -> None:
    _plain(st.text_input, path)


def effort(path: str) -> None:
    choice(path, {name: name.capitalize() for name in get_args(Effort)})


def fleet() -> None:
    numbers("fleet.cobots", "fleet.pickers")


def shoppers() -> None:
    number("shoppers.participation", 5)
    number("shoppers.per_hour", 10)


def policy() -> None:
    choice("simulation.policy", {name: words.capital(describe(name)) for name in POLICIES})


def expert_settings() -> None:
    with st.expander("Speeds and times"):
        number("picking.wave_minutes", 5)
        number("picking.seconds_per_item")
        number("picking.variability", 10)
        number("fleet.cobot_speed_m_s", 0.1)
        number("fleet.picker_speed_m_s", 0.1)
    with st.expander("How shoppers help"):
        numbers("shoppers.max_items", "shoppers.seconds_per_item")
    with st.expander("Precision"):
        effort("simulation.effort")
        number("simulation.replications", 50)
        number("simulation.precision", 0.05)
        number("simulation.seed")
