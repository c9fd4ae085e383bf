"""The arrays that the searches work in. Nothing in them is carried from one search to the next.

A search numbers its own places from 0 and calls them nodes: the start, the end, then the stops. A path is an
array of nodes from the start to the end, and its leg `n` joins its nodes `n` and `n + 1`.
"""

from typing import NamedTuple

import numpy as np

START = 0
END = 1
FIRST_STOP = 2
# How many of its nearest nodes a node may be joined to by a move of the local search.
NEIGHBOURS = 12
WORD_BITS = 64
# Unsigned, which spares Numba a check for a negative index.
_NODE = np.uint16


class Pool(NamedTuple):
    """Orders to be batched. The arrays may be longer than needed."""

    first: np.ndarray  # int32: order n has points[first[n] : first[n + 1]]
    points: np.ndarray  # int32: each order's distinct places
    totes: np.ndarray  # int32: from 1 to a trolley's capacity
    is_pinned: np.ndarray  # bool: must go on trolley 0, and all of these must fit it
    trolley: np.ndarray  # int32: the answer


class Graph(NamedTuple):
    """The places of one search."""

    place: np.ndarray  # of each node
    node: np.ndarray  # at each place, or -1
    cost: np.ndarray  # [node, node]


class Search(NamedTuple):
    """The path that is being shortened."""

    path: np.ndarray
    kept: np.ndarray  # the path before the last kick
    position: np.ndarray  # of each node on the path
    neighbours: np.ndarray  # [node, rank], among the nodes on the path
    neighbour_cost: np.ndarray  # [node, rank]; an endless one follows the last
    waiting: np.ndarray  # a stack of the nodes to search from
    is_waiting: np.ndarray


class Batches(NamedTuple):
    """The orders on trolleys, as the search has them now."""

    trolley: np.ndarray  # of each order
    kept: np.ndarray  # its trolley before the exchange that is being tried
    drawn: np.ndarray  # orders to draw one from
    load: np.ndarray  # of each trolley, in totes
    is_changed: np.ndarray  # since the trolley was last routed
    cost: np.ndarray  # of each trolley's route
    sequence: np.ndarray  # [trolley, position]: a path through all nodes, which its route follows
    needs: np.ndarray  # [trolley, word, order]: a bit for each position in the sequence that the order needs


class Workspace(NamedTuple):
    graph: Graph
    search: Search
    batches: Batches


def new_workspace(places: int, most_orders: int) -> Workspace:
    nodes, trolleys = places + FIRST_STOP, most_orders + 1
    return Workspace(
        Graph(
            place=np.empty(nodes, _NODE),
            node=np.empty(places, np.int32),
            cost=np.empty((nodes, nodes), np.int32),
        ),
        Search(
            path=np.empty(nodes, _NODE),
            kept=np.empty(nodes, _NODE),
            position=np.empty(nodes, np.int32),
            neighbours=np.empty((nodes, NEIGHBOURS + 1), _NODE),
            neighbour_cost=np.empty((nodes, NEIGHBOURS + 1), np.int64),
            waiting=np.empty(nodes, _NODE),
            is_waiting=np.empty(nodes, np.bool_),
        ),
        Batches(
            trolley=np.empty(most_orders, np.int32),
            kept=np.empty(most_orders, np.int32),
            drawn=np.empty(most_orders, np.int32),
            is_changed=np.empty(trolleys, np.bool_),
            load=np.empty(trolleys, np.int64),
            cost=np.empty(trolleys, np.int64),
            sequence=np.empty((trolleys, nodes), _NODE),
            needs=np.empty((trolleys, nodes // WORD_BITS + 1, most_orders), np.uint64),
        ),
    )
