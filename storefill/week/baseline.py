"""Today: the store fitted to its own pick rate and paid hours, once, for every page, command and download.

Two things give way: the *pace*, which is one factor on the pickers' speed and pick time, and the packing time. Where
the share of walking is known, so does the *stride*, a further factor on the speed alone. Each step tunes a roster, and
works out from its hours what they should be, as a manager would.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from storefill.demand.week import baskets_of, orders_by_hour
from storefill.errors import InputError
from storefill.floorplan.reach import check_reach
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.ranges import PICK_RATE, WALKING
from storefill.week import conflicts, feasibility
from storefill.week.outcome import Outcome
from storefill.week.pace import PACES, TripHours, pace_for
from storefill.week.rostering.staffing import Staffing, advance, staff
from storefill.week.rostering.tuning import Precision, Round, Tuning
from storefill.week.side import Side

PACKING = "picking.pack_minutes"
PACE_INPUTS = (PICK_RATE, "picking.seconds_per_item", "fleet.picker_speed_m_s")


class FitLimits(NamedTuple):
    # What is plausible where the store has not said, from trade reports.
    items_an_hour: tuple[float, float] = (50.0, 160.0)
    pack_minutes: tuple[float, float] = (2.0, 7.0)
    # The shares by which the fitted week may miss the store's own figures.
    rate_miss: float = 0.05
    hours_miss: float = 0.02
    steps: int = 6  # at one precision


LIMITS = FitLimits()


@dataclass(frozen=True, eq=False)
class Fit:
    given: Scenario
    pace: float
    pack_minutes: float
    other_hours: float  # paid for beside the shifts: restocking, and what the fitted week leaves over
    stride: float = 1.0
    draft: Round | None = None  # the roster that the fit was worked out from

    @cached_property
    def store(self) -> Scenario:
        return self.changed({})

    @property
    def unexplained_hours(self) -> float:
        """Those that are paid for, and that neither the shifts nor any work that was entered needs."""
        return round(self.other_hours - hours_beside_shifts(self.given), 1)

    def changed(self, changes: Mapping[str, Any], pace: float = 1.0) -> Scenario:
        """The store with these changes, and its pace written out so that they are not fitted away again."""
        store = self.given.replace({PACKING: self.pack_minutes, **changes})
        pace, item_s, shopper_s = (
            self.pace * pace,
            store.picking.seconds_per_item,
            store.shoppers.seconds_per_item,
        )
        paced = {
            "picking.seconds_per_item": min(item_s / pace, 3600),
            "fleet.picker_speed_m_s": _within(store.fleet.picker_speed_m_s * pace * self.stride, 0.001, 1000),
            "shoppers.seconds_per_item": item_s if shopper_s is None else shopper_s,
        }
        matched = dict.fromkeys((PICK_RATE, WALKING, "week.paid_hours"))
        return store.replace(matched | (paced if (pace, self.stride) != (1, 1) else {}))

    def matching(self, rate: float, hours: TripHours) -> "Fit":
        """The fit at which pickers who now take these hours have this rate, and the store's share of walking."""
        pace, stride = hours.factors_for(rate, self.given.picking.walking_share)
        pace = _within(self.pace * pace, *PACES)
        return replace(self, pace=round(pace, 3), stride=round(self.stride * stride, 3))

    def staffing(self, runner: Runner) -> Staffing:
        """Today's roster: pickers alone, fully tuned."""
        tuning = Tuning.of(self.store, 0)
        first = tuning.at(Precision.FULL, self.draft) if self.draft else tuning
        return staff([first], Precision.FULL, runner, self.other_hours)[0]


@dataclass(frozen=True, eq=False)
class Baseline:
    fit: Fit
    staffing: Staffing  # of pickers alone, fully tuned. Its hours are today's

    @cached_property
    def work(self) -> float:
        """The pickers' busy hours in a week of mean size."""
        outcome = self.staffing.outcome
        return round(outcome.side.items * float(outcome.work_an_item.mean()), 6)

    @cached_property
    def rate(self) -> float:
        """Items an hour while picking."""
        return self.staffing.outcome.items_per_picking_hour or 1.0


