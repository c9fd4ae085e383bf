"""The views of the Economics page."""

import streamlit as st

from storefill.advice.rule import Advice
from storefill.advice.unknowns import range_of
from storefill.charts.advice import tornado
from storefill.charts.money import cumulative_cost, cumulative_saving
from storefill.economics.cashflow import PRICE_KEYS
from storefill.scenario.ranges import ORDERS, RANGES, RANGES_ON_REQUEST, RELATIVE_RANGES, risk_key
from storefill.scenario.usual import ways_on_offer
from storefill.text import advice as text
from storefill.text import financing, tables
from storefill.ui import frame, inputs, show, state


def ways_to_pay(advice: Advice) -> None:
    show.chart(cumulative_cost(advice.offers))
    offers = {financing.NAMES[way]: offer for way, offer in advice.offers.items()}
    show.table(
        tables.offers(offers, are_estimates=True).rename(columns={"Case": "Way to pay"}), "ways-to-pay"
    )
    show.note(text.RETURNS + (" These are for one store." if advice.copies > 1 else ""))


def unknowns(advice: Advice) -> None:
    st.markdown(show.plain(text.hinge(advice)))
    show.chart(tornado(advice))
    show.note(f"{text.basis(advice)} {text.GUESSES}")


def year_by_year(advice: Advice) -> None:
    cases = advice.cases()
    show.chart(cumulative_saving(cases))
    show.table(tables.offers(cases, are_estimates=True), "cases")
    show.note(text.CASES + (" These are for one store." if advice.copies > 1 else ""))
    st.markdown("**The likely case**")
    show.table(tables.cash_flows(cases["Likely"]), "likely-case", whole_numbers=True)


def ranges(advice: Advice) -> None:
    scenario, store = advice.scenario, advice.stores[0]
    show.note(
        f"{text.GUESSES} An input that you have entered is taken as certain, unless you give it a range here."
    )
    not_offered = [
        f"economics.{key}" for way, key in PRICE_KEYS.items() if way not in ways_on_offer(scenario)
    ]
    for path in (*RANGES, *RELATIVE_RANGES, *RANGES_ON_REQUEST):
        if path in not_offered:
            continue
        own, field = range_of(scenario, path, store.metamodel.usual_rate), inputs.NumberField(path)
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.markdown(show.plain(field.options()["label"]), width="stretch")
            for end in ("low", "high"):
                shown = getattr(own, end) if path in store.unknowns else None
                _end(path, end, shown, store.metamodel.orders if path == ORDERS else 1.0)
    frame.link("Pilot", "The share of shoppers who help")
    frame.link("Week", "The goods that shoppers may not pick")


def _end(path: str, end: str, value: float | None, unit: float) -> None:
    """`unit` is what the stored end is a multiple of."""
    inputs.written(
        path,
        f"range {path} {end}",
        value and float(f"{value:.4g}"),
        lambda typed: state.edit({f"risk.{risk_key(path)}.{end}": typed and typed / unit}),
        label=f"{text.label(path)}, {end}",
        help=None,
        placeholder=end.capitalize(),
        label_visibility="collapsed",
        width=175,
    )
