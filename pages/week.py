"""Week: cobots for the whole week, and pickers by the shift."""

import streamlit as st

from storefill.ui import frame, show
from storefill.ui.deciding import own_roster, verdict_panels, week_inputs, week_panels

OF_THE_ANSWER = {
    "Shifts": week_panels.shifts,
    "Where the hours go": week_panels.paid_hours,
    "From the study to my store": week_panels.from_the_study,
    "Workload": week_panels.through_the_day,
}

with frame.page("Week") as scenario:
    answer, side, detail = show.split()
    with side:
        week_inputs.in_sight(scenario)
        check = st.container(gap="xsmall")
        week_inputs.folded(scenario)
    verdict = verdict_panels.opening(scenario, answer, detail.container())
    found = verdict.found if verdict else None
    if found:
        with check:
            week_inputs.check_against_today(found)
    with detail:
        view = show.view("week view", [*OF_THE_ANSWER, "Try my own", "Orders by hour"])
        if view == "Try my own":
            own_roster.try_my_own(scenario, found)
        elif view == "Orders by hour":
            week_panels.demand(scenario)
        elif found:
            OF_THE_ANSWER[view](found)
        else:
            show.note("This view opens with the answer above.")
