"""The plan that a wave starts with, which brings most of the policy's gain."""

import math

from storefill.engine.state import new_state, reset
from storefill.engine.wave import Wave, within_reach
from storefill.policies.lookahead.board import new_board, survey
from storefill.policies.lookahead.effort import Effort
from storefill.policies.lookahead.plan import Plan, new_plan
from storefill.policies.lookahead.search import anneal, fill, new_bench

_HOT, _WARM, _COLD = 0.12, 0.05, 0.008  # as shares of the items at an average point
_LARGE = 100  # points; beyond this one long run beats several short ones
_MOST_POINTS = 300  # that earn rounds


def opening_plan(wave: Wave, effort: Effort) -> Plan:
    """A tournament: several runs from nothing, the better third run on, and then the best."""
    board, bench, state = new_board(wave), new_bench(wave), new_state(wave)
    reset(wave, state)
    survey(wave, state, board)
    size = len(wave.points)
    scale = float(wave.points["items"].mean()) if size else 1.0
    reachable = wave.points["items"][within_reach(wave)[wave.kind].any(axis=0)].sum()

    def improved(plan: Plan, rounds: float, hot: float) -> tuple[float, Plan]:
        anneal(board, plan, bench, math.ceil(rounds), hot * scale, _COLD * scale)
        return fill(board, plan, bench), plan

    def fresh() -> Plan:
        plan = new_plan(wave, len(wave.kind))
        fill(board, plan, bench)
        return plan

    # Where all is certain there is nothing to do at later epochs, so the opening gets that time too.
    # Whole items also make its landscape rugged, which calls for more and hotter starts.
    more, hot = (1, _HOT) if board.uncertain else (2.5, 2 * _HOT)
    rounds = more * effort.opening_rounds * min(size, _MOST_POINTS)
    starts = int(more * effort.starts) if size <= _LARGE else 1
    field = [improved(fresh(), rounds / 20, _HOT)]
    if field[0][1].routes["items"].sum() > reachable - effort.negligible:
        return field[0][1]
    if starts == 1:
        _, plan = improved(field[0][1], 0.15 * rounds, _HOT)
        is_done = plan.routes["items"].sum() > reachable - effort.negligible
        return plan if is_done else improved(plan, 0.8 * rounds, _HOT)[1]
    field += [improved(fresh(), 0.5 * rounds / starts, hot) for _ in range(starts)]
    for kept, share, heat in ((math.ceil(starts / 3), 0.3, _HOT), (1, 0.15, _WARM)):
        field = sorted(field, key=lambda entry: -entry[0])[:kept]
        field = [improved(plan, share * rounds / kept, heat) for _, plan in field]
    return field[0][1]
