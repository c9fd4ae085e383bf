"""Constant load: the paper's own pricing, in which every wave of the year is equally busy."""

import streamlit as st

from storefill.advice.basis import appraise
from storefill.study.fractions import in_fractions
from storefill.study.pricing import recommend
from storefill.text import constant_load, figures, pricing
from storefill.text.assumptions import CHOICES
from storefill.ui import frame, inputs, jobs, show, state
from storefill.ui.deciding import price_inputs
from storefill.ui.study import fleet_panels

BASES = {key: CHOICES["economics.basis"][key] for key in ("fleet", "recommended")}

with frame.page("Constant load") as entered:
    is_week = entered.economics.basis == "week"
    scenario = entered.replace({"economics.basis": "recommended"}) if is_week else entered
    answer, side, detail = show.split()
    with side:
        inputs.bound(
            st.radio,
            "basis",
            scenario.economics.basis,
            lambda key: state.edit({"economics.basis": key}),
            label="What to price",
            options=list(BASES),
            format_func=BASES.__getitem__,
        )
        if scenario.economics.basis == "fleet":
            inputs.fleet()
            inputs.number("economics.baseline_pickers")
        inputs.number("decision.target")
        inputs.choice("decision.measure", widget=st.radio, horizontal=True)
        inputs.shoppers()
        with st.expander("What is tried"):
            inputs.numbers("decision.most_cobots", "decision.most_pickers", "decision.fewest_pickers")
            inputs.effort("decision.effort")
        price_inputs.for_constant_load()
    with answer:
        appraisal = jobs.answer(appraise, scenario)
        show.headline(constant_load.headline(appraisal))
        show.figures(figures.of_a_fleet(appraisal))
        if warning := pricing.unfair(appraisal):
            st.warning(warning)
    with detail:
        if appraisal.best.workload.cobots:
            st.info(show.plain(constant_load.fractions(jobs.answer(in_fractions, appraisal), appraisal)))
        show.note(constant_load.basis(scenario))
        if show.view("constant view", ["The money", "Other fleets"]) == "The money":
            fleet_panels.money_of(appraisal)
        else:
            fleet_panels.other_fleets(jobs.answer(recommend, scenario))
