"""A better place for the drop-off."""

from storefill.advice.options import walks
from storefill.advice.options.option import Option, Proposal
from storefill.floorplan.geometry import FRONT_M, SIDE_M
from storefill.scenario import Scenario


def propose(store: Scenario, _: float | None) -> Proposal:
    if not walks.has_plan(store.store):
        return Proposal(walks.NO_PLAN)
    if (spot := walks.best_dropoff(walks.typical_trip(store))) is None:
        return Proposal("No end of an aisle is clearly better than its place today.")
    aisle = 1 + round((spot.x_m - SIDE_M) / store.store.plan.aisle_spacing_m)
    return Proposal(
        f"It moves to the {'front' if spot.y_m == FRONT_M else 'back'} of aisle {aisle}, counted from the left.",
        {"store.plan.dropoff_at": spot},
        note="Check the Floor plan page first: the figure holds only if your departments stand as they do there.",
    )


OPTION = Option("dropoff", "A better place for the drop-off", propose)
