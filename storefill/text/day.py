"""The store's day in words: when picking starts, how orders are booked, and what is picked apart."""

from collections.abc import Sequence

from storefill.demand.week import clock_time
from storefill.scenario import Scenario
from storefill.scenario.routines import Routine, own_inputs
from storefill.text import words


def runs(goods: Sequence[Sequence[str]]) -> str:
    return "; ".join(", ".join(run) for run in goods) or "none"


def described(scenario: Scenario) -> str:
    """All that a routine sets."""
    week, picking = scenario.week, scenario.picking
    starts = "at opening" if week.picking_starts is None else f"at {clock_time(week.picking_starts)}"
    parts = [f"Picking starts {starts}."]
    if week.booked_share:
        ends = (("from", week.first_slot), ("to", week.last_slot))
        slots = "".join(f" {word} {clock_time(hour)}" for word, hour in ends if hour is not None)
        early = f", {week.next_day_share:.0%} of them by the evening before" if week.next_day_share else ""
        parts.append(f"{week.booked_share:.0%} of orders are booked for slots{slots}{early}.")
    else:
        parts.append("Orders are picked as they come.")
    if picking.runs:
        joining = f", and {picking.join_seconds:g} seconds to join each tote" if picking.join_seconds else ""
        parts.append(f"Runs of their own for {' and for '.join(map(', '.join, picking.runs))}{joining}.")
    if week.least_on_duty:
        parts.append(f"At least {words.count(week.least_on_duty, 'picker')} on duty for collections.")
    return " ".join(parts)


def kept(scenario: Scenario, routine: Routine) -> str:
    """The inputs that stay as the user entered them, or nothing."""
    values = routine.values(scenario)
    labels = [
        f"“{Scenario.field(path).title}”"
        for path in own_inputs(scenario)
        if scenario.get(path) != values[path]
    ]
    return f"Kept as you entered: {', '.join(labels)}." if labels else ""
