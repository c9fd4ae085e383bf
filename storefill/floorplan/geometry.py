"""The walkways and shelves of parallel aisles. x runs along the front wall, y from it to the back."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np

from storefill.scenario.store import Plan, Spot

SIDE_M = 2.6  # from a side or back wall to the middle of its walkway
FRONT_M = 6.0  # room for the tills and the stations
WALKWAY_M = 2.4
REACH_M = 0.5  # a resource stands this far off the middle of the walkway, towards its shelf
WALL_SECTION_M = 4.5

XY = tuple[float, float]
Box = tuple[float, float, float, float]  # left, front, right, back


class Shelf(NamedTuple):
    """One section of shelving, with room for one point."""

    box: Box
    walkway: XY  # where the way to it leaves the middle of the walkway
    stand: XY
    run: str  # "left", "back" or "right" along a wall; else its aisle and block


@dataclass(frozen=True)
class Aisles:
    plan: Plan
    wall_shelves: tuple[Shelf, ...]  # clockwise from the front left
    centre_shelves: tuple[Shelf, ...]  # up one aisle and down the next

    @property
    def shelves(self) -> tuple[Shelf, ...]:
        return self.wall_shelves + self.centre_shelves

    @property
    def size_m(self) -> XY:
        return floor_size_m(self.plan)

    @property
    def tills(self) -> list[Box]:
        """Like the entrance, they are only drawn."""
        width_m = self.size_m[0]
        lefts = np.arange(0.66 * width_m, 0.96 * width_m - 1, 2.6).tolist()
        return [(left, 0.9, left + 0.9, FRONT_M - WALKWAY_M) for left in lefts]

    @property
    def entrance(self) -> Box:
        width_m = self.size_m[0]
        return 0.06 * width_m, -0.25, 0.06 * width_m + min(5.0, 0.15 * width_m), 0.25

    def nearest_shelf(self, spot: Spot) -> int:
        return int(np.argmin(self._squared_gaps(spot)))

    def is_at_a_shelf(self, spot: Spot) -> bool:
        """On one or in the walkway before it; not at the entrance or the tills."""
        return spot.y_m >= FRONT_M and bool(self._squared_gaps(spot).min() <= (WALKWAY_M / 2) ** 2)

    def _squared_gaps(self, spot: Spot) -> np.ndarray:
        boxes = np.array([shelf.box for shelf in self.shelves])
        place = np.array([spot.x_m, spot.y_m])
        outside = np.maximum(np.maximum(boxes[:, :2] - place, place - boxes[:, 2:]), 0)
        return (outside**2).sum(axis=1)

    def passages(self) -> list[tuple[XY, XY]]:
        """The stretches of walkway between neighbouring junctions and shelves."""
        xs, ys = _aisle_xs(self.plan), _cross_ys(self.plan)
        stops: dict[float, set[float]] = {x: set(ys) for x in xs}
        for shelf in self.shelves:
            stops[shelf.walkway[0]].add(shelf.walkway[1])
        along = [((x, a), (x, b)) for x in xs for a, b in pairwise(sorted(stops[x]))]
        return along + [((a, y), (b, y)) for y in ys for a, b in pairwise(xs)]


def floor_size_m(plan: Plan) -> XY:
    return _aisle_xs(plan)[-1] + SIDE_M, _cross_ys(plan)[-1] + SIDE_M


def build_aisles(plan: Plan, perimeter_points: int, other_points: int) -> Aisles:
    """Cut the shelving into enough sections for all the points."""
    walls = tuple(_wall_shelves(plan))
    needed = other_points + max(0, perimeter_points - len(walls))
    faces = 2 * (plan.aisles - 1) * (plan.cross_aisles + 1)
    sections = next(n for n in count(1) if n * faces > needed)
    return Aisles(plan, walls, tuple(_centre_shelves(plan, sections)))


def _aisle_xs(plan: Plan) -> list[float]:
    return [SIDE_M + aisle * plan.aisle_spacing_m for aisle in range(plan.aisles)]


def _cross_ys(plan: Plan) -> list[float]:
    return np.linspace(FRONT_M, FRONT_M + plan.aisle_length_m, plan.cross_aisles + 2).tolist()


def _sections(plan: Plan, sections: int) -> Iterator[tuple[int, float, float]]:
    """(block, front, back) of each section along one aisle."""
    for block, (front, back) in enumerate(pairwise(_cross_ys(plan))):
        for low, high in pairwise(np.linspace(front + WALKWAY_M / 2, back - WALKWAY_M / 2, sections + 1)):
            yield block, float(low), float(high)


def _facing(x: float, side: int, depth_to: float, low: float, high: float, run: str) -> Shelf:
    left, right = sorted((x + side * WALKWAY_M / 2, x + side * depth_to))
    y = round((low + high) / 2, 6)
    return Shelf((left, low, right, high), (x, y), (x + side * REACH_M, y), run)


def _wall_shelves(plan: Plan) -> Iterator[Shelf]:
    xs, back = _aisle_xs(plan), _cross_ys(plan)[-1]
    block_m = plan.aisle_length_m / (plan.cross_aisles + 1) - WALKWAY_M
    sections = list(_sections(plan, max(1, round(block_m / WALL_SECTION_M))))
    for _, low, high in sections:
        yield _facing(xs[0], -1, SIDE_M, low, high, "left")
    for x in xs:
        left = max(x - plan.aisle_spacing_m / 2, 0)
        right = min(x + plan.aisle_spacing_m / 2, xs[-1] + SIDE_M)
        yield Shelf(
            (left, back + WALKWAY_M / 2, right, back + SIDE_M), (x, back), (x, back + REACH_M), "back"
        )
    for _, low, high in reversed(sections):
        yield _facing(xs[-1], 1, SIDE_M, low, high, "right")


def _centre_shelves(plan: Plan, sections: int) -> Iterator[Shelf]:
    for aisle, x in enumerate(_aisle_xs(plan)):
        sides = [side for side in (-1, 1) if 0 <= aisle + side < plan.aisles]
        for block, low, high in sorted(_sections(plan, sections), reverse=aisle % 2 == 1):
            for side in sides:
                yield _facing(x, side, plan.aisle_spacing_m / 2, low, high, f"{aisle}/{block}")
