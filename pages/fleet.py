"""Fleet mix: the cheapest cobots and pickers that meet the target."""

import streamlit as st

from storefill.charts import fleets as charts
from storefill.decisions.decision import recommend
from storefill.decisions.recommendation import Recommendation, fleet_option
from storefill.study import fleets
from storefill.text import headlines, tables, verdicts, words
from storefill.ui import frame, inputs, jobs, show, state

with frame.page("Fleet mix") as scenario:
    decision = scenario.decision
    answer, side = show.split()
    with side:
        inputs.number("decision.target")
        inputs.choice("decision.measure", widget=st.radio, horizontal=True)
        inputs.shoppers()
        with st.expander("What is tried"):
            inputs.numbers("decision.most_cobots", "decision.most_pickers", "decision.fewest_pickers")
            inputs.effort("decision.effort")
            inputs.toggle("economics.published_baseline")
    with answer:
        found = jobs.answer(recommend, scenario)
        best, figures = found.best, headlines.behind(found)[:1]
        show.headline(verdicts.verdict(found))
        show.note(verdicts.basis(found))
        if best and best.cobots:
            chosen = fleets.with_fleet(scenario, best.cobots, best.pickers)
            figures.insert(0, verdicts.lowest_participation(jobs.answer(fleets.lowest_participation, chosen)))
        if found.pickers_only:
            count = found.cobots_for_a_picker
            figures.append(
                (
                    "One picker equals",
                    words.count(count, "cobot") if count else "no fleet tried",
                    "at this target",
                )
            )
            if (service := headlines.service_of(found.pickers_only)) and best and best.cobots:
                figures.append(headlines.rate(f"With {verdicts.staffing(found.pickers_only)}", service))
        show.figures(figures)
        if best:
            fleet = {"fleet.cobots": best.cobots, "fleet.pickers": best.pickers}
            fleet |= {"economics.baseline_pickers": found.pickers_only.pickers} if found.pickers_only else {}
            if side.button("Make this my fleet"):
                state.edit(fleet, "Simulate now runs this fleet.")
                st.rerun()

        trials = jobs.answer(
            fleets.grid,
            scenario,
            preview=lambda so_far: show.chart(charts.heat_map(so_far, decision.most_cobots, best)),
        )
        show.chart(charts.heat_map(trials, decision.most_cobots, best), "whole grid")
        st.caption("Service by fleet. ✓ meets the target, and the frame marks the cheapest that does.")
        options = [fleet_option(scenario, trial) for trial in trials]
        view = show.view("fleet view", ["Cost against service", "If fewer shoppers help", "All fleets"])
        if view == "Cost against service":
            show.chart(charts.frontier(options, decision.target, scenario.economics.currency))
        elif view == "All fleets":
            show.table(tables.options(Recommendation(scenario, options), found), "fleets")
        elif ours := found.with_cobots:
            show.note(f"For {verdicts.staffing(ours)}. Nobody has measured participation in a real store.")
            sweep = jobs.answer(
                fleets.participation_sweep, fleets.with_fleet(scenario, ours.cobots, ours.pickers)
            )
            show.chart(charts.participation(sweep))
        else:
            st.info("No fleet with cobots meets the target.")
