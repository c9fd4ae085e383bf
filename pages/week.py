"""Week: cobots for the whole week, and pickers by the shift."""

import streamlit as st

from storefill.charts import week as charts
from storefill.decisions.week_search import recommend_for_week
from storefill.demand.week import orders_by_hour, shoppers_by_hour
from storefill.text import verdicts
from storefill.text import week as text
from storefill.ui import frame, jobs, show, state, week_inputs, week_panels

VIEWS = ["Demand", "From the study to my store", "Workload", "Other counts", "Try my own", "Type my week"]

with frame.page("Week") as scenario:
    answer, side = show.split()
    with side:
        week_inputs.in_sight(scenario)
        check = st.container(gap="xsmall")
        week_inputs.folded(scenario)
    with answer.container():
        if found := jobs.maybe(recommend_for_week, scenario, preview=week_panels.first_answer):
            show.headline(verdicts.verdict(found))
            show.note(verdicts.basis(found))
            show.figures(text.figures(found))
            week_panels.both_starts(found)
            with check:
                week_inputs.check_against_today(found)
            week_panels.shifts(found)
            week_panels.waves_note(found)
            if found.appraisal and side.button("Price this week", icon=":material/payments:"):
                state.edit({"economics.basis": "week"})
                frame.go("Economics")
    with answer:
        view = show.view("week view", VIEWS)
        if view == "Demand":
            show.chart(charts.pattern(orders_by_hour(scenario), shoppers_by_hour(scenario)))
        elif view == "Type my week":
            week_panels.type_the_week(scenario)
        elif view == "Try my own":
            week_panels.try_my_own(scenario, found)
        elif not found:
            show.note("This view opens with the answer above.")
        elif view == "From the study to my store":
            week_panels.from_the_study(scenario)
        elif view == "Workload":
            week_panels.through_the_day(found)
        else:
            week_panels.other_counts(found)
