"""The report and the workbook, always of one scenario and one basis."""

import streamlit as st

from storefill.decisions.appraisal import Appraisal
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.ui import jobs


def _report(scenario: Scenario, runner: Runner) -> str:
    from storefill.reports.report import report  # the first page should not wait for the charts to load

    return report(scenario, runner)


def _workbook(scenario: Scenario) -> bytes:
    from storefill.reports.brief import brief
    from storefill.reports.workbook import workbook

    return workbook(brief(scenario, Runner.local()))


def buttons(scenario: Scenario, appraisal: Appraisal | None) -> None:
    row = st.container(horizontal=True)
    # The report takes its time, so it is made only when asked for.
    if st.session_state.get("report of") != scenario:
        about = "One page to sign on, and then the charts, risks and assumptions, as one printable file."
        if row.button("Prepare the report", icon=":material/description:", help=about):
            st.session_state["report of"] = scenario
            st.rerun()
    elif page := jobs.maybe(_report, scenario):
        icon = ":material/download:"
        row.download_button(
            "Download the report", page, "storefill-report.html", type="primary", on_click="ignore", icon=icon
        )
    if appraisal:
        row.download_button(
            "Workbook with live formulas",
            lambda: _workbook(scenario),
            "storefill.xlsx",
            on_click="ignore",
            icon=":material/table:",
        )
