"""Shortest walks over the open passages of a floor."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from storefill.floorplan.geometry import WALKWAY_M, XY, Aisles, Box
from storefill.scenario.store import Spot


class Walkways:
    def __init__(self, aisles: Aisles) -> None:
        self.passages = np.array(aisles.passages())  # passage, end, x or y
        self.closed = sorted({self.nearest_passage(spot) for spot in aisles.plan.closed})
        self._nodes, ends = np.unique(self.passages.reshape(-1, 2), axis=0, return_inverse=True)
        self._index = {(x, y): node for node, (x, y) in enumerate(self._nodes.tolist())}
        a, b = np.delete(ends.reshape(-1, 2), self.closed, axis=0).T
        lengths = np.abs(self._nodes[a] - self._nodes[b]).sum(axis=1)
        self._towards: dict[XY, np.ndarray] = {}  # by target, the next node from each
        self._graph = csr_array((lengths, (a, b)), shape=(len(self._nodes),) * 2)

    @property
    def barriers(self) -> list[Box]:
        """One across the middle of each closed passage."""
        boxes = []
        for (x0, y0), (x1, y1) in self.passages[self.closed].tolist():
            x, y = (x0 + x1) / 2, (y0 + y1) / 2
            across, along = (WALKWAY_M / 2, 0.4) if x0 == x1 else (0.4, WALKWAY_M / 2)
            boxes.append((x - across, y - along, x + across, y + along))
        return boxes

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
        """The ends of a shortest walk, and the nodes at which it turns."""
        if target not in self._towards:
            found = dijkstra(
                self._graph, directed=False, indices=self._index[target], return_predecessors=True
            )
            self._towards[target] = found[1]
        towards, nodes = self._towards[target], [self._index[source]]
        while (node := towards[nodes[-1]]) >= 0:
            nodes.append(node)
        places = [(x, y) for x, y in self._nodes[nodes].tolist()]
        threes = zip(places, places[1:], places[2:], strict=False)
        turns = [at for before, at, after in threes if before[0] != after[0] and before[1] != after[1]]
        return [source, *turns, target]
