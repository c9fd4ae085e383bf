"""From a policy's name to something that runs waves under it."""

from collections.abc import Callable

import numpy as np

from storefill.engine.kernel_folder import is_ready
from storefill.engine.shoppers import Chance
from storefill.engine.state import State
from storefill.engine.stepping import drive
from storefill.engine.wave import Wave
from storefill.errors import InputError
from storefill.policies.lookahead.policy import new_lookahead, run_lookahead
from storefill.policies.published.policy import new_published, run_published
from storefill.policies.reference import Reference
from storefill.scenario.operations import LOOKAHEAD, Simulation

# Fills one row for each replication from the given one on.
Simulator = Callable[[Wave, Chance, int, State, np.ndarray], None]

_WORDS = (
    {"R": "busy shelves first", "T": "shortest walk"},
    {"A": "skip long waits", "N": "always wait"},
    {"S": "rebalance one stop", "M": "rebalance many stops", "Z": "never rebalance"},
)


def describe(policy: str) -> str:
    """The policy in a store manager's words."""
    if policy == LOOKAHEAD:
        return "plan ahead (lookahead)"
    return ", ".join(words[letter] for words, letter in zip(_WORDS, policy, strict=True)) + f" ({policy})"


def built_in(settings: Simulation, reference: bool = False) -> Simulator:
    if reference and settings.policy == LOOKAHEAD:
        raise InputError("The reference solver runs the published policies only. Add one, like --policy RAS.")

    def run(wave: Wave, chance: Chance, first: int, state: State, rows: np.ndarray) -> None:
        if settings.policy == LOOKAHEAD:
            run_lookahead(wave, chance, first, state, rows, new_lookahead(wave, settings.effort))
        elif reference:
            drive(wave, chance, first, state, rows, Reference(wave, state, settings.policy).respond)
        else:
            run_published(wave, chance, first, state, rows, new_published(wave, settings.policy))

    return run


def is_compiled(policy: str) -> bool:
    """Whether the policy can start at once, or must first be compiled for this machine."""
    return is_ready(run_lookahead if policy == LOOKAHEAD else run_published)
