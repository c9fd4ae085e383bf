"""A larger trolley."""

from storefill.advice.options.option import Option, Proposal, Size
from storefill.scenario import Scenario

# Trade reports give 6 to 12 totes.
_USUAL, _MOST, _STEP = 8, 12, 2


def propose(store: Scenario, size: float | None) -> Proposal:
    today, room = store.picking.totes, store.picking.trolley_items
    if today is None:
        return Proposal("Your trolleys already take any number of orders.")
    totes = round(size or min(max(today + _STEP, _USUAL), _MOST))
    if totes <= today:
        return Proposal(f"Your trolleys already hold {today} totes.", size=totes)
    more_room = {"picking.trolley_items": round(room * totes / today)} if room else {}
    about = f"{totes} totes on a trolley, not {today}."
    if store.picking.cold_minutes and store.picking.cold_departments:
        about += f" Cold goods must still be back within {store.picking.cold_minutes:g} minutes."
    return Proposal(about, {"picking.totes": totes, **more_room}, totes)


OPTION = Option(
    "totes", "More totes", propose, Size("Totes on the new trolley"), inputs=("picking.cold_minutes",)
)
