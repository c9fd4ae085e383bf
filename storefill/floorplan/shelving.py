"""Which point stands on which shelf."""

from collections.abc import Sequence

from storefill.floorplan.geometry import Aisles, build_aisles
from storefill.scenario.store import Plan, Point

PERIMETER = ("produce", "bakery", "deli", "meat seafood", "dairy eggs")
# Food first and non-food last, as in most supermarkets. Other departments follow in the order given.
CENTRE = (
    "bulk", "breakfast", "pantry", "dry goods pasta", "canned goods", "international", "snacks",
    "beverages", "alcohol", "frozen", "babies", "personal care", "household", "pets",
)  # fmt: skip


def by_department(points: Sequence[Point]) -> list[Point]:
    departments = list(dict.fromkeys([*PERIMETER, *CENTRE, *(p.department.lower() for p in points)]))
    rank = {department: place for place, department in enumerate(departments)}
    return sorted(points, key=lambda point: rank[point.department.lower()])


def shelve(plan: Plan, points: Sequence[Point]) -> tuple[Aisles, dict[str, int]]:
    """The aisles, and each point's index into their shelves: by department, then the user's moves."""
    ordered = by_department(points)
    fresh = sum(p.department.lower() in PERIMETER for p in points) if plan.fresh_on_perimeter else 0
    aisles = build_aisles(plan, fresh, len(points) - fresh)

    walls = len(aisles.wall_shelves)
    on_walls = min(fresh, walls)
    places = _spread(on_walls, walls)
    places += [walls + place for place in _spread(len(points) - on_walls, len(aisles.centre_shelves))]
    shelf_of = {point.point: place for point, place in zip(ordered, places, strict=True)}

    point_on = {shelf: point for point, shelf in shelf_of.items()}
    for move in plan.moves:
        if move.point in shelf_of:
            old, new = shelf_of[move.point], aisles.nearest_shelf(move)
            del point_on[old]
            if (displaced := point_on.get(new)) is not None:
                shelf_of[displaced], point_on[old] = old, displaced
            shelf_of[move.point], point_on[new] = new, move.point
    return aisles, shelf_of


def _spread(things: int, places: int) -> list[int]:
    return [thing * places // things for thing in range(things)]
