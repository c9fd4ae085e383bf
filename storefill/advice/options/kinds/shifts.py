"""Shorter shifts, which follow the peaks more closely."""

from storefill.advice.options.option import Option, Proposal, Size
from storefill.scenario import Scenario


def propose(store: Scenario, size: float | None) -> Proposal:
    today = store.week.shortest_shift_hours
    hours = size or max(today - 1, 2)
    if hours >= today:
        return Proposal(f"Your shifts can already be as short as {today:g} hours.", size=hours)
    return Proposal(
        f"A shift may be as short as {hours:g} hours, not {today:g}.",
        {"week.shortest_shift_hours": hours},
        hours,
    )


OPTION = Option("shifts", "Shorter shifts", propose, Size("Shortest shift (hours)", False), borne_by="staff")
