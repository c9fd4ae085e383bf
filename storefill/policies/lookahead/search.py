"""Simulated annealing over plans, by small moves and by ruin and recreate."""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import inner, kernel, variable
from storefill.engine.state import NOBODY
from storefill.engine.wave import Wave
from storefill.policies.lookahead.board import Board
from storefill.policies.lookahead.moves import below, propose
from storefill.policies.lookahead.plan import (
    Plan,
    adopt,
    assess,
    copy_plan,
    exposure,
    new_plan,
    reassess,
    rescued,
    totals,
)
from storefill.policies.lookahead.rebuilding import MOST_LOOSE, WORTHWHILE, insert, rebuild

_MOVES_A_ROUND = 10  # after one ruin and recreate, which costs about as much as twenty


class Bench(NamedTuple):
    """Room to work in."""

    current: Plan
    rebuilt: Plan
    trial: Plan
    loose: np.ndarray
    ranks: np.ndarray


def new_bench(wave: Wave) -> Bench:
    resources = len(wave.kind)
    return Bench(
        new_plan(wave, resources),
        new_plan(wave, resources),
        new_plan(wave, 2),
        np.zeros(MOST_LOOSE, np.int64),
        np.zeros(MOST_LOOSE),
    )


@inner
def _accepts(counts: Any, gain: float, temperature: float) -> bool:
    if gain >= 0 or gain < -12 * temperature:
        return gain >= 0
    return below(counts, variable(2**30)) < 2**30 * np.exp(gain / temperature)


@kernel
def anneal(board: Board, best: Plan, bench: Bench, rounds: int, hot: float, cold: float) -> float:
    """Improve a plan in place and return its worth. Temperatures are in items."""
    best_worth = reassess(board, best)
    counts, plan, trial = board.counts[0], bench.current, bench.trial
    if counts.open == 0 or counts.working == 0:
        return best_worth
    copy_plan(best, plan)
    for turn in range(rounds):
        temperature = hot * (cold / hot) ** (turn / rounds)
        for move in range(-1, _MOVES_A_ROUND):
            if move < 0:
                copy_plan(plan, bench.rebuilt)
                rebuild(board, bench.rebuilt, trial, bench.loose, bench.ranks)
                if not _accepts(
                    counts, totals(board, bench.rebuilt)[1] - totals(board, plan)[1], temperature
                ):
                    continue
                copy_plan(bench.rebuilt, plan)
            else:
                changed, gain = propose(board, plan, trial), 0.0
                at_risk, reserve_s = exposure(board, plan)
                gain -= rescued(board, at_risk, reserve_s)
                for row in range(1 if changed[1] == NOBODY else 2):
                    assess(board, changed[row], trial.stops[row], trial.routes[row])
                    gain += trial.routes[row].appeal - plan.routes[changed[row]].appeal
                    at_risk += trial.routes[row].at_risk - plan.routes[changed[row]].at_risk
                    reserve_s += trial.routes[row].reserve_s - plan.routes[changed[row]].reserve_s
                gain += rescued(board, at_risk, reserve_s)
                if not _accepts(counts, gain, temperature):
                    continue
                for row in range(1 if changed[1] == NOBODY else 2):
                    adopt(plan, changed[row], trial.stops[row], trial.routes[row])
            worth = totals(board, plan)[0]
            if worth > best_worth + 1e-9:
                best_worth = worth
                copy_plan(plan, best)
    return best_worth


@kernel
def fill(board: Board, plan: Plan, bench: Bench) -> float:
    """Give every point that is on no route its best place, and return the plan's worth."""
    reassess(board, plan)
    for point in board.open[: board.counts[0].open]:
        if plan.owner[point] == NOBODY:
            insert(board, plan, bench.trial, point, WORTHWHILE)
    return totals(board, plan)[0]


@inner
def refine(board: Board, plan: Plan, bench: Bench, rounds: int) -> float:
    """A short, nearly greedy search, for the epochs of a wave."""
    return anneal(board, plan, bench, rounds, 0.02, 0.002)