def baseline(given: Scenario, runner: Runner) -> Baseline:
    """A store whose pickers cannot meet the target is refused, as there is nothing to compare with."""
    check_reach(given.store)
    if not orders_by_hour(given).any():
        raise InputError(
            "The week has no orders, so there is nothing to advise on. Enter your orders a week."
        )
    conflicts.check_one_picker_has_time(given, Side.of(given, 0))
    check_the_day(given, runner)
    fit = fitted(given, runner)
    conflicts.check_within_reach(Side.of(fit.store, 0), given.week.target)
    runner.progress.stage, runner.progress.unit = "Drafting today's shifts", " steps"
    if not (staffing := fit.staffing(runner)).meets:
        check_the_day(fit.store, runner, luck=0)
        raise conflicts.of_target(given)
    return Baseline(fit, staffing)


def check_the_day(given: Scenario, runner: Runner, luck: float = feasibility.LUCK) -> None:
    """Refuse trolleys or times that no roster could make up for, at the store's pick rate or the best plausible."""
    if not (feasibility.has_limits(given) and orders_by_hour(given).any()):
        return
    runner.progress.stage, runner.progress.unit = "Checking your day", " weeks"
    fit = Fit(given, 1.0, given.picking.pack_minutes, 0.0)
    rate = LIMITS.items_an_hour[1] if is_fitted(given, PICK_RATE) else given.picking.items_per_hour
    pace = pace_for(rate, feasibility.with_a_large_crew(fit.store, runner)) if rate else 1.0
    feasibility.check(fit.changed({}, round(pace, 3)), luck, runner)


def is_fitted(scenario: Scenario, path: str) -> bool:
    """Whether the week may put another value in this input's place, to match the paid hours."""
    known_by = {PICK_RATE: PACE_INPUTS, PACKING: (PACKING,)}.get(path)
    return bool(scenario.week.paid_hours and known_by and not any(map(scenario.is_set, known_by)))


def restocking_hours(scenario: Scenario) -> float:
    """A back room's restocking in a mean week. It can be done at any time, so it is paid beside the shifts."""
    if not scenario.back_room.products:
        return 0.0
    baskets = baskets_of(scenario)
    items = float(orders_by_hour(scenario).sum()) * baskets.mean * baskets.back_room_share
    return round(items * scenario.back_room.restock_seconds / 3600, 1)


def hours_beside_shifts(scenario: Scenario) -> float:
    return scenario.week.other_hours + restocking_hours(scenario)


def fitted(given: Scenario, runner: Runner) -> Fit:
    rate, paid_hours, beside_h = (
        given.picking.items_per_hour,
        given.week.paid_hours,
        hours_beside_shifts(given),
    )
    fit = Fit(given, 1.0, given.picking.pack_minutes, beside_h)
    if not orders_by_hour(given).any():
        if rate:
            raise conflicts.of_rate(given, "the week has no orders. Enter some, or leave the pick rate empty")
        return replace(fit, other_hours=paid_hours or beside_h)
    if not (rate or paid_hours or given.picking.walking_share):
        return fit
    runner.progress.stage = "Matching your paid hours" if paid_hours else "Matching your pick rate"
    runner.progress.unit = " steps"

    # Short of the final roster, the weeks are the same for every seed, so that the seed hardly moves the fit.
    fixed_weeks = {"simulation.seed": 0, "decision.effort": "quick"}
    [sketch] = advance([Tuning.of(fit.changed(fixed_weeks), 0)], runner)

    def roughly(tried: Fit) -> Staffing:
        return advance([Tuning.of(tried.changed(fixed_weeks), 0).at(Precision.ROUGH, tried.draft)], runner)[0]

    step = _steps(_Step(fit, sketch).better, roughly, 1.5 * LIMITS.hours_miss)[-1]
    _check_rate(step)
    if not paid_hours:
        return step.better
    # The hours must hold for the very roster that is shown. Too few are better than too many, as other work can
    # make them up.
    steps = _steps(step.better, lambda tried: tried.staffing(runner), 0.75 * LIMITS.hours_miss)
    step = min(steps, key=lambda one: (one.is_over, one.change))
    if step.is_over:
        check_the_day(given, runner)
        raise conflicts.of_hours(given, step.outcome, beside_h)
    return replace(step.tried, other_hours=max(beside_h, paid_hours - step.outcome.hours))


