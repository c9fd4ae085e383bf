"""The opening routes: the first letter of a policy's name."""

import numpy as np

from storefill.engine.wave import COBOT, Wave
from storefill.memo import Memo, digest
from storefill.policies.published.assignment import assign
from storefill.policies.published.tours import shortest_path

# All twelve policies share one assignment, and the pickers' tours.
_assignments: Memo[np.ndarray] = Memo(512)
_tours: Memo[np.ndarray] = Memo(4096)


def opening_routes(wave: Wave, ranked: bool) -> list[np.ndarray]:
    """Shortest paths; but when `ranked`, cobots go by descending visit share × items."""
    key = digest(wave)
    owner = _assignments.get(key, lambda: assign(wave))
    routes = []
    for k, kind in enumerate(wave.kind):
        points = np.flatnonzero(owner == k)
        if ranked and kind == COBOT:
            worth = wave.points["visit_share"][points] * wave.points["items"][points]
            routes.append(points[np.argsort(-worth, kind="stable")])
        else:
            routes.append(_tour(wave, kind, points))
    return routes


def _tour(wave: Wave, kind: int, points: np.ndarray) -> np.ndarray:
    places = np.array([wave.start, *points, wave.dropoff])
    legs_s = wave.travel_s[kind][np.ix_(places, places)]
    return places[_tours.get(digest(legs_s), lambda: shortest_path(legs_s))]
