"""A finished wave as one row of numbers: the figures below, then the items left at each point."""

import numpy as np

from storefill.engine.compiling import kernel
from storefill.engine.state import State
from storefill.engine.wave import COBOT, Wave

# Each of these stands twice: for cobots, then for pickers.
ITEMS, POINTS, TRAVEL_S, WAIT_S, PICK_S = range(0, 10, 2)
ABANDONMENTS, REALLOCATIONS, LARGEST_COBOT_LOAD, FIRST_LEFT = range(10, 14)


def new_rows(wave: Wave, replications: int) -> np.ndarray:
    return np.zeros((replications, FIRST_LEFT + len(wave.points)))


@kernel
def tally(wave: Wave, state: State, row: np.ndarray) -> None:
    for k in range(len(state.resources)):
        me, kind = state.resources[k], wave.kind[k]
        row[ITEMS + kind] += me.load
        row[POINTS + kind] += me.points_picked
        row[TRAVEL_S + kind] += me.travel_s
        row[WAIT_S + kind] += me.wait_s
        row[PICK_S + kind] += me.pick_s
        if kind == COBOT:
            row[LARGEST_COBOT_LOAD] = max(row[LARGEST_COBOT_LOAD], me.load)
    row[ABANDONMENTS] = state.clock[0].abandonments
    row[REALLOCATIONS] = state.clock[0].reallocations
    for point in range(len(wave.points)):
        row[FIRST_LEFT + point] = state.left[point]
