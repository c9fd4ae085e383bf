"""The week without cobots, made to match what the store knows of today: its pick rate and its paid hours.

Two things give way: one factor on the pickers' speed and pick time, and the packing time. Each step tunes a roster,
and works out from its hours what the two should be, as a manager would.
"""

from dataclasses import dataclass
from typing import NamedTuple

from storefill.demand.week import orders_by_hour
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.week import conflicts
from storefill.week.staffing import Staffing, staff
from storefill.week.tuning import Precision, Tuning

# What is plausible where the store has not said, from trade reports.
ITEMS_AN_HOUR = (50.0, 160.0)
PACK_MINUTES = (2.0, 7.0)
_PACE = (0.2, 5.0)
_SETS_THE_RATE = ("picking.items_per_hour", "picking.seconds_per_item", "fleet.picker_speed_m_s")
# Faster pickers let fewer items gather, so the rate rises only with this power of their pace.
_ELASTICITY = 0.85
_CLOSE_ENOUGH = 0.015
_MOST_RATE_MISS = 0.05
_MOST_HOURS_MISS = 0.02
_MOST_STEPS = 5


class Calibrated(NamedTuple):
    scenario: Scenario  # with the fitted values as its own
    other_hours: float = 0.0  # of those paid, what the fitted week does not account for


class _Values(NamedTuple):
    pace: float
    pack_minutes: float


class _Step(NamedTuple):
    tried: _Values
    staffing: Staffing
    better: _Values


def calibrated(scenario: Scenario, runner: Runner, precision: Precision = Precision.FULL) -> Calibrated:
    """For rosters of this precision. Only a full one is sure enough to refuse the paid hours."""
    stated, paid_hours = scenario.picking.items_per_hour, scenario.week.paid_hours
    if not orders_by_hour(scenario).any():
        if stated:
            raise conflicts.of_rate(
                scenario, "the week has no orders. Enter some, or leave the pick rate empty"
            )
        return Calibrated(scenario, paid_hours or 0.0)
    if stated is None and paid_hours is None:
        return Calibrated(scenario)
    runner.progress.stage = "Matching your paid hours" if paid_hours else "Matching your pick rate"
    runner.progress.unit = " steps"

    # The same weeks for every seed, so that the seed hardly moves the fitted values.
    fit = _Fit(scenario.replace({"simulation.seed": 0, "decision.effort": "quick"}), runner)
    step = fit.run(_Values(1.0, scenario.picking.pack_minutes), Precision.SKETCH)
    if precision > Precision.SKETCH:
        step = fit.run(step.better, Precision.ROUGH)
        _check_rate(scenario, step)
    if paid_hours is None:
        return Calibrated(_adjusted(scenario, step.better))

    # The hours must hold for the very roster that is shown.
    step = _Fit(scenario, runner).run(step.better, precision)
    if precision == Precision.FULL and step.staffing.hours > (1 + _MOST_HOURS_MISS) * paid_hours:
        raise conflicts.of_hours(scenario, step.staffing.outcome)
    return Calibrated(_adjusted(scenario, step.tried), max(0.0, paid_hours - step.staffing.hours))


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


@dataclass(frozen=True)
class _Fit:
    scenario: Scenario
    runner: Runner

    def run(self, values: _Values, precision: Precision) -> _Step:
        """The first step that leaves next to nothing to change, or else the one that leaves least."""
        steps: list[_Step] = []
        for _ in range(_MOST_STEPS):
            [staffing] = staff([Tuning.of(_adjusted(self.scenario, values), 0)], precision, self.runner)
            steps.append(_Step(values, staffing, self._better(values, staffing)))
            if _change(steps[-1]) <= _CLOSE_ENOUGH:
                break
            values = steps[-1].better
        return min(steps, key=_change)

    def _better(self, values: _Values, staffing: Staffing) -> _Values:
        """An unknown rate takes up what it can of the hours that are missing or too many, and packing the rest."""
        scenario, side, outcome = self.scenario, staffing.side, staffing.outcome
        rate = outcome.items_per_picking_hour or ITEMS_AN_HOUR[0]
        own_pack = scenario.picking.pack_minutes
        # The hours for picking and for any packing beyond the scenario's own.
        hours = side.items / rate + side.orders * (values.pack_minutes - own_pack) / 60
        hours += (scenario.week.paid_hours or staffing.hours) - staffing.hours

        wanted = scenario.picking.items_per_hour or rate * values.pace**-_ELASTICITY
        if not any(map(scenario.is_set, _SETS_THE_RATE)):
            wanted = _within(side.items / max(hours, 1e-9), *_widened(ITEMS_AN_HOUR, wanted))
        pack = own_pack
        if scenario.week.paid_hours and not scenario.is_set("picking.pack_minutes"):
            pack = _within(
                own_pack + 60 * (hours - side.items / wanted) / side.orders, *_widened(PACK_MINUTES, pack)
            )
        pace = _within(values.pace * (wanted / rate) ** (1 / _ELASTICITY), *_PACE)
        return _Values(round(pace, 3), round(pack, 2))


def _widened(plausible: tuple[float, float], own: float) -> tuple[float, float]:
    """The scenario's own value is always allowed."""
    return min(plausible[0], own), max(plausible[1], own)


def _change(step: _Step) -> float:
    """That the better values would make, as a share of the hours."""
    packing_h = step.staffing.side.orders * abs(step.better.pack_minutes - step.tried.pack_minutes) / 60
    return _ELASTICITY * abs(step.better.pace / step.tried.pace - 1) + packing_h / (step.staffing.hours or 1)


def _check_rate(scenario: Scenario, step: _Step) -> None:
    stated, rate = scenario.picking.items_per_hour, step.staffing.outcome.items_per_picking_hour or 0.0
    if stated is None:
        return
    if step.staffing.side.out_of_reach > Tuning.of(scenario, 0).side.out_of_reach:
        raise conflicts.of_rate(
            scenario,
            "pickers so slow could not fetch the far shelves within one trip. Check the rate, which leaves out "
            "packing and breaks, or allow longer trips (picking.wave_minutes)",
        )
    if abs(rate / stated - 1) > _MOST_RATE_MISS:
        raise conflicts.of_pace(scenario, step.tried.pace, rate)
