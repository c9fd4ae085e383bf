"""The options of one scenario: the built-in ones and the user's own, each with the user's terms."""

from functools import partial
from typing import NamedTuple

from storefill.advice.options.kinds import built_in
from storefill.advice.options.option import Option, Proposal
from storefill.errors import InputError, did_you_mean
from storefill.scenario import Scenario
from storefill.scenario.base import is_share
from storefill.scenario.differences import changed_inputs
from storefill.scenario.options import Changes, Terms

COBOTS = "cobots"  # their key among the options
# Scenarios of 1.1.0 may have these names for options of their own, which then take the built-in ones' place.
_ONCE_FREE = ("packing", "missing")


class Candidate(NamedTuple):
    option: Option
    terms: Terms

    @property
    def is_allowed(self) -> bool:
        return not self.option.borne_by if self.terms.allowed is None else self.terms.allowed

    @property
    def is_own(self) -> bool:
        return self.terms.changes is not None


def candidates_of(scenario: Scenario) -> list[Candidate]:
    options = {option.key: option for option in built_in()}
    terms = {key: Terms(name=key) for key in options} | {one.name: one for one in scenario.options}
    for own in scenario.options:
        if own.changes is None and own.name not in options:
            raise InputError(
                f"options: there is no option '{own.name}'.{did_you_mean(own.name, options)} Use one of "
                f"{', '.join(sorted(options))}; or for one of your own, give its changes or its scenario."
            )
        if own.changes is not None:
            if own.name in (*options, COBOTS, "plan") and own.name not in _ONCE_FREE:
                raise InputError(f"options: '{own.name}' is a built-in option. Give your own another name.")
            options[own.name] = Option(own.name, own.name, partial(_own_proposal, own.changes))
    return [Candidate(options[key], terms[key]) for key in options]


def _own_proposal(changes: Changes, store: Scenario, _: float | None) -> Proposal:
    if not changed_inputs(store, store.replace(changes)):
        return Proposal("Your store already picks this way.")
    return Proposal(f"It changes {described(changes)}.", changes)


def described(changes: Changes) -> str:
    return ", ".join(dict.fromkeys(_described(path, value) for path, value in changes.items()))


def _described(path: str, value: object) -> str:
    if path not in Scenario.settings():
        return "the floor"
    field = Scenario.field(path)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return f"“{field.title}”"
    return f"“{field.title}” to {100 * value if is_share(field) else value:.4g}"
