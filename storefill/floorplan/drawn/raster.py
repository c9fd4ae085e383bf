"""A floor from a grid of cells or pixels."""

import math
from collections.abc import Mapping

import numpy as np
import shapely
from scipy import ndimage
from shapely.geometry.base import BaseGeometry

from storefill.errors import InputError
from storefill.floorplan.drawn.building import building_on, coarser
from storefill.floorplan.drawn.ground import stranded_shapes
from storefill.floorplan.drawn.polygons import grown, joined, parts_of, shapes_of, without
from storefill.floorplan.drawn.rooms import NARROWEST_M
from storefill.scenario import limits
from storefill.scenario.floor import Corner, Floor, Shape, box

_MOST_CELLS = 2_000_000
_MOST_STRIPS = 60_000
_SMALLEST_FLOOR_M = 3.0
# A ragged map is smoothed by the first of these that leaves few enough corners.
_SMOOTHING_M = (0.0, 0.08, 0.12, 0.16, 0.2)
_FEW_CORNERS = 2_000
_SPECK_M2 = 0.015
_THINNEST_SHELF_M = 0.5
_SLIVER_M2 = 0.1
# A closed space narrower than this is the inside of a shelf, of which a plan or a robot shows only the rim.
_HOLLOW_M = 2.5


def floor_of_marks(
    walls: np.ndarray, shelves: np.ndarray, departments: Mapping[str, np.ndarray], cell_m: float
) -> Floor:
    """Each is true or false by [row from the top, column]."""
    _check_size(walls, cell_m)
    wall, shelf = _smoothed(_area(walls, cell_m), _area(shelves, cell_m))
    areas = (shapes_of(_area(cells, cell_m), "department", name) for name, cells in departments.items())
    outline = _outline(walls, np.zeros_like(walls), cell_m)
    return _floor(outline, wall, shelf, [one for own in areas for one in own])


def floor_of_obstacles(is_blocked: np.ndarray, cell_m: float, is_unseen: np.ndarray | None = None) -> Floor:
    """Where the map does not tell them apart, what is thick is taken for shelves, and what is thin for walls."""
    _check_size(is_blocked, cell_m)
    [solid] = _smoothed(_filled(_area(is_blocked, cell_m, drops_specks=True)))
    thick = grown(grown(solid, -_THINNEST_SHELF_M / 2), _THINNEST_SHELF_M / 2)
    walls = joined(part for part in parts_of(without(solid, thick)) if _is_a_wall(part))
    is_unseen = np.zeros_like(is_blocked) if is_unseen is None else is_unseen
    return _floor(_outline(is_blocked & ~is_unseen, is_unseen, cell_m), walls, without(solid, walls), [])


def _is_a_wall(part: BaseGeometry) -> bool:
    """And not a crumb that rounding left on a shelf's edge."""
    return bool(part.area > _SLIVER_M2 or part.length > 4 * _THINNEST_SHELF_M)


def _check_size(cells: np.ndarray, cell_m: float) -> None:
    depth_m, width_m = cell_m * np.array(cells.shape)
    if min(width_m, depth_m) < _SMALLEST_FLOOR_M or max(width_m, depth_m) > limits.FLOOR_M:
        raise InputError(
            f"at this scale the floor is {width_m:,.1f} by {depth_m:,.1f} m. A floor's sides are "
            f"{_SMALLEST_FLOOR_M:g} to {limits.FLOOR_M:,} m. Check the scale."
        )


def _outline(is_solid: np.ndarray, is_unseen: np.ndarray, cell_m: float) -> tuple[Corner, ...]:
    """The corners of the building on a map, without any margin around it."""
    if (indoors := building_on(is_solid, is_unseen, cell_m)) is None:
        return box(0, 0, is_solid.shape[1] * cell_m, is_solid.shape[0] * cell_m)
    area = max(parts_of(_area(indoors, cell_m)), key=lambda part: part.area)
    return shapes_of(shapely.simplify(shapely.Polygon(area.exterior), _SMOOTHING_M[-1]), "wall")[0].corners


def _floor(
    outline: tuple[Corner, ...], walls: BaseGeometry, shelves: BaseGeometry, areas: list[Shape]
) -> Floor:
    """A floor of the shapes within the outline. A shelf that no walk gets to becomes a wall."""
    outdoors = without(shapely.box(-1, -1, limits.FLOOR_M + 1, limits.FLOOR_M + 1), shapely.Polygon(outline))
    shapes = [
        *shapes_of(without(walls, outdoors), "wall"),
        *shapes_of(without(shelves, outdoors), "shelf"),
        *areas,
    ]
    floor = Floor.checked({"outline": outline, "shapes": shapes})
    for number in stranded_shapes(floor):
        shapes[number] = shapes[number].replace({"kind": "wall"})
    return floor.replace({"shapes": shapes})


def _area(cells: np.ndarray, cell_m: float, drops_specks: bool = False) -> BaseGeometry:
    cells = cells[::-1]
    if (factor := math.ceil(math.sqrt(cells.size / _MOST_CELLS))) > 1:
        cells, cell_m = coarser(cells, factor), cell_m * factor
    if drops_specks:
        cells = _without_specks(cells, cell_m)
    strips = _strips(cells)
    if len(strips) > _MOST_STRIPS:
        raise _too_ragged()
    area = shapely.simplify(shapely.union_all(shapely.box(*strips.T)), 0)
    return joined([shapely.transform(area, lambda corners: corners * cell_m)])


def _without_specks(cells: np.ndarray, cell_m: float) -> np.ndarray:
    """Dots that nobody could pass between are one thing, as a robot sees a glass wall."""
    blobs, _ = ndimage.label(ndimage.maximum_filter(cells, math.ceil(NARROWEST_M / cell_m)), np.ones((3, 3)))
    return np.asarray(cells & (np.bincount(blobs.ravel(), cells.ravel()) * cell_m**2 > _SPECK_M2)[blobs])


def _strips(cells: np.ndarray) -> np.ndarray:
    """[strip, edge]: each row's runs as boxes, where equal runs in neighbouring rows are one box."""
    rows, columns = np.nonzero(np.diff(cells, axis=1, prepend=False, append=False))
    row, left, right = rows[::2], columns[::2], columns[1::2]
    order = np.lexsort([row, right, left])
    runs = np.column_stack([left, row, right, row + 1])[order]
    goes_on = (np.diff(runs, axis=0) == [0, 1, 0, 1]).all(axis=1)
    first, last = (np.pad(~goes_on, ends, constant_values=True)[: len(runs)] for ends in ((1, 0), (0, 1)))
    return np.column_stack([runs[first, :3], runs[last, 3]])


def _filled(solid: BaseGeometry) -> BaseGeometry:
    insides = (shapely.Polygon(ring) for part in parts_of(solid) for ring in part.interiors)
    return joined([solid, *(inside for inside in insides if grown(inside, -_HOLLOW_M / 2).is_empty)])


def _smoothed(*areas: BaseGeometry) -> list[BaseGeometry]:
    for tolerance_m in _SMOOTHING_M:
        smooth = [shapely.simplify(area, tolerance_m) for area in areas]
        if (corners := shapely.get_num_coordinates(smooth).sum()) <= _FEW_CORNERS:
            break
    if corners > limits.FLOOR_CORNERS:
        raise _too_ragged()
    return smooth


def _too_ragged() -> InputError:
    return InputError(
        "it has too much fine detail to be read as a floor. Rub out its text and hatching, or trace over it on the "
        "Floor plan page."
    )
