"""More time for each order."""

from storefill.advice.options.option import Option, Proposal, Size
from storefill.scenario import Scenario


def propose(store: Scenario, size: float | None) -> Proposal:
    today = store.week.promise_hours
    hours = size or min(today + 1, 24)
    if hours <= today:
        return Proposal(f"You already allow {today:g} hours.", size=hours)
    return Proposal(
        f"Orders are ready within {hours:g} hours, not {today:g}.", {"week.promise_hours": hours}, hours
    )


OPTION = Option(
    "promise", "A longer promise", propose, Size("Ready within (hours)", False), borne_by="customers"
)
