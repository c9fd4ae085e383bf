"""3-opt with neighbour lists, the gain criterion and don't-look bits (Johnson and McGeoch, 1997).

As in the literature, a move cuts the legs t1-t2, t3-t4 and t5-t6, and joins t2-t3, t4-t5 and t6-t1.
"""

import numpy as np

from storefill.engine.compiling import inlined, inner
from storefill.week.simulation.batching.paths import locate, reverse
from storefill.week.simulation.batching.workspace import NEIGHBOURS, Graph, Search

# A gain of no more than this may come from rounding the costs.
_ROUNDING = 3
# The second new leg is sought among fewer neighbours than the first, as most of the time goes there.
_SECOND_NEIGHBOURS = 5
_ENDLESS = 1 << 62
_NO_MOVE = (-1, -1, -1)


@inner
def list_neighbours(nearest: np.ndarray, graph: Graph, search: Search, size: int, nodes: int) -> None:
    """Among the nodes on the path. Each place is written and only some are counted, which spares a branch."""
    locate(search, size, nodes)
    for node in search.path[:size]:
        found = 0
        for place in nearest[graph.place[node]]:
            other = graph.node[place]
            search.neighbours[node, found] = other
            found += (other >= 0) & (other != node) & (search.position[max(other, 0)] >= 0)
            if found == NEIGHBOURS:
                break
        for rank in range(found):
            search.neighbour_cost[node, rank] = graph.cost[node, search.neighbours[node, rank]]
        search.neighbour_cost[node, found] = _ENDLESS


@inlined
def wake(search: Search, waiting: int, node: int) -> int:
    """Returns how many are waiting now."""
    if search.is_waiting[node]:
        return waiting
    search.waiting[waiting], search.is_waiting[node] = node, True
    return waiting + 1


@inlined
def _steps(origin: int, at: int, step: int, size: int) -> int:
    """From one position to another in this direction, as if the end were joined to the start."""
    ahead = (at - origin) * step
    return ahead + size if ahead < 0 else ahead


@inlined
def _is_on_path(at: int, size: int) -> bool:
    return (at >= 0) & (at < size)


@inlined
def _closes(cost: np.ndarray, path: np.ndarray, size: int, t1: int, t5: int, at6: int, gain: int) -> bool:
    """Whether cutting t5-t6 and joining t6-t1 leaves a gain."""
    is_on_path = _is_on_path(at6, size)
    t6 = path[np.uint64(at6 * is_on_path)]
    return is_on_path & (gain + cost[t5, t6] - cost[t1, t6] > _ROUNDING)


@inlined
def _find_move(cost: np.ndarray, search: Search, size: int, t2: int, step: int) -> tuple[int, int, int]:
    """The legs to cut, the first being the one behind t2 in this direction. A 2-opt move names one twice."""
    path, at2 = search.path, search.position[t2]
    at1 = at2 - step
    if not _is_on_path(at1, size):
        return _NO_MOVE
    t1 = path[np.uint64(at1)]
    for rank3 in range(NEIGHBOURS):
        gain3 = cost[t2, t1] - search.neighbour_cost[t2, rank3]
        if gain3 <= _ROUNDING:
            break
        t3 = search.neighbours[t2, rank3]
        at3 = search.position[t3]
        steps3 = _steps(at2, at3, step, size)
        if steps3 == 1:
            continue
        # Cutting ahead of t3 closes a loop from t2 to t3, which the third cut must open.
        for side in range(2):
            is_loop = side == 1
            at4 = at3 + step if is_loop else at3 - step
            if not _is_on_path(at4, size):
                continue
            t4 = path[np.uint64(at4)]
            gain4 = gain3 + cost[t3, t4]
            if not is_loop and gain4 - cost[t1, t4] > _ROUNDING:
                return min(at1, at2), min(at3, at4), min(at3, at4)
            for rank5 in range(_SECOND_NEIGHBOURS):
                gain5 = gain4 - search.neighbour_cost[t4, rank5]
                if gain5 <= _ROUNDING:
                    break
                t5 = search.neighbours[t4, rank5]
                at5 = search.position[t5]
                steps5 = _steps(at2, at5, step, size)
                may_cut_behind = (steps5 > 0) & (steps5 < steps3) if is_loop else steps5 > steps3
                if (steps5 < steps3) & _closes(cost, path, size, t1, t5, at5 + step, gain5):
                    return min(at1, at2), min(at3, at4), min(at5, at5 + step)
                if may_cut_behind & _closes(cost, path, size, t1, t5, at5 - step, gain5):
                    return min(at1, at2), min(at3, at4), min(at5, at5 - step)
    return _NO_MOVE


@inner
def _reconnect(cost: np.ndarray, path: np.ndarray, low: int, middle: int, high: int) -> None:
    """Cut three legs, a-b, c-d and e-f, and put the pieces b…c and d…e back in the best way."""
    if middle in (low, high):
        reverse(path, low + 1, high)
        return
    a, b, c, d, e, f = path[low], path[low + 1], path[middle], path[middle + 1], path[high], path[high + 1]
    both_turned = cost[a, c] + cost[b, e] + cost[d, f]
    swapped = cost[a, d] + cost[e, b] + cost[c, f]
    swapped_first_turned = cost[a, d] + cost[e, c] + cost[b, f]
    swapped_second_turned = cost[a, e] + cost[d, b] + cost[c, f]
    least = min(both_turned, swapped, swapped_first_turned, swapped_second_turned)
    # Reversing the whole swaps the pieces and turns both, so one that is to keep its direction is turned first.
    if least == both_turned:
        turn_first, turn_second, turn_whole = True, True, False
    elif least == swapped:
        turn_first, turn_second, turn_whole = True, True, True
    else:
        turn_first, turn_second, turn_whole = (
            least != swapped_first_turned,
            least == swapped_first_turned,
            True,
        )
    if turn_first:
        reverse(path, low + 1, middle)
    if turn_second:
        reverse(path, middle + 1, high)
    if turn_whole:
        reverse(path, low + 1, high)


@inner
def descend(cost: np.ndarray, search: Search, size: int, waiting: int) -> None:
    """Make moves that shorten the path, until none starts from a waiting node."""
    path = search.path
    while waiting:
        waiting -= 1
        node = search.waiting[waiting]
        search.is_waiting[node] = False
        for step in range(-1, 2, 2):
            one, two, three = _find_move(cost, search, size, node, step)
            if one < 0:
                continue
            for leg in (one, two, three):
                waiting = wake(search, wake(search, waiting, path[leg]), path[leg + 1])
            low, high = min(one, two, three), max(one, two, three)
            _reconnect(cost, path, low, one + two + three - low - high, high)
            for at in range(low + 1, high + 1):
                search.position[path[at]] = at
            break
