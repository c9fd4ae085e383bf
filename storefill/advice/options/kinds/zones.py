"""Pickers keep to a part of the store, and orders are sorted afterwards."""

from storefill.advice.options.option import Option, Proposal, Size
from storefill.scenario import Scenario
from storefill.scenario.ranges import RANGES

_SORTING = "picking.sort_seconds"


def propose(store: Scenario, size: float | None) -> Proposal:
    picking, zones = store.picking, round(size or 3)
    if picking.totes is None:
        return Proposal("Your pickers already share out the store, and not the orders.")
    if zones <= picking.zones:
        return Proposal(f"That is no more zones than today's {picking.zones}.", size=zones)
    # A store with totes has had no need to time its sorting, which must not come free for that.
    sort_s = picking.sort_seconds if store.is_set(_SORTING) else RANGES[_SORTING].likely
    return Proposal(
        f"Each trip keeps to one of {zones} parts of the store. Joining the orders takes {sort_s:g} seconds an item.",
        {"picking.zones": zones, _SORTING: sort_s},
        zones,
        "Trolleys, batches and routes stay as they are today.",
    )


OPTION = Option("zones", "Picking zones", propose, Size("Zones"), inputs=(_SORTING,))
