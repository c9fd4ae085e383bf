"""The categories that are ordered most move nearer to the drop-off."""

from storefill.advice.options import walks
from storefill.advice.options.option import Option, Proposal, Size
from storefill.floorplan.shelving import PERIMETER
from storefill.scenario import Scenario

_FIXED = (*PERIMETER, "frozen")  # they need their chillers, ovens and counters


def propose(store: Scenario, size: float | None) -> Proposal:
    floor, count = store.store, round(size or 10)
    if not walks.has_plan(floor):
        return Proposal(walks.NO_PLAN)
    is_fixed = floor.named([*_FIXED, *store.picking.cold_departments, floor.start, floor.dropoff])
    moves = walks.best_swaps(walks.typical_trip(store), tuple((~is_fixed).tolist()), count)
    if not moves:
        return Proposal("No move of the top categories clearly shortens the walk.", size=count)
    names = ", ".join(floor.points[move.busy].label for move in moves)
    return Proposal(
        f"{len(moves)} of them change places with quieter ones.",
        walks.changes_for(floor, moves),
        count,
        f"They are {names}. Fresh and frozen goods stay. What the move does to sales is not counted.",
        walks.OUR_FLOOR,
    )


OPTION = Option(
    "categories",
    "Top categories nearer the drop-off",
    propose,
    Size("Most categories to move"),
    is_grounded=walks.is_users_floor,
    needs_grounding=True,
)
