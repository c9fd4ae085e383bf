"""The verdict as every deciding page opens with it, and what stands under it."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from storefill.decisions.appraisal import Appraisal
from storefill.decisions.defaults import Weighed, open_defaults
from storefill.decisions.recommendation import Recommendation
from storefill.decisions.verdict import OtherStart, Verdict, on_the_week, other_start, verdict
from storefill.scenario import Scenario
from storefill.text import answer, cautions, real_store
from storefill.text import week as text
from storefill.ui import inputs, jobs, show, state
from storefill.ui.deciding import my_store

_DEFAULTS_IN_SIGHT = 5


def _first_answer(found: Recommendation) -> None:
    st.info(show.plain(text.provisional(found)), icon=":material/hourglass_top:")


def opening(
    scenario: Scenario, top: DeltaGenerator, below: DeltaGenerator, is_first_page: bool = False
) -> Verdict | None:
    """None until it is known. What is long goes below, so that on a phone the inputs stay near the answer."""
    found, scenario = None, on_the_week(scenario)
    with top, show.errors_here():
        found = jobs.maybe(verdict, scenario, preview=_first_answer)
    if found is None:
        return None
    with below:
        with st.container():
            if caution := cautions.before_signing(found):
                st.info(show.plain(caution))
            show.note(answer.basis(found))
        other = _both_starts(found, is_first_page)
    with top:
        show.headline(answer.headline(found))
        st.markdown(show.plain(answer.reason(found)))
        show.figures(answer.figures(found, other))
    return found


def _both_starts(found: Verdict, is_unfolded: bool) -> OtherStart | None:
    """So that nobody takes the optimistic figure for a forecast."""
    if (other := jobs.maybe(other_start, found.scenario)) is not None:
        with st.expander("About these figures", expanded=is_unfolded or isinstance(other, str)):
            st.markdown(show.plain(real_store.both_starts(found.appraisal, found.scenario, other)))
            for note in cautions.oddities(found, other):
                st.markdown(show.plain(note))
    return other


def defaults(appraisal: Appraisal) -> None:
    st.markdown("**The answer still depends on these defaults**")
    scenario = appraisal.scenario
    weighed = jobs.maybe(open_defaults, appraisal, preview=lambda so_far: _so_far(scenario, so_far))
    if weighed is None:
        return
    if not weighed:
        show.note("None: you have entered every input that clearly moves it.")
    for one in weighed[:_DEFAULTS_IN_SIGHT]:
        _default(scenario, one)
    if smaller := weighed[_DEFAULTS_IN_SIGHT:]:
        with st.expander(f"{len(smaller)} more"):
            for one in smaller:
                _default(scenario, one)


def _so_far(scenario: Scenario, weighed: list[Weighed]) -> None:
    for one in weighed[:_DEFAULTS_IN_SIGHT] if isinstance(weighed, list) else ():
        _describe(scenario, one)


def _describe(scenario: Scenario, one: Weighed) -> None:
    what, effect = answer.default(scenario, one)
    st.markdown(f"{show.plain(what)}. :gray[{show.plain(effect)}]", width="stretch")


def _default(scenario: Scenario, one: Weighed) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        _describe(scenario, one)
        with st.popover("Enter mine", key=f"default {one.name}"), st.form(f"enter {one.name}", border=False):
            typed = {}
            for path in one.instead:
                field = inputs.NumberField(path)
                options: dict[str, Any] = field.options() | {"value": field.shown(scenario.get(path))}
                typed[path] = field.stored(st.number_input(**options))
            if st.form_submit_button(
                "Use this", type="primary", help="Press it too if the default is right."
            ):
                state.attempt(lambda now: my_store.applied(now, typed).confirming(list(typed)))
                st.rerun()
