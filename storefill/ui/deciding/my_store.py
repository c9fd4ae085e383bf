"""The form on the first page. Its changes wait, and apply together on one press. Any field may be left empty."""

import re
from typing import Any

import streamlit as st

from storefill.demand.week import baskets_of, orders_by_hour
from storefill.economics.cashflow import PRICE_KEYS, PURCHASE, SUBSCRIPTION
from storefill.errors import InputError
from storefill.floorplan.editing import resized
from storefill.importers.scenario_file import examples
from storefill.scenario import Scenario
from storefill.scenario.base import is_share
from storefill.scenario.editing import entered
from storefill.scenario.ranges import GROWTH, ORDERS, PARTICIPATION, PICK_RATE, risk_key
from storefill.scenario.real_store import YIELDING
from storefill.scenario.routines import ROUTINES, Routine, routine_of, with_routine
from storefill.text import day, hours, words
from storefill.text.advice import stand_in
from storefill.ui import frame, show, state
from storefill.ui.deciding.fields import DONT_KNOW
from storefill.units import length_unit

_OFFERED, _CURRENCY, _WAGE = "economics.offered", "economics.currency", "economics.hourly_wage"
_BENEFITS, _CREDIT, _PLAN = "economics.hourly_benefits", "economics.credit_per_item", "store.plan."
_PRICES = {way: f"economics.{key}" for way, key in PRICE_KEYS.items()}
_PEAK = "economics.peak_volume"
_NOT_KNOWN = ("", "?", "don't know", "dont know", "unknown")
# An answer must not pass for that of inputs which it has not seen.
_FADED = "<style>.st-key-answer, .st-key-detail {opacity: .3}</style>"


def read_number(text: str, label: str) -> float | None:
    """As people type it: with a currency or percent sign, thousands separators, or a decimal comma."""
    if text.strip().lower().replace("’", "'") in _NOT_KNOWN:
        return None
    digits = re.sub(r"[\s$€£¥%]|(?<=\d):00$", "", text.strip()).replace("−", "-")
    has_thousands = re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits)
    digits = digits.replace(",", "" if has_thousands else ".")
    if not re.fullmatch(r"-?(\d+\.?\d*|\.\d+)", digits):
        raise InputError(f"“{label}” is '{text}', which is no number. Type one, or leave it empty.")
    if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits):
        raise InputError(f"“{label}” is '{text}', which could be thousands. Type those without a point.")
    return float(digits)


class _Form:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.texts: dict[str, str] = {}  # that were changed, by path; and likewise the numbers
        self.numbers: dict[str, tuple[str, str, float]] = {}  # each with its label, and the size of its unit
        self.routine: Routine | None = None  # that was newly chosen

    @property
    def is_changed(self) -> bool:
        return bool(self.texts or self.numbers or self.routine)

    def _field(self, path: str, label: str, shown: str, **options: Any) -> str | None:
        """What was typed, if it is a change. There is a widget for each value, so the form follows other pages."""
        options = {"help": Scenario.field(path).description} | options
        typed = st.text_input(label, shown, key=f"my {path} {shown}", persist_state="session", **options)
        return None if typed == shown else typed

    def text(self, path: str, label: str, **options: Any) -> None:
        if (typed := self._field(path, label, self.scenario.get(path), **options)) is not None:
            self.texts[path] = typed

    def number(
        self, path: str, label: str, value: float | None = None, unit: float = 1.0, **options: Any
    ) -> None:
        """`value` stands in where the scenario's own is not the one in use."""
        scenario, field = self.scenario, Scenario.field(path)
        unit = 0.01 if is_share(field) else unit
        is_ranged = (
            path in (ORDERS, "shoppers.per_hour") and len(getattr(scenario.risk, risk_key(path)).ends) == 2
        )
        is_unknown = is_ranged or path.startswith("pilot.") or (path in YIELDING and path != _CREDIT)
        if value is None and (scenario.is_set(path) or not is_unknown):
            value = scenario.get(path)
        shown = "" if value is None else f"{round(value / unit, 4):.10g}"
        if (typed := self._field(path, label, shown, **{"placeholder": DONT_KNOW} | options)) is not None:
            self.numbers[path] = typed, label, unit

    def answers(self) -> dict[str, Any]:
        answers: dict[str, Any] = dict(self.texts)
        for path, (typed, label, unit) in self.numbers.items():
            number = read_number(typed, label)
            answers[path] = None if number is None else round(number * unit, 10)
        return answers


