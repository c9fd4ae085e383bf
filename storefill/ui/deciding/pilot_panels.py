"""The inputs and views of the Pilot page."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from storefill.advice.chain import advise_chain, survey_chain
from storefill.advice.rule import Advice
from storefill.advice.where import where_it_pays
from storefill.charts import pilot as charts
from storefill.importers.chain_file import read_chain
from storefill.importers.tally_file import read_tally
from storefill.reports.protocol import protocol
from storefill.scenario import Scenario
from storefill.scenario.editing import with_pilot
from storefill.text import advice as advice_text
from storefill.text import pilot as text
from storefill.text import templates
from storefill.ui import inputs, jobs, show, state, uploads
from storefill.ui.deciding import advice_panels, fields


def _change(changes: Mapping[str, Any], done: str = "") -> bool:
    by_key = {path.removeprefix("pilot."): value for path, value in changes.items()}
    return state.attempt(lambda scenario: with_pilot(scenario, by_key), done)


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
                if _change(tally._asdict(), "The advice now follows this count."):
                    uploads.clear("tally")
                st.rerun()


def belief_inputs(scenario: Scenario) -> None:
    st.markdown("**Before any count**")
    if scenario.pilot.asked or scenario.is_set("pilot.guess"):
        inputs.number("pilot.guess", 5, apply=_change)
    else:
        fields.knowable("shoppers.participation", 5)
    for key, step in (("guess_weight", 1), ("novelty", 5), ("stores", 1)):
        inputs.number(f"pilot.{key}", step, apply=_change)
    state.undo_button()


def the_count(advice: Advice, key: str = "own") -> None:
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
        key=f"protocol {key}",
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


def chain(scenario: Scenario) -> None:
    about = (
        "A row a store. The size is its aisles, or small, standard or large. An empty cell is as on My store."
    )
    if file := uploads.uploader("Your stores", "chain", templates.chain, about):
        st.session_state.chain = read_chain(file)
        uploads.name_other_sheets(file)
    if not (branches := st.session_state.get("chain")):
        return
    messages = st.container()
    surveyed = jobs.maybe(survey_chain, scenario, branches)
    unread = (f"{one.where}: {one.problem}" for one in branches if one.problem)
    for error in surveyed.errors if surveyed else unread:
        messages.warning(show.plain(show.for_a_page(f"Left out: {error}")))
    if surveyed and (found := jobs.maybe(advise_chain, surveyed)):
        st.markdown(f"**For the chain. {show.plain(advice_text.headline(found))}**")
        st.markdown(show.plain(advice_text.reason(found)))
        show.figures(advice_text.figures(found), width=200)
        for one in found.findings:
            st.markdown(show.plain(" ".join(advice_text.finding(found, one))))
        show.table(text.chain_table(found), "stores")
        show.note(text.chain_note(found))
        if found.count:
            the_count(found, "chain")
