"""A better place for the drop-off."""

from storefill.advice.options import walks
from storefill.advice.options.option import Option, Proposal
from storefill.floorplan.geometry import FRONT_M, SIDE_M
from storefill.scenario import Scenario
from storefill.scenario.store import Spot
from storefill.units import length_unit


def propose(store: Scenario, _: float | None) -> Proposal:
    if not walks.has_plan(store.store):
        return Proposal(walks.NO_PLAN)
    if (place := walks.best_dropoff(walks.typical_trip(store))) is None:
        return Proposal("No place by a wall is clearly better than its place today.")
    x, y = place
    if floor := store.store.floor:
        (left, front, _, _), (unit_m, unit) = floor.bounds, length_unit(store.units == "feet")
        across, up = (f"{metres / unit_m:.0f} {unit}" for metres in (x - left, y - front))
        about = f"It moves to {across} from the left of your floor, and {up} from its front."
        return Proposal(about, {"store.floor": floor.replace({"dropoff_at": place})})
    aisle = 1 + round((x - SIDE_M) / store.store.plan.aisle_spacing_m)
    about = f"It moves to the {'front' if y == FRONT_M else 'back'} of aisle {aisle}, counted from the left."
    if not walks.is_users_floor(store):
        about = "It moves nearer to the shelves that are ordered most."
    return Proposal(about, {"store.plan.dropoff_at": Spot(x_m=x, y_m=y)}, assumes=walks.OUR_FLOOR)


OPTION = Option(
    "dropoff",
    "A better place for the drop-off",
    propose,
    is_grounded=walks.is_users_floor,
    needs_grounding=True,
)
