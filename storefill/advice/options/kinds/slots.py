"""More orders booked ahead, which can be picked in the quiet hours."""

from storefill.advice.options.option import Option, Proposal, Size
from storefill.demand.week import baskets_of
from storefill.scenario import Scenario


def propose(store: Scenario, size: float | None) -> Proposal:
    if baskets_of(store).into_hour_s.size:
        return Proposal("Your uploaded orders have their own slots.")
    today = round(100 * store.week.booked_share)
    percent = round(size or min(today + 25, 100))
    if percent <= today:
        return Proposal(f"{today}% of your orders are booked already.", size=percent)
    return Proposal(
        f"{percent}% of orders are booked ahead, not {today}%.", {"week.booked_share": percent / 100}, percent
    )


OPTION = Option("slots", "More booked slots", propose, Size("Orders booked (%)"), borne_by="customers")
