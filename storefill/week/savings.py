"""What a change saves, in pairs of weeks, with its error.

Today's roster plays the same weeks before and after the change. The work that is left is turned into paid hours by a
smooth curve through today's own. No roster is searched for, as a search has luck of its own.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.statistics import Estimate, estimate
from storefill.week import conflicts
from storefill.week.baseline import Baseline, hours_beside_shifts
from storefill.week.outcome import Outcome, Weeks, WeekTotals
from storefill.week.rostering.cover import Covering, HoursCurve, Pattern
from storefill.week.rostering.shifts import shift_rules
from storefill.week.side import Side

# A way of picking is played for so many items and weeks at most, at quick effort. Slow ones get fewer.
_ITEMS, _MOST_WEEKS = 225_000, 16


class Change(NamedTuple):
    inputs: Mapping[str, Any]
    pace: float = 1.0  # a factor on the pickers', so that it scales whatever the other changes leave


@dataclass(frozen=True, eq=False)
class Variant:
    """Today's store or a changed one, in a mean week without cobots."""

    baseline: Baseline
    change: Change
    store: Scenario  # with its pace written out
    outcome: Outcome  # on today's roster
    work_shares: np.ndarray  # its work over today's, in each pair of weeks
    curve: HoursCurve

    @cached_property
    def work(self) -> float:
        """The hours for which pickers are busy."""
        return self.baseline.work * float(self.work_shares.mean())

    @property
    def rate(self) -> float:
        """Items an hour while picking."""
        return self.outcome.items_per_picking_hour or 1.0

    @cached_property
    def beside_hours(self) -> float:
        return hours_beside_shifts(self.store)

    @property
    def hours(self) -> float:
        """All the hours that are paid in a week."""
        return float(self.week(1.0).hours)

    @property
    def hours_by_pair(self) -> np.ndarray:
        return np.asarray(self.curve(self.baseline.work * self.work_shares))

    def week(self, volume: Any, work_factor: Any = 1.0) -> WeekTotals:
        """A week at a multiple of today's orders, each with so many times the work. Either may be an array."""
        today, work = self.baseline.staffing.outcome, volume * work_factor * self.work
        more_beside = self.beside_hours - hours_beside_shifts(self.baseline.fit.given)
        more = self.curve(work) - self.curve.today + volume * more_beside
        more_idle = self.curve(work) - self.curve.today - (work - self.baseline.work)
        hours, idle_hours, _, late_orders = today.totals
        return WeekTotals(hours + more, np.maximum(idle_hours + more_idle, 0), 0.0, volume * late_orders)


def hours_saved(before: Variant, after: Variant) -> Estimate:
    """The paid hours saved in a week, with the 95% interval that the pairs give."""
    weeks = min(len(before.work_shares), len(after.work_shares))
    pairs = estimate(before.hours_by_pair[:weeks] - after.hours_by_pair[:weeks], -np.inf, np.inf)
    saved = before.hours - after.hours
    return Estimate(*(round(saved + end, 1) + 0.0 for end in (0, -pairs.margin, pairs.margin)))


def variant(baseline: Baseline, change: Change, runner: Runner) -> Variant:
    store, today = baseline.fit.changed(*change), baseline.staffing
    side = Side.of(store, 0)
    conflicts.check_promise(store, side)
    conflicts.check_one_picker_has_time(store, side)
    if side.out_of_reach > today.side.out_of_reach:
        raise InputError("Some shelves would be out of reach of every trip.")
    quickly = min(_ITEMS * math.sqrt(side.slowness) / side.work(today.plan.hours), _MOST_WEEKS)
    weeks = max(2, math.ceil(today.tuning.times * quickly))

    def played(own: Side) -> Outcome:
        [rows] = runner.rows([Weeks(own, today.outcome.roster)], [weeks])
        return Outcome(own, today.outcome.roster, rows)

    before, after = played(today.side), played(side)
    if today.side.method and side.method:
        shares = after.work_an_item / before.work_an_item
    else:
        shares = _shares_by_lateness(before, lambda pace: played(Side.of(_sped_up(store, pace), 0)))
        # Lateness shows what a longer promise saves too, so the curve must not count that again.
        side = today.side
    patterns = Pattern(today.side, today.tuning.rules), Pattern(side, shift_rules(store))
    covering = Covering(*patterns, baseline.work, today.plan.hours, np.count_nonzero(today.plan.on_duty) / 2)
    [[row]] = runner.rows([covering], [1])
    return Variant(baseline, change, store, after, shares, HoursCurve(covering.works, row[1:], row[0]))


def _shares_by_lateness(before: Outcome, at_pace: Callable[[float], Outcome]) -> np.ndarray:
    """The work of pickers without totes, whose spare time turns into walking, so that busy hours do not show it.

    If they must do everything 10% faster to be as punctual as before, they have 10% more work.
    """

    @cache
    def late(log_pace: float) -> np.ndarray:
        return _late_orders(at_pace(round(math.exp(log_pace), 4)))

    def excess(log_pace: float) -> float:
        return round(math.log(late(log_pace).sum() / _late_orders(before).sum()), 9)

    furthest = math.copysign(math.log(3), excess(0.0))
    if excess(0.0) * excess(furthest) > 0:
        raise InputError("It would change the work more than threefold, which today's shifts cannot measure.")
    root = brentq(excess, 0.0, furthest, xtol=0.004)
    elasticity = max(1.0, (excess(root) - excess(root + 0.04)) / 0.04)
    more_late = (late(root) - _late_orders(before)) / _late_orders(before).mean()
    return np.asarray(math.exp(root) * (1 + more_late / elasticity))


def _late_orders(outcome: Outcome) -> np.ndarray:
    """The late orders of each week. One is added, so that their logarithm is finite."""
    return np.asarray((outcome.weeks["orders"] - outcome.weeks["on_time"]).sum(axis=1) + 1)


def _sped_up(store: Scenario, pace: float) -> Scenario:
    times = ("seconds_per_item", "pack_minutes", "sort_seconds", "missing_seconds")
    quicker = {f"picking.{key}": getattr(store.picking, key) / pace for key in times}
    return store.replace(quicker | {"fleet.picker_speed_m_s": store.fleet.picker_speed_m_s * pace})
