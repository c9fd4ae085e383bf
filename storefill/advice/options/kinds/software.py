"""Software that batches orders by likeness, and plans short routes."""

from storefill.advice.options.option import Option, Proposal
from storefill.scenario import Scenario


def propose(store: Scenario, _: float | None) -> Proposal:
    picking = store.picking
    if picking.totes is None or (picking.batching, picking.route) == ("alike", "shortest"):
        return Proposal("Your pickers already batch orders and take short routes.")
    return Proposal(
        "Orders from the same aisles share a trolley, which takes the shortest route.",
        {"picking.batching": "alike", "picking.route": "shortest"},
    )


OPTION = Option("software", "Picking software", propose)
