"""Quicker packing, as from a better bench or from picking straight into bags."""

from storefill.advice.options.option import Option, Proposal, Size
from storefill.scenario import Scenario

_PACKING = "picking.pack_minutes"


def propose(store: Scenario, size: float | None) -> Proposal:
    today = store.picking.pack_minutes
    if not today:
        return Proposal("Your orders take no time to pack.")
    minutes = size or max(0.1, round(0.75 * today, 1))
    if minutes >= today:
        return Proposal(f"You already pack an order in {today:.2g} minutes.", size=minutes)
    return Proposal(
        f"An order is packed in {minutes:g} minutes, not {today:.2g}.",
        {_PACKING: minutes},
        minutes,
        "A better bench, or picking straight into bags, might do it. Time a trial before you count on it.",
        f"packing takes {today:.2g} minutes today. Enter how long it does, on My store",
    )


OPTION = Option(
    "packing",
    "Quicker packing",
    propose,
    Size("Minutes to pack with it", is_whole=False),
    is_grounded=lambda scenario: scenario.is_set(_PACKING),
    needs_grounding=True,
)
