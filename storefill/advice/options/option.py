"""What an option is: a way to turn a store into a changed one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from storefill.scenario import Scenario


class Proposal(NamedTuple):
    about: str  # what would change, in a sentence; or without changes, why there is nothing to try
    changes: Mapping[str, Any] = {}
    size: float | None = None  # that was used
    note: str = ""  # what its figure rests on
    assumes: str = ""  # what we had to guess of today's store, and where to say otherwise


class Size(NamedTuple):
    """The one number by which the user says how far an option goes."""

    label: str
    is_whole: bool = True


@dataclass(frozen=True)
class Option:
    key: str
    name: str
    propose: Callable[[Scenario, float | None], Proposal]  # from the store, and the user's size if any
    size: Size | None = None
    inputs: tuple[str, ...] = ()  # of the scenario, that matter only to this option
    is_grounded: Callable[[Scenario], bool] = bool  # whether the user has given what the proposal assumes
    needs_grounding: bool = False  # whether it stays out of the plan while it is not grounded
    borne_by: str = ""  # customers or staff. It then stays out of the plan unless the user allows it
