"""The inputs and views of the Pilot page."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from storefill.charts import pilot as charts
from storefill.decisions.pilot.advice import Advice, advice_on, without_the_count
from storefill.decisions.pilot.chain import advise_chain, survey_chain
from storefill.decisions.pilot.surface import Surface, survey
from storefill.decisions.pilot.where import where_it_pays
from storefill.errors import InputError
from storefill.importers.chain_file import read_chain
from storefill.importers.tally_file import read_tally
from storefill.reports.protocol import protocol
from storefill.running.runner import Runner
from storefill.scenario import Scenario, starting
from storefill.scenario.editing import with_pilot
from storefill.text import pilot as text
from storefill.text import templates
from storefill.ui import inputs, jobs, show, state, uploads

_COUNTED = ("asked", "helped", "items_taken")
_FOLLOWS = "The belief, the advice and the verdict now follow this count."


def _change(changes: Mapping[str, Any], done: str = "") -> bool:
    by_key = {path.removeprefix("pilot."): value for path, value in changes.items()}
    return state.attempt(lambda scenario: with_pilot(scenario, by_key), done)


def count_inputs(scenario: Scenario) -> None:
    st.markdown("**Your count so far**")
    with st.form("count", border=False):
        typed = {}
        for key in _COUNTED:
            value = getattr(scenario.pilot, key)
            options: dict[str, Any] = inputs.NumberField(f"pilot.{key}").options() | {"value": value}
            typed[key] = st.number_input(**options, key=f"count {key} {value}", placeholder="Not counted")
        if st.form_submit_button("Use this count", type="primary"):
            _change(typed, _FOLLOWS if typed["asked"] else "")
            st.rerun()
    with st.expander("Or upload the tally"), show.errors_here():
        about = "A row an hour, or a row a shopper. It replaces the count above."
        if (file := uploads.uploader("The tally", "tally", templates.tally, about)) and _change(
            read_tally(file)._asdict(), _FOLLOWS
        ):
            uploads.clear("tally")
            st.rerun()


def belief_inputs() -> None:
    st.markdown("**Before any count**")
    for key, step in (("guess", 5), ("guess_weight", 1), ("novelty", 5), ("stores", 1)):
        inputs.number(f"pilot.{key}", step, apply=_change)
    state.undo_button()


def advice(scenario: Scenario) -> Advice | None:
    """None until it is known. Meanwhile the curve fills in."""

    def so_far(surface: Surface) -> None:
        if isinstance(surface, Surface):
            show.chart(charts.belief_and_npv(scenario.pilot, advice_on(scenario, surface)), "so far")

    surface = jobs.maybe(survey, without_the_count(scenario), preview=so_far)
    return advice_on(scenario, surface) if surface else None


def _other_survey(scenario: Scenario, runner: Runner) -> Surface | str:
    try:
        return survey(starting.other_start(scenario), runner)
    except InputError as error:
        return str(error)


def other_start(scenario: Scenario) -> None:
    """So that nobody takes the optimistic advice for the whole story."""
    if isinstance(surface := jobs.maybe(_other_survey, without_the_count(scenario)), Surface):
        st.info(show.plain(text.other_start(scenario, advice_on(starting.other_start(scenario), surface))))
    elif surface:
        show.note(f"There is no advice from the other starting point. {surface}")


def the_trial(found: Advice, key: str = "own") -> None:
    if not found.trial.shoppers_an_hour:
        show.note("No shoppers stop at a shelf that they may pick from, so there is no trial to plan.")
        return
    shelves = ", ".join(shelf.label for shelf in found.trial.shelves)
    show.note(f"No robot is needed: park a trolley with a sign at a shelf ({shelves}), and count who helps.")
    st.markdown(show.plain(" ".join(text.thresholds(found))))
    st.download_button(
        "Instructions and tally sheet, to print",
        lambda: protocol(found),
        "shopper-trial.html",
        key=f"protocol {key}",
        on_click="ignore",
        icon=":material/print:",
    )


def worth_knowing(found: Advice) -> None:
    show.note(
        "What you would gain on average by learning one thing before you decide. Pay no more than this to find out."
    )
    show.table(text.worth_knowing(found), "worth-knowing")


def the_map(scenario: Scenario) -> None:
    found = jobs.maybe(
        where_it_pays,
        without_the_count(scenario),
        scenario.pilot.stores,
        preview=lambda so_far: show.chart(charts.where_it_pays(so_far, scenario), "map so far"),
    )
    if found:
        st.markdown(f"**{show.plain(text.where_it_pays(found, scenario))}**")
        show.chart(charts.where_it_pays(found, scenario), "map")
        show.note(
            "At each point the fleet and the shifts are chosen anew. All else stays as on My store. In a small "
            "store the line has steps, as pickers come a shift at a time."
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
    surveyed = jobs.maybe(survey_chain, without_the_count(scenario), branches)
    for error in (
        surveyed.errors if surveyed else (f"{one.where}: {one.problem}" for one in branches if one.problem)
    ):
        messages.warning(show.plain(show.for_a_page(f"Left out: {error}")))
    if surveyed:
        found = advise_chain(scenario, surveyed)
        st.markdown(
            f"**For the chain. {show.plain(text.headline(found))}** {show.plain(text.break_even(found))}"
        )
        show.figures(text.figures(found))
        show.table(text.chain_table(found), "stores")
        show.note(text.chain_note(found))
        if found.count:
            the_trial(found, "chain")
