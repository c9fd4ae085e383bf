"""The money at constant load, and the fleets that were tried."""

import pandas as pd
import streamlit as st

from storefill.charts import fleets as charts
from storefill.charts.money import cumulative_saving
from storefill.economics.appraisal import Appraisal
from storefill.economics.recommendation import Recommendation
from storefill.study import fleets
from storefill.study.other_loads import break_evens_of
from storefill.study.pricing import WaveFleet
from storefill.text import break_evens, pricing, tables, words
from storefill.text.figures import Figure
from storefill.ui import jobs, show, state


def money_of(appraisal: Appraisal) -> None:
    show.note(pricing.service(appraisal))
    if not appraisal.best.workload.cobots:
        return
    show.chart(cumulative_saving(appraisal.on_offer))
    show.table(tables.offers(appraisal.on_offer), "offers")
    st.caption("NPV is all the savings in today's money. IRR is the yearly return on what you pay up front.")
    if show.view("constant money view", ["Year by year", "Break-evens"]) == "Break-evens":
        rows = break_evens.rows(jobs.answer(break_evens_of, appraisal), appraisal)
        show.wordy_table(
            pd.DataFrame(rows, columns=["If only this changes", "Where it turns"]), "break-evens"
        )
        st.caption(
            "Other participation and volumes are simulated: the cobots stay, and pickers keep the service."
        )
        return
    for name, offer in appraisal.on_offer.items():
        st.caption(name)
        show.table(tables.cash_flows(offer), offer.financing, whole_numbers=True)


def other_fleets(found: Recommendation) -> None:
    scenario, best, decision = found.scenario, found.best, found.scenario.decision
    show.figures(_figures(found))
    if best and st.button("Simulate the cheapest fleet"):
        fleet = {"fleet.cobots": best.cobots, "fleet.pickers": best.pickers}
        fleet |= {"economics.baseline_pickers": found.pickers_only.pickers} if found.pickers_only else {}
        state.edit(fleet, "Simulate now runs this fleet.")
        st.rerun()
    trials = jobs.answer(
        fleets.grid,
        scenario,
        preview=lambda so_far: show.chart(charts.heat_map(so_far, decision.most_cobots, best)),
    )
    show.chart(charts.heat_map(trials, decision.most_cobots, best), "whole grid")
    st.caption("Service by fleet. ✓ meets the target, and the frame marks the cheapest that does.")
    options = [WaveFleet.of(scenario, trial) for trial in trials]
    view = show.view("fleet view", ["Cost against service", "If fewer shoppers help", "All fleets"])
    if view == "Cost against service":
        show.chart(charts.frontier(options, decision.target, scenario.economics.currency))
    elif view == "All fleets":
        show.table(tables.options(Recommendation(scenario, options), found), "fleets")
    elif ours := found.with_cobots:
        show.note(f"For {pricing.staffing(ours)}. Nobody has measured participation in a real store.")
        sweep = jobs.answer(
            fleets.participation_sweep, fleets.with_fleet(scenario, ours.cobots, ours.pickers)
        )
        show.chart(charts.participation(sweep))
    else:
        st.info("No fleet with cobots meets the target.")


def _figures(found: Recommendation) -> list[Figure]:
    figures, best = [], found.best
    if best and best.cobots:
        chosen = fleets.with_fleet(found.scenario, best.cobots, best.pickers)
        figures.append(pricing.lowest_participation(jobs.answer(fleets.lowest_participation, chosen)))
    if found.pickers_only:
        count = found.cobots_for_a_picker
        equal = words.count(count, "cobot") if count else "no fleet tried"
        figures.append(("One picker equals", equal, "at this target"))
    return figures
