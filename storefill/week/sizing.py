"""The crew that is just on time, which is how the work that cobots leave is measured.

Pickers with time to spare take items that cobots would have fetched, so their busy hours do not show it. Today's
roster lends its shape instead, and is scaled until the share on time on given days is the target.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from storefill.engine.rounding import portable
from storefill.engine.state import NOBODY
from storefill.engine.wave import PICKER
from storefill.running.pool import checkpoint
from storefill.week.roster import Roster
from storefill.week.rostering.shifts import ShiftRules
from storefill.week.side import Side
from storefill.week.simulation.state import HANDOVER, PACK, PICK, SORT, SUBSTITUTE, TRAVEL, UNLOAD
from storefill.week.tally import work_s


class SizingParams(NamedTuple):
    """Steps are in the logarithm of the hours, in which that of lateness is nearly a straight line."""

    elasticity: float = (
        12.0  # how fast lateness usually falls, until plays on both sides of the target show it
    )
    largest_step: float = 0.2
    trusted_step: float = 0.03  # is taken without playing the days again
    most_plays: int = 8


PARAMS = SizingParams()


class Sized(NamedTuple):
    """Totals over the days that were played. Each is a number, or an array for many sizings."""

    items: Any
    shopper_items: Any
    hours: Any  # that are paid
    picking_hours: Any
    sorting_hours: Any
    packing_hours: Any  # with the handovers
    unloading_hours: Any

    @property
    def busy_hours(self) -> Any:
        return self.picking_hours + self.sorting_hours + self.packing_hours + self.unloading_hours


class _Play(NamedTuple):
    slots: int  # half hours on the roster
    excess: float  # the logarithm of its lateness over what is allowed
    totals: Sized


@dataclass(frozen=True, eq=False)
class Sizing:
    shape: np.ndarray  # head counts, [day, slot]
    rules: Sequence[ShiftRules]
    days: Sequence[tuple[int, int]]  # each one's week and weekday
    allowed: float  # the share of orders that may be late

    def size(self, side: Side, scale: float) -> tuple[Sized, float]:
        """From a first guess at the factor on the shape. Return the factor that was found too."""
        is_worked = np.isin(np.arange(7), [day for _, day in self.days])[:, None]
        places, usual = (
            self._places(side.shop.table.is_open & is_worked),
            max(1, (self.shape * is_worked).sum()),
        )
        wanted, plays = float(np.clip(scale * usual, 1, len(places))), list[_Play]()
        while len(plays) < PARAMS.most_plays:
            plays.append(self._played(side, places[: round(wanted)]))
            wanted = float(np.clip(_on_target(plays), 1, len(places)))
            if min(abs(wanted - play.slots) for play in plays) <= max(1, PARAMS.trusted_step * wanted):
                break
        slots, _, totals = zip(*sorted(plays), strict=True)
        between = Sized(*(np.interp(wanted, slots, figures) for figures in np.transpose(totals)))
        nearest = min(plays, key=lambda play: abs(play.slots - wanted))
        return between._replace(hours=nearest.totals.hours * wanted / nearest.slots), wanted / usual

    def _places(self, is_open: np.ndarray) -> np.ndarray:
        """Every half hour of a picker that could be paid, as its index into the shape, the most needed first.

        This is Sainte-Laguë's apportionment. The shape is smoothed, so that shifts lengthen before one is added.
        """
        padded = np.pad(self.shape, ((0, 0), (2, 2)), mode="edge")
        smooth = np.array([np.convolve(day, np.array([1, 2, 6, 2, 1]) / 12, "valid") for day in padded])
        cells, most = np.flatnonzero(is_open), 8 * int(self.shape.max(initial=1))
        need = (np.maximum(smooth, self.shape).ravel()[cells, None] + 0.1) / (np.arange(most) + 0.5)
        return cells[np.argsort(-portable(need).ravel(), kind="stable") // most]

    def _played(self, side: Side, places: np.ndarray) -> _Play:
        checkpoint()
        on_duty = np.bincount(places, minlength=self.shape.size).reshape(self.shape.shape)
        # No rule on the shortest shift is held to, as only the ratio between two sides is wanted.
        rules = [own._replace(shortest=1) for own in self.rules]
        roster, by_week = Roster.of_counts(side.shop.table.earliest_h, on_duty, rules), defaultdict(list)
        for week, day in self.days:
            by_week[week].append(day)
        totals, counts = [], []
        for week, days in by_week.items():
            orders, log = side.play(roster, week, days)
            busy_h, resource = log.busy_s[PICKER].sum(axis=1) / 3600, log.items["resource"]
            by_shoppers = ((resource != NOBODY) & (resource < side.cobots)).sum()
            picking_h = busy_h[[TRAVEL, PICK, SUBSTITUTE]].sum()
            others_h = busy_h[SORT], busy_h[PACK] + busy_h[HANDOVER], busy_h[UNLOAD]
            totals.append(
                Sized(len(orders.point), by_shoppers, on_duty[days].sum() / 2, picking_h, *others_h)
            )
            late = (log.done_s > orders.due_s + 1e-6).sum()
            counts.append((len(orders.due_s), late, *work_s(side.shop, orders, log)))
        all_orders, late, all_s, undone_s = np.sum(counts, axis=0)
        # Over so few days, much of the late work falls after the last closing. It is charged like the rest.
        items, *rest = np.sum(totals, axis=0)
        done = Sized(items, *(np.array(rest) / max(1 - undone_s / (all_s or 1), 0.5)))
        allowed = self.allowed * all_orders
        cushion = allowed / 4 + 1  # keeps the logarithm finite where nothing is late
        return _Play(len(places), math.log((late + cushion) / (allowed + cushion)), done)


def _on_target(plays: Sequence[_Play]) -> float:
    """The half hours at which lateness is just what is allowed: between two plays if it can be, or else beyond one."""
    lean = max((play for play in plays if play.excess > 0), default=None)
    rich = min((play for play in plays if play.excess <= 0), default=None)
    if lean and rich:
        return math.exp(np.interp(0, [rich.excess, lean.excess], np.log([rich.slots, lean.slots])))
    [last] = filter(None, (lean, rich))
    step = len(plays) * last.excess / PARAMS.elasticity
    return last.slots * math.exp(np.clip(step, -PARAMS.largest_step, PARAMS.largest_step))
