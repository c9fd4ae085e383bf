"""The week's simulation, made to play a log's own orders one day at a time.

A log does not say when orders came in or fell due. So each day's are all there from the start, in the sequence in which
they were picked, and a crew that is large enough works through them.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from storefill.demand.cutting import placed_lines
from storefill.engine.wave import PICKER
from storefill.errors import InputError
from storefill.measuring.adopting import baskets, with_measures
from storefill.measuring.measures import Measures
from storefill.memo import digest
from storefill.running.pool import checkpoint
from storefill.running.runner import Runner
from storefill.scenario import Scenario, limits
from storefill.scenario.ranges import USUAL_WAYS
from storefill.scenario.shift import Shift
from storefill.week.baseline import Fit
from storefill.week.pace import TripHours
from storefill.week.roster import Roster
from storefill.week.side import Side
from storefill.week.simulation.draws import Orders
from storefill.week.simulation.state import PACK, PICK, SUBSTITUTE, TRAVEL

_DUE_H, _WORK_A_PICKER_H = 16, 10  # which leaves time to spare in a day of 24 hours
_FITS = 2  # as a limit on trips makes the hours bend with the pace
_ANY_DAY = {
    "week": {"opens": 0, "closes": 24, "promise_hours": _DUE_H},
    "economics.published_baseline": False,
    # What the store does between trips is all in the measured packing time.
    "picking.sort_seconds": 0,
    "picking.join_seconds": 0,
    "picking.trolleys": None,
}


class LoggedOrders(NamedTuple):
    """By day, and within it in the sequence of picking."""

    day: np.ndarray
    sizes: np.ndarray
    points: np.ndarray  # of each item

    @classmethod
    def of(cls, found: Measures, scenario: Scenario) -> "LoggedOrders":
        matches = [
            match for match in scenario.orders.matches if match.point
        ]  # what was picked is not left out
        uploaded = scenario.orders.replace({"history": baskets(found), "matches": matches})
        order, points, items = placed_lines(scenario.store, uploaded)
        if (scans := found.scans) is not None:
            trip = scans.sort_values("time_s", kind="stable").groupby("order")["trip"].first().to_numpy()
        else:
            trip = np.repeat(
                found.trips.index, found.trips[["orders", "items"]].min(axis=1).round().clip(1).astype(int)
            )
        sequence = np.argsort(found.trips["time_s"].to_numpy()[trip], kind="stable")
        sequence = sequence[np.argsort(found.trips["day"].to_numpy()[trip][sequence], kind="stable")]
        lines = np.argsort(np.argsort(sequence)[order], kind="stable")
        day, sizes = found.trips["day"].to_numpy()[trip], np.bincount(order, items).astype(np.int64)
        return cls(day[sequence], sizes[sequence], np.repeat(points[lines], items[lines]))

    def on(self, day: int) -> Orders:
        """As those of a Monday."""
        is_today = self.day == day
        sizes, zeros = self.sizes[is_today], np.zeros(is_today.sum(), np.int64)
        return Orders(
            placed_s=zeros.astype(float),
            due_s=zeros + 3600.0 * _DUE_H,
            day=zeros,
            step=zeros,
            first_item=np.append(0, np.cumsum(sizes)),
            point=self.points[np.repeat(is_today, self.sizes)],
            order=np.repeat(np.arange(len(sizes)), sizes),
        )


@dataclass(frozen=True, eq=False)
class _Days:
    """Work for the runner: a replication is one day."""

    store: Scenario
    orders: LoggedOrders
    batch = 4

    @cached_property
    def side(self) -> Side:
        return Side.of(self.store, 0)

    @cached_property
    def key(self) -> str:
        return digest("logged days", self.side.key, self.orders)

    def is_compiled(self) -> bool:
        return self.side.is_compiled()

    def run(self, first: int, count: int) -> np.ndarray:
        return np.array(
            [self._played(day) for day in np.unique(self.orders.day)[first : first + count].tolist()]
        )

    def _played(self, day: int) -> list[float]:
        checkpoint()
        orders = self.orders.on(day)
        shop = self.side.shop
        order_s = shop.finish_s + 2 * np.median(shop.travel_s[PICKER, : shop.own_points, shop.dropoff])
        work_s = len(orders.point) * (shop.planned_item_s + shop.leg_s) + len(orders.day) * order_s
        pickers = min(math.ceil(work_s / 3600 / _WORK_A_PICKER_H) + 2, limits.CREW)
        roster = Roster.of_shifts(self.store.week, [Shift(day=0, start_h=0, end_h=24)] * pickers)
        _, log = self.side.play_orders(orders, roster, day, [0])
        picked = np.isfinite(log.items["ready_s"]).sum()
        return [picked, *log.busy_s[PICKER, [TRAVEL, PICK, SUBSTITUTE, PACK]].sum(axis=1) / 3600]


@dataclass(frozen=True, eq=False)
class Model:
    """The store with one log's measures, at the pace that gives them for that log's orders."""

    fit: Fit

    @classmethod
    def of(cls, found: Measures, orders: LoggedOrders, scenario: Scenario, runner: Runner) -> Self:
        usual = {path: to for path, to in USUAL_WAYS.items() if not scenario.is_set(path)}
        given = with_measures(scenario.replace(usual | _ANY_DAY), found)
        model = cls(Fit(given, 1.0, given.picking.pack_minutes, 0.0))
        for _ in range(_FITS):
            hours = TripHours(*model.play(orders, runner)[list(TripHours._fields)].sum())
            model = cls(model.fit.matching(found.items_per_hour.mean, hours))
        return model

    def play(self, orders: LoggedOrders, runner: Runner, totes: int | None = None) -> pd.DataFrame:
        """By day: the items, and the hours of each activity."""
        days, store = np.unique(orders.day), self.fit.changed({"picking.totes": totes} if totes else {})
        runner.progress.stage, runner.progress.unit = "Playing your own orders", " days"
        [rows] = runner.rows([_Days(store, orders)], [len(days)])
        if rows[:, 0].sum() < 0.99 * len(orders.points):
            raise InputError(
                "The log's orders cannot all be picked in this store. Check that no shelf is cut off, and any limit "
                "on a trip (picking.wave_minutes, picking.cold_minutes)."
            )
        return pd.DataFrame(rows, days, [*TripHours._fields, "packing"])
