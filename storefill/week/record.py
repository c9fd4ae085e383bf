"""Everything that happened in the first simulated week of a roster, which is the week of `--picks`."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from storefill.engine.state import NOBODY
from storefill.week.outcome import Outcome
from storefill.week.simulation.day import Log
from storefill.week.simulation.draws import Orders
from storefill.week.simulation.state import LOADING, RESTING

_STEPS_AN_ITEM = 4  # to begin with


@dataclass(frozen=True, eq=False)
class Record:
    """Places are those of the shop, and times are seconds from Monday's midnight."""

    outcome: Outcome
    orders: Orders
    log: Log

    @classmethod
    def of(cls, outcome: Outcome) -> Self:
        room = 10_000 + _STEPS_AN_ITEM * round(outcome.side.items)
        while True:
            orders, log = outcome.side.play(outcome.roster, 0, steps=room)
            if log.steps["resource"][-1] == NOBODY:
                return cls(outcome, orders, log)
            room *= 4

    @cached_property
    def busiest_hour(self) -> np.ndarray:
        """For each weekday, the start of the open hour in which the most items are ordered."""
        table, placed_s = self.outcome.side.shop.table, self.orders.placed_s[self.orders.order]
        starts_s = []
        for opens_s, closes_s in zip(table.opens_s, table.closes_s, strict=True):
            edges_s = np.arange(opens_s, max(closes_s, opens_s + 3600) + 1, 3600)
            starts_s.append(edges_s[np.histogram(placed_s, edges_s)[0].argmax()])
        return np.array(starts_s)

    def steps(self, day: int) -> pd.DataFrame:
        """By resource and time, each with its `end_s`. Pickers are numbered anew each day, after the cobots."""
        table = self.outcome.side.shop.table
        steps = pd.DataFrame(self.log.steps[self.log.steps["resource"] != NOBODY])
        is_today = (steps.off_s > table.opens_s[day]) & (steps.off_s <= table.closes_s[day])
        steps = steps[is_today & (steps.activity != LOADING)].sort_values("resource", kind="stable")
        next_s = steps.groupby("resource").start_s.shift(-1)
        steps["end_s"] = next_s.fillna(np.maximum(steps.off_s, steps.start_s))
        return steps[(steps.end_s > steps.start_s) | (steps.activity != RESTING)].reset_index(drop=True)

    def items(self, day: int) -> pd.DataFrame:
        """Those that wait at some time of that day."""
        table, orders = self.outcome.side.shop.table, self.orders
        times = {"placed_s": orders.placed_s[orders.order], "picked_s": self.log.items["picked_s"]}
        items = pd.DataFrame({"place": orders.point, **times})
        return items[(items.placed_s < table.closes_s[day]) & (items.picked_s > table.opens_s[day])]

    def points_of_places(self, start: int, dropoff: int, shelves: int) -> np.ndarray:
        """Each place's number in the layout. A twin lies at its point, and the back room at the drop-off."""
        shop = self.outcome.side.shop
        own = np.where(np.arange(shop.own_points) < shelves, np.arange(shop.own_points), dropoff)
        twinned = np.flatnonzero(shop.points["again_at"][: shop.own_points] >= shop.own_points)
        return np.concatenate([own, own[twinned], [start, dropoff]])
