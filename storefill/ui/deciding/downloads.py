"""The report, the workbook and the rota. Each is made when its button is pressed."""

from functools import partial

import streamlit as st

from storefill.advice.rule import Advice
from storefill.reports import rota
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.week.outcome import Outcome

_ROTA_FILES = {"Rota to print": ".html", "Rota as a workbook": ".xlsx", "Shifts as CSV": ".csv"}


def _report(advice: Advice) -> str:
    from storefill.reports.report import report  # the first page should not wait for these to load

    return report(advice, Runner.local())


def _workbook(advice: Advice) -> bytes:
    from storefill.reports.brief import of_advice
    from storefill.reports.workbook import workbook

    return workbook(of_advice(advice, Runner.local()))


def buttons(advice: Advice) -> None:
    row = st.container(horizontal=True)
    row.download_button(
        "Report",
        lambda: _report(advice),
        "storefill-report.html",
        help="One page to sign on, and then the accounts and assumptions, as one printable file.",
        on_click="ignore",
        icon=":material/download:",
    )
    row.download_button(
        "Workbook",
        lambda: _workbook(advice),
        "storefill.xlsx",
        help="The accounts behind the advice, with live formulas.",
        on_click="ignore",
        icon=":material/download:",
    )


def rota_buttons(outcome: Outcome, scenario: Scenario, name: str) -> None:
    row = st.container(horizontal=True)
    for label, suffix in _ROTA_FILES.items():
        row.download_button(
            label,
            partial(rota.as_file, [outcome], scenario, suffix),
            name + suffix,
            key=f"download {name}{suffix}",
            on_click="ignore",
            icon=":material/download:",
        )
