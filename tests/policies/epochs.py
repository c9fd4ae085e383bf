"""Epochs recorded from real waves, each solved by the compiled code and by the solvers."""

import numpy as np

from storefill.engine.state import new_state
from storefill.engine.stepping import drive
from storefill.engine.tally import new_rows
from storefill.policies.published.abandoning import split_time
from storefill.policies.published.multiple import move_many
from storefill.policies.published.reallocation import STAYS
from storefill.policies.published.single import move_one
from storefill.policies.reference import Reference, solve_reallocation, solve_time_split
from tests.support import inputs


def objective(program):
    """The latest finish and the sum of finishes under the chosen moves, which must be feasible."""
    finish_s, offers = program.finish_s.copy(), program.offers[: program.size[0]["offers"]]
    chosen = [(i, offer) for i, offer in enumerate(offers) if offer["gap"] != STAYS]
    assert len({offer["gap"] for _, offer in chosen}) == len(chosen)
    for i, offer in chosen:
        finish_s[offer["giver"]] -= offer["saves_s"]
        finish_s[program.gaps[offer["gap"]]["receiver"]] += program.adds_s[i, offer["gap"]]
    assert finish_s.max() <= program.size[0]["latest_s"] + 1e-4
    return finish_s.max(), finish_s.sum()


class Recorder(Reference):
    """Goes on with the compiled answer, so the epochs are those that the product meets."""

    def __init__(self, wave, state, name, moves, splits):
        super().__init__(wave, state, name)
        self.single, self.moves, self.splits = name.endswith("S"), moves, splits

    def reallocate(self, program):
        solve_reallocation(program, self.single)
        solved = objective(program)
        program.offers["gap"] = STAYS
        move_one(program) if self.single else move_many(program, self.policy.search)
        self.moves.append(np.subtract(objective(program), solved))

    def split(self, points, budget_s):
        waits_s, here = np.zeros(len(points)), self.wave.points[points]
        split_time(self.wave, points, budget_s, waits_s)
        assert waits_s.min() >= 0
        assert abs(waits_s.sum() - budget_s) < 1e-6
        ours, theirs = (
            (here["items"] * (1 - np.exp(-here["rate_per_s"] * times_s))).sum()
            for times_s in (waits_s, solve_time_split(here, budget_s))
        )
        self.splits.append(ours - theirs)
        return waits_s


def record(scenario, policies, waves):
    """Compiled less solver: (latest finish, sum of finishes) for reallocations, and items for time splits."""
    moves, splits = [], []
    for policy in policies:
        for index in waves:
            wave, chance = inputs(scenario, index)
            state = new_state(wave)
            drive(
                wave,
                chance,
                0,
                state,
                new_rows(wave, 1),
                Recorder(wave, state, policy, moves, splits).respond,
            )
    return np.array(moves), np.array(splits)
