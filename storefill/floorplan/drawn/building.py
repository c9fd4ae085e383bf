"""The building on a map that also shows what lies around it."""

import math

import numpy as np
from scipy import ndimage

_CELL_M = 0.1  # finer maps are judged at this size
_MOST_CELLS = 1_000_000
_DOORS_M = (5.0, 12.0)  # the widest opening in a wall that is bridged: first the one, and then the other
_WALLED = 0.8  # of the line between indoors and outdoors
_FROM_WALLS_M = 1.5
_MOST_UNSEEN_M = 2.0  # an unseen strip so thin may be the shelves along a wall


def building_on(is_solid: np.ndarray, is_unseen: np.ndarray, cell_m: float) -> np.ndarray | None:
    """Which cells are indoors, walls included. None where the map shows nothing else."""
    factor = max(1, math.floor(_CELL_M / cell_m), math.ceil(math.sqrt(is_solid.size / _MOST_CELLS)))
    solid, seen = (coarser(cells, factor) for cells in (is_solid, ~is_unseen))
    size_m = factor * cell_m
    indoors = next(
        (one for door_m in _DOORS_M if (one := _walled_in(solid, door_m, size_m)) is not None), None
    )
    if indoors is None and is_unseen.any():
        indoors = _largest(_closed(seen, 1))
    if indoors is None or indoors.mean() > 0.99:
        return None
    near = ndimage.maximum_filter(indoors, 2 * math.ceil(_MOST_UNSEEN_M / size_m) + 1)
    if near.all() and not (seen & ~indoors).any():
        return None
    return indoors.repeat(factor, 0).repeat(factor, 1)[: is_solid.shape[0], : is_solid.shape[1]]


def coarser(cells: np.ndarray, factor: int) -> np.ndarray:
    """The grid with cells `factor` times as wide. One is set if any part is, so that no thin wall is lost."""
    for axis in (0, 1):
        cells = np.logical_or.reduceat(cells, np.arange(0, cells.shape[axis], factor), axis)
    return cells


def _closed(cells: np.ndarray, reach: int) -> np.ndarray:
    """The set cells and all that they enclose, once gaps of up to twice `reach` cells are bridged."""
    grown = ndimage.maximum_filter(np.pad(cells, reach + 1), 2 * reach + 1)
    filled = ndimage.minimum_filter(ndimage.binary_fill_holes(grown), 2 * reach + 1)
    return np.asarray(filled[reach + 1 : -reach - 1, reach + 1 : -reach - 1])


def _largest(cells: np.ndarray) -> np.ndarray:
    """The largest connected part."""
    parts, _ = ndimage.label(cells)
    return np.asarray(cells & (parts == np.bincount(parts.ravel(), cells.ravel()).argmax()))


def _walled_in(solid: np.ndarray, door_m: float, cell_m: float) -> np.ndarray | None:
    """The space within the outer walls. None where what stands on the map is no building, such as bare shelves."""
    inside = _largest(_closed(solid, math.ceil(door_m / 2 / cell_m)))
    edge, free = inside & ~ndimage.binary_erosion(inside, border_value=1), inside & ~solid
    core = ndimage.minimum_filter(inside, 2 * math.ceil(_FROM_WALLS_M / cell_m) + 1, mode="constant")
    is_walled = (
        not edge.any() or ndimage.maximum_filter(solid, 3 if cell_m < 0.3 else 1)[edge].mean() >= _WALLED
    )
    is_one_room = _largest(free).sum() > max(0.55 * free.sum(), 0.2 * inside.sum())
    return inside if is_walled and is_one_room and (solid & core).any() else None
