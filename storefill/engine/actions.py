"""What a policy may do with a resource that is idle or waiting. Not acting leaves it where it is."""

import numpy as np

from storefill.engine.compiling import kernel, variable
from storefill.engine.state import HOME, IDLE, NOBODY, TRAVEL, WAIT, State, record
from storefill.engine.wave import SLACK_S, Wave


@kernel
def leaves_time(wave: Wave, state: State, k: int, point: int) -> bool:
    """Whether the resource could go there now, pick one item and be home in time."""
    kind = wave.kind[k]
    legs_s = wave.travel_s[kind, state.resources[k].place, point] + wave.travel_s[kind, point, wave.dropoff]
    return state.clock[0].now_s + legs_s + wave.item_s[kind] <= wave.length_s + SLACK_S


@kernel
def stop_waiting(state: State, k: int) -> None:
    """Give the point up, and stay there idle."""
    me, now_s = state.resources[k], state.clock[0].now_s
    if me.activity == WAIT:
        record(state, k, now_s, variable(0))
        state.target_of[me.place] = NOBODY
        me.activity, me.since_s, me.timer_s = IDLE, now_s, np.inf


@kernel
def send(wave: Wave, state: State, k: int, place: int) -> None:
    """To a point, or to the drop-off for good."""
    me, now_s = state.resources[k], state.clock[0].now_s
    stop_waiting(state, k)
    arrive_s = now_s + wave.travel_s[wave.kind[k], me.place, place]
    me.timer_s = np.inf
    if arrive_s > wave.length_s + 2 * SLACK_S:
        me.activity = HOME  # the wave is shorter than the walk from the start, so it never sets out
        return
    me.activity, me.place, me.since_s, me.arrive_s = TRAVEL, place, now_s, min(arrive_s, wave.length_s)
    record(state, k, me.arrive_s, variable(0))
    if place == wave.dropoff:
        me.activity = HOME
    else:
        state.target_of[place] = k


@kernel
def set_timer(state: State, k: int, seconds: float) -> None:
    """An epoch after so long, counted from its arrival if it is on its way. Being served clears it."""
    me = state.resources[k]
    me.timer_s = max(state.clock[0].now_s, me.arrive_s) + seconds
