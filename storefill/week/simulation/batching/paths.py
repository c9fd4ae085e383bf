"""Numbering a search's places, and building and measuring paths through them."""

import numpy as np

from storefill.engine.compiling import inlined, inner, variable
from storefill.week.simulation.batching.ways import Ways
from storefill.week.simulation.batching.workspace import END, FIRST_STOP, START, Graph, Search


@inner
def number_nodes(ways: Ways, graph: Graph, start: int, end: int, points: np.ndarray) -> int:
    """Returns how many nodes there are. Points may repeat."""
    for place in range(len(graph.node)):
        graph.node[place] = -1
    graph.place[START], graph.place[END] = start, end
    graph.node[start], graph.node[end] = START, END
    nodes = FIRST_STOP
    for point in points:
        if graph.node[point] < FIRST_STOP:
            graph.node[point], graph.place[nodes] = nodes, point
            nodes += 1
    for one in range(nodes):
        place = graph.place[one]
        for other in range(nodes):
            graph.cost[one, other] = ways.cost[place, graph.place[other]]
    return nodes


@inlined
def copy(source: np.ndarray, target: np.ndarray, size: int) -> None:
    for at in range(size):
        target[at] = source[at]


@inner
def locate(search: Search, size: int, nodes: int) -> None:
    """Note each node's position on the path, or -1."""
    for node in range(nodes):
        search.position[node] = -1
    for at in range(size):
        search.position[search.path[at]] = at


@inner
def reverse(path: np.ndarray, low: int, high: int) -> None:
    for offset in range((high - low + 1) // 2):
        one, other = np.uint64(low + offset), np.uint64(high - offset)
        path[one], path[other] = path[other], path[one]


@inner
def insert(cost: np.ndarray, path: np.ndarray, size: int, node: int) -> None:
    """Where it adds least."""
    best, least, before = 0, 1 << 62, path[0]
    for leg, after in enumerate(path[1:size]):
        detour = cost[node, before] + cost[node, after] - cost[before, after]
        if detour < least:
            best, least = leg, detour
        before = after
    carried, rest = np.uint16(node), path[best + 1 : size + 1]
    for at in range(len(rest)):
        rest[at], carried = carried, rest[at]


@inner
def through_all(cost: np.ndarray, path: np.ndarray, nodes: int) -> None:
    """A first path, by inserting the stops one by one."""
    path[0], path[1] = START, END
    for node in range(FIRST_STOP, nodes):
        insert(cost, path, node, node)


@inner
def path_cost(cost: np.ndarray, path: np.ndarray, size: int) -> int:
    total, before = 0, path[0]
    for after in path[1:size]:
        total += cost[before, after]
        before = after
    return total


@inner
def face_better_way(travel_s: np.ndarray, place: np.ndarray, path: np.ndarray, size: int) -> float:
    """Reverse the stops if that is the shorter walk. Returns the true walk."""
    forward_s, backward_s, last = 0.0, 0.0, size - 1
    for leg in range(last):
        forward_s += travel_s[place[path[leg]], place[path[leg + 1]]]
        before = path[last - leg] if leg else path[0]
        after = path[last - leg - 1] if leg + 1 < last else path[last]
        backward_s += travel_s[place[before], place[after]]
    if backward_s < forward_s:
        reverse(path, variable(1), last - 1)
    return min(forward_s, backward_s)
