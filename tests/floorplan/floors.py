"""Made-up floors, and their shortest walks by brute force."""

from itertools import combinations

import numpy as np
import shapely
from scipy.sparse.csgraph import floyd_warshall
from shapely import affinity

from storefill.floorplan.drawn.editing import OUTLINES, empty_floor
from storefill.scenario.floor import Floor, Shape, box
from storefill.scenario.store import Point, Store, example_points


def shape(kind, *edges, **more):
    return Shape(kind=kind, corners=box(*edges), **more)


def store_on(floor, places):
    """The first place is the drop-off."""
    points = [
        Point(point=f"p{n}", visit_share=0.1, dwell_s=20, x_m=x, y_m=y) for n, (x, y) in enumerate(places)
    ]
    return Store(points=points, floor=floor, start="p0", dropoff="p0")


def hall(*shapes, **more):
    return Floor(outline=box(0, 0, 20, 10), shapes=shapes, **more)


L_WITH_ISLANDS = empty_floor("L", 40, 30).replace(
    {
        "shapes": [
            *(shape("shelf", x, 6, x + 1.2, 26) for x in (2.5, 6, 9.5, 13, 16.5)),
            shape("island", 24, 6, 28, 9),
            shape("island", 32, 6, 36, 9),
        ]
    }
)


def hypermarket():
    """150 by 100 m, with 330 shelves and islands, and 500 categories."""
    shelves = [shape("shelf", x, y, x + 1.2, y + 9) for x in np.arange(3, 120, 3.3) for y in range(8, 92, 12)]
    islands = [shape("island", x, y, x + 2.5, y + 3) for x in range(124, 146, 4) for y in range(8, 94, 7)]
    known = example_points()
    points = [known[n % len(known)].replace({"point": str(n + 1)}) for n in range(500)]
    points = [one.replace({"visit_share": round(one.visit_share * len(known) / 500, 5)}) for one in points]
    return Store(points=points, floor=Floor(outline=box(0, 0, 150, 100), shapes=[*shelves, *islands]))


def sampled_floor(seed):
    """With turned, overlapping and three-cornered things. No gap is so narrow that it would count as closed."""
    random = np.random.default_rng(seed)
    floor = empty_floor(random.choice(list(OUTLINES)), *random.integers(25, 60, 2).tolist())
    outline, things = shapely.Polygon(floor.outline), []
    while len(things) < 14:
        x, y = random.uniform(0, floor.size_m).round(0)
        corners = box(x, y, x + random.integers(2, 14), y + random.choice([0.2, 1, 1, 3]))
        thing = shapely.Polygon(corners[: random.choice([3, 4, 4, 4])])
        thing = affinity.rotate(thing, random.choice([0, 0, 90, random.uniform(0, 180)]))
        thing = shapely.transform(thing, lambda xy: xy.round(3))
        free = outline.difference(shapely.union_all([*things, thing]))
        wide = free.buffer(-0.25, join_style="mitre")
        if free.geom_type == wide.geom_type == "Polygon" and len(free.interiors) == len(wide.interiors):
            things.append(thing)
    return floor.replace({"shapes": [Shape(kind="wall", corners=one.exterior.coords[:-1]) for one in things]})


def obstacles_of(floor):
    solid = (one for one in floor.shapes if one.kind in ("shelf", "island", "counter", "wall"))
    return shapely.union_all([shapely.Polygon(one.corners, one.holes) for one in solid])


def free_of(floor):
    return shapely.Polygon(floor.outline).difference(obstacles_of(floor))


def places_in(area, count, seed):
    tried = np.random.default_rng(seed).uniform(area.bounds[:2], area.bounds[2:], (50 * count, 2)).round(2)
    return tried[shapely.contains_xy(area, tried)][:count]


def exact_walks_m(free, places):
    """Every corner is tried against every other, and Shapely says whether the line is free."""
    nodes = np.concatenate([places, shapely.get_coordinates(free)])
    pairs = np.array(list(combinations(range(len(nodes)), 2)))
    lines, room = shapely.linestrings(nodes[pairs]), free.buffer(1e-6)
    shapely.prepare(room)
    metres = np.full((len(nodes),) * 2, np.inf)
    metres[tuple(pairs.T)] = np.where(shapely.covers(room, lines), shapely.length(lines) + 1e-7, np.inf)
    return floyd_warshall(metres, directed=False)[: len(places), : len(places)]
