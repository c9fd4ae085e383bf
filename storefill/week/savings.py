"""What a change saves, in pairs of weeks, with its error.

Today's roster plays the same weeks before and after the change, which shows the work that is left. That is turned
into paid hours by a smooth curve through today's own. No roster is searched for, as a search has luck of its own.
"""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.statistics import STANDARD_ERRORS, Estimate, estimate
from storefill.week import conflicts, matching
from storefill.week.baseline import Baseline, hours_beside_shifts
from storefill.week.outcome import Outcome, Weeks, WeekTotals
from storefill.week.rostering.cover import Covering, HoursCurve, Pattern
from storefill.week.rostering.shifts import shift_rules
from storefill.week.rostering.standing import Standing
from storefill.week.side import Side

_SHIFTS = {
    f"week.{key}" for key in ("shortest_shift_hours", "longest_shift_hours", "break_minutes", "least_on_duty")
}
_TIMING = {
    f"week.{key}"
    for key in (
        "promise_hours",
        "booked_share",
        "pick_ahead_hours",
        "next_day_share",
        "first_slot",
        "last_slot",
    )
}


class Change(NamedTuple):
    inputs: Mapping[str, Any]
    pace: float = 1.0  # a factor on the pickers', so that it scales whatever the other changes leave


@dataclass(frozen=True, eq=False)
class Variant:
    """Today's store or a changed one, in a mean week without cobots."""

    baseline: Baseline
    change: Change
    store: Scenario  # with its pace written out
    outcome: Outcome  # a few weeks on today's roster
    busy_hours: float  # of the pickers
    work_shares: np.ndarray  # its work over today's, in each pair of weeks
    curve: HoursCurve

    @cached_property
    def work(self) -> float:
        """The hours of today's work that would need as large a crew."""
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

    def hours_by_pair(self, weeks: int) -> np.ndarray:
        return np.asarray(self.curve(self.baseline.work * self.work_shares[:weeks]))

    def week(self, volume: Any, work_factor: Any = 1.0) -> WeekTotals:
        """A week at a multiple of today's orders, each with so many times the work. Either may be an array."""
        today, work = self.baseline.staffing.outcome, volume * work_factor * self.work
        more_beside = self.beside_hours - hours_beside_shifts(self.baseline.fit.given)
        more = self.curve(work) - self.curve.today + volume * more_beside
        more_busy = volume * work_factor * self.busy_hours - self.baseline.work
        more_idle = self.curve(work) - self.curve.today - more_busy
        hours, idle_hours, _, late_orders = today.totals
        return WeekTotals(hours + more, np.maximum(idle_hours + more_idle, 0), 0.0, volume * late_orders)


def hours_saved(before: Variant, after: Variant, model_error: float = 0.0) -> Estimate:
    """The paid hours saved in a week, with the 95% interval that the pairs and the model's relative error give."""
    weeks = min(len(before.work_shares), len(after.work_shares))
    pairs = estimate(before.hours_by_pair(weeks) - after.hours_by_pair(weeks), -np.inf, np.inf)
    saved = before.hours - after.hours
    margin = math.hypot(pairs.margin, STANDARD_ERRORS * model_error * saved)
    return Estimate(*(round(saved + end, 1) + 0.0 for end in (0, -margin, margin)))


def variant(baseline: Baseline, change: Change, runner: Runner) -> Variant:
    store, today = baseline.fit.changed(*change), baseline.staffing
    side = Side.of(store, 0)
    conflicts.check_promise(store, side)
    conflicts.check_one_picker_has_time(store, side)
    if side.out_of_reach > today.side.out_of_reach:
        raise InputError("Some shelves would be out of reach of every trip.")

    def measured(left_to_the_curve: Collection[str], pattern: Side) -> Variant:
        inputs = {path: to for path, to in change.inputs.items() if path not in left_to_the_curve}
        work = _work(baseline, baseline.fit.changed(inputs, change.pace), runner)
        return Variant(baseline, change, store, *work, _curve(baseline, store, pattern, runner))

    on_todays_shifts = measured(_SHIFTS, today.side)
    if not change.inputs.keys() & _TIMING:
        return on_todays_shifts
    # Orders that fall due at other times may want shifts at other times, which only the curve's program can move.
    # But it knows nothing of how long a trip takes. Each way misses some of the saving, so the larger is nearer.
    return min(on_todays_shifts, measured(_SHIFTS | _TIMING, side), key=lambda one: one.hours)


def _work(baseline: Baseline, store: Scenario, runner: Runner) -> tuple[Outcome, float, np.ndarray]:
    """The store's first weeks on today's roster, its busy hours, and its work over today's in each pair of weeks."""
    side, today = Side.of(store, 0), baseline.staffing.outcome
    # A way of picking that is slow to simulate gets half of the weeks on which today's roster was tuned.
    weeks = len(today.rows) if side.slowness <= today.side.slowness else max(2, len(today.rows) // 2)
    first_weeks = min(max(2, weeks // 8), 8)
    outcome = _played(side, today, first_weeks, runner)
    if side.key == today.side.key:
        return outcome, baseline.work, np.ones(weeks)

    def busy_share(work_an_item: float, weeks: int) -> float:
        return float(work_an_item / today.work_an_item[:weeks].mean())

    guess = round(math.log(busy_share(outcome.work_an_item.mean(), first_weeks)), 4)
    start = today.late_orders[:weeks], _elasticity(baseline, runner), guess, first_weeks
    [[row]] = runner.rows([matching.Matching(store, side, today.roster, *start)], [1])
    work_an_item, shares = row[0], row[1:]
    return outcome, baseline.work * busy_share(work_an_item, len(shares)), shares


def _played(side: Side, today: Outcome, weeks: int, runner: Runner) -> Outcome:
    [rows] = runner.rows([Weeks(side, today.roster)], [weeks])
    return Outcome(side, today.roster, rows)


def _elasticity(baseline: Baseline, runner: Runner) -> float:
    today, slower = baseline.staffing.outcome, matching.sped_up(baseline.fit.store, -matching.PARAMS.near)
    weeks = max(2, len(today.rows) // 4)
    late = _played(Side.of(slower, 0), today, weeks, runner).late_orders
    return matching.elasticity(today.late_orders[:weeks], late)


def _curve(baseline: Baseline, store: Scenario, pattern: Side, runner: Runner) -> HoursCurve:
    """For the store's shifts, and orders that are released and due as the pattern's are."""
    today, usual = baseline.staffing, baseline.fit.store
    covering = Covering(
        today=Pattern(today.side, today.tuning.rules, today.tuning.standing, usual.week.promise_hours),
        pattern=Pattern(pattern, shift_rules(store), Standing.of(store, pattern), store.week.promise_hours),
        work=baseline.work,
        paid=today.outcome.roster.hours,
        staffed=np.count_nonzero(today.outcome.roster.on_duty) / 2,
    )
    [[row]] = runner.rows([covering], [1])
    return HoursCurve(covering.works, row[1:], row[0])
