"""The published policies with general solvers in place of the compiled ones, to check those against."""

from typing import Any

import numpy as np

from storefill.engine.actions import set_timer
from storefill.engine.state import PICK_DONE, SHOPPER_LEFT, TIMER, WAVE_START, State
from storefill.engine.wave import Wave
from storefill.policies.published.abandoning import WORTH_WAITING_S, hand_on, points_ahead
from storefill.policies.published.policy import NONE, SINGLE, dispatch, needs_timer, new_published, set_out
from storefill.policies.published.reallocation import STAYS, Program, carry_out, pose
from storefill.solver import solve

_TIE_S = 1e-5


def solve_reallocation(program: Program, single: bool) -> None:
    """The program (27)–(37) in Pyomo: the latest finish first, then the sum of finishes."""
    import pyomo.environ as pyo

    size = program.size[0]
    offers, gaps = program.offers[: size["offers"]], program.gaps[: size["gaps"]]
    offers["gap"] = STAYS
    pairs = [(int(i), int(j)) for i, j in np.argwhere(program.adds_s[: len(offers), : len(gaps)] < 1e8)]
    if not pairs:
        return
    model = pyo.ConcreteModel()
    model.moves = pyo.Var(pairs, domain=pyo.Binary, initialize=0)
    model.latest = pyo.Var(domain=pyo.NonNegativeReals, initialize=size["latest_s"])
    model.rules = pyo.ConstraintList()
    finishes: list[Any] = program.finish_s.tolist()
    for i, j in pairs:
        finishes[gaps[j]["receiver"]] += program.adds_s[i, j] * model.moves[i, j]  # (33)
        finishes[offers[i]["giver"]] -= offers[i]["saves_s"] * model.moves[i, j]  # (34)
    for receiver in {gaps[j]["receiver"] for _, j in pairs}:
        model.rules.add(finishes[receiver] <= size["latest_s"])  # (29)
    for j in {j for _, j in pairs}:
        model.rules.add(sum(model.moves[:, j]) <= 1)  # (30)
    for i in {i for i, _ in pairs}:
        model.rules.add(sum(model.moves[i, :]) <= 1)  # (31)
    if single:
        model.rules.add(sum(model.moves.values()) <= 1)  # (32)
    for finish in finishes:
        model.rules.add(finish <= model.latest)  # (35)

    model.objective = pyo.Objective(expr=model.latest)  # (27)
    solve(model, warm=True)
    model.latest.setub(max(map(pyo.value, finishes)) + _TIE_S)
    model.objective.set_value(sum(finishes))  # (28)
    solve(model, warm=True)
    for i, j in pairs:
        if model.moves[i, j].value:
            offers["gap"][i] = j


def solve_time_split(points: np.ndarray, budget_s: float) -> np.ndarray:
    """The program (18)–(20) by SLSQP, from the paper's start (43). It works in shares of the budget."""
    from scipy.optimize import minimize

    items, rates = points["items"], points["rate_per_s"] * budget_s
    start = points["visit_share"] * items
    found = minimize(
        lambda shares: -(items * (1 - np.exp(-rates * shares))).sum(),
        start / start.sum(),
        jac=lambda shares: -items * rates * np.exp(-rates * shares),
        method="SLSQP",
        bounds=[(0, 1)] * len(points),
        constraints={"type": "ineq", "fun": lambda shares: 1 - shares.sum()},
        options={"ftol": 1e-10},
    )
    return found.x / max(1.0, found.x.sum()) * budget_s


class Reference:
    def __init__(self, wave: Wave, state: State, name: str) -> None:
        self.wave, self.state, self.policy = wave, state, new_published(wave, name)

    def respond(self, epoch: int) -> None:
        wave, state, policy, routes = self.wave, self.state, self.policy, self.policy.routes
        k = int(state.clock[0]["trigger"])
        if epoch == WAVE_START:
            set_out(wave, state, routes)
        elif epoch == PICK_DONE:
            if policy.reallocates != NONE and pose(wave, state, routes, policy.program):
                self.reallocate(policy.program)
                carry_out(state, routes, policy.program)
            dispatch(wave, state, routes, k)
        elif epoch == SHOPPER_LEFT:
            routes.of["needs_timer"][k] = True
        elif epoch == TIMER:
            if (longer_s := self._patience_s(k)) > WORTH_WAITING_S:
                set_timer(state, k, longer_s)
            else:
                hand_on(wave, state, routes, k)
                dispatch(wave, state, routes, k)
        for k in range(len(wave.kind)):
            if policy.abandons and needs_timer(wave, state, routes, k):
                set_timer(state, k, self._patience_s(k))

    def reallocate(self, program: Program) -> None:
        solve_reallocation(program, single=self.policy.reallocates == SINGLE)

    def split(self, points: np.ndarray, budget_s: float) -> np.ndarray:
        return solve_time_split(self.wave.points[points], budget_s)

    def _patience_s(self, k: int) -> float:
        count = points_ahead(self.state, self.policy.routes, k, self.policy.points)
        budget_s = self.wave.length_s - float(self.state.clock[0]["now_s"])
        return float(self.split(self.policy.points[:count], budget_s)[0]) if count else np.inf
