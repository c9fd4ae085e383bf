"""Drives the compiled steps from Python, for policies that are written in Python."""

from collections.abc import Callable

import numpy as np

from storefill.engine.shoppers import Chance, draw_future
from storefill.engine.state import ALL_HOME, WAVE_START, State, reset
from storefill.engine.step import advance
from storefill.engine.tally import tally
from storefill.engine.wave import Wave


def drive(
    wave: Wave, chance: Chance, first: int, state: State, rows: np.ndarray, respond: Callable[[int], None]
) -> None:
    """Fill one row for each replication from `first` on. `respond` is told each epoch's kind."""
    for replication, row in enumerate(rows, start=first):
        future = draw_future(wave, chance, replication)
        reset(wave, state)
        epoch = WAVE_START
        while epoch != ALL_HOME:
            respond(epoch)
            epoch = advance(wave, state, future)
        tally(wave, state, row)
