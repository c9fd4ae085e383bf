"""Pickers keep to a part of the store, and orders are sorted afterwards."""

from storefill.advice.options.option import Option, Proposal
from storefill.scenario import Scenario
from storefill.scenario.ranges import RANGES

_SORTING = "picking.sort_seconds"


def propose(store: Scenario, _: float | None) -> Proposal:
    picking = store.picking
    if picking.totes is None:
        return Proposal("Your pickers already share out the store, and not the orders.")
    # A store with totes has had no need to time its sorting, which must not come free for that.
    sort_s = picking.sort_seconds if store.is_set(_SORTING) else RANGES[_SORTING].likely
    changes = {
        "picking.totes": None,
        "picking.batching": "alike",
        "picking.route": "shortest",
        _SORTING: sort_s,
    }
    if picking.tote_items and not picking.trolley_items:
        changes["picking.trolley_items"] = picking.totes * picking.tote_items
    return Proposal(
        f"Each picker works one part of the store for all orders. Sorting then takes {sort_s:g} seconds an item.",
        changes,
        note="The parts are drawn anew for each trip, which takes software. Fixed zones would save less.",
    )


OPTION = Option("zones", "Picking zones", propose, inputs=(_SORTING,))
