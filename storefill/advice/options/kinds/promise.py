"""More time for each order."""

from storefill.advice.options.option import Option, Proposal, Size
from storefill.scenario import Scenario


def propose(store: Scenario, size: float | None) -> Proposal:
    today = store.week.promise_hours
    hours = size or min(today + 1, 24)
    if hours <= today:
        return Proposal(f"You already allow {today:g} hours.", size=hours)
    changes, ahead = {"week.promise_hours": hours}, store.week.pick_ahead_hours
    # Booked orders gain the time too, or they would all fall due at closing with none to spare.
    if store.is_set("week.pick_ahead_hours") and ahead < hours:
        changes["week.pick_ahead_hours"] = min(ahead + hours - today, hours)
    return Proposal(f"Orders are ready within {hours:g} hours, not {today:g}.", changes, hours)


OPTION = Option(
    "promise", "A longer promise", propose, Size("Ready within (hours)", False), borne_by="customers"
)
