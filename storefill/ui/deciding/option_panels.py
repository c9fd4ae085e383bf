"""The plan, and a row for each option."""

import streamlit as st

from storefill.advice.options.comparison import Comparison, cobots_saving
from storefill.advice.options.steps import Step
from storefill.advice.rule import advise
from storefill.charts.options import hours_saved
from storefill.scenario import Scenario
from storefill.text import advice as advice_text
from storefill.text import options as text
from storefill.text import plan as plan_text
from storefill.ui import frame, jobs, show
from storefill.ui.deciding import option_inputs
from storefill.ui.setup import library

_SAVE_HELP = "Keeps your store with this change under Scenarios. What you are working on stays as it is."


def _described(step: Step, found: Comparison) -> str:
    scenario = found.evaluator.scenario
    parts = step.proposal.about, text.caveat(step), text.standing(step, found.plan)
    about = show.plain(show.for_a_page(" ".join(filter(None, parts))))
    lines = [f"**{show.plain(step.name)}.** :gray[{about}]", show.plain(text.outcome(step, scenario))]
    if verdict := show.plain(text.verdict(step, scenario)):
        lines.append(f"**:red[{verdict}]**" if step.gain <= 0 else f"**{verdict}**")
    return "  \n".join(filter(None, lines))


def so_far(found: Comparison) -> None:
    for step in found.options:
        st.markdown(_described(step, found))


def plan(found: Comparison) -> None:
    assert found.plan
    show.headline(plan_text.headline(found.plan))
    st.markdown(show.plain(plan_text.after_the_headline(found.plan)))
    if found.plan.steps:
        show.wordy_table(plan_text.steps(found.plan), "plan")
    if len(found.plan.steps) > 1:
        planned = found.evaluator.applied(found.plan.steps)
        st.button(
            "Save the plan as a scenario", help=_SAVE_HELP, on_click=library.save_beside, args=(planned,)
        )
    if any(step.after for step in found.options):
        show.chart(hours_saved(found.options))


def each(found: Comparison) -> None:
    """Cobots follow the options that clearly save. A price moves no row, so that it is found where it was."""
    by_worth = sorted(
        found.options, key=lambda step: (bool(step.proposal.assumes), -step.saving.worth, step.name)
    )
    for step in (step for step in by_worth if step.saves):
        _row(found, step)
    with st.container(key="option-cobots", border=True), show.errors_here():
        _cobots(found.evaluator.scenario)
    for step in (step for step in by_worth if not step.saves):
        _row(found, step)
    show.download("Download the options as CSV", lambda: text.table(found), "options")
    show.note(text.basis(found.evaluator))


def _handle(found: Comparison, step: Step) -> str:
    """A key for the page's markup, which the user's own names stay out of."""
    terms = step.candidate.terms
    return f"own-{found.evaluator.scenario.options.index(terms) + 1}" if step.candidate.is_own else terms.name


def _row(found: Comparison, step: Step) -> None:
    key = step.candidate.option.key
    with st.container(
        key=f"option-{_handle(found, step)}",
        border=step.saves,
        horizontal=True,
        vertical_alignment="center",
        wrap=False,
    ):
        st.markdown(_described(step, found), width="stretch")
        if not (step.after or step.proposal.size or step.candidate.is_own):
            return
        with st.container(width=160, gap="xsmall", horizontal_alignment="right"):
            with st.popover(
                "Price and details", key=f"terms {key}", type="secondary" if step.saves else "tertiary"
            ):
                option_inputs.terms(found.evaluator, step)
            if step.saves:
                changed = found.evaluator.applied([step])
                st.button(
                    "Save as a scenario",
                    key=f"save {key}",
                    help=_SAVE_HELP,
                    type="tertiary",
                    on_click=library.save_beside,
                    args=(changed,),
                )


def _cobots(scenario: Scenario) -> None:
    if (advice := jobs.maybe(advise, scenario)) is None:
        return
    saving, _ = cobots_saving(advice)
    lines = [
        show.plain(line)
        for line in (advice_text.headline(advice), advice_text.beside_options(advice, saving))
    ]
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown("**Cobots.** " + "  \n".join(lines), width="stretch")
        frame.link("My store", "The advice")