def _pair() -> Any:
    return st.container(horizontal=True, wrap=False, vertical_alignment="bottom", gap="xsmall")


@st.fragment
def form() -> None:
    fields = _Form(state.current())
    parts = {"Store": _store, "Quote": _quote, "Shoppers": _shoppers, "More": _more}
    for tab, part in zip(st.tabs(list(parts)), parts.values(), strict=True):
        with tab, st.container(gap="xsmall"):
            part(fields)
    if st.button("Update the answer", type="primary", width="stretch"):
        _submit(fields)
    if fields.is_changed:
        st.caption("The answer is faded until you press this.")
        st.html(_FADED)


def example_buttons() -> None:
    st.caption("Or try a made-up store")
    with st.container(horizontal=True, gap="xsmall"):
        for name, store in examples().items():
            if st.button(name, type="tertiary", icon=":material/storefront:"):
                state.adopt(store)
                _forget_typing()
                st.rerun()
    if st.session_state.get("earlier"):
        state.undo_button()


def _store(fields: _Form) -> None:
    scenario, baskets = fields.scenario, baskets_of(fields.scenario)
    fields.text("name", "Name of the store", max_chars=100)
    if scenario.store.kind == "plan":
        unit, symbol = length_unit(scenario.units == "feet")
        with _pair():
            fields.number("store.plan.aisles", "Aisles")
            fields.number("store.plan.aisle_length_m", f"Aisle length ({symbol})", unit=unit)
    elif floor := scenario.store.floor:
        width, depth = (words.length(metres, scenario.units == "feet") for metres in floor.size_m)
        frame.link("Floor plan", f"On your floor, {width} by {depth}")
    with _pair():
        fields.number("week.opens", "Opens at (hour)")
        fields.number("week.closes", "Closes at (hour)")
    with _pair():
        own_orders = None if scenario.week.source == "shape" else round(orders_by_hour(scenario).sum())
        fields.number(ORDERS, "Orders a week", own_orders)
        uploaded = round(baskets.mean, 1) if baskets.points.size else None
        typical = f"About {baskets.mean:.0f}"
        fields.number(
            "orders.items_per_order", "Items an order", uploaded, disabled=bool(uploaded), placeholder=typical
        )
    with _pair():
        fields.number(PICK_RATE, "Items picked an hour")
        fields.number("week.paid_hours", "Paid hours a week")
    with _pair():
        fields.number(_WAGE, "Wage an hour")
        about = "Employer taxes and benefits on top of the wage, from payroll."
        fields.number(_BENEFITS, "On-costs (% of wage)", round(_on_costs(scenario), 3), unit=0.01, help=about)
    _routine(fields)


def _routine(fields: _Form) -> None:
    scenario, now = fields.scenario, routine_of(fields.scenario)
    chosen = st.selectbox(
        "How do you pick today?",
        ROUTINES,
        ROUTINES.index(now) if now else None,
        format_func=lambda routine: routine.name,
        key=f"my routine {now and now.name}",
        help="This fills in your day with usual values. Change any of them under Week.",
        placeholder="Choose the nearest",
        persist_state="session",
    )
    if chosen and chosen != now:
        fields.routine = chosen
        with show.errors_here():
            show.note(f"{day.described(with_routine(scenario, chosen))} {day.kept(scenario, chosen)}")
    elif now or scenario.week.has_slots or scenario.week.picking_starts is not None:
        show.note(day.described(scenario))


def _quote(fields: _Form) -> None:
    st.caption("Enter the price for each way to pay that is on offer.")
    with _pair():
        fields.number(_PRICES[SUBSCRIPTION], "A cobot a month")
        fields.number(_PRICES[PURCHASE], "A cobot to buy")
    with _pair():
        fields.number("economics.deployment_cost", "Set-up (deployment)")
        fields.number("economics.integration_cost", "IT link (integration)")
    with _pair():
        fields.number(
            "economics.years", "Years", help="The contract's length, or the years that finance counts."
        )
        fields.text(_CURRENCY, "Currency sign", max_chars=4)


