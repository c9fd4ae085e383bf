"""A published policy's answer to each epoch, and the compiled loop that runs it."""

from typing import NamedTuple

import numpy as np

from storefill.engine.actions import leaves_time, send, set_timer
from storefill.engine.compiling import allocating_kernel, inner, kernel, variable
from storefill.engine.shoppers import Chance, draw_future
from storefill.engine.state import (
    ALL_HOME,
    PICK_DONE,
    SHOPPER_LEFT,
    TIMER,
    TRAVEL,
    WAIT,
    WAVE_START,
    State,
    reset,
)
from storefill.engine.step import advance
from storefill.engine.tally import tally
from storefill.engine.wave import COBOT, Wave
from storefill.policies.published.abandoning import WORTH_WAITING_S, hand_on, patience_s
from storefill.policies.published.multiple import Search, move_many, new_search
from storefill.policies.published.reallocation import Program, carry_out, new_program, pose
from storefill.policies.published.routes import Routes, new_routes, remove, restart
from storefill.policies.published.sequencing import opening_routes
from storefill.policies.published.single import move_one

NONE, SINGLE, MULTIPLE = range(3)


class Published(NamedTuple):
    abandons: bool
    reallocates: int
    routes: Routes
    program: Program
    search: Search
    points: np.ndarray  # room for the time split
    waits_s: np.ndarray


def new_published(wave: Wave, name: str) -> Published:
    sequencing, abandoning, reallocation = tuple(name)
    return Published(
        abandoning == "A", "ZSM".index(reallocation), new_routes(wave, opening_routes(wave, sequencing == "R")),
        new_program(wave), new_search(wave), np.zeros(len(wave.points), np.int64), np.zeros(len(wave.points)),
    )  # fmt: skip


@kernel
def dispatch(wave: Wave, state: State, routes: Routes, k: int) -> None:
    """On to the next point; home when there is none, or it leaves no time for one item."""
    if routes.of[k].length > 0 and leaves_time(wave, state, k, routes.stops[k, 0]):
        send(wave, state, k, routes.stops[k, 0])
        remove(routes, k, routes.stops[k, 0])
        routes.of[k].needs_timer = True
    else:
        send(wave, state, k, wave.dropoff)


@kernel
def set_out(wave: Wave, state: State, routes: Routes) -> None:
    restart(routes)
    for k in range(len(routes.of)):
        dispatch(wave, state, routes, k)


@kernel
def needs_timer(wave: Wave, state: State, routes: Routes, k: int) -> bool:
    """Whether it is a cobot, not yet served, whose route changed since this was last asked."""
    changed, routes.of[k].needs_timer = routes.of[k].needs_timer, False
    return changed != 0 and wave.kind[k] == COBOT and state.resources[k].activity in (TRAVEL, WAIT)


@inner
def _respond(wave: Wave, state: State, policy: Published, epoch: int) -> None:
    routes, k = policy.routes, state.clock[0].trigger
    if epoch == WAVE_START:
        set_out(wave, state, routes)
    elif epoch == PICK_DONE:
        if policy.reallocates != NONE and pose(wave, state, routes, policy.program):
            if policy.reallocates == SINGLE:
                move_one(policy.program)
            else:
                move_many(policy.program, policy.search)
            carry_out(state, routes, policy.program)
        dispatch(wave, state, routes, k)
    elif epoch == SHOPPER_LEFT:
        routes.of[k].needs_timer = True
    elif epoch == TIMER:
        longer_s = patience_s(wave, state, routes, k, policy.points, policy.waits_s)
        if longer_s > WORTH_WAITING_S:
            set_timer(state, k, longer_s)
        else:
            hand_on(wave, state, routes, k)
            dispatch(wave, state, routes, k)
    for k in range(len(routes.of)):
        if policy.abandons and needs_timer(wave, state, routes, k):
            set_timer(state, k, patience_s(wave, state, routes, k, policy.points, policy.waits_s))


@allocating_kernel
def run_published(
    wave: Wave, chance: Chance, first: int, state: State, rows: np.ndarray, policy: Published
) -> None:
    for row in range(len(rows)):
        future = draw_future(wave, chance, first + row)
        reset(wave, state)
        epoch = variable(WAVE_START)
        while epoch != ALL_HOME:
            _respond(wave, state, policy, epoch)
            epoch = advance(wave, state, future)
        tally(wave, state, rows[row])
