"""Runs an analyst's own policy on the shoppers that the built-in ones meet."""

from dataclasses import dataclass

import numpy as np

from storefill.demand import waves_of
from storefill.engine.shoppers import Arrivals, Chance
from storefill.engine.state import State
from storefill.engine.stepping import drive
from storefill.engine.wave import Wave
from storefill.errors import InputError
from storefill.policies.catalogue import Simulator
from storefill.policies.protocol import Policy, Referee
from storefill.scenario import Scenario
from storefill.study.case import Case
from storefill.study.result import Result


@dataclass(frozen=True, eq=False, kw_only=True)
class _OwnCase(Case):
    own: Policy

    @property
    def policy(self) -> str:
        return type(self.own).__name__

    def simulator(self) -> Simulator:
        def run(wave: Wave, chance: Chance, first: int, state: State, rows: np.ndarray) -> None:
            drive(wave, chance, first, state, rows, Referee(self.own, wave, state, self.place_ids()).respond)

        return run


def simulate_own(scenario: Scenario, policy: Policy, arrivals: Arrivals | None) -> Result:
    """In the caller's thread and in order, as the policy may keep state; never cached, as its code may change."""
    if isinstance(policy, type) or not callable(getattr(policy, "decide", None)):
        raise InputError(
            f"{policy!r} is no policy. Give a name, or an object with a method decide(situation)."
        )
    cases = [_OwnCase(scenario, picks, arrivals, own=policy) for picks in waves_of(scenario)]
    return Result(cases, [case.run(0, scenario.simulation.replications) for case in cases])
