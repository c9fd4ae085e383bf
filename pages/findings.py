"""Findings: the study's nine questions, answered for this store."""

import streamlit as st

from storefill.reports.findings import findings
from storefill.ui import frame, inputs, jobs, show

with frame.page("Findings") as scenario:
    top = st.container()
    with (
        st.expander("Change the fleet or the shoppers", expanded=not scenario.fleet.cobots),
        st.container(horizontal=True),
    ):
        inputs.fleet()
        inputs.shoppers()
    with top:
        found = jobs.answer(findings, scenario)
        differing = [str(number) for number, finding in enumerate(found, start=1) if not finding.agrees]
        exceptions = f"; it differs on {', '.join(differing)}" if differing else ""
        show.headline(
            f"Your store agrees with the study on {len(found) - len(differing)} of its 9 questions{exceptions}."
        )
    for number, finding in enumerate(found, start=1):
        text, picture = st.container(border=True, key=f"split {number}").columns(
            [1, 1], vertical_alignment="center"
        )
        with text:
            verdict = (
                ":gray-badge[as in the study]" if finding.agrees else ":orange-badge[differs from the study]"
            )
            st.markdown(f"**{number}\\. {finding.question}** {verdict}")
            st.markdown(show.plain(finding.answer))
            show.note(f"The study: {finding.paper}")
        if finding.chart:
            with picture:
                show.chart(finding.chart, f"finding {number}")
