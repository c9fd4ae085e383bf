"""Shortest walks over the open passages of a floor."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from storefill.floorplan.geometry import XY, Floor
from storefill.scenario.store import Spot


class Walkways:
    def __init__(self, floor: Floor) -> None:
        self.passages = np.array(floor.passages())  # passage, end, x or y
        self.closed = sorted({self.nearest_passage(spot) for spot in floor.plan.closed})
        self._nodes, ends = np.unique(self.passages.reshape(-1, 2), axis=0, return_inverse=True)
        self._index = {(x, y): node for node, (x, y) in enumerate(self._nodes.tolist())}
        a, b = np.delete(ends.reshape(-1, 2), self.closed, axis=0).T
        lengths = np.abs(self._nodes[a] - self._nodes[b]).sum(axis=1)
        self._graph = csr_array((lengths, (a, b)), shape=(len(self._nodes),) * 2)

    def nearest_passage(self, spot: Spot) -> int:
        place = np.array([spot.x_m, spot.y_m])
        closest = np.clip(place, self.passages[:, 0], self.passages[:, 1])
        return int(np.argmin(((closest - place) ** 2).sum(axis=1)))

    def nearest_node(self, spot: Spot) -> XY:
        x, y = self._nodes[np.argmin(((self._nodes - [spot.x_m, spot.y_m]) ** 2).sum(axis=1))].tolist()
        return x, y

    def distances_m(self, places: Sequence[XY]) -> np.ndarray:
        """Between places on the middle of the walkways; infinite where closed passages part them."""
        nodes, back = np.unique([self._index[place] for place in places], return_inverse=True)
        return dijkstra(self._graph, directed=False, indices=nodes)[:, nodes][np.ix_(back, back)]

    def path(self, source: XY, target: XY) -> list[XY]:
        """The nodes of a shortest walk, both ends included."""
        node = self._index[source]
        _, towards = dijkstra(
            self._graph, directed=False, indices=self._index[target], return_predecessors=True
        )
        nodes = [node]
        while (node := towards[node]) >= 0:
            nodes.append(node)
        return [(x, y) for x, y in self._nodes[nodes].tolist()]
