"""Week: cobots for the whole week, and pickers by the hour."""

import pandas as pd
import streamlit as st

from storefill.charts import week as charts
from storefill.decisions.decision import recommend_for_week
from storefill.demand.week import DAYS, orders_by_hour, shoppers_by_hour
from storefill.scenario import Scenario
from storefill.text import headlines, tables, verdicts, words
from storefill.text.assumptions import CHOICES
from storefill.ui import frame, inputs, jobs, show, state


def type_the_week(scenario: Scenario) -> None:
    edited = {}
    for key, title, values in (
        ("typed_orders", "Online orders placed in each hour", orders_by_hour(scenario)),
        ("typed_shoppers", "Shoppers in each hour", shoppers_by_hour(scenario)),
    ):
        st.caption(title)
        table = pd.DataFrame(
            values.round(1), index=[day[:3] for day in DAYS], columns=list(map(str, range(24)))
        )
        edited[f"week.{key}"] = (
            st.data_editor(table, key=f"{key} {hash(values.tobytes())}").fillna(0).to_numpy()
        )
    if st.button("Use this week", type="primary"):
        state.edit({"week.source": "typed", **edited})
        st.rerun()


with frame.page("Week") as scenario:
    week, history = scenario.week, scenario.orders.history
    answer, side = show.split()
    with side:
        offered = {
            "shape",
            week.source,
            "history" * bool(history and history.has_times_of_day),
            "typed" * bool(week.typed_orders),
        }
        if len(sources := {key: name for key, name in CHOICES["week.source"].items() if key in offered}) > 1:
            inputs.choice("week.source", sources, st.radio)
        if week.source == "shape":
            inputs.number("week.orders", 100)
        inputs.number("shoppers.participation", 5)
        inputs.number("week.promise_hours", 0.5)
        inputs.number("week.target")
        with st.expander("Hours and shifts"):
            inputs.numbers("week.opens", "week.closes", "week.shortest_shift_hours", "shoppers.per_hour")
        with st.expander("Precision"):
            inputs.numbers("week.replications", "decision.most_cobots", "decision.most_pickers")
    with answer:
        if found := jobs.maybe(recommend_for_week, scenario):
            rosters = found.simulated_rosters
            show.headline(verdicts.verdict(found))
            show.note(verdicts.basis(found))
            figures = [
                headlines.rate(
                    "On time, with cobots" if one.cobots else "On time, pickers only", one.outcome.on_time
                )
                for one in rosters
                if one.outcome
            ]
            cobots = f"a week, with {words.count(rosters[0].cobots, 'cobot')}"
            figures.append(("Paid hours saved", f"{rosters[1].hours - rosters[0].hours:,.0f}", cobots))
            show.figures([*figures, ("Items shoppers pick", f"{rosters[0].shopper_items:,.0f}", cobots)])
            show.chart(charts.rosters(rosters))
            if found.appraisal and side.button("Price this week", icon=":material/payments:"):
                state.edit({"economics.basis": "week"})
                frame.go("Economics")
        view = show.view(
            "week view", ["Orders and shoppers", "Backlog", "Other cobot counts", "Type my week"]
        )
        if view == "Orders and shoppers":
            show.chart(charts.pattern(orders_by_hour(scenario), shoppers_by_hour(scenario)))
        elif view == "Type my week":
            type_the_week(scenario)
        elif found and view == "Backlog":
            show.chart(charts.backlog(rosters))
        elif found:
            show.table(tables.options(found), "week-options")
            show.download("Both rosters as CSV", pd.concat(map(tables.roster, rosters)), "rosters")
