"""Week: cobots for the whole week, and pickers by the shift."""

import streamlit as st

from storefill.decisions.week_search import recommend_for_week
from storefill.text import verdicts
from storefill.text import week as text
from storefill.ui import frame, jobs, own_roster, show, state, week_inputs, week_panels

OF_THE_ANSWER = {
    "Shifts": week_panels.shifts,
    "From the study to my store": week_panels.from_the_study,
    "Workload": week_panels.through_the_day,
    "Other cobot counts": week_panels.other_counts,
}

with frame.page("Week") as scenario:
    answer, side = show.split()
    with side:
        week_inputs.in_sight(scenario)
        check = st.container(gap="xsmall")
        week_inputs.folded(scenario)
    found = None
    with answer.container(), show.errors_here():
        if found := jobs.maybe(recommend_for_week, scenario, preview=week_panels.first_answer):
            show.headline(verdicts.verdict(found))
            show.note(verdicts.basis(found))
            show.figures(text.figures(found))
            week_panels.both_starts(found)
            with check:
                week_inputs.check_against_today(found)
            if found.appraisal and side.button("Price this week", icon=":material/payments:"):
                state.edit({"economics.basis": "week"})
                frame.go("Economics")
    with answer:
        view = show.view("week view", [*OF_THE_ANSWER, "Try my own", "Orders by hour"])
        if view == "Try my own":
            own_roster.try_my_own(scenario, found)
        elif view == "Orders by hour":
            week_panels.demand(scenario)
        elif found:
            OF_THE_ANSWER[view](found)
        else:
            show.note("This view opens with the answer above.")
