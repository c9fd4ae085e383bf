"""The shortest route through given stops, by iterated 3-opt (Martin, Otto and Felten, 1991)."""

import numpy as np

from storefill.engine.compiling import inlined, inner, variable
from storefill.engine.random import bits
from storefill.week.simulation.batching.draws import KEY, below
from storefill.week.simulation.batching.paths import (
    copy,
    face_better_way,
    locate,
    number_nodes,
    path_cost,
    reverse,
    through_all,
)
from storefill.week.simulation.batching.three_opt import descend, list_neighbours, wake
from storefill.week.simulation.batching.ways import Ways
from storefill.week.simulation.batching.workspace import FIRST_STOP, Graph, Search, Workspace

# A unit of effort is one kick for this many stops.
_STOPS_PER_KICK = 48
# Of the three pieces that a kick moves, in stops.
_LONGEST_PIECE = 16


@inlined
def kicks_for(size: int, effort: int) -> int:
    return effort * (size - FIRST_STOP) // _STOPS_PER_KICK


@inner
def _kick(search: Search, size: int, key: np.uint64) -> int:
    """A double bridge: three pieces in a row change to the opposite order. Returns how many nodes it woke."""
    path, stops, waiting = search.path, size - FIRST_STOP, variable(0)
    longest = min(_LONGEST_PIECE, stops // 3)
    second = 1 + below(key, variable(0), longest)
    third = second + 1 + below(key, variable(1), longest)
    last = third + 1 + below(key, variable(2), longest)
    first = below(key, variable(3), stops - last + 1)
    legs = (first, first + second, first + third, first + last)
    for leg in legs:
        waiting = wake(search, wake(search, waiting, path[leg]), path[leg + 1])
    for piece in range(3):
        reverse(path, legs[piece] + 1, legs[piece + 1])
    reverse(path, first + 1, first + last)
    return waiting


@inner
def shorten(
    nearest: np.ndarray, graph: Graph, search: Search, size: int, nodes: int, kicks: int, key: np.uint64
) -> int:
    """Improve `search.path`, and return its cost."""
    path, waiting = search.path, variable(0)
    list_neighbours(nearest, graph, search, size, nodes)
    for node in path[:size]:
        search.is_waiting[node] = False
        waiting = wake(search, waiting, node)
    descend(graph.cost, search, size, waiting)
    least = path_cost(graph.cost, path, size)
    for kick in range(kicks if size - FIRST_STOP >= 3 else 0):
        copy(path, search.kept, size)
        waiting = _kick(search, size, bits(key, kick))
        locate(search, size, nodes)
        descend(graph.cost, search, size, waiting)
        cost = path_cost(graph.cost, path, size)
        if cost <= least:
            least = cost
        else:
            copy(search.kept, path, size)
    return least


@inner
def shortest_route(
    ways: Ways, work: Workspace, start: int, end: int, stops: np.ndarray, effort: int
) -> float:
    """Reorder the stops, which are distinct, and return the walk from the start through them to the end."""
    graph, path = work.graph, work.search.path
    size = number_nodes(ways, graph, variable(start), variable(end), stops)
    through_all(graph.cost, path, size)
    shorten(ways.nearest, graph, work.search, size, size, kicks_for(size, effort), KEY)
    walk_s = face_better_way(ways.travel_s, graph.place, path, size)
    for at in range(size - FIRST_STOP):
        stops[at] = graph.place[path[at + 1]]
    return walk_s
