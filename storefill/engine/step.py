"""The rules of a wave: from one decision epoch to the next."""

import numpy as np

from storefill.engine.actions import send
from storefill.engine.compiling import inner, kernel, variable
from storefill.engine.service import helped_at_s, pick_s
from storefill.engine.shoppers import Future
from storefill.engine.state import (
    ALL_HOME,
    DEADLINE,
    HOME,
    IDLE,
    NOBODY,
    PICK,
    PICK_DONE,
    SHOPPER_LEFT,
    TIMER,
    TRAVEL,
    WAIT,
    State,
    record,
)  # fmt: skip
from storefill.engine.wave import COBOT, SLACK_S, Wave


@kernel
def advance(wave: Wave, state: State, future: Future) -> int:
    """Run to the next epoch and return its kind. The clock's `trigger` says whom it is about."""
    clock = state.clock[0]
    while True:
        k, due_s = variable(NOBODY), np.inf
        for other in range(len(state.resources)):
            other_s = _due_s(wave, state, future, other)
            if other_s < due_s:
                k, due_s = other, other_s
        if k == NOBODY:
            return ALL_HOME
        clock.now_s, clock.trigger = max(clock.now_s, due_s), k
        me = state.resources[k]

        if me.activity == TRAVEL:
            me.activity, me.since_s = WAIT, clock.now_s
        elif me.activity == WAIT and _served_s(wave, state, future, k) <= clock.now_s:
            _begin_pick(wave, state, future, k)
        elif me.activity == PICK:
            _end_pick(state, future, k)
            if state.left[me.place] == 0:
                return PICK_DONE
            if clock.now_s < _leave_by_s(wave, state, k):
                me.activity, state.target_of[me.place] = WAIT, k
                return SHOPPER_LEFT
            send(wave, state, k, wave.dropoff)
            return DEADLINE
        elif me.timer_s < _leave_by_s(wave, state, k):
            me.timer_s = np.inf
            return TIMER
        else:
            send(wave, state, k, wave.dropoff)
            return DEADLINE


@inner
def _leave_by_s(wave: Wave, state: State, k: int) -> float:
    return wave.length_s - wave.travel_s[wave.kind[k], state.resources[k].place, wave.dropoff]


@inner
def _served_s(wave: Wave, state: State, future: Future, k: int) -> float:
    """When a waiting resource can start to pick: a picker at once, a cobot when a helper is there."""
    me = state.resources[k]
    if wave.kind[k] != COBOT:
        return me.since_s
    dwell_s = wave.points[me.place].dwell_s
    return helped_at_s(future.arrival_s, future.next_helper, me.place, dwell_s, me.since_s)


@inner
def _due_s(wave: Wave, state: State, future: Future, k: int) -> float:
    me = state.resources[k]
    if me.activity == HOME:
        return np.inf
    if me.activity == TRAVEL:
        return me.arrive_s
    if me.activity == PICK:
        return future.pick_end_s[k]
    due_s = min(me.timer_s, _leave_by_s(wave, state, k))
    return min(due_s, _served_s(wave, state, future, k)) if me.activity == WAIT else due_s


@inner
def _begin_pick(wave: Wave, state: State, future: Future, k: int) -> None:
    me, now_s = state.resources[k], state.clock[0].now_s
    record(state, k, now_s, variable(0))
    me.activity, me.since_s, me.timer_s = PICK, now_s, np.inf
    wanted, leave_by_s = state.left[me.place], _leave_by_s(wave, state, k)
    if wave.kind[k] == COBOT:
        wanted = min(wanted, wave.shopper_items)
        future.next_helper[me.place] += 1
    items, end_s = 0, now_s
    while items < wanted:
        item = state.left[me.place] - items
        end_s += pick_s(wave.item_s[wave.kind[k]], wave.variability, future.pace_keys[me.place], item)
        if end_s > leave_by_s + SLACK_S:
            break
        items += 1
    future.pick_end_s[k], future.pick_items[k] = max(now_s, min(end_s, leave_by_s)), items


@inner
def _end_pick(state: State, future: Future, k: int) -> None:
    me, now_s, items = state.resources[k], state.clock[0].now_s, future.pick_items[k]
    record(state, k, now_s, items)
    state.left[me.place] -= items
    state.target_of[me.place] = NOBODY
    me.load += items
    if items > 0 and me.last_picked != me.place:
        me.points_picked, me.last_picked = me.points_picked + 1, me.place
    me.activity, me.since_s = IDLE, now_s
