"""The pickers' hours for a way of picking, and how far two ways differ on the same orders."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.special import stdtrit

from storefill.advice.survey import check_can_advise, meeting_the_target
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.statistics import Estimate
from storefill.week.calibration import calibrated, hours_beside_shifts, restocking_hours
from storefill.week.staffing import Staffing, advance, staff
from storefill.week.tuning import Precision, Tuning

# Of the hours: how much the search's own luck moves a roughly tuned roster.
_SEARCH_MARGIN = 0.01
# Likewise, where it ended between a lean roster and a rich one, and not on the target.
_OFF_TARGET_MARGIN = 0.02
# In tolerances: the largest miss of the target that is made up for by arithmetic.
_CORRECTED = 2


@dataclass(frozen=True, eq=False)
class Way:
    """A store and its roster without cobots."""

    store: Scenario  # with its pace written out, so that a change is not fitted away again
    staffing: Staffing

    @cached_property
    def hours(self) -> float:
        """That are paid in a week, for a roster that is just on the target."""
        staffing, most = self.staffing, _CORRECTED * self.staffing.tuning.tolerance
        correction = float(np.clip(_miss(staffing), -most, most)) * staffing.plan.hours_per_late
        return round(staffing.hours + correction + hours_beside_shifts(self.store), 1)

    @property
    def search_margin(self) -> float:
        is_on_target = abs(_miss(self.staffing)) <= self.staffing.tuning.tolerance
        return max(0.5, self.staffing.plan.hours * (_SEARCH_MARGIN if is_on_target else _OFF_TARGET_MARGIN))

    @cached_property
    def late_hours(self) -> np.ndarray:
        """[week, weekday]: each day's late orders, as the hours that it takes to be rid of as many."""
        weeks = self.staffing.outcome.weeks
        late = (weeks["orders"] - weeks["on_time"]) / self.staffing.side.orders
        return np.asarray(late * self.staffing.plan.hours_per_late)


def as_it_is(given: Scenario, runner: Runner) -> Way:
    check_can_advise(given)
    store, other_hours = calibrated(given, runner)
    if given.week.paid_hours:
        store = store.replace({"week.other_hours": round(other_hours - restocking_hours(store), 1)})
    runner.progress.stage, runner.progress.unit = "Drafting today's shifts", " steps"
    [staffing] = staff([Tuning.of(store, 0)], Precision.ROUGH, runner)
    return Way(store, meeting_the_target(staffing, runner))


def in_full(today: Way, runner: Runner) -> float:
    """Today's hours as `storefill week` finds them."""
    staffing = today.staffing
    if staffing.precision < Precision.FULL:
        [staffing] = advance([staffing.tuning.after(staffing.plan)], runner)
    return round(staffing.hours + hours_beside_shifts(today.store), 1)


def changed(today: Way, store: Scenario, runner: Runner) -> Way:
    """Its tuning starts from today's roster, which saves time and leaves less to the search's luck."""
    store = calibrated(store, runner).scenario
    tuning = Tuning.of(store, 0)
    if tuning.side.key == today.staffing.side.key and tuning.rules == today.staffing.tuning.rules:
        return Way(store, today.staffing)
    if tuning.rules != today.staffing.tuning.rules:  # today's roster may break them
        [staffing] = staff([tuning], Precision.ROUGH, runner)
    else:
        [staffing] = advance([tuning.after(today.staffing.plan)], runner)
    # A large change can take more rounds than one tuning has.
    if abs(_miss(staffing)) > _CORRECTED * staffing.tuning.tolerance:
        [further] = advance([replace(staffing.tuning, before=staffing.plan)], runner)
        staffing = min(staffing, further, key=lambda one: (not one.meets, one.hours))
    return Way(store, staffing)


def _miss(staffing: Staffing) -> float:
    """The share of orders by which it is later than the target allows."""
    return staffing.plan.shortfall - staffing.tuning.allowed


def hours_saved(before: Way, after: Way) -> Estimate:
    """A week. The interval is of the simulation's luck, from paired days, and of the two searches'."""
    saved = round(before.hours - after.hours, 1)
    if before.staffing is after.staffing:
        return Estimate(saved, saved, saved)
    weeks = min(len(before.late_hours), len(after.late_hours))
    variance = (before.late_hours[:weeks] - after.late_hours[:weeks]).var(axis=0, ddof=1).sum() / weeks
    luck = float(stdtrit(7 * (weeks - 1), 0.975)) * math.sqrt(variance)
    margin = math.hypot(luck, before.search_margin, after.search_margin)
    return Estimate(saved, round(saved - margin, 1), round(saved + margin, 1))
