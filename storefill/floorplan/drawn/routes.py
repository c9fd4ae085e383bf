"""Exact shortest ways within a polygon.

Such a way bends only at corners that jut into the room, so it is a path in the visibility graph of those corners
(Lozano-Pérez and Wesley, 1979). Only lines that are tangent to their corners are kept.
"""

from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra
from shapely import Polygon

from storefill.floorplan.drawn.polygons import Edges, cross, edges_of, grown, lengths_m
from storefill.floorplan.drawn.rooms import MARGIN_M
from storefill.floorplan.geometry import XY

_TINY = 1e-9


class Routes:
    """Between places, each of which lies in the room or else is out of reach."""

    def __init__(self, room: Polygon, places: np.ndarray, is_in_reach: np.ndarray) -> None:
        self.room, self.places, self.is_in_reach = room, places, is_in_reach
        # The walls stand a little back from the corners, so that a way may run along one.
        self._walls = edges_of(grown(room, MARGIN_M / 2))
        corners, sides = _jutting_corners(edges_of(room))
        self._nodes = np.concatenate([places, corners])
        self._sides = np.concatenate([np.zeros((len(places), 2, 2)), sides])

    @cached_property
    def _shortest(self) -> tuple[np.ndarray, np.ndarray]:
        """[place, node]: the metres, and the node before the last."""
        size = len(self._nodes)
        used = np.flatnonzero(np.pad(self.is_in_reach, (0, size - len(self.places)), constant_values=True))
        seen = [self._in_sight(node, used[at + 1 :]) for at, node in enumerate(used.tolist())]
        tails = np.repeat(used, [len(own) for own in seen])
        heads = np.concatenate([used[:0], *seen])
        tails, heads = np.append(tails, heads), np.append(heads, tails)
        # To SciPy, a length of zero could be no edge.
        metres = np.maximum(lengths_m(self._nodes[heads] - self._nodes[tails]), _TINY)
        # No way needs to go through a place, so each is left by a copy that none leads to.
        places = len(self.places)
        leaving = np.where(tails < places, size + tails, tails)
        graph = csr_array((metres, (leaving, heads)), shape=(size + places,) * 2)
        found = dijkstra(graph, indices=size + np.arange(places), return_predecessors=True)
        return found[0], found[1]

    @cached_property
    def distances_m(self) -> np.ndarray:
        metres = self._shortest[0][:, : len(self.places)]
        metres = np.minimum(metres, metres.T).round(3)
        np.fill_diagonal(metres, 0)
        return np.asarray(metres)

    def path(self, source: int, target: int) -> list[XY]:
        """Both ends are included."""
        towards, nodes = self._shortest[1][target], [source]
        if source != target:
            while 0 <= (node := towards[nodes[-1]]) < len(self._nodes):
                nodes.append(node)
            nodes.append(target)
        return [(x, y) for x, y in self._nodes[nodes].tolist()]

    def _in_sight(self, node: int, others: np.ndarray) -> np.ndarray:
        offsets = self._nodes[others] - self._nodes[node]
        is_useful = _is_tangent(offsets, self._sides[node]) & _is_tangent(offsets, self._sides[others])
        others, offsets = others[is_useful], offsets[is_useful]
        tails, heads = self._walls.tails - self._nodes[node], self._walls.heads - self._nodes[node]
        is_facing = cross(tails, heads) > _TINY
        return others[~_is_hidden(offsets, tails[is_facing], heads[is_facing])]


def _jutting_corners(edges: Edges) -> tuple[np.ndarray, np.ndarray]:
    """With the directions of the two walls that meet at each, as [corner, wall, x or y]."""
    ahead = (edges.heads - edges.tails) / edges.lengths_m[:, None]
    following = np.arange(1, len(ahead) + 1)
    is_last = np.diff(edges.ring, append=-1) != 0
    following[is_last] = np.searchsorted(edges.ring, edges.ring[is_last])
    juts = cross(ahead, ahead[following]) < 0
    return edges.heads[juts], np.stack([-ahead, ahead[following]], axis=1)[juts]


def _is_tangent(offsets: np.ndarray, sides: np.ndarray) -> np.ndarray:
    """Whether both walls of a corner lie on one side of the line, as far as rounding lets one tell."""
    one, other = cross(offsets, sides[..., 0, :]), cross(offsets, sides[..., 1, :])
    return (np.minimum(one, other) > -MARGIN_M) | (np.maximum(one, other) < MARGIN_M)


def _is_hidden(targets: np.ndarray, tails: np.ndarray, heads: np.ndarray) -> np.ndarray:
    """From the origin, by walls that face it. A wall is tested only against the targets within its angle."""
    bearings = np.arctan2(targets[:, 1], targets[:, 0])
    by_bearing = np.argsort(bearings)
    all_round = np.concatenate([bearings[by_bearing] + turn for turn in (-2 * np.pi, 0, 2 * np.pi)])
    begins, ends = np.arctan2(tails[:, 1], tails[:, 0]), np.arctan2(heads[:, 1], heads[:, 0])
    ends = np.where(ends < begins - 1, ends + 2 * np.pi, ends)
    first = np.searchsorted(all_round, begins - _TINY)
    counts = np.searchsorted(all_round, ends + _TINY) - first

    ranks = np.arange(counts.sum()) + np.repeat(first - (np.cumsum(counts) - counts), counts)
    target = np.tile(by_bearing, 3)[ranks]
    (along_x, along_y), (x, y) = (heads - tails).T, targets.T
    to_the_left = np.repeat(along_x, counts) * y[target] - np.repeat(along_y, counts) * x[target]
    is_behind = to_the_left + np.repeat(cross(tails, heads), counts) < -_TINY
    return np.bincount(target[is_behind], minlength=len(targets)) > 0
