"""Where each category stands: at its coordinates, else within its department's area, else wherever there is room."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from storefill.floorplan.drawn.faces import NO_ROOM, WITH_GOODS, Faces
from storefill.floorplan.drawn.polygons import area_of, grown
from storefill.floorplan.shelving import by_department
from storefill.scenario.floor import Floor
from storefill.scenario.store import Point
from storefill.spelling import fold

_TOUCHING_M = 0.05  # an area that comes so near a shelf lies on it
_MOST_CROWDING = 4  # times the categories that a metre of shelf has on average
_TAKEN_M = 1.0  # around a category with coordinates


class Placed(NamedTuple):
    at: dict[str, np.ndarray]  # by id. A category is missing where the floor has no shelf to reach
    guessed: set[str]  # those of which the user has said nothing


def place(floor: Floor, faces: Faces, main_room: int, points: Sequence[Point]) -> Placed:
    at = {point.point: np.array(point.xy) for point in points if point.xy}
    pinned, owners = list(at.values()), _owners(floor, faces)
    is_in_reach = (faces.room == main_room) & (faces.room != NO_ROOM)
    for department in dict.fromkeys(owners[owners != ""]):
        own = [point for point in points if point.point not in at and fold(point.department) == department]
        # A department that is walled off stays where it was put, and is marked there.
        usable = _first_with_any((owners == department) & one for one in (is_in_reach, faces.room != NO_ROOM))
        at |= _spread(own, faces.stand[usable])

    left = by_department([point for point in points if point.point not in at])
    kinds = np.array([floor.shapes[number].kind for number in faces.shape], str)
    has_goods = is_in_reach & (np.isin(kinds, WITH_GOODS) | (owners != ""))
    is_free = has_goods & (owners == "")
    if pinned:
        is_free &= KDTree(pinned).query(faces.stand)[0] > _TAKEN_M
    # With too little room left, they share the plain shelves with the departments there.
    is_shared = is_free | (has_goods & (kinds == "shelf"))
    is_roomy = is_free.sum() * _MOST_CROWDING >= has_goods.sum() * len(left) / max(len(points), 1)
    at |= _spread(left, faces.stand[_first_with_any([is_free & is_roomy, is_shared, has_goods])])
    return Placed(at, {point.point for point in left})


def _owners(floor: Floor, faces: Faces) -> np.ndarray:
    """Each face's department, if any. A later area covers an earlier one."""
    owners = np.full(len(faces.at), "", object)
    for shape in floor.shapes:
        if shape.kind == "department":
            area = grown(area_of(shape.corners, shape.holes), _TOUCHING_M)
            owners[shapely.contains_xy(area, faces.at)] = fold(shape.department)
    return owners


def _first_with_any(choices: Iterable[np.ndarray]) -> np.ndarray:
    """As the numbers of its faces."""
    return next((np.flatnonzero(choice) for choice in choices if choice.any()), np.empty(0, int))


def _spread(points: Sequence[Point], stands: np.ndarray) -> dict[str, np.ndarray]:
    if not len(stands):
        return {}
    return {
        point.point: stands[(2 * number + 1) * len(stands) // (2 * len(points))]
        for number, point in enumerate(points)
    }