class _Step(NamedTuple):
    tried: Fit
    staffing: Staffing

    @property
    def outcome(self) -> Outcome:
        """The week of the shifts alone, without the other hours."""
        return replace(self.staffing.outcome, other_hours=0.0)

    @property
    def shift_hours(self) -> float:
        """The paid hours that are left for the shifts; or where none are given, the roster's own."""
        paid_hours = self.tried.given.week.paid_hours
        return max(paid_hours - self.tried.other_hours, 0.5) if paid_hours else self.outcome.hours

    @property
    def is_over(self) -> bool:
        return self.outcome.hours > (1 + LIMITS.hours_miss) * self.shift_hours

    @property
    def better(self) -> Fit:
        """An unknown rate takes up what it can of the hours that are missing or too many, and packing the rest."""
        given, outcome, side = self.tried.given, self.outcome, self.outcome.side
        now = outcome.items_per_picking_hour or LIMITS.items_an_hour[0]
        work_h = side.items / now + side.orders * self.tried.pack_minutes / 60 + side.further_hours
        work_h = work_h * self.shift_hours / (outcome.hours or 1) - side.further_hours
        rate, pack = given.picking.items_per_hour, given.picking.pack_minutes
        if is_fitted(given, PICK_RATE):
            picking_h = max(work_h - side.orders * pack / 60, 1e-9)
            rate = _plausible(side.items / picking_h, LIMITS.items_an_hour, now / self.tried.pace)
        if is_fitted(given, PACKING):
            pack = _plausible(
                60 * (work_h - side.items / (rate or now)) / side.orders, LIMITS.pack_minutes, pack
            )
        matching = self.tried.matching(rate or now, TripHours.of(outcome))
        return replace(matching, pack_minutes=round(pack, 2), draft=self.staffing.plan)

    @property
    def change(self) -> float:
        """The share of the hours by which the better fit differs from the one that was tried."""
        better, tried, outcome = self.better, self.tried, self.outcome
        packing_h = outcome.side.orders * abs(better.pack_minutes - tried.pack_minutes) / 60
        walking_h = outcome.hours_by_activity["walking"] * abs(better.stride / tried.stride - 1)
        return abs(better.pace / tried.pace - 1) + (packing_h + walking_h) / (outcome.hours or 1)


def _steps(fit: Fit, tuned: Callable[[Fit], Staffing], close_enough: float) -> list[_Step]:
    """The steps from this fit to better ones, until one changes the hours by less than so large a share."""
    steps = [_Step(fit, tuned(fit))]
    while len(steps) < LIMITS.steps and steps[-1].change > close_enough:
        fit = steps[-1].better
        steps.append(_Step(fit, tuned(fit)))
    return steps


def _within(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


def _plausible(value: float, usual: tuple[float, float], own: float) -> float:
    """The value, held within the usual range. The scenario's own value is always allowed."""
    return _within(value, min(usual[0], own), max(usual[1], own))


def _check_rate(step: _Step) -> None:
    given, rate = step.tried.given, step.outcome.items_per_picking_hour or 0.0
    if (stated := given.picking.items_per_hour) is None:
        return
    if step.outcome.side.out_of_reach > Side.of(given, 0).out_of_reach:
        raise conflicts.of_rate(
            given,
            "pickers so slow could not fetch the far shelves within one trip. Check the rate, which leaves out "
            "packing and breaks, or allow longer trips (picking.wave_minutes)",
        )
    if abs(rate / stated - 1) > LIMITS.rate_miss:
        raise conflicts.of_pace(given, step.tried.pace, rate)
