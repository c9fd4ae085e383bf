"""The report and the workbook. Each is made when its button is pressed."""

import streamlit as st

from storefill.advice.rule import Advice
from storefill.running.runner import Runner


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
        help="The low, likely and high case, with live formulas.",
        on_click="ignore",
        icon=":material/download:",
    )
