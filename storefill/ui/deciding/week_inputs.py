"""The inputs of the Week page: a few in sight, and the rest folded by subject."""

import streamlit as st

from storefill.advice.unknowns import likely
from storefill.demand.week import baskets_of
from storefill.scenario import Scenario
from storefill.text import as_given, pick_log, words
from storefill.text.assumptions import CHOICES
from storefill.ui import frame, inputs, show
from storefill.ui.deciding import fields, opening_days
from storefill.week.pricing import WeekRecommendation


def volume(scenario: Scenario) -> None:
    week, history = scenario.week, scenario.orders.history
    is_offered = {
        "shape": True,
        "history": history and history.has_times_of_day and scenario.orders.set_aside is None,
        "typed": week.typed_orders,
    }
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
    volume(scenario)
    fields.knowable("picking.items_per_hour")
    inputs.number("week.paid_hours", 10, placeholder=fields.DONT_KNOW)


def evidence(found: WeekRecommendation) -> None:
    if note := as_given.fitted_note(found):
        show.note(note)
    show.note(pick_log.evidence(found.scenario))
    frame.link("Pick log", "Measure and test it")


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
        inputs.number("week.next_day_share", 5)
        inputs.number("week.first_slot", 0.5, placeholder="As soon as possible")
        inputs.number("week.last_slot", 0.5, placeholder="At closing")
        inputs.number("week.handover_minutes", 0.5)
    with st.expander("Hours, shifts and breaks"):
        inputs.numbers("week.opens", "week.closes")
        inputs.number("week.picking_starts", placeholder="At opening")
        opening_days.other_days(scenario)
        inputs.number("week.least_on_duty")
        inputs.number("week.shortest_shift_hours", 0.5)
        inputs.number("week.longest_shift_hours", 0.5)
        fields.usual("week.break_minutes")
        inputs.number("week.other_work_share", 5)
    with st.expander("Trolleys, totes and sorting"):
        inputs.number("picking.trolleys", placeholder="Enough")
        fields.knowable("picking.totes")
        fields.usual("picking.batching")
        fields.usual("picking.route")
        fields.runs()
        inputs.number("picking.join_seconds", 5)
        inputs.number("picking.walking_share", 5, placeholder="The study's")
        inputs.number("picking.zones")
        inputs.number("picking.tote_items", 5, placeholder="No limit")
        inputs.number("picking.trolley_items", 10, placeholder="No limit")
        fields.knowable("picking.sort_seconds")
    with st.expander("Packing, stock-outs and cold goods"):
        fields.knowable("picking.pack_minutes")
        fields.knowable("picking.missing_share")
        inputs.number("picking.missing_seconds", 10)
        fields.usual("picking.cold_departments")
        fields.usual("picking.cold_minutes")
        fields.usual("week.pick_on_the_day")
    with st.expander("What shoppers will do"):
        inputs.number("shoppers.per_hour", 10)
        fields.barred_goods()
        fields.knowable("shoppers.seconds_per_item")
        fields.knowable("shoppers.max_items")
        fields.knowable("shoppers.failure_share")
        inputs.number("economics.credit_per_item", 0.01)
        fields.knowable("economics.lost_margin_per_year")
    with st.expander("What cobots can do"):
        fields.knowable("fleet.cobot_items")
        fields.knowable("fleet.unload_seconds")
        fields.knowable("fleet.run_hours")
        inputs.number("fleet.charge_hours", 0.5)
        fields.knowable("fleet.availability")
    with st.expander("Waves and the search"):
        inputs.choice("week.dispatch", widget=st.radio)
        if likely(scenario).picking.totes and scenario.week.dispatch == "continuous":
            inputs.limit("picking.wave_minutes", "Longest trip with a trolley (minutes)")
        else:
            inputs.number("picking.wave_minutes", 5, label="Longest trip, or wave (minutes)")
        inputs.limit("decision.most_cobots", "Most cobots")
        inputs.limit("decision.most_pickers", "Most pickers at once")
        inputs.effort("decision.effort")
        inputs.numbers("week.replications", "simulation.seed")
