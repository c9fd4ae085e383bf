"""Overview: the verdict, what it rests on, and where to go next."""

import streamlit as st

from storefill.charts import money
from storefill.decisions import risk
from storefill.decisions.decision import as_recommended, verdict
from storefill.study import fleets
from storefill.text import headlines, risks, verdicts
from storefill.ui import frame, inputs, jobs, money_panels, show, state, week_inputs, week_panels

WORKLOADS = {"recommended": "Constant load, as in the study", "week": "My real week"}

with frame.page("Overview") as entered:
    scenario = as_recommended(entered)
    answer, side = show.split()
    with side:
        st.radio(
            "Workload", list(WORKLOADS), format_func=WORKLOADS.__getitem__,
            help="Constant load answers in seconds. Your real week has quiet hours, and takes a little longer.",
            **inputs.bound("workload", scenario.economics.basis, lambda basis: state.edit({"economics.basis": basis})),
        )  # fmt: skip
        if scenario.economics.basis != "week":
            inputs.number("decision.target")
        else:
            week_inputs.starting_point(scenario)
            if scenario.week.source == "shape":
                inputs.number("week.orders", 100)
        inputs.shoppers()
        st.caption("Where to go next")
        frame.link("Store", "Describe your store")
        frame.link("Orders", "Load your orders")
        frame.link("Week", "See the week's roster")
        if st.button("Check the prices", icon=":material/payments:", type="tertiary"):
            state.adopt(scenario)  # so that Economics prices the fleet that is recommended here
            frame.go("Economics")
    with answer:
        found = jobs.answer(verdict, scenario, preview=week_panels.first_answer)
        best, appraisal = found.best, found.appraisal
        show.headline(verdicts.verdict(found))
        show.note(verdicts.basis(found))
        figures = st.container()
        if found.is_week:
            week_panels.both_starts(found)
        hinge = st.container()
        if appraisal:
            show.chart(money.cumulative_cost(appraisal))
        needed = []
        if best and best.cobots and not found.is_week:
            with hinge:
                chosen = fleets.with_fleet(scenario, best.cobots, best.pickers)
                lowest = jobs.maybe(fleets.lowest_participation, chosen)
            waiting = ("Helpers needed", "…", "being worked out")
            needed = [verdicts.lowest_participation(lowest) if lowest else waiting]
        with figures:
            show.figures(needed + headlines.behind(found))
        with hinge:
            if (
                appraisal
                and (not needed or lowest)
                and (swings := jobs.maybe(risk.tornado, appraisal)) is not None
            ):
                st.info(show.plain(risks.hinge(appraisal, swings)))
        money_panels.report_button(scenario)
        st.caption(
            "Cobots drive to a shelf and wait for a passing shopper to load them. Paid pickers do the rest."
        )
