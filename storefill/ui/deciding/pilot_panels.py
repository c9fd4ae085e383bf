"""The inputs and views of the Pilot page."""

import streamlit as st

from storefill.advice.rule import Advice
from storefill.advice.where import where_it_pays
from storefill.charts import pilot as charts
from storefill.importers.tally_file import read_tally
from storefill.reports.protocol import protocol
from storefill.scenario import Scenario
from storefill.text import pilot as text
from storefill.text import templates
from storefill.ui import inputs, show, state, uploads
from storefill.ui.deciding import advice_panels, fields


def count_inputs(scenario: Scenario) -> None:
    st.markdown("**Your count so far**")
    with st.container():
        if not uploads.is_waiting("tally"):  # its button would be taken for the tally's
            advice_panels.count_form(scenario)
    with st.expander("Or upload the tally"), show.errors_here():
        about, read = "A row an hour, or a row a shopper. It replaces your count so far.", st.container()
        if file := uploads.uploader("The tally", "tally", templates.tally, about):
            tally = read_tally(file)
            read.markdown(f"**{text.tally_read(*tally)}**")
            if read.button("Use this tally", type="primary"):
                count = {f"pilot.{key}": value for key, value in tally._asdict().items()}
                if state.enter(count, "The advice now follows this count."):
                    uploads.clear("tally")
                st.rerun()


def belief_inputs(scenario: Scenario) -> None:
    st.markdown("**Before any count**")
    if scenario.pilot.asked or scenario.is_set("pilot.guess"):
        fields.knowable("pilot.guess")
    else:
        fields.knowable("shoppers.participation")
    for key, step in (("guess_weight", 1), ("novelty", 5), ("stores", 1)):
        inputs.number(f"pilot.{key}", step)


def the_count(advice: Advice) -> None:
    if not advice.information.count_plan.shoppers_an_hour:
        show.note("No shoppers stop at a shelf that they may pick from, so there is no count to plan.")
        return
    shelves = ", ".join(shelf.label for shelf in advice.information.count_plan.shelves)
    st.markdown(show.plain(" ".join([text.effort(advice), *text.thresholds(advice)])))
    show.note(f"No robot is needed: park a trolley with a sign at a shelf ({shelves}), and count who helps.")
    st.download_button(
        "Instructions and tally sheet, to print",
        lambda: protocol(advice),
        "shopper-trial.html",
        on_click="ignore",
        icon=":material/print:",
    )


def the_map(advice: Advice) -> None:
    found = where_it_pays(advice)
    st.markdown(f"**{show.plain(text.where_it_pays(found, advice.stores[0].metamodel.orders))}**")
    show.chart(charts.where_it_pays(found, advice), "map")
    show.note(
        "At each point the fleet is chosen anew, and the saving is the average over all else that is unknown."
    )
