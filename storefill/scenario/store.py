"""The store: its points, and parallel aisles, a floor of its own or the distances between the points."""

from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from storefill.errors import did_you_mean
from storefill.scenario import limits
from storefill.scenario.base import Grid, Id, Part, Text, setting
from storefill.scenario.figures import figure_rows
from storefill.scenario.floor import Floor
from storefill.spelling import fold

START, DROPOFF = "start", "dropoff"


class Point(Part):
    """A shelf section."""

    point: Id
    name: Text = ""
    visit_share: float = Field(ge=0, le=1)
    dwell_s: float = Field(ge=0, le=7200)
    department: Text = ""
    online_share: float | None = Field(None, ge=0, le=1)
    x_m: float | None = Field(None, ge=-1e5, le=1e5)
    y_m: float | None = Field(None, ge=-1e5, le=1e5)

    @property
    def label(self) -> str:
        return self.name or self.point

    @property
    def xy(self) -> tuple[float, float] | None:
        return None if self.x_m is None or self.y_m is None else (self.x_m, self.y_m)


class Spot(Part):
    """A place on the floor plan, in metres from its front left corner."""

    x_m: float = Field(ge=0, le=1e4)
    y_m: float = Field(ge=0, le=1e4)


class Move(Spot):
    """A point goes to the shelf nearest this place, and whatever stood there takes its old shelf."""

    point: Id


class Plan(Part):
    """A supermarket with parallel aisles and fresh departments along the walls."""

    aisles: int = setting(20, "Aisles", "Count them, the two along the side walls included.", ge=2, le=60)
    aisle_length_m: float = setting(
        48.0, "Aisle length (m)", "From the front walkway to the back one.", ge=8, le=200
    )
    aisle_spacing_m: float = setting(
        4.0, "Aisle spacing (m)", "From the middle of one aisle to the middle of the next.", ge=3, le=10
    )
    cross_aisles: int = setting(
        1, "Cross aisles", "Walkways that cut through the aisles, not counting front and back.", ge=0, le=6
    )
    fresh_on_perimeter: bool = setting(
        True, "Fresh departments along the walls", "Produce, bakery, deli, meat and dairy line the walls."
    )
    start_at: Spot | None = None
    dropoff_at: Spot | None = None
    moves: tuple[Move, ...] = Field((), max_length=10 * limits.POINTS)
    closed: tuple[Spot, ...] = Field((), max_length=1000)

    @model_validator(mode="after")
    def _shelves_fit(self) -> Self:
        if self.aisle_length_m < 5 * (self.cross_aisles + 1):
            raise ValueError(
                f"{self.cross_aisles} cross aisles leave no room for shelves. Use fewer, or make the "
                f"aisles at least {5 * (self.cross_aisles + 1)} m long."
            )
        return self


@cache
def example_points() -> tuple[Point, ...]:
    """The share of online orders that hold a category stands in for the store's own visit counts."""
    columns = {
        "point": "point", "name": "name", "department": "department", "dwell_s": "dwell_s",
        "visit_share": "share_of_orders", "online_share": "share_of_items",
    }  # fmt: skip
    rows = figure_rows("categories")
    return tuple(Point.checked({key: row[column] for key, column in columns.items()}) for row in rows)


@lru_cache(maxsize=2 * limits.POINTS)
def _folded(*texts: str) -> tuple[str, ...]:
    """Kept, as every change of a scenario looks its goods up again."""
    return tuple(map(fold, texts))


class Store(Part):
    points: tuple[Point, ...] = Field(default_factory=example_points)
    distances: Grid | None = None  # metres, in the order of `points`; a row is "from"
    start: Id = setting(START, "Start station", "Where cobots and pickers set out.")
    dropoff: Id = setting(DROPOFF, "Drop-off station", "Where picked items are handed in.")
    plan: Plan = Plan()
    floor: Floor | None = None

    @property
    def kind(self) -> Literal["distances", "floor", "coordinates", "plan"]:
        """Where the walking distances come from."""
        if self.distances is not None:
            return "distances"
        if self.floor is not None:
            return "floor"
        return "coordinates" if self.has_coordinates else "plan"

    @property
    def has_coordinates(self) -> bool:
        return all(point.xy for point in self.points)

    @property
    def ids(self) -> list[str]:
        return [point.point for point in self.points]

    @property
    def departments(self) -> list[str]:
        return sorted({point.department for point in self.points} - {""})

    def named(self, names: Iterable[str]) -> np.ndarray:
        """For each point, whether its department, id or name is among these, in any letter case."""
        wanted = set(map(fold, names))
        if not wanted:
            return np.zeros(len(self.points), bool)
        own = (_folded(point.department, point.point, point.name) for point in self.points)
        return np.array([not wanted.isdisjoint(texts) for texts in own])

    def known(self, names: Iterable[str]) -> tuple[str, ...]:
        """Those of the names that `named` finds."""
        texts = {text for point in self.points for text in _folded(point.department, point.point, point.name)}
        return tuple(name for name in names if fold(name) in texts)

    @model_validator(mode="after")
    def _points_are_distinct(self) -> Self:
        if not 1 <= len(self.points) <= limits.POINTS:
            raise ValueError(
                f"a store has 1 to {limits.POINTS:,} points, not {len(self.points):,}. "
                "List one point for each shelf section or category."
            )
        point, count = Counter(self.ids).most_common(1)[0]
        if count > 1:
            raise ValueError(f"point '{point}' is listed {count} times. Give each point its own id.")
        # On a floor, a point without coordinates is given a place.
        placed = [p for p in self.points if p.x_m is not None or p.y_m is not None]
        if placed and self.distances is None:
            for bare in (point for point in (placed if self.floor else self.points) if not point.xy):
                mend = "Give both, or neither." if self.floor else "Give both for every point, or for none."
                raise ValueError(f"point '{bare.point}' lacks x_m or y_m. {mend}")
        return self

    @model_validator(mode="after")
    def _named_points_exist(self) -> Self:
        ids = self.ids
        for key, station in ((START, self.start), (DROPOFF, self.dropoff)):
            drawn_by_plan = self.kind in ("plan", "floor") and station == key
            if station not in ids and not drawn_by_plan:
                raise ValueError(
                    f"the {key} station '{station}' is not one of the points. "
                    f"Set store.{key} to the id of a point.{did_you_mean(station, ids)}"
                )
        for stray in sorted({move.point for move in self.plan.moves} - set(ids)):
            raise ValueError(f"plan.moves names '{stray}', which is not a point. Remove that move.")
        return self

    @model_validator(mode="after")
    def _distances_fit(self) -> Self:
        if self.distances is None:
            return self
        if self.floor is not None:
            raise ValueError("a floor and a table of distances both give the walks. Remove one.")
        metres, size = self.distances.values, len(self.points)
        if metres.shape != (size, size):
            raise ValueError(f"distances need one row and one column for each of the {size} points.")
        for row, column in np.argwhere(~((metres >= 0) & (metres <= 1e12)))[:1]:
            raise ValueError(
                f"the distance from '{self.points[row].point}' to '{self.points[column].point}' is "
                f"{metres[row, column]}. Write a finite number of metres, 0 or more."
            )
        return self
