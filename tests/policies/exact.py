"""The paper's decision process (section 4, Appendix A) for one cobot, solved by dynamic programming.

A state is the time, the cobot's point and the set of points still to pick. The actions are the paper's: go
to a point, keep waiting, go home. Legs and picks are whole steps of the time grid, so the only rounding is of
the moment at which a helper comes: rounding it up gives a lower bound and a policy, rounding it down an
upper bound. Every round trip outlasts every dwell time, so a visit tells nothing about the next one.
"""

import math

import numpy as np

from storefill import Go, GoHome, Wait
from storefill.engine.wave import COBOT
from tests.support import inputs, small

STEP_S = 0.5


def small_case(seed, points=None):
    random = np.random.default_rng(seed)
    points = points or int(random.integers(4, 9))
    xy = random.uniform(0, 60, (points + 2, 2))
    return small(
        random.choice([1, 1, 1, 2, 2, 3, 5, 8], points),
        distances=np.abs(xy[:, None] - xy).sum(axis=2).round() + 15,
        shares=random.uniform(0.2, 0.75, points) ** 2,
        dwell_s=random.choice([12, 18, 24, 30], points),
        fleet__cobots=1,
        fleet__pickers=0,
        picking__wave_minutes=int(random.integers(10, 26)),
        simulation__seed=seed,
    )


class Exact:
    def __init__(self, scenario, upper=False):
        wave, _ = inputs(scenario)
        self.ids, size, steps = scenario.store.ids, len(wave.points), round(wave.length_s / STEP_S)
        self.legs = legs = np.round(wave.travel_s[COBOT] / STEP_S).astype(int)
        items, rate, dwell_s = (wave.points[key] for key in ("items", "rate_per_s", "dwell_s"))
        assert np.allclose(legs * STEP_S, wave.travel_s[COBOT])
        assert ((legs + legs.T)[~np.eye(size + 2, dtype=bool)] * STEP_S >= dwell_s.max()).all()

        item_steps, here, sets = (
            round(wave.item_s[COBOT] / STEP_S),
            np.arange(size),
            np.arange(2**size)[:, None],
        )
        holds, without = sets >> here & 1, sets & ~(1 << here)
        absent, comes = np.exp(-rate * dwell_s), 1 - np.exp(-rate * STEP_S)
        # Values by [step, set, point]: on arriving there, and on being free to leave it.
        self.arriving = np.zeros((steps + 1 + legs.max(), 2**size, size), np.float32)
        leaving = np.zeros((steps + 1 + items.max() * item_steps, 2**size, size), np.float32)
        self.stays = np.zeros((steps + 1, 2**size, size), bool)
        waiting = served_later = np.zeros((2**size, size))
        for step in range(steps, -1, -1):
            leaving[step] = self.arriving[step + legs[:size, :size], :, here].max(axis=1).T
            fit = np.clip((steps - legs[:size, -1] - step) // item_steps, 0, items)
            served = fit + (fit == items) * leaving[step + items * item_steps, without, here]
            staying = comes * (served if upper else served_later) + (1 - comes) * waiting
            self.stays[step] = staying > leaving[step]
            waiting, served_later = np.maximum(staying, leaving[step]), served
            self.arriving[step] = holds * (fit > 0) * ((1 - absent) * served + absent * waiting)
        self.value = float(self.arriving[legs[wave.start, :size], -1, here].max())

    def decide(self, situation):
        step, at = math.ceil(situation.now_s / STEP_S - 1e-9), self.ids.index(situation.resource.point)
        left = sum(1 << self.ids.index(point) for point in situation.items_left)
        if situation.reason == "timer" and self.stays[step, left, at]:
            return Wait((step + np.argmin(self.stays[step:, left, at])) * STEP_S - situation.now_s)
        values = {
            p: self.arriving[step + self.legs[at, self.ids.index(p)], left, self.ids.index(p)]
            for p in situation.choices
        }
        return Go(max(values, key=values.get), patience_s=0) if values else GoHome()
