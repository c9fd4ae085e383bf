"""What the Pick log page shows: the measures, the button that takes them, and the tests of the model."""

import streamlit as st

from storefill.charts import pick_log as charts
from storefill.measuring.time_study import TimeStudy, time_study
from storefill.scenario import Scenario
from storefill.scenario.uploads import without_log
from storefill.text import pick_log as text
from storefill.ui import frame, jobs, show, state
from storefill.ui.setup import log_reader
from storefill.ui.setup.log_reader import Logs


def opening(logs: Logs, scenario: Scenario) -> TimeStudy:
    if logs.is_made_up:
        st.info("This is a made-up log, to show what you get. Upload your own to measure your store.")
    study = jobs.answer(time_study, logs.log, logs.earlier, scenario, logs.bay_part)
    if study.change:
        show.headline(text.change(study))
        show.note(text.about_the_change(study))
        st.markdown(f"**The later log.** {show.plain(text.headline(study.measures))}")
    else:
        show.headline(text.headline(study.measures))
    show.note(text.extent(study.measures))
    show.chart(charts.hours(study.measures))
    (st.warning if study.record.is_refuted else st.markdown)(show.plain(text.back_test(study)))
    return study


def details(study: TimeStudy, scenario: Scenario, is_made_up: bool) -> None:
    found = study.measures
    for warning in study.warnings:
        st.warning(show.plain(f"Please check. {show.for_a_page(warning)}"))
    st.table(text.measures(study, scenario).map(show.plain), hide_index=True)
    show.note(" ".join([*text.assumed(study, scenario), *found.log.notes]))
    if not is_made_up:
        if places := text.places(found):
            st.markdown(show.plain(f"{places} If that is wrong, correct it under “Which column is which”."))
        is_checked = not study.warnings or st.checkbox("I have read the warnings above")
        st.button(
            "Use these figures in my store",
            type="primary",
            on_click=_use,
            args=[study],
            disabled=not is_checked,
        )
    if study.check:
        st.markdown("**The model's test, day by day**")
        show.chart(charts.back_test(study.check))


def _use(study: TimeStudy) -> None:
    if state.attempt(study.applied, "Your store now has the log's figures.", "Used a pick log"):
        log_reader.forget()


def in_use(scenario: Scenario) -> None:
    show.headline(text.in_use(scenario))
    st.markdown(show.plain(text.evidence(scenario)))
    with st.container(horizontal=True, vertical_alignment="center"):
        frame.link("My store", "See the advice")
        frame.link("Options", "See what each option saves")
        state.button("Remove the log's figures", without_log, "Removed the pick log", type="tertiary")
