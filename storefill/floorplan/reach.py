"""What is wrong with a floor on which not every shelf can be reached."""

from collections.abc import Sequence

from storefill.errors import InputError
from storefill.floorplan.layout import Layout, layout_of
from storefill.scenario.store import Point, Store


def listed(points: Sequence[Point], most: int = 12) -> str:
    more = f" and {len(points) - most} more" if len(points) > most else ""
    return ", ".join(point.label for point in points[:most]) + more


def way_barred(layout: Layout, where: str = " on the Floor plan page") -> str:
    """Empty where nothing is."""
    ground = layout.ground
    if layout.is_whole:
        return ""
    if ground is None:
        return (
            f"Closed passages cut off {listed(layout.cut_off)}. Nobody can pick there until you open a way."
        )
    if not (ground.has_shelves or ground.stranded):
        return f"The floor has no shelves yet. Draw some{where}."
    count = len(ground.stranded)
    shelves = f"{count} {'shelf' if count == 1 else 'shelves'}"
    what = listed(layout.cut_off) if layout.cut_off and ground.has_shelves else shelves
    return f"No way leads from the drop-off to {what}. Add a door, or move or delete what is marked{where}."


def check_reach(store: Store) -> None:
    if problem := way_barred(layout_of(store)):
        raise InputError(problem)
