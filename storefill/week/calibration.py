"""The week without cobots, made to match what the store knows of today: its pick rate and its paid hours.

Two things give way: one factor on the pickers' speed and pick time, and the packing time. Each step tunes a roster,
and works out from its hours what the two should be, as a manager would.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from storefill.demand.week import baskets_of, orders_by_hour
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.week import conflicts
from storefill.week.staffing import Staffing, staff
from storefill.week.tuning import Precision, Tuning

# What is plausible where the store has not said, from trade reports.
ITEMS_AN_HOUR = (50.0, 160.0)
PACK_MINUTES = (2.0, 7.0)
_PACE = (0.2, 5.0)
# What may be fitted to the paid hours, and the inputs of which any one makes it known.
_KNOWN_BY = {
    "picking.items_per_hour": (
        "picking.items_per_hour",
        "picking.seconds_per_item",
        "fleet.picker_speed_m_s",
    ),
    "picking.pack_minutes": ("picking.pack_minutes",),
}
# A fit ends once it would change the hours by less than this share.
_CLOSE_ENOUGH = {Precision.SKETCH: 0.05, Precision.ROUGH: 0.025, Precision.FULL: 0.015}
# The paid hours that an hour of work adds. It is over 1 where longer orders need more people on duty in time.
_SLOPES = (0.7, 3.0)
# Two steps show that slope only if their work differs by this share of the hours.
_TELLING = 0.04
_MOST_RATE_MISS = 0.05
_MOST_HOURS_MISS = 0.02
_MOST_SKETCH_MISS = 0.1
_MOST_STEPS = 6


class Calibrated(NamedTuple):
    scenario: Scenario  # with the fitted values as its own
    other_hours: float = 0.0  # paid for beside the shifts: restocking, and what the fitted week leaves over


class _Values(NamedTuple):
    pace: float
    pack_minutes: float


class _Step(NamedTuple):
    tried: _Values
    staffing: Staffing
    better: _Values


def is_fitted(scenario: Scenario, path: str) -> bool:
    """Whether the week may put another value in its place, to match the paid hours."""
    has_paid_hours = scenario.week.paid_hours is not None
    return has_paid_hours and path in _KNOWN_BY and not any(map(scenario.is_set, _KNOWN_BY[path]))


def restocking_hours(scenario: Scenario) -> float:
    """Of a back room, in a mean week. It can be done at any time, so it is paid for beside the shifts."""
    if not scenario.back_room.products:
        return 0.0
    baskets = baskets_of(scenario)
    items = float(orders_by_hour(scenario).sum()) * baskets.mean * baskets.back_room_share
    return round(items * scenario.back_room.restock_seconds / 3600, 1)


def hours_beside_shifts(scenario: Scenario) -> float:
    return scenario.week.other_hours + restocking_hours(scenario)


def _for_shifts(scenario: Scenario) -> float | None:
    """Of the paid hours."""
    paid_hours = scenario.week.paid_hours
    return paid_hours and max(paid_hours - hours_beside_shifts(scenario), 0.5)


def calibrated(scenario: Scenario, runner: Runner) -> Calibrated:
    stated, paid_hours = scenario.picking.items_per_hour, scenario.week.paid_hours
    beside_h = hours_beside_shifts(scenario)
    if not orders_by_hour(scenario).any():
        if stated:
            raise conflicts.of_rate(
                scenario, "the week has no orders. Enter some, or leave the pick rate empty"
            )
        return Calibrated(scenario, paid_hours or beside_h)
    if stated is None and paid_hours is None:
        return Calibrated(scenario, beside_h)
    runner.progress.stage = "Matching your paid hours" if paid_hours else "Matching your pick rate"
    runner.progress.unit = " steps"

    fit, fixed = _Fit(runner), _on_fixed_weeks(scenario)
    step = fit.run(fixed, _Values(1.0, scenario.picking.pack_minutes), Precision.SKETCH)
    step = fit.run(fixed, step.better, Precision.ROUGH)
    _check_rate(scenario, step)
    if paid_hours is None:
        return Calibrated(_adjusted(scenario, step.better), beside_h)

    # The hours must hold for the very roster that is shown.
    step = fit.run(scenario, step.better, Precision.FULL)
    if _is_over(scenario, step):
        raise conflicts.of_hours(scenario, step.staffing.outcome, hours_beside_shifts(scenario))
    return Calibrated(_adjusted(scenario, step.tried), max(beside_h, paid_hours - step.staffing.hours))


def sketched(scenario: Scenario, runner: Runner) -> tuple[Scenario, Staffing]:
    """Roughly calibrated, with its pickers' roster. Only a conflict that is beyond a sketch's doubt is refused."""
    stated, paid_hours = scenario.picking.items_per_hour, _for_shifts(scenario)
    fixed = _on_fixed_weeks(scenario)
    if stated is None and paid_hours is None:
        return scenario, staff([Tuning.of(fixed, 0)], Precision.SKETCH, runner)[0]
    step = _Fit(runner).run(fixed, _Values(1.0, scenario.picking.pack_minutes), Precision.SKETCH)
    _check_rate(scenario, step, _MOST_SKETCH_MISS)
    if paid_hours and step.staffing.hours > (1 + _MOST_SKETCH_MISS) * paid_hours:
        raise conflicts.of_hours(scenario, step.staffing.outcome, hours_beside_shifts(scenario))
    return _adjusted(scenario, step.better), step.staffing


def _on_fixed_weeks(scenario: Scenario) -> Scenario:
    """The same for every seed, so that the seed hardly moves the fitted values."""
    return scenario.replace({"simulation.seed": 0, "decision.effort": "quick"})


def _is_over(scenario: Scenario, step: _Step) -> bool:
    return step.staffing.hours > (1 + _MOST_HOURS_MISS) * (_for_shifts(scenario) or math.inf)


def _adjusted(scenario: Scenario, values: _Values) -> Scenario:
    """Shoppers keep the pace that they had."""
    item_s, shopper_s = scenario.picking.seconds_per_item, scenario.shoppers.seconds_per_item
    return scenario.replace(
        {
            "picking.items_per_hour": None,
            "week.paid_hours": None,
            "picking.seconds_per_item": min(item_s / values.pace, 3600),
            "fleet.picker_speed_m_s": _within(scenario.fleet.picker_speed_m_s * values.pace, 0.001, 1000),
            "shoppers.seconds_per_item": item_s if shopper_s is None else shopper_s,
            "picking.pack_minutes": values.pack_minutes,
        }
    )


def _within(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


@dataclass
class _Fit:
    """By the secant method. *Work* is the hours of picking and packing, which the two values set."""

    runner: Runner
    slope: float = 1.0
    latest: Staffing | None = None

    def run(self, scenario: Scenario, values: _Values, precision: Precision) -> _Step:
        """Until a step is close enough. Too few hours are better than too many, as other work can make them up."""
        steps: list[_Step] = []
        for _ in range(_MOST_STEPS):
            [staffing] = staff([Tuning.of(_adjusted(scenario, values), 0)], precision, self.runner)
            self._learn_slope(staffing)
            steps.append(_Step(values, staffing, self._better(scenario, values, staffing)))
            if self._change(steps[-1]) <= _CLOSE_ENOUGH[precision]:
                break
            values = steps[-1].better
        if precision < Precision.FULL:
            return steps[-1]
        return min(steps, key=lambda step: (_is_over(scenario, step), self._change(step)))

    def _learn_slope(self, staffing: Staffing) -> None:
        if (
            self.latest
            and abs(more_h := _work_h(staffing) - _work_h(self.latest)) > _TELLING * staffing.hours
        ):
            self.slope = _within((staffing.hours - self.latest.hours) / more_h, *_SLOPES)
        self.latest = staffing

    def _better(self, scenario: Scenario, values: _Values, staffing: Staffing) -> _Values:
        """An unknown rate takes up what it can of the hours that are missing or too many, and packing the rest."""
        side, paid_hours, pack = staffing.side, _for_shifts(scenario), scenario.picking.pack_minutes
        work_h = _work_h(staffing) + ((paid_hours or staffing.hours) - staffing.hours) / self.slope
        rate = scenario.picking.items_per_hour or _rate(staffing) / values.pace
        if is_fitted(scenario, "picking.items_per_hour"):
            picking_h = max(work_h - side.orders * pack / 60, 1e-9)
            rate = _within(side.items / picking_h, *_widened(ITEMS_AN_HOUR, rate))
        if is_fitted(scenario, "picking.pack_minutes"):
            pack = _within(60 * (work_h - side.items / rate) / side.orders, *_widened(PACK_MINUTES, pack))
        pace = _within(values.pace * rate / _rate(staffing), *_PACE)
        return _Values(round(pace, 3), round(pack, 2))

    def _change(self, step: _Step) -> float:
        """That the better values would make, as a share of the hours."""
        packing_h = step.staffing.side.orders * abs(step.better.pack_minutes - step.tried.pack_minutes) / 60
        return abs(step.better.pace / step.tried.pace - 1) + self.slope * packing_h / (
            step.staffing.hours or 1
        )


def _rate(staffing: Staffing) -> float:
    """Where no shelf is within reach, any rate will do."""
    return staffing.outcome.items_per_picking_hour or ITEMS_AN_HOUR[0]


def _work_h(staffing: Staffing) -> float:
    side = staffing.side
    return side.items / _rate(staffing) + side.orders * side.shop.limits.pack_s / 3600


def _widened(plausible: tuple[float, float], own: float) -> tuple[float, float]:
    """The scenario's own value is always allowed."""
    return min(plausible[0], own), max(plausible[1], own)


def _check_rate(scenario: Scenario, step: _Step, most_miss: float = _MOST_RATE_MISS) -> None:
    stated, rate = scenario.picking.items_per_hour, step.staffing.outcome.items_per_picking_hour or 0.0
    if stated is None:
        return
    if step.staffing.side.out_of_reach > Tuning.of(scenario, 0).side.out_of_reach:
        raise conflicts.of_rate(
            scenario,
            "pickers so slow could not fetch the far shelves within one trip. Check the rate, which leaves out "
            "packing and breaks, or allow longer trips (picking.wave_minutes)",
        )
    if abs(rate / stated - 1) > most_miss:
        raise conflicts.of_pace(scenario, step.tried.pace, rate)
