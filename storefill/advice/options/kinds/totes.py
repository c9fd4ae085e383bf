"""A larger trolley."""

from storefill.advice.options.option import Option, Proposal, Size
from storefill.scenario import Scenario


def propose(store: Scenario, size: float | None) -> Proposal:
    today, room = store.picking.totes, store.picking.trolley_items
    if today is None:
        return Proposal("Your trolleys already take any number of orders.")
    totes = round(size or min(max(today + 2, 8), 12))  # trade reports give 6 to 12
    if totes <= today:
        return Proposal(f"Your trolleys already hold {today} totes.", size=totes)
    more_room = {"picking.trolley_items": round(room * totes / today)} if room else {}
    about = f"{totes} totes on a trolley, not {today}."
    if store.picking.cold_minutes and store.picking.cold_departments:
        about += f" Cold goods must still be back within {store.picking.cold_minutes:g} minutes."
    return Proposal(
        about,
        {"picking.totes": totes, **more_room},
        totes,
        assumes=f"your trolleys hold {today} totes. Enter how many they do",
    )


OPTION = Option(
    "totes",
    "More totes",
    propose,
    Size("Totes on the new trolley"),
    inputs=("picking.cold_minutes",),
    is_grounded=lambda scenario: scenario.is_set("picking.totes"),
)
