"""The parts of the Stores page."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from storefill.advice.chain import Standing, advise_chain, repeated_names, standings, survey_chain
from storefill.advice.pilot_summary import standing_summary
from storefill.charts.chain import gains
from storefill.errors import InputError
from storefill.files import csv_bytes
from storefill.importers.chain_file import read_chain
from storefill.importers.tables.sheet import File
from storefill.scenario import Scenario
from storefill.text import advice as advice_text
from storefill.text import chain as text
from storefill.text import templates, words
from storefill.ui import jobs, open_store, show, state, uploads
from storefill.ui.deciding import pilot_panels
from storefill.ui.messages import tell
from storefill.ui.streamlit_internals import Container


def _take(file: File) -> None:
    def with_chain(scenario: Scenario) -> Scenario:
        read = read_chain(file)
        if not read.branches:
            raise InputError(f"No store could be read. {' '.join(read.errors[:3])}")
        for error in read.errors:
            tell("warning", show.for_a_page(f"Left out: {error}"))
        if note := uploads.other_sheets(file):
            tell("warning", note)
        return scenario.replace({"chain": read.branches})

    state.attempt(with_chain, label="Uploaded a table of stores")


def upload(scenario: Scenario) -> None:
    about = "A row a store. The size is its aisles, or small, standard or large."
    if file := uploads.uploader("Your stores", "chain", templates.chain, about):
        _take(file)
        uploads.clear("chain")
        st.rerun()
    if scenario.chain:
        st.caption(f"Your table has {words.count(len(scenario.chain), 'store')}. Another upload replaces it.")
        if st.button("Remove the table", type="tertiary"):
            state.edit({"chain": ()}, label="Removed the table of stores")
            st.rerun()


def example() -> None:
    st.table(templates.chain().astype(str), hide_index=True)
    file = File("example.csv", csv_bytes(templates.chain()))
    st.button("Try these made-up stores", on_click=_take, args=(file,))


def _table(rows: Sequence[Standing]) -> None:
    st.dataframe(text.table(rows), hide_index=True, height="content" if len(rows) <= 25 else "auto")


def ranking(scenario: Scenario, answer: Container, detail: Container) -> None:
    with answer:
        for query in repeated_names(scenario.chain):
            st.warning(show.plain(query))
        rows = jobs.answer(standings, scenario, preview=_table)
        surveyed = jobs.answer(survey_chain, scenario)
        for error in surveyed.errors:
            st.warning(show.plain(show.for_a_page(f"Left out: {error}")))
        if not rows:
            return
        show.headline(text.headline(rows))
        _table(rows)
        show.note(text.note(rows))
    with detail:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            _way_in(rows)
            show.download("Download as CSV", lambda: pd.DataFrame(map(standing_summary, rows)), "stores")
        show.chart(gains(rows))
        if len(rows) > 1 and (chain := jobs.maybe(advise_chain, surveyed)):
            st.markdown(f"**One contract for the chain.** {show.plain(text.together(chain))}")
            for finding in advice_text.findings(chain):
                st.markdown(show.plain(" ".join(finding)))
            if chain.count:
                pilot_panels.the_count(chain)


def _way_in(rows: Sequence[Standing]) -> None:
    """A link that opens one store in a tab of its own, so that the user's store and the table stay as they are."""
    at = st.selectbox(
        "Look into a store",
        range(len(rows)),
        format_func=lambda at: f"{at + 1}. {rows[at].advice.scenario.name}",
        width=280,
    )
    with show.errors_here():
        st.link_button(
            "Open it in a new tab",
            open_store.link_to(rows[at].advice.scenario),
            icon=":material/open_in_new:",
        )
