"""From a policy's name to something that runs waves under it."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from storefill.engine.compiling import cache_folder
from storefill.engine.shoppers import Chance
from storefill.engine.state import State
from storefill.engine.stepping import drive
from storefill.engine.wave import Wave
from storefill.policies.published.policy import new_published, run_published
from storefill.policies.reference import Reference
from storefill.scenario.operations import Simulation

# Fills one row for each replication from the given one on.
Simulator = Callable[[Wave, Chance, int, State, np.ndarray], None]

_WORDS = (
    {"R": "busy shelves first", "T": "shortest walk"},
    {"A": "skip long waits", "N": "always wait"},
    {"S": "rebalance one stop", "M": "rebalance many stops", "Z": "never rebalance"},
)


def describe(policy: str) -> str:
    """The policy in a store manager's words."""
    return ", ".join(words[letter] for words, letter in zip(_WORDS, policy, strict=True)) + f" ({policy})"


def built_in(settings: Simulation, reference: bool = False) -> Simulator:
    def run(wave: Wave, chance: Chance, first: int, state: State, rows: np.ndarray) -> None:
        if reference:
            drive(wave, chance, first, state, rows, Reference(wave, state, settings.policy).respond)
        else:
            run_published(wave, chance, first, state, rows, new_published(wave, settings.policy))

    return run


def is_compiled(policy: str) -> bool:
    """Whether the policy can start at once, or must first be compiled for this machine."""
    folder = cache_folder(Path(__file__).resolve().parent / "published")
    return bool(run_published.signatures or (folder and any(folder.rglob("*run_published*.nbi"))))  # type: ignore[attr-defined]
