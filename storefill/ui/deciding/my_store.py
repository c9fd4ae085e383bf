"""The short form on the first page. Its changes wait, and apply together on one press."""

from typing import Any

import streamlit as st

from storefill.demand.week import baskets_of, orders_by_hour
from storefill.economics.cashflow import PRICE_KEYS, PURCHASE, SUBSCRIPTION
from storefill.floorplan.editing import resized
from storefill.scenario import Scenario
from storefill.text import hours
from storefill.text.assumptions import CHOICES
from storefill.ui import inputs, state
from storefill.units import FOOT_M

_PRICES = {way: f"economics.{key}" for way, key in PRICE_KEYS.items()}
_OFFERED, _ORDERS = "economics.offered", "week.orders"
# An answer must not pass for that of inputs which it has not seen.
_FADED = "<style>.st-key-answer, .st-key-detail {opacity: .3}</style>"


class _Form:
    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.changes: dict[str, Any] = {}

    def number(self, path: str, label: str, value: Any = None, unit: float = 1.0, **options: Any) -> None:
        """`value` stands in where the scenario's own is not the one in use."""
        field = inputs.NumberField(path, unit)
        shown = field.shown(self.scenario.get(path) if value is None else value)
        # A widget of its own for each value, so that the form follows a change made elsewhere.
        own = {"label": label, "value": shown, "key": f"my {path} {shown}", "persist_state": "session"}
        arguments: dict[str, Any] = field.options() | own | options
        typed = st.number_input(**arguments)
        if typed != shown:
            self.changes[path] = field.stored(typed)

    def offered(self) -> str:
        ways, now = CHOICES[_OFFERED], self.scenario.economics.offered
        chosen = st.selectbox(
            "The vendor offers",
            list(ways),
            list(ways).index(now),
            ways.__getitem__,
            key=f"my {_OFFERED} {now}",
            help=Scenario.field(_OFFERED).description,
            persist_state="session",
        )
        if chosen != now:
            self.changes[_OFFERED] = chosen
        return str(chosen)


def _pair() -> Any:
    return st.container(horizontal=True, wrap=False, vertical_alignment="bottom", gap="xsmall")


@st.fragment
def form() -> None:
    scenario = state.current()
    fields = _Form(scenario)
    name = st.text_input("Store", scenario.name, 100, f"my name {scenario.name}", persist_state="session")
    if name.strip() != scenario.name:
        fields.changes["name"] = name
    _size(fields)
    with _pair():
        fields.number("week.opens", "Opens at (hour)")
        fields.number("week.closes", "Closes at (hour)")
    _orders(fields)
    with _pair():
        fields.number("picking.items_per_hour", "Items picked an hour", placeholder="Not known")
        fields.number("economics.hourly_wage", "Wage an hour")
    fields.number("week.paid_hours", "Picking hours paid a week", placeholder="Not known")
    with _pair():
        is_typed = scenario.week.source == "typed" and scenario.week.typed_shoppers is not None
        fields.number("shoppers.per_hour", "Shoppers an hour", disabled=is_typed)
        fields.number("shoppers.participation", "Shoppers who will help (%)")
    offered = fields.offered()
    with _pair():
        if offered != PURCHASE:
            fields.number(_PRICES[SUBSCRIPTION], "Subscription a month")
        if offered != SUBSCRIPTION:
            fields.number(_PRICES[PURCHASE], "Price of a cobot")
    if st.button("Update the answer", type="primary", width="stretch"):
        _submit(fields.changes)
    if fields.changes:
        st.caption("The answer is faded until you press this.")
        st.html(_FADED)


def _size(fields: _Form) -> None:
    scenario = fields.scenario
    if scenario.store.kind != "plan":
        st.caption("The store's size comes from the layout that you uploaded.")
        return
    unit, symbol = (FOOT_M, "ft") if scenario.units == "feet" else (1.0, "m")
    with _pair():
        fields.number("store.plan.aisles", "Aisles")
        fields.number("store.plan.aisle_length_m", f"Aisle length ({symbol})", unit=unit)


def _orders(fields: _Form) -> None:
    scenario, baskets = fields.scenario, baskets_of(fields.scenario)
    is_uploaded, follows_own = bool(baskets.points.size), scenario.week.source != "shape"
    with _pair():
        fields.number(
            _ORDERS, "Orders a week", round(orders_by_hour(scenario).sum()) if follows_own else None
        )
        mean = round(baskets.mean, 1) if is_uploaded else None
        fields.number(
            "orders.items_per_order",
            "Items an order",
            mean,
            disabled=is_uploaded,
            placeholder=f"{baskets.mean:.1f}",
        )
    if is_uploaded:
        st.caption("The items an order come from your upload.")


def _submit(changes: dict[str, Any]) -> None:
    before = state.current()
    if not changes or state.attempt(lambda scenario: applied(scenario, changes)):
        now = state.current()
        if now.economics.offered != changes.get(_OFFERED, before.economics.offered):
            state.tell(
                "info",
                f"You entered one price, so the answer is for “{CHOICES[_OFFERED][now.economics.offered].lower()}”. "
                "If the vendor offers both ways to pay, choose that and enter the other price.",
            )
        if now.week.source != before.week.source:
            state.tell("info", "Your orders a week now spread over the hours as a typical grocer's do.")
        warning = hours.morning_closing("The store", now.week.usual_hours)
        if warning and changes.keys() & {"week.opens", "week.closes"}:
            state.tell("warning", warning)
        for key in [key for key in st.session_state if str(key).startswith("my ")]:
            del st.session_state[key]
    st.rerun()


def _guess_that_follows(scenario: Scenario, share: float) -> dict[str, float]:
    """A share that is entered here is the user's guess on Pilot too, until they count or give another there."""
    pilot = scenario.pilot
    has_its_own = scenario.is_set("pilot.guess") and pilot.guess != scenario.shoppers.participation
    return {} if pilot.asked or has_its_own or not 0 < share < 1 else {"pilot.guess": share}


def applied(scenario: Scenario, changes: dict[str, Any]) -> Scenario:
    """A price that nobody has quoted is not on offer, unless the user has said that it is."""
    plan = {path.split(".")[-1]: value for path, value in changes.items() if path.startswith("store.plan")}
    rest = {path: value for path, value in changes.items() if not path.startswith("store.plan")}
    if plan:
        rest["store"] = resized(scenario.store, plan)
    if _ORDERS in changes:
        rest["week.source"] = "shape"
    if "shoppers.participation" in changes:
        rest |= _guess_that_follows(scenario, changes["shoppers.participation"])
    changed = scenario.replace(rest).confirming(
        [path for path, value in changes.items() if value is not None and path != "name"]
    )
    quoted = [way for way, path in _PRICES.items() if changed.is_set(path)]
    if len(quoted) == 1 and _PRICES[quoted[0]] in changes and not changed.is_set(_OFFERED):
        return changed.replace({_OFFERED: quoted[0]})
    return changed
