"""What pages and commands say of the floor."""

from shapely import Point

from storefill.floorplan import Layout
from storefill.floorplan.drawn.polygons import area_of
from storefill.floorplan.reach import listed, way_barred
from storefill.scenario.floor import Floor
from storefill.scenario.store import Store, example_points
from storefill.text import words
from storefill.units import FOOT_M


def walks(layout: Layout, feet: bool) -> str:
    between, home = (
        words.length(metres, feet) for metres in (layout.mean_distance_m, layout.mean_to_dropoff_m)
    )
    return f"An average walk is {between} between shelves, and {home} to the drop-off."


def headline(layout: Layout, feet: bool) -> str:
    """An average that leaves out what cannot be reached would be too short."""
    if layout.ground and not layout.ground.has_shelves and not layout.ground.stranded:
        if layout.ground.floor.is_scale_guessed:
            return "Set the scale, then trace the outline and the shelves."
        return "Draw the shelves, and the categories will spread over them."
    return (
        walks(layout, feet)
        if layout.is_whole
        else "What is marked cannot be reached, so there is no advice yet."
    )


def guessed_scale(store: Store, feet: bool) -> str:
    if not (store.floor and store.floor.is_scale_guessed):
        return ""
    width, depth = (words.length(metres, feet) for metres in store.floor.size_m)
    return (
        f"The floor's size is a guess: {width} by {depth}. "
        "Set its scale on the Floor plan page (store.floor.width_m)."
    )


def closed_to_cobots(layout: Layout, feet: bool) -> str:
    if not (layout.ground and (closed := layout.closed_to_cobots)):
        return ""
    gap = words.length(layout.ground.floor.clearance_m, feet)
    return f"A cobot needs a gap of {gap}, so only pickers get to {listed(closed, 3)}."


def outdoors(store: Store) -> str:
    """A warning on the stations that a file, or a smaller outline, has left outside the building. Or nothing."""
    if not (floor := store.floor):
        return ""
    stations = {"drop-off": floor.dropoff_at, "start": floor.start_at}
    names = [
        name for name, at in stations.items() if at and area_of(floor.outline).distance(Point(at)) > 0.01
    ]
    mend = "so the nearest place inside stands in. Drag it there, or wherever it belongs."
    return " ".join(f"The {name} lies outside the building, {mend}" for name in names)


def problems(layout: Layout, feet: bool) -> list[str]:
    found = way_barred(layout, where=""), guessed_scale(layout.store, feet), closed_to_cobots(layout, feet)
    return list(filter(None, (*found, outdoors(layout.store))))


def placed_by_us(layout: Layout) -> str:
    guessed = layout.ground.guessed if layout.ground and layout.ground.has_shelves else frozenset()
    count, total = len(guessed.intersection(layout.store.ids)), len(layout.store.points)
    parts = [f"{count:,} of the {total:,} categories"] * bool(count)
    parts += ["the drop-off"] * (layout.store.dropoff in guessed)
    return f"We chose the places of {' and of '.join(parts)}." if parts else ""


def size(floor: Floor, feet: bool) -> str:
    outline = area_of(floor.outline)
    left, front, right, back = outline.bounds
    area = f"{outline.area / FOOT_M**2:,.0f} sq ft" if feet else f"{outline.area:,.0f}\xa0m²"
    width, depth = words.length(right - left, feet), words.length(back - front, feet)
    return f"That makes a store of {width} by {depth}, with {area}."


def map_note(layout: Layout) -> str:
    if area_m2 := layout.area_m2:
        note = f"Drawn to scale: {area_m2:,.0f} m² ({area_m2 / FOOT_M**2:,.0f} sq ft). {placed_by_us(layout)}".strip()
    elif layout.known_xy is None:
        note = (
            "A schematic map, worked out from your distances: near points lie near, but it is no floor plan."
        )
    else:
        note = "Drawn from your coordinates."
        if layout.store.kind == "coordinates":
            note += " Walks are measured along a grid, and know no walls."
    example = {(point.point, point.visit_share) for point in example_points()}
    if sum((point.point, point.visit_share) in example for point in layout.points) > len(layout.points) / 2:
        note += " Shopper traffic is a stand-in for your own counts: the share of online orders with each category."
    return note
