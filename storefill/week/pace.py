"""Pickers as fast as the store's own: one factor on their speed and pick time matches a stated pick rate."""

import math
from dataclasses import replace

from storefill.demand.week import orders_by_hour
from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.week.staffing import Staffing, advance
from storefill.week.tuning import Stage, Tuning

_SLOWEST, _FASTEST = 0.2, 5.0
_CLOSE_ENOUGH, _MOST_MISS = 0.015, 0.03
_MOST_TRIES = 5


def at_stated_pace(scenario: Scenario, runner: Runner, hasty: bool = False) -> Scenario:
    """The scenario with that factor in its pickers' speed and pick time. `hasty` is for a first answer."""
    if scenario.picking.items_per_hour is None:
        return scenario
    if not orders_by_hour(scenario).any():
        raise _unmatched(scenario, "the week has no orders. Enter some, or leave the pick rate empty")
    runner.progress.stage, runner.progress.unit = "Matching your pick rate", " steps"
    factor, _ = _matched(scenario, 1.0, Stage.SKETCH, runner)
    if not hasty:
        factor, last = _matched(scenario, factor, Stage.ROUGH, runner)
        _check(scenario, factor, last)
    return _paced(scenario, factor)


def _paced(scenario: Scenario, factor: float) -> Scenario:
    """Shoppers keep the pace that they had."""
    item_s, shopper_s = scenario.picking.seconds_per_item, scenario.shoppers.seconds_per_item
    return scenario.replace({
        "picking.items_per_hour": None,
        "picking.seconds_per_item": min(item_s / factor, 3600),
        "fleet.picker_speed_m_s": min(max(scenario.fleet.picker_speed_m_s * factor, 0.001), 1000),
        "shoppers.seconds_per_item": item_s if shopper_s is None else shopper_s,
    })  # fmt: skip


def _matched(scenario: Scenario, factor: float, stage: Stage, runner: Runner) -> tuple[float, Staffing]:
    """By the secant method. Faster pickers let fewer items gather, so the rate rises less than the factor does."""
    stated, steepness, earlier = scenario.picking.items_per_hour or 0.0, 0.85, None
    fixed = scenario.replace({"simulation.seed": 0, "decision.effort": "quick"})  # one factor for every seed
    for _ in range(_MOST_TRIES):
        [staffing] = advance([replace(Tuning.of(_paced(fixed, factor), 0), stage=stage)], [], runner)
        rate = staffing.plan.items_per_hour or stated / _FASTEST
        if earlier and abs(math.log(factor / earlier[0])) > 0.1:
            steepness = min(max(math.log(rate / earlier[1]) / math.log(factor / earlier[0]), 0.3), 1.2)
        earlier = (factor, rate)
        factor = round(min(max(factor * (stated / rate) ** (1 / steepness), _SLOWEST), _FASTEST), 4)
        if abs(rate / stated - 1) <= _CLOSE_ENOUGH or factor == earlier[0]:
            break
    return factor, staffing


def _check(scenario: Scenario, factor: float, last: Staffing) -> None:
    rate, stated = last.plan.items_per_hour, scenario.picking.items_per_hour or 0.0
    if last.side.out_of_reach > Tuning.of(scenario, 0).side.out_of_reach:
        raise _unmatched(
            scenario,
            "pickers so slow could not fetch the far shelves within one trip. Check the rate, which leaves out "
            "packing and breaks, or allow longer trips (picking.wave_minutes)",
        )
    if abs(rate / stated - 1) <= 2 * _MOST_MISS and _SLOWEST < factor < _FASTEST:
        return  # the last step of the factor closes a miss as small as this
    if rate < (1 - _MOST_MISS) * stated:
        raise _unmatched(
            scenario,
            f"even at {factor:.1f} times their usual pace, pickers manage about {rate:.0f}, as a trip finds too few "
            "items to make up for its walk. Check the items an order, the orders a week and the store's size",
        )
    if rate > (1 + _MOST_MISS) * stated:
        raise _unmatched(
            scenario,
            f"even at {factor:.0%} of their usual pace, pickers manage about {rate:.0f}. Check the rate, which "
            "leaves out packing and breaks",
        )


def _unmatched(scenario: Scenario, why: str) -> InputError:
    stated = scenario.picking.items_per_hour
    return InputError(
        f"A pick rate of {stated:g} items an hour (picking.items_per_hour) cannot be matched: {why}."
    )
