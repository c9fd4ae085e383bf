"""What a click on the floor plan, or a new size, does to the store."""

from collections.abc import Mapping
from typing import Any, TypeVar

from storefill.floorplan.geometry import floor_size_m
from storefill.floorplan.layout import Layout
from storefill.scenario.store import Move, Spot, Store

S = TypeVar("S", bound=Spot)

SIZES = {
    "Small": {"aisles": 9, "aisle_length_m": 22.0, "aisle_spacing_m": 3.6, "cross_aisles": 0},
    "Standard": {"aisles": 20, "aisle_length_m": 48.0, "aisle_spacing_m": 4.0, "cross_aisles": 1},
    "Large": {"aisles": 28, "aisle_length_m": 72.0, "aisle_spacing_m": 4.5, "cross_aisles": 2},
}


def resized(store: Store, changes: Mapping[str, Any]) -> Store:
    """What the user placed by hand keeps its relative place."""
    plan = store.plan.replace(changes)
    (old_x, old_y), (new_x, new_y) = floor_size_m(store.plan), floor_size_m(plan)

    def scaled(spot: S) -> S:
        return spot.replace(
            {"x_m": round(spot.x_m * new_x / old_x, 2), "y_m": round(spot.y_m * new_y / old_y, 2)}
        )

    placed = {
        key: spot and scaled(spot)
        for key, spot in (("start_at", plan.start_at), ("dropoff_at", plan.dropoff_at))
    }
    lists = {"moves": list(map(scaled, plan.moves)), "closed": list(map(scaled, plan.closed))}
    return store.replace({"plan": plan.replace({**placed, **lists})})


def point_at(layout: Layout, spot: Spot) -> str | None:
    """The point on the shelf there, if there is one."""
    shelf = layout.aisles.nearest_shelf(spot) if layout.aisles and layout.aisles.is_at_a_shelf(spot) else None
    return next((point for point, place in layout.shelf_of.items() if place == shelf), None)


def moved(store: Store, point: str, spot: Spot) -> Store:
    return store.replace({"plan.moves": [*store.plan.moves, Move(point=point, x_m=spot.x_m, y_m=spot.y_m)]})


def with_station(store: Store, station: str, spot: Spot) -> Store:
    return store.replace({station: station, f"plan.{station}_at": spot})


def passage_toggled(layout: Layout, spot: Spot) -> Store:
    """Close the nearest passage, or open it if it is closed."""
    assert layout.walkways is not None
    nearest, closed = layout.walkways.nearest_passage, layout.store.plan.closed
    others = [other for other in closed if nearest(other) != nearest(spot)]
    return layout.store.replace({"plan.closed": others if len(others) < len(closed) else [*closed, spot]})
