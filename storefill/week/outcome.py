"""A roster simulated over many weeks, and what came of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import is_ready
from storefill.engine.wave import COBOT, PICKER
from storefill.memo import digest
from storefill.running.pool import checkpoint
from storefill.study.statistics import Estimate, controlled, estimate, proportion
from storefill.week.forecast import Forecast
from storefill.week.roster import Roster
from storefill.week.side import Side
from storefill.week.simulation.rules import play_week
from storefill.week.simulation.state import PICK, TRAVEL
from storefill.week.tally import record_type, tally

_ITEMS_A_TASK = 200_000  # few enough for the threads to share the weeks evenly


class Load(NamedTuple):
    """What a mean week comes to, as far as it costs money."""

    hours: float
    idle_hours: float
    shopper_items: float
    late_orders: float


@dataclass(frozen=True, eq=False)
class Weeks:
    """Work for the runner: a replication is one week."""

    side: Side
    roster: Roster
    series: str
    control: tuple[Forecast, np.ndarray] | None = (
        None  # the quick queue and its fit, to tell each week's luck
    )

    @cached_property
    def key(self) -> str:
        control = self.control and (self.control[0].sample_weeks, self.control[0].rules, self.control[1])
        return digest("weeks", self.side.key, self.roster.rows, self.series, control)

    @property
    def batch(self) -> int:
        return int(np.clip(_ITEMS_A_TASK / (self.side.items + 1), 1, 50))

    def is_compiled(self) -> bool:
        return is_ready(play_week)

    def run(self, first: int, count: int) -> np.ndarray:
        rows, luck = [], np.zeros(count)
        if self.control:
            forecast, fit = self.control
            luck = forecast.luck(self.roster.on_duty, fit, forecast.ordered_in(self.series, first, count))
        for n in range(count):
            checkpoint()
            orders, log = self.side.play(self.roster, self.series, first + n)
            rows.append(tally(self.side, orders, log, luck[n]))
        return np.array(rows)


@dataclass(frozen=True, eq=False)
class Outcome:
    """Counts are for a mean week, unless they are said to be for each."""

    work: Weeks
    rows: np.ndarray

    @property
    def side(self) -> Side:
        return self.work.side

    @property
    def roster(self) -> Roster:
        return self.work.roster

    @cached_property
    def weeks(self) -> Any:
        """The tally of each."""
        return np.ascontiguousarray(self.rows).view(record_type(self.side.shop))[:, 0]

    def mean(self, name: str) -> Any:
        return self.weeks[name].mean(axis=0)

    def _shares(self, parts: np.ndarray, wholes: np.ndarray, if_none: float) -> np.ndarray:
        """Samples whose mean is the share over all of them together, and whose spread is that share's."""
        if not wholes.any():
            return np.full(len(wholes), if_none)
        share = parts.sum() / wholes.sum()
        return share + (parts - share * wholes) / wholes.mean()

    @cached_property
    def shopper_share(self) -> Estimate:
        """Of the items ordered."""
        return estimate(self._shares(self.weeks["shopper_items"], self.weeks["items_ordered"], 0.0))

    @cached_property
    def on_time(self) -> Estimate:
        """The share of orders, less the luck of busy and quiet weeks where that is known."""
        orders, on_time = self.weeks["orders"], self.weeks["on_time"]
        if orders.any() and (on_time == orders).all():
            return proportion(np.ones(int(orders.sum())))
        if len(orders) == 1:  # a single week has only its days to show how much the share varies
            return estimate(self._shares(on_time[0], orders[0], 1.0))
        return controlled(self._shares(on_time.sum(axis=1), orders.sum(axis=1), 1.0), self.weeks["luck"])

    @property
    def on_time_by_day(self) -> np.ndarray:
        orders = self.mean("orders")
        return np.divide(self.mean("on_time"), orders, out=np.ones(7), where=orders > 0)

    @property
    def large_on_time(self) -> float:
        """The share of the largest tenth of orders."""
        return float(self._shares(self.weeks["large_on_time"], self.weeks["large_orders"], 1.0).mean())

    @property
    def late_shares(self) -> np.ndarray:
        """Of all orders, in the groups of LATE_BY_MINUTES."""
        return self.mean("late_by") / (self.mean("orders").sum() or 1)

    @property
    def shopper_items(self) -> float:
        return self.side.items * self.shopper_share.mean

    @property
    def items_per_picking_hour(self) -> float | None:
        """What a picker picks while out on trips, walking included."""
        hours = self.mean("busy_s")[PICKER, [TRAVEL, PICK]].sum() / 3600
        return float((self.mean("items_picked") - self.mean("shopper_items")) / hours) if hours else None

    @property
    def load(self) -> Load:
        idle_hours = self.roster.hours * (1 - (self.busy_share(PICKER) or 0.0))
        return Load(
            self.roster.hours, idle_hours, self.shopper_items, self.side.orders * (1 - self.on_time.mean)
        )

    def paid_s(self, kind: int) -> np.ndarray:
        """For each hour since opening, over the seven days: the time that all of one kind are there."""
        if kind == COBOT:
            return np.full(self.side.shop.table.hours, 7 * 3600.0 * self.side.cobots)
        return 3600 * self.roster.by_hour.sum(axis=0)

    def busy_share(self, kind: int) -> float | None:
        """Of that time, what is spent on trips, packing, breaks or charging."""
        paid_s = self.paid_s(kind).sum()
        return float(self.mean("busy_s")[kind].sum() / paid_s) if paid_s else None
