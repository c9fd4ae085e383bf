"""What the user says of the options: today's way of picking, each option's terms, and options of their own."""

from typing import Any

import streamlit as st

from storefill.advice.options.catalogue import candidates_of
from storefill.advice.options.option import Option
from storefill.advice.options.steps import Evaluator, Step
from storefill.errors import InputError
from storefill.scenario import Scenario
from storefill.scenario.differences import changes_to, with_terms
from storefill.scenario.editing import entered
from storefill.scenario.options import Terms
from storefill.scenario.ranges import PICK_RATE
from storefill.storage.scenarios import Entry
from storefill.text.typed import read_number
from storefill.ui import inputs, open_store, show, state
from storefill.ui.deciding import fields
from storefill.ui.setup import library


def today() -> None:
    st.markdown("**How you pick today**")
    fields.knowable("picking.totes")
    fields.usual("picking.batching")
    fields.usual("picking.route")


def _price_fields(terms: Terms, currency: str) -> dict[str, str]:
    """Draw the two fields for an option's price, and return what is typed in each."""
    prices = {}
    for key, column in zip(("upfront", "per_month"), st.columns(2, vertical_alignment="bottom"), strict=True):
        field, value = Terms.field(key), getattr(terms, key)
        prices[key] = column.text_input(
            f"{field.title} ({show.plain(currency)})",
            "" if value is None else f"{value:,.10g}",
            placeholder="No price yet",
            help=field.description,
            key=f"{key} {terms.name} {value}",
        )
    return prices


def _prices(typed: dict[str, str], scenario: Scenario) -> dict[str, Any]:
    return {
        key: read_number(text, Terms.field(key).title or key, scenario.economics.currency)
        for key, text in typed.items()
    }


def _inputs(option: Option, store: Scenario) -> dict[str, Any]:
    """Those of the store's inputs that bear on this option, as far as they were changed."""
    answers = {}
    columns = st.columns(len(option.inputs), vertical_alignment="bottom") if option.inputs else []
    for path, column in zip(option.inputs, columns, strict=True):
        field, value = inputs.NumberField(path), store.get(path)
        look: dict[str, Any] = field.options() | {"value": field.shown(value)}
        answer = column.number_input(**look, key=f"{option.key} {path} {value}")
        if answer != field.shown(value):
            answers[path] = field.stored(answer)
    return answers


def terms(evaluator: Evaluator, step: Step) -> None:
    """Only what is changed counts as entered."""
    option, own = step.candidate
    st.markdown(f"**{show.plain(step.name)}**")
    if step.proposal.note:
        show.note(step.proposal.note)
    with st.form(f"form {option.key}", border=False):
        prices, given = _price_fields(own, evaluator.scenario.economics.currency), dict[str, Any]()
        if option.size and (size := step.proposal.size):
            shown = round(size) if option.size.is_whole else float(size)
            look = "%d" if option.size.is_whole else "%g"
            typed = st.number_input(
                option.size.label, value=shown, format=look, key=f"size {option.key} {size}"
            )
            given |= {"size": typed} if typed != shown else {}
        answers = _inputs(option, (step.after or evaluator.today).store)
        last_row = st.container(
            horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"
        )
        was_allowed = step.candidate.is_allowed
        is_allowed = last_row.checkbox(
            "Allow it in the plan", was_allowed, key=f"allow {option.key} {was_allowed}"
        )
        if is_allowed != was_allowed:
            given["allowed"] = is_allowed
        if last_row.form_submit_button("Use this", type="primary"):
            state.attempt(
                lambda now: _checked(
                    with_terms(entered(now, answers), option.key, given | _prices(prices, now)), option.key
                )
            )
            st.rerun()
    if step.candidate.is_own and st.button("Remove this option", key=f"remove {option.key}", type="tertiary"):
        state.attempt(lambda now: with_terms(now, option.key, None))
        st.rerun()


def _checked(scenario: Scenario, key: str) -> Scenario:
    """A size that the scenario would refuse is refused now."""
    [(option, own)] = [one for one in candidates_of(scenario) if one.option.key == key]
    if own.size or own.changes:
        scenario.replace(option.propose(scenario, own.size).changes)
    return scenario


def own(scenario: Scenario) -> None:
    listed = [entry for entry in library.entries() if entry.token not in open_store.address().values()]
    saved, names = {entry.token: entry for entry in listed}, library.names(listed)
    with st.expander("Add your own option"), st.form("own option", border=False):
        name = st.text_input("Name of the option", max_chars=100).strip()
        rate = st.number_input(
            "Pick rate with it (items an hour)", min_value=1.0, value=None, step=1.0, format="%g"
        )
        token = st.selectbox(
            "Or another scenario",
            list(saved),
            index=None,
            format_func=names.__getitem__,
            help="For any other change: under Scenarios, save a copy of today's store. Change the copy, and then open "
            "today's again.",
        )
        prices = _price_fields(Terms(name="new own"), scenario.economics.currency)
        if st.form_submit_button("Add it", type="primary"):
            state.attempt(lambda now: _with_own(now, name, rate, saved[token] if token else None, prices))
            st.rerun()


def _with_own(
    scenario: Scenario, name: str, rate: float | None, entry: Entry | None, prices: dict[str, str]
) -> Scenario:
    if not (rate or entry):
        raise InputError("An option must change something. Give its pick rate, or choose another scenario.")
    name = (name or (entry.name if entry else "A new pick rate"))[:200]
    if any(name in (one.option.key, one.option.name) for one in candidates_of(scenario)):
        raise InputError(f"There is an option “{name}” already. Give yours another name.")
    changes = changes_to(library.fetched(entry), scenario) if entry else {}
    changes |= {PICK_RATE: rate} if rate else {}
    return _checked(with_terms(scenario, name, {"changes": changes, **_prices(prices, scenario)}), name)
