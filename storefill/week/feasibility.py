"""Whether any roster could keep the store's day. More pickers are no help once the trolleys or the time run out.

A crew far larger than any roster's plays a week. If even that misses the target, the cause is the input without
which it would not.
"""

import math

import numpy as np

from storefill.demand.timetable import STEP_S
from storefill.demand.week import clock_time
from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario, limits
from storefill.scenario.opening import DAYS, Days
from storefill.week.outcome import Outcome, Weeks
from storefill.week.roster import Roster
from storefill.week.side import Side

_RUSH_HOURS = 2  # in which the large crew could do the busiest day's work
_PICKERS_A_TROLLEY = 3  # those without one pack and hand over
LUCK = 0.03  # by which the share on time may miss the target in one week, though a roster can meet it


def has_limits(store: Scenario) -> bool:
    week = store.week
    return bool(store.picking.trolleys) or week.has_slots or week.picking_hours != week.hours_by_day


def with_a_large_crew(store: Scenario, runner: Runner) -> Outcome:
    """The week is the same for every seed, so that a refusal does not come and go with it."""
    side = Side.of(store.replace({"simulation.seed": 0}), 0)
    order_s = side.baskets.mean * (side.shop.planned_item_s + side.shop.leg_s) + side.shop.finish_s
    busiest_h = side.shop.table.orders.reshape(7, 24).sum(axis=1).max() * order_s / 3600
    pickers = min(math.ceil(busiest_h / _RUSH_HOURS), _PICKERS_A_TROLLEY * side.shop.limits.trolleys)
    roster = Roster.of_crew(store.week, min(pickers + 2, limits.CREW))
    [rows] = runner.rows([Weeks(side, roster)], [1])
    return Outcome(side, roster, rows)


def check(store: Scenario, luck: float, runner: Runner) -> None:
    """`store` has its pace written out."""

    def is_late(outcome: Outcome) -> bool:
        return outcome.on_time.mean < store.week.target - luck

    if not is_late(outcome := with_a_large_crew(store, runner)):
        return
    with_trolleys = store.replace({"picking.trolleys": None})
    if not is_late(unlimited := with_a_large_crew(with_trolleys, runner)):
        raise InputError(
            f"Too few trolleys: picking.trolleys is {store.picking.trolleys:,}. "
            f"{_shortfall(outcome)} Add trolleys or totes (picking.totes), or let orders be picked earlier "
            "(week.picking_starts, week.pick_ahead_hours)."
        )
    if not is_late(with_a_large_crew(_at_any_time(with_trolleys), runner)):
        raise InputError(
            "There is too little time from the start of picking (week.picking_starts) to the first slots "
            f"(week.first_slot, week.last_slot). {_shortfall(unlimited)} Start picking earlier, or offer later slots."
        )


def _at_any_time(store: Scenario) -> Scenario:
    """Without the times of picking and of the slots."""
    paths = ["week.picking_starts", "week.first_slot", "week.last_slot"]
    paths += [f"week.days.{day}.picking_starts" for day in Days.model_fields]
    return store.replace(dict.fromkeys(paths))


def _shortfall(outcome: Outcome) -> str:
    table, late = outcome.side.shop.table, outcome.mean("late_by_step")
    due_h = (table.first_due_s[:, None] + STEP_S * np.arange(table.steps)) / 3600 - 24 * np.arange(7)[:, None]
    day = int(late.sum(axis=1).argmax())
    hour = int(np.bincount(np.ceil(due_h[day]).astype(int), late[day]).argmax())
    return (
        f"However many pickers work, only about {outcome.on_time.mean:.0%} of orders are ready on time. It is worst on "
        f"{DAYS[day]}, for the orders due by {clock_time(hour)}."
    )
