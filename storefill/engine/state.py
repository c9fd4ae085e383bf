"""What has happened so far in a wave. Policies may read all of it; nothing here tells of the future."""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import inner, kernel
from storefill.engine.wave import Wave

# Activities. A HOME resource is on its way to the drop-off, or there.
TRAVEL, WAIT, PICK, IDLE, HOME = range(5)
# Epochs. After SHOPPER_LEFT the cobot is waiting again, for items that one shopper would not pick.
WAVE_START, PICK_DONE, TIMER, SHOPPER_LEFT, DEADLINE, ALL_HOME = range(6)
NOBODY = -1

RESOURCE = np.dtype([
    ("activity", "i8"),
    ("place", "i8"),  # where it is, or is going
    ("since_s", "f8"),  # when the activity began
    ("arrive_s", "f8"),
    ("timer_s", "f8"),
    ("load", "i8"),
    ("points_picked", "i8"),
    ("last_picked", "i8"),  # the place
    ("travel_s", "f8"), ("wait_s", "f8"), ("pick_s", "f8"),
])  # fmt: skip
CLOCK = np.dtype([
    ("now_s", "f8"), ("trigger", "i8"), ("logged", "i8"), ("abandonments", "i8"), ("reallocations", "i8"),
])  # fmt: skip
EVENT = np.dtype([
    ("resource", "i8"), ("activity", "i8"), ("place", "i8"), ("start_s", "f8"), ("end_s", "f8"), ("items", "i8"),
])  # fmt: skip


class State(NamedTuple):
    clock: Any  # one CLOCK; `trigger` is the resource that the latest epoch is about
    resources: Any  # RESOURCE
    left: np.ndarray  # items at each point, a pick in progress included
    target_of: np.ndarray  # for each point, the resource that has it as its target
    events: Any  # EVENT; those that do not fit are counted and dropped


def new_state(wave: Wave, events: int = 0) -> State:
    points = len(wave.points)
    return State(
        np.zeros(1, CLOCK), np.zeros(len(wave.kind), RESOURCE),
        np.zeros(points, np.int64), np.zeros(points, np.int64), np.zeros(events, EVENT),
    )  # fmt: skip


@kernel
def reset(wave: Wave, state: State) -> None:
    clock = state.clock[0]
    clock.now_s, clock.trigger, clock.logged, clock.abandonments, clock.reallocations = 0.0, NOBODY, 0, 0, 0
    for k in range(len(state.resources)):
        me = state.resources[k]
        me.activity, me.place, me.load, me.points_picked = IDLE, wave.start, 0, 0
        me.last_picked = wave.start
        me.since_s, me.arrive_s, me.timer_s = 0.0, 0.0, np.inf
        me.travel_s, me.wait_s, me.pick_s = 0.0, 0.0, 0.0
    for point in range(len(wave.points)):
        state.left[point] = wave.points[point]["items"]
        state.target_of[point] = NOBODY


@inner
def record(state: State, k: int, end_s: float, items: int) -> None:
    """Account for a resource's present activity, from its beginning to `end_s`."""
    me, clock = state.resources[k], state.clock[0]
    if me.activity == WAIT:
        if end_s <= me.since_s:
            return
        me.wait_s += end_s - me.since_s
    elif me.activity == PICK:
        me.pick_s += end_s - me.since_s
    else:
        me.travel_s += end_s - me.since_s
    if clock.logged < len(state.events):
        event = state.events[clock.logged]
        event.resource, event.activity, event.place = k, me.activity, me.place
        event.start_s, event.end_s = me.since_s, end_s
        event["items"] = items
    clock.logged += 1
