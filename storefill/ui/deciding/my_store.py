"""The form on the first page. Its changes wait, and apply together on one press. Any field may be left empty."""

from typing import Any

import streamlit as st

from storefill.demand.week import baskets_of, orders_by_hour
from storefill.economics.cashflow import PRICE_KEYS, PURCHASE, SUBSCRIPTION
from storefill.floorplan.editing import resized
from storefill.importers.scenario_file import examples
from storefill.scenario import Scenario
from storefill.scenario.editing import ON_COSTS, entered
from storefill.scenario.ranges import GROWTH, ORDERS, PARTICIPATION, PICK_RATE
from storefill.scenario.routines import ROUTINES, Routine, routine_of, with_routine
from storefill.scenario.usual import ways_on_offer
from storefill.text import advice as text
from storefill.text import day, hours, words
from storefill.text.changes import titled
from storefill.text.typed import currency_in
from storefill.ui import frame, inputs, open_store, show, state
from storefill.ui.deciding.fields import own_value, stand_in
from storefill.ui.messages import tell
from storefill.units import length_unit

_PRICES = {way: f"economics.{key}" for way, key in PRICE_KEYS.items()}
_CURRENCY, _PEAK, _PLAN = "economics.currency", "economics.peak_volume", "store.plan."
# An answer must not pass for that of inputs which it has not seen.
_FADED = "<style>.st-key-answer, .st-key-detail {opacity: .3}</style>"


class _Form:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.texts: dict[str, str] = {}  # that were changed, by path; and likewise the numbers
        self.numbers: dict[str, tuple[str, str, inputs.NumberField]] = {}  # each with its label
        self.routine: Routine | None = None  # that was newly chosen

    @property
    def is_changed(self) -> bool:
        return bool(self.texts or self.numbers or self.routine)

    def _field(self, path: str, label: str, shown: str, **options: Any) -> str | None:
        """What was typed, if it is a change. There is a widget for each value, so the form follows other pages."""
        options = {"help": Scenario.field(path).description} | options
        key, label = f"my {path} {shown}", titled(self.scenario, path, label)
        typed = st.text_input(label, shown, key=key, persist_state="session", **options)
        return None if typed == shown else typed

    def text(self, path: str, label: str, **options: Any) -> None:
        if (typed := self._field(path, label, self.scenario.get(path), **options)) is not None:
            self.texts[path] = typed

    def number(
        self, path: str, label: str, value: float | None = None, unit: float = 1.0, **options: Any
    ) -> None:
        """`value` stands in where the scenario's own is not the one in use."""
        field = inputs.NumberField(path, unit)
        shown = field.text(own_value(self.scenario, path) if value is None else value)
        options = {"placeholder": stand_in(self.scenario, path, field)} | options
        if (typed := self._field(path, label, shown, **options)) is not None:
            self.numbers[path] = typed, label, field

    def answers(self) -> dict[str, Any]:
        """The changed values by path. A sign typed with an amount replaces the example's currency."""
        numbers = {path: field.read(typed, label) for path, (typed, label, field) in self.numbers.items()}
        sign = currency_in(typed for typed, _, _ in self.numbers.values())
        currency = {_CURRENCY: sign} if sign and not self.scenario.is_set(_CURRENCY) else {}
        return currency | self.texts | numbers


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
                open_store.look_at(store)
                _forget_typing()
                st.rerun()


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
        typical = f"Example: {baskets.mean:.0f}"
        fields.number(
            "orders.items_per_order", "Items an order", uploaded, disabled=bool(uploaded), placeholder=typical
        )
    with _pair():
        fields.number(PICK_RATE, "Items picked an hour")
        fields.number("week.paid_hours", "Paid hours a week")
    with _pair():
        fields.number("economics.hourly_wage", "Wage an hour")
        fields.number(ON_COSTS, "On-costs (% of wage)")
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
    fields.number("economics.quoted_cobots", "Cobots in the quote")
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
        fields.number("economics.credit_per_item", "Credit for each item")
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
        fields.number("picking.trolleys", "Trolleys")
        fields.number(GROWTH, "Growth a year (%)")
    with _pair():
        fields.number("economics.peak_weeks", "Peak weeks a year")
        more = fields.scenario.economics.peak_volume - 1 if fields.scenario.is_set(_PEAK) else None
        about = "Against a usual week."
        fields.number(_PEAK, "Extra orders then (%)", more, unit=0.01, help=about, placeholder="Example: 0")


def _submit(fields: _Form) -> None:
    before, answers = state.current(), dict[str, Any]()

    def changed(scenario: Scenario) -> Scenario:
        answers.update(fields.answers())
        answered = applied(scenario, answers)
        return with_routine(answered, fields.routine) if fields.routine else answered

    routine = (
        fields.routine and not (fields.texts or fields.numbers) and f"How you pick: {fields.routine.name}"
    )
    if not fields.is_changed or state.attempt(changed, label=routine or ""):
        state.tell_ranges_kept(answers)
        _tell_what_follows(before, state.current(), answers)
        _forget_typing()
    st.rerun()


def _tell_what_follows(before: Scenario, now: Scenario, answers: dict[str, Any]) -> None:
    if now.week.source != before.week.source:
        tell("info", "Your orders a week now spread over the hours as a typical grocer's do.")
    warning = hours.morning_closing("The store", now.week.usual_hours)
    if warning and answers.keys() & {"week.opens", "week.closes"}:
        tell("warning", warning)
    emptied = (path for path, answer in answers.items() if answer is None)
    if note := " ".join(filter(None, (text.stand_in(now, path) for path in emptied))):
        tell("info", note)
    if any(answers.get(path) is not None for way, path in _PRICES.items() if way not in ways_on_offer(now)):
        tell(
            "info",
            f"That price is not used, as only a {now.economics.offered} is on offer. Change that under Economics.",
        )


def _forget_typing() -> None:
    for key in [key for key in st.session_state if str(key).startswith("my ")]:
        del st.session_state[key]


def applied(scenario: Scenario, answers: dict[str, Any]) -> Scenario:
    """The scenario with the form's answers, in which the peak is given as what it adds."""
    if answers.get(_PEAK) is not None:
        answers = answers | {_PEAK: round(1 + answers[_PEAK], 10)}
    plan = {path: to for path, to in answers.items() if path.startswith(_PLAN)}
    if plan:
        sizes = {
            path.removeprefix(_PLAN): Scenario.field(path).default if to is None else to
            for path, to in plan.items()
        }
        scenario = scenario.replace({"store": resized(scenario.store, sizes)})
    changed = entered(scenario, {path: to for path, to in answers.items() if path != "name"})
    return changed.replace({"name": answers.get("name", scenario.name)})
