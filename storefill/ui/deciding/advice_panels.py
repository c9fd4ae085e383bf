"""The advice on the first page, and the things to find out."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from storefill.advice.inquiry import Inquiry
from storefill.advice.options.plan import plan_for
from storefill.advice.questions import COUNT, OPTIONS
from storefill.advice.rule import Advice, advise
from storefill.charts.advice import outlook
from storefill.scenario import Scenario
from storefill.scenario.editing import entered
from storefill.scenario.ranges import WONT_PICK
from storefill.text import advice as text
from storefill.text import plan as plan_text
from storefill.ui import frame, inputs, jobs, show, state
from storefill.ui.deciding import fields
from storefill.ui.streamlit_internals import Container

_COUNTED = ("pilot.asked", "pilot.helped", "pilot.items_taken")


def awaited(scenario: Scenario, place: Container) -> Advice | None:
    """The advice, or None while it is being worked out. Its progress or its error shows in `place`."""
    with place, show.errors_here():
        return jobs.maybe(advise, scenario)
    return None


def answer(advice: Advice) -> None:
    show.headline(text.headline(advice))
    st.markdown(show.plain(text.reason(advice)))
    show.figures(text.figures(advice), width=210)
    if counter_offer := text.counter_offer(advice):
        st.markdown(f"**{show.plain(counter_offer)}**")


def picture(advice: Advice) -> None:
    """Right after an answer, it shows how far that narrowed it."""
    answered, before = st.session_state.get("before the answer", (None, None))
    show.chart(outlook(advice, before if answered == advice.scenario else None))


def what_instead(advice: Advice) -> None:
    """It follows the advice, which does not wait for it."""
    if advice.step == "stop" and (plan := jobs.maybe(plan_for, advice.scenario)):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.markdown(f"**{show.plain(plan_text.instead(plan))}**", width="stretch")
            frame.link("Options")


def _use(answers: Callable[[], dict[str, Any]], advice: Advice | None) -> None:
    if state.attempt(lambda now: entered(now, answers())) and advice:
        st.session_state["before the answer"] = state.current(), advice.npvs
    st.rerun()


def findings(advice: Advice, inquiries: Sequence[Inquiry]) -> None:
    for one in inquiries:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.markdown(f"**{show.plain(one.question.title)}** {show.plain(one.how)}", width="stretch")
            with st.popover("Answer", key=f"answer {one.question.title}"):
                st.markdown(show.plain(text.worth_of(advice, one)))
                _answer(advice, one)


def _answer(advice: Advice, one: Inquiry) -> None:
    if OPTIONS in one.paths:
        frame.link("Options")
        return
    if one.question is COUNT:
        st.caption("Park a trolley with a list and a sign at a shelf. Count who stops there, and who helps.")
        frame.link("Pilot", "Instructions to print")
        count_form(advice.scenario, advice)
        return
    with st.form(f"form {one.question.title}", border=False):
        chosen, typed = dict[str, Any](), dict[str, str]()
        for path in one.paths:
            if path == WONT_PICK:
                options = fields.goods_options(advice.scenario, ())
                chosen[path] = st.multiselect(
                    text.label(path), default=advice.stores[0].unknowns[path].low, **options
                )
            else:
                typed[path] = st.text_input(
                    **inputs.described(path), placeholder=text.span(advice.stores[0], path)
                )
        if st.form_submit_button("Use this", type="primary"):
            _use(lambda: chosen | _numbers(typed), advice)


def _numbers(typed: dict[str, str]) -> dict[str, float]:
    """The numbers in the typed texts, by path. An empty field is left out."""
    read = {path: inputs.NumberField(path).read(own, text.label(path)) for path, own in typed.items()}
    return {path: number for path, number in read.items() if number is not None}


def count_form(scenario: Scenario, advice: Advice | None = None) -> None:
    with st.form("count", border=False):
        typed, shown = {}, {path: scenario.get(path) or None for path in _COUNTED}
        if scenario.pilot.asked:
            shown["pilot.helped"] = scenario.pilot.helped
        for path, value in shown.items():
            options: dict[str, Any] = inputs.NumberField(path).options() | {"value": None}
            key = f"count {path} {value}"
            st.session_state.setdefault(key, value)  # a number can be emptied only if its default is empty
            typed[path] = st.number_input(**options, key=key, placeholder="Not counted")
        if scenario.pilot.asked:
            st.caption("Give the totals, with those counted before.")
        if st.form_submit_button("Use this count", type="primary"):
            _use(lambda: {path: to for path, to in typed.items() if to != shown[path]}, advice)
