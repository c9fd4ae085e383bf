"""The look-ahead policy's answer to each epoch, and the compiled loop that runs it."""

from typing import NamedTuple

import numpy as np

from storefill.engine.actions import send, set_timer, stop_waiting
from storefill.engine.compiling import allocating_kernel, inner, variable
from storefill.engine.shoppers import Chance, draw_future
from storefill.engine.state import (
    ALL_HOME,
    IDLE,
    NOBODY,
    PICK_DONE,
    SHOPPER_LEFT,
    TIMER,
    WAVE_START,
    State,
    reset,
)
from storefill.engine.step import advance
from storefill.engine.tally import tally
from storefill.engine.wave import COBOT, Wave
from storefill.memo import Memo, digest
from storefill.policies.lookahead.board import Board, new_board, survey
from storefill.policies.lookahead.effort import EFFORTS
from storefill.policies.lookahead.glancing import best_glance
from storefill.policies.lookahead.leaving import should_leave
from storefill.policies.lookahead.opening import opening_plan
from storefill.policies.lookahead.plan import Plan, copy_plan, new_plan, reassess
from storefill.policies.lookahead.search import Bench, new_bench, refine

_openings: Memo[Plan] = Memo(4096)


class Lookahead(NamedTuple):
    rounds: int  # of the search at an epoch
    step_s: float  # between a waiting cobot's second thoughts
    opening: Plan
    plan: Plan
    other: Plan
    board: Board
    bench: Bench
    seen_s: np.ndarray  # for each point, when a cobot last found nobody there


def new_lookahead(wave: Wave, effort_name: str) -> Lookahead:
    effort, resources = EFFORTS[effort_name], len(wave.kind)
    opening = _openings.get((digest(wave), effort), lambda: opening_plan(wave, effort))
    step_s = max(25.0, wave.length_s / 200) * (2 if effort_name == "quick" else 1)
    return Lookahead(
        effort.epoch_rounds, step_s, opening, new_plan(wave, resources), new_plan(wave, resources),
        new_board(wave), new_bench(wave), np.zeros(len(wave.points)),
    )  # fmt: skip


@inner
def _glance(wave: Wave, state: State, policy: Lookahead, k: int, goal: int) -> bool:
    point = best_glance(wave, state, policy.board, policy.plan, policy.seen_s, k, goal)
    if point != NOBODY:
        send(wave, state, k, point)
        set_timer(state, k, 0.0)
        policy.board.heads[k].glancing = True
    return point != NOBODY


@inner
def _dispatch(wave: Wave, state: State, policy: Lookahead, k: int) -> None:
    """On to the route's first point, perhaps by way of a glance."""
    route, stops = policy.plan.routes[k], policy.plan.stops[k]
    if state.target_of[stops[0]] != NOBODY:
        return  # a cobot is glancing there, and an epoch will follow
    goal = stops[0]
    if wave.kind[k] == COBOT and _glance(wave, state, policy, k, goal):
        return
    send(wave, state, k, goal)
    policy.board.heads[k].glancing, policy.plan.owner[goal] = False, NOBODY
    route.length -= 1
    for position in range(route.length):
        stops[position] = stops[position + 1]
    if wave.kind[k] == COBOT:
        # Finding nobody there is news. But with no way to go, time must pass before the next thought.
        set_timer(state, k, 0.0 if state.resources[k].arrive_s > state.clock[0].now_s + 1 else policy.step_s)


@inner
def _found_nobody(wave: Wave, state: State, policy: Lookahead, k: int) -> None:
    board, plan, place = policy.board, policy.plan, state.resources[k].place
    policy.seen_s[place] = state.clock[0].now_s
    if board.heads[k].glancing:
        stop_waiting(state, k)
        survey(wave, state, board)
        reassess(board, plan)
        return
    survey(wave, state, board)
    if should_leave(state, board, plan, policy.other, policy.bench, k, policy.step_s, policy.rounds):
        copy_plan(policy.other, plan)
        state.clock[0].abandonments += 1
        stop_waiting(state, k)
        survey(wave, state, board)
        return
    survey(wave, state, board)
    if _glance(wave, state, policy, k, place):  # and come back
        for position in range(plan.routes[k].length, 0, -1):
            plan.stops[k, position] = plan.stops[k, position - 1]
        plan.stops[k, 0], plan.owner[place] = place, k
        plan.routes[k].length += 1
    else:
        set_timer(state, k, policy.step_s)


@inner
def _respond(wave: Wave, state: State, policy: Lookahead, epoch: int) -> None:
    board, plan, k = policy.board, policy.plan, state.clock[0].trigger
    if epoch == WAVE_START:
        copy_plan(policy.opening, plan)
        board.counts[0].random = 0
        for point in range(len(policy.seen_s)):
            policy.seen_s[point] = -np.inf
        survey(wave, state, board)
    elif epoch == SHOPPER_LEFT:
        board.heads[k].glancing = False
        set_timer(state, k, 0.0)
        return
    elif epoch == TIMER:
        _found_nobody(wave, state, policy, k)
    elif board.uncertain:
        if epoch == PICK_DONE and policy.opening.owner[state.resources[k].place] not in (NOBODY, k):
            state.clock[0].reallocations += 1
        survey(wave, state, board)
        refine(board, plan, policy.bench, policy.rounds)

    items_left = 0
    for items in state.left:
        items_left += items
    for k in range(len(wave.kind)):
        if state.resources[k].activity == IDLE:
            if plan.routes[k].length:
                _dispatch(wave, state, policy, k)
            elif not board.uncertain or items_left == 0:  # otherwise it stays, to take over late points
                send(wave, state, k, wave.dropoff)


@allocating_kernel
def run_lookahead(
    wave: Wave, chance: Chance, first: int, state: State, rows: np.ndarray, policy: Lookahead
) -> None:
    for row in range(len(rows)):
        future = draw_future(wave, chance, first + row)
        reset(wave, state)
        epoch = variable(WAVE_START)
        while epoch != ALL_HOME:
            _respond(wave, state, policy, epoch)
            epoch = advance(wave, state, future)
        tally(wave, state, rows[row])
