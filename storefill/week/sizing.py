"""About how many hours a side needs, found in a twentieth of the time that it takes to tune its roster.

One roster lends its shape. It is scaled up or down until, on a few given days, the share on time is the target. The
method is the secant method on the logarithms, in which lateness is nearly a straight line in the hours.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from storefill.engine.rounding import portable
from storefill.engine.state import NOBODY
from storefill.engine.wave import PICKER
from storefill.week.roster import Roster
from storefill.week.rostering.shifts import ShiftRules
from storefill.week.side import Side
from storefill.week.simulation.state import PACK, PICK, SORT, SUBSTITUTE, TRAVEL, UNLOAD
from storefill.week.tally import work_s

# How fast lateness falls as the hours rise, both in logarithms, until two plays have shown it.
_USUAL_SLOPE = 12.0
_SLOPES = (4.0, 30.0)
_LARGEST_STEP = 0.2
# A step this small is taken on trust, without playing the days again.
_CLOSE_ENOUGH = 0.035
_MOST_PLAYS = 6
# The shape is smoothed over an hour on either side, so that shifts lengthen before a new one is added.
_SMOOTHING = np.array([1, 2, 6, 2, 1]) / 12


class Sized(NamedTuple):
    """Totals over the days that were played. Each is a number, or an array for many sizings."""

    orders: Any
    items: Any
    hours: Any  # that are paid
    picking_hours: Any
    sorting_hours: Any
    packing_hours: Any
    unloading_hours: Any
    idle_hours: Any
    shopper_items: Any
    late_orders: Any


@dataclass(frozen=True, eq=False)
class Sizing:
    shape: np.ndarray  # head counts, [day, slot]
    rules: Sequence[ShiftRules]
    days: Sequence[tuple[int, int]]  # each one's week and weekday
    allowed: float  # the share of orders that may be late

    @cached_property
    def _weekdays(self) -> dict[int, list[int]]:
        """By week."""
        by_week = defaultdict(list)
        for week, day in self.days:
            by_week[week].append(day)
        return by_week

    def size(self, side: Side, scale: float) -> tuple[Sized, float]:
        """From a first guess at the factor on the shape. Return the factor that was found too."""
        places = self._places(side)
        # With hardly an order, the shape may have nobody on these days.
        fewest = max(1, int(np.count_nonzero(self.shape[self._worked])))
        usual = max(1, int(self.shape[self._worked].sum()))
        slots = int(np.clip(round(scale * usual), fewest, len(places)))
        plays: dict[int, Sized] = {}
        while True:
            plays[slots] = self._played(side, places[:slots])
            wanted = float(np.clip(self._on_target(plays), fewest, len(places)))
            is_close = abs(math.log(wanted / slots)) <= _CLOSE_ENOUGH or round(wanted) in plays
            if is_close or len(plays) == _MOST_PLAYS:
                sized = _carried_to(wanted, plays)
                if fewest < wanted < len(places):
                    sized = sized._replace(late_orders=self.allowed * sized.orders)
                return sized, wanted / usual
            slots = round(wanted)

    @cached_property
    def _worked(self) -> list[int]:
        return sorted({day for _, day in self.days})

    def _places(self, side: Side) -> np.ndarray:
        """Every half hour of a picker that could be paid, as its index into the shape, the most needed first.

        This is Sainte-Laguë's apportionment. One picker is kept wherever the shape has any.
        """
        is_worked = side.shop.table.is_open & np.isin(np.arange(7), self._worked)[:, None]
        padded = np.pad(self.shape, ((0, 0), (2, 2)), mode="edge")
        smooth = np.array([np.convolve(day, _SMOOTHING, "valid") for day in padded])
        cells = np.flatnonzero(is_worked)
        # Beyond this, no search goes.
        most = min(self.rules[0].most_pickers, 8 * int(self.shape.max(initial=1)))
        need = (np.maximum(smooth, self.shape).ravel()[cells, None] + 0.1) / (np.arange(most) + 0.5)
        need[self.shape.ravel()[cells] > 0, 0] = np.inf
        return cells[np.argsort(-portable(need).ravel(), kind="stable") // most]

    def _played(self, side: Side, places: np.ndarray) -> Sized:
        on_duty = np.bincount(places, minlength=self.shape.size).reshape(self.shape.shape)
        # No rule on the shortest shift is held to, as only the difference between two sides is wanted.
        rules = [own._replace(shortest=1) for own in self.rules]
        roster, totals, work = Roster.of_counts(side.shop.table.earliest_h, on_duty, rules), [], []
        for week, days in self._weekdays.items():
            orders, log = side.play(roster, week, days)
            busy_h, resource = log.busy_s[:, PICKER].sum(axis=(0, 2)) / 3600, log.items["resource"]
            hours = on_duty[days].sum() / 2
            work.append(work_s(side.shop, orders, log))
            totals.append(
                Sized(
                    orders=len(orders.due_s),
                    items=len(orders.point),
                    hours=hours,
                    picking_hours=busy_h[[TRAVEL, PICK, SUBSTITUTE]].sum(),
                    sorting_hours=busy_h[SORT],
                    packing_hours=busy_h[PACK],
                    unloading_hours=busy_h[UNLOAD],
                    idle_hours=hours - busy_h.sum(),
                    shopper_items=((resource != NOBODY) & (resource < side.cobots)).sum(),
                    late_orders=(log.done_s > orders.due_s + 1e-6).sum(),
                )
            )
        all_s, undone_s = np.sum(work, axis=0)
        return _with_all_done(Sized(*np.sum(totals, axis=0)), undone_s / (all_s or 1))

    def _excess(self, play: Sized) -> float:
        """Of lateness over what is allowed, as a logarithm that stays finite where nothing is late."""
        allowed = self.allowed * play.orders
        cushion = allowed / 4 + 1
        return math.log((play.late_orders + cushion) / (allowed + cushion))

    def _on_target(self, plays: dict[int, Sized]) -> float:
        """The paid half hours at which the line through the two plays nearest to the target meets it."""
        nearest = sorted((self._excess(play), math.log(slots)) for slots, play in plays.items())
        rich, lean = [one for one in nearest if one[0] <= 0], [one for one in nearest if one[0] > 0]
        if rich and lean:
            (under, at_rich), (over, at_lean) = rich[-1], lean[0]
            return math.exp(at_rich + (at_lean - at_rich) * under / (under - over))
        # With every play on one side of the target, go on from the one that went furthest.
        (excess, at), *others = sorted(nearest, key=lambda one: one[1], reverse=bool(lean))
        slope = _USUAL_SLOPE
        if others:
            slope = float(np.clip((others[0][0] - excess) / (at - others[0][1]), *_SLOPES))
        return math.exp(at + float(np.clip(excess / slope, -_LARGEST_STEP, _LARGEST_STEP)))


def _with_all_done(play: Sized, undone_share: float) -> Sized:
    """Over so few days, much of the late work falls after the last closing. It is charged like the rest."""
    done = Sized(*(np.array(play) / max(1 - undone_share, 0.5)))
    return done._replace(orders=play.orders, items=play.items, late_orders=play.late_orders)


def _carried_to(slots: float, plays: dict[int, Sized]) -> Sized:
    """The totals at so many half hours, on the line through the two nearest plays."""
    (nearest, play), *others = sorted(plays.items(), key=lambda entry: abs(entry[0] - slots))
    if not others:
        return play._replace(hours=play.hours * slots / nearest)
    second, other = others[0]
    weight = float(np.clip((slots - nearest) / (second - nearest), -0.5, 0.5))
    totals = np.maximum(0, np.array(play) + weight * (np.array(other) - np.array(play)))
    return Sized(*totals)._replace(hours=play.hours * slots / nearest)