def _shoppers(fields: _Form) -> None:
    scenario = fields.scenario
    with _pair():
        is_typed = scenario.week.source == "typed" and scenario.week.typed_shoppers is not None
        fields.number("shoppers.per_hour", "Shoppers an hour", disabled=is_typed)
        fields.number(_CREDIT, "Credit for each item")
    st.caption("If you have counted who helps for that credit:")
    with _pair():
        fields.number("pilot.asked", "Shoppers counted", placeholder="No count")
        helped = scenario.pilot.helped if scenario.pilot.asked else None
        fields.number("pilot.helped", "Of them, helped", helped, placeholder="No count")
    with _pair():
        fields.number("pilot.items_taken", "Items a helper took")
        if not scenario.pilot.asked:
            fields.number(PARTICIPATION, "Or guess who helps (%)")
    frame.link("Pilot", "Upload a tally sheet")


def _more(fields: _Form) -> None:
    with _pair():
        fields.number("week.promise_hours", "Ready within (hours)")
        fields.number("week.booked_share", "Booked ahead (%)")
    with _pair():
        fields.number("picking.totes", "Totes on a trolley")
        fields.number("picking.missing_share", "Out of stock (%)")
    with _pair():
        fields.number("picking.pack_minutes", "Minutes to pack")
        fields.number("week.handover_minutes", "Minutes to hand over")
    with _pair():
        fields.number("picking.trolleys", "Trolleys", placeholder="Enough")
        fields.number(GROWTH, "Growth a year (%)")
    with _pair():
        fields.number("economics.peak_weeks", "Peak weeks a year")
        more, about = fields.scenario.economics.peak_volume - 1, "Against a usual week."
        fields.number(_PEAK, "Extra orders then (%)", more, unit=0.01, help=about)


def _submit(fields: _Form) -> None:
    before = state.current()

    def changed(scenario: Scenario) -> Scenario:
        answered = applied(scenario, fields.answers())
        return with_routine(answered, fields.routine) if fields.routine else answered

    if not fields.is_changed or state.attempt(changed):
        now = state.current()
        if now.week.source != before.week.source:
            state.tell("info", "Your orders a week now spread over the hours as a typical grocer's do.")
        warning = hours.morning_closing("The store", now.week.usual_hours)
        if warning and fields.numbers.keys() & {"week.opens", "week.closes"}:
            state.tell("warning", warning)
        emptied = (path for path, answer in fields.answers().items() if answer is None)
        if note := " ".join(filter(None, (stand_in(now, path) for path in emptied))):
            state.tell("info", note)
        _forget_typing()
    st.rerun()


def _forget_typing() -> None:
    for key in [key for key in st.session_state if str(key).startswith("my ")]:
        del st.session_state[key]


def _on_costs(scenario: Scenario) -> float:
    prices = scenario.economics
    return prices.hourly_benefits / prices.hourly_wage if prices.hourly_wage else 0.0


def applied(scenario: Scenario, answers: dict[str, Any]) -> Scenario:
    """The form gives the peak as what it adds, and the benefits as a share of the wage, which they then follow."""
    if answers.get(_PEAK) is not None:
        answers = answers | {_PEAK: round(1 + answers[_PEAK], 10)}
    rest = {path: to for path, to in answers.items() if not path.startswith(_PLAN) and path != _BENEFITS}
    changed = entered(scenario, {path: to for path, to in rest.items() if path != "name"})
    changed = changed.replace({"name": rest.get("name", scenario.name)})
    if plan := {path: to for path, to in answers.items() if path.startswith(_PLAN)}:
        sizes = {
            path.removeprefix(_PLAN): Scenario.field(path).default if to is None else to
            for path, to in plan.items()
        }
        changed = changed.replace({"store": resized(scenario.store, sizes)})
    if answers.keys() & set(_PRICES.values()):
        quoted = [way for way, path in _PRICES.items() if changed.is_set(path)]
        changed = entered(changed, {_OFFERED: quoted[0] if len(quoted) == 1 else None})
    if answers.keys() & {_WAGE, _BENEFITS}:
        share = answers.get(_BENEFITS, _on_costs(scenario))
        share = _on_costs(Scenario()) if share is None else share
        changed = changed.replace({_BENEFITS: round(share * changed.economics.hourly_wage, 6)})
    return changed
