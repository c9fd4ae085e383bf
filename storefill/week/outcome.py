"""A roster simulated over many weeks, and what came of it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from storefill.engine.wave import COBOT, PICKER
from storefill.memo import digest
from storefill.running.pool import checkpoint
from storefill.statistics import Estimate, controlled, estimate, proportion
from storefill.week.roster import Roster
from storefill.week.side import Side
from storefill.week.simulation.state import HANDOVER, PACK, PAUSE, PICK, SORT, SUBSTITUTE, TRAVEL, UNLOAD
from storefill.week.tally import record_type, tally

_ITEMS_A_TASK = 200_000  # few enough for the threads to share the weeks evenly
_ACTIVITIES = {
    "walking": TRAVEL,
    "picking": PICK,
    "missing": SUBSTITUTE,
    "sorting": SORT,
    "unloading": UNLOAD,
    "packing": PACK,
    "handover": HANDOVER,
    "breaks": PAUSE,
}


class WeekTotals(NamedTuple):
    """What a mean week comes to, as far as it costs money. Each figure is a number, or an array."""

    hours: Any
    idle_hours: Any
    shopper_items: Any
    late_orders: Any


@dataclass(frozen=True, eq=False)
class Weeks:
    """Work for the runner: a replication is one week."""

    side: Side
    roster: Roster

    @cached_property
    def key(self) -> str:
        return digest("weeks", self.side.key, self.roster.rows)

    @property
    def batch(self) -> int:
        return int(np.clip(_ITEMS_A_TASK / self.side.work(self.roster.hours), 1, 50))

    def is_compiled(self) -> bool:
        return self.side.is_compiled()

    def tally(self, week: int) -> np.ndarray:
        checkpoint()
        return tally(self.side, *self.side.play(self.roster, week))

    def run(self, first: int, count: int) -> np.ndarray:
        return np.array([self.tally(week) for week in range(first, first + count)])


@dataclass(frozen=True, eq=False)
class Outcome:
    """Counts are for a mean week, unless they are said to be for each."""

    side: Side
    roster: Roster
    rows: np.ndarray
    other_hours: float = 0.0  # paid for beside the shifts, for work that the simulation does not know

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
        if not orders.any():
            return Estimate(1.0, 1.0, 1.0)
        if (on_time == orders).all():
            return proportion(np.ones(int(orders.sum())))
        if len(orders) == 1:  # a single week has only its days to show how much the share varies
            return estimate(self._shares(on_time[0], orders[0], 1.0))
        # The control is added back as the queue rates it. With enough weeks, `controlled` corrects that rate.
        control = self.weeks["control"]
        return controlled(self._shares(on_time.sum(axis=1), orders.sum(axis=1), 1.0) + control, control)

    @property
    def late_orders(self) -> np.ndarray:
        """The late orders of each week."""
        return np.asarray((self.weeks["orders"] - self.weeks["on_time"]).sum(axis=1))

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
    def picking_hours(self) -> float:
        """The pickers' time out on trips, with the walking and the substitutes."""
        return float(self.mean("busy_s")[PICKER, [TRAVEL, PICK, SUBSTITUTE]].sum() / 3600)

    @property
    def items_per_picking_hour(self) -> float | None:
        hours = self.picking_hours
        return float((self.mean("items_picked") - self.mean("shopper_items")) / hours) if hours else None

    @property
    def work_an_item(self) -> np.ndarray:
        """For each week, the pickers' busy hours over the items picked, without breaks."""
        busy_s = np.delete(self.weeks["busy_s"][:, PICKER], PAUSE, axis=1).sum(axis=(1, 2))
        return np.asarray((busy_s + 1) / (self.weeks["items_picked"] + 1) / 3600)

    @cached_property
    def totals(self) -> WeekTotals:
        late_orders = self.side.orders * (1 - self.on_time.mean)
        return WeekTotals(self.hours, self.hours_by_activity["idle"], self.shopper_items, late_orders)

    @property
    def hours(self) -> float:
        """All that are paid."""
        return self.roster.hours + self.other_hours

    @property
    def hours_by_activity(self) -> dict[str, float]:
        """The pickers'. They add up to the paid hours."""
        busy_s = self.mean("busy_s")[PICKER].sum(axis=1)
        busy = {name: float(busy_s[activity]) / 3600 for name, activity in _ACTIVITIES.items()}
        idle = round(self.roster.hours - math.fsum(busy.values()), 9) + 0.0  # never a minus zero
        return busy | {"idle": idle, "other": self.other_hours}

    @property
    def unfinished_share(self) -> float:
        """Of a week's work that could be done: what its last closing leaves unpicked or unpacked."""
        return float(self.mean("unfinished_s") / (self.mean("work_s") or 1))

    def paid_s(self, kind: int) -> np.ndarray:
        """For each hour of the day, over the week: the time that all of one kind are there."""
        if kind == COBOT:
            return 3600.0 * self.side.cobots * self.side.shop.table.is_open[:, ::2].sum(axis=0)
        return 3600 * self.roster.by_hour.sum(axis=0)

    def busy_share(self, kind: int) -> float | None:
        """Of that time, what is spent on trips, at the drop-off, on breaks or charging."""
        paid_s = self.paid_s(kind).sum()
        return float(self.mean("busy_s")[kind].sum() / paid_s) if paid_s else None
