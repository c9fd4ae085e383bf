"""The inputs beside the week's verdict: a few in sight, and the rest folded by subject."""

import streamlit as st

from storefill.decisions.recommendation import Recommendation
from storefill.demand.week import baskets_of
from storefill.scenario import Scenario
from storefill.scenario.starting import cautious, without_guesses
from storefill.text import real_store, words
from storefill.text.assumptions import CHOICES
from storefill.ui import inputs, show, state
from storefill.ui.deciding import opening_days

_STARTS = {False: "The study's assumptions", True: "Cautious"}


def starting_point(scenario: Scenario) -> None:
    def change(is_cautious: bool) -> None:
        state.attempt(cautious if is_cautious else without_guesses)

    inputs.bound(
        st.radio,
        "starting point",
        bool(scenario.guessed),
        change,
        label="Start from",
        options=list(_STARTS),
        format_func=_STARTS.__getitem__,
        help="The study has no packing, breaks, batteries or limits on what shoppers pick. Cautious fills these in, "
        f"and leaves alone whatever you have entered. {real_store.GUESSES}",
    )


def volume(scenario: Scenario) -> None:
    week, history = scenario.week, scenario.orders.history
    is_offered = {"shape": True, "history": history and history.has_times_of_day, "typed": week.typed_orders}
    sources = {
        key: name for key, name in CHOICES["week.source"].items() if is_offered[key] or key == week.source
    }
    if len(sources) > 1:
        inputs.choice("week.source", sources, st.radio)
    if week.source == "shape":
        inputs.number("week.orders", 100)
    if (baskets := baskets_of(scenario)).points.size:
        st.caption(f"Your uploaded orders have {words.mean(baskets.mean)} items each.")
    else:
        inputs.number("orders.items_per_order", placeholder=f"{words.mean(baskets.mean)}, a typical basket")


def in_sight(scenario: Scenario) -> None:
    starting_point(scenario)
    volume(scenario)
    inputs.number("picking.items_per_hour", 5, placeholder="As in the study")
    inputs.number("week.paid_hours", 10, placeholder="Not known")
    inputs.number("shoppers.participation", 5)


def check_against_today(found: Recommendation) -> None:
    st.markdown(
        "**Check against today**",
        help="The simulated week without cobots. The cost is pickers' pay and any cost of late orders, before tax.",
    )
    st.markdown(
        "  \n".join(
            f"{label}: **{show.plain(value)}**" for label, value in real_store.check_against_today(found)
        )
    )
    if found.scenario.week.paid_hours is None:  # or else the note stands under the answer
        show.note(real_store.fitted_note(found))


def _trolleys(scenario: Scenario) -> None:
    inputs.number("picking.totes", placeholder="None, as in the study")
    if scenario.picking.totes:
        inputs.choice("picking.batching", widget=st.radio)
        inputs.choice("picking.route", widget=st.radio)
        inputs.number("picking.tote_items", 5, placeholder="No limit")
    inputs.number("picking.trolley_items", 10, placeholder="No limit")
    inputs.number("picking.sort_seconds")


def folded(scenario: Scenario) -> None:
    with st.expander("Promise and booked slots"):
        inputs.number("week.promise_hours", 0.5)
        inputs.number("week.target")
        if baskets_of(scenario.replace({"week.booked_share": 0})).booked_share:
            st.caption(
                "Your uploaded orders are due at their own times. The promise is for those without one, and a "
                "picker is always on duty within that long before a slot."
            )
        else:
            inputs.number("week.booked_share", 5)
            inputs.number("week.pick_ahead_hours", 0.5)
    with st.expander("Hours, shifts and breaks"):
        inputs.numbers("week.opens", "week.closes")
        opening_days.other_days(scenario)
        inputs.number("week.shortest_shift_hours", 0.5)
        inputs.number("week.longest_shift_hours", 0.5)
        inputs.number("week.break_minutes", 5)
        inputs.number("week.other_work_share", 5)
    with st.expander("Trolleys, totes and sorting"):
        _trolleys(scenario)
    with st.expander("Packing, stock-outs and cold goods"):
        inputs.number("picking.pack_minutes", 0.5)
        inputs.number("picking.missing_share")
        inputs.number("picking.missing_seconds", 10)
        inputs.goods("picking.cold_departments")
        inputs.number("picking.cold_minutes", 5, placeholder="No limit")
    with st.expander("What shoppers will do"):
        inputs.number("shoppers.per_hour", 10)
        inputs.goods("shoppers.wont_pick")
        inputs.number("shoppers.max_items", placeholder="No limit")
        inputs.number("shoppers.failure_share")
        inputs.number("economics.credit_per_item", 0.01)
        inputs.number("economics.lost_margin_per_year", 1000)
    with st.expander("What cobots can do"):
        inputs.number("fleet.cobot_items", 5, placeholder="No limit")
        inputs.number("fleet.unload_seconds", 10)
        inputs.number("fleet.run_hours", 0.5, placeholder="No limit")
        inputs.number("fleet.charge_hours", 0.5)
        inputs.number("fleet.availability")
    with st.expander("Waves and the search"):
        inputs.choice("week.dispatch", widget=st.radio)
        if scenario.picking.totes and scenario.week.dispatch == "continuous":
            inputs.limit("picking.wave_minutes", "Longest trip with a trolley (minutes)")
        else:
            inputs.number("picking.wave_minutes", 5, label="Longest trip, or wave (minutes)")
        inputs.limit("decision.most_cobots", "Most cobots")
        inputs.limit("decision.most_pickers", "Most pickers at once")
        inputs.effort("decision.effort")
        inputs.numbers("week.replications", "simulation.seed")
