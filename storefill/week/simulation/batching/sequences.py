"""Pricing a batch without routing it, as with an a priori tour (Jaillet, 1988).

Each trolley has a sequence of all the pool's stops, made by inserting the others into its own route. Whatever
orders it is given, it can follow that sequence and skip the stops that they do not need.
"""

import numpy as np

from storefill.engine.compiling import inlined, inner, trailing_zeros
from storefill.week.simulation.batching.paths import copy, insert, locate
from storefill.week.simulation.batching.workspace import END, START, WORD_BITS, Batches, Pool, Workspace


@inlined
def _words(nodes: int) -> int:
    return (nodes + WORD_BITS - 1) // WORD_BITS


@inlined
def _needed(batches: Batches, count: int, trolley: int, word: int) -> np.uint64:
    needed = np.uint64(0)
    for order in range(count):
        needed |= batches.needs[trolley, word, order] * np.uint64(batches.trolley[order] == trolley)
    return needed


@inlined
def price(cost: np.ndarray, batches: Batches, count: int, nodes: int, trolley: int) -> int:
    """The cost of the trolley's orders along its sequence. An empty trolley stays at home."""
    if not batches.load[trolley]:
        return 0
    total, before = 0, np.uint16(START)
    for word in range(_words(nodes)):
        needed, sequence = (
            _needed(batches, count, trolley, word),
            batches.sequence[trolley, word * WORD_BITS :],
        )
        while needed:
            node = sequence[trailing_zeros(needed)]
            total += cost[before, node]
            before, needed = node, needed & (needed - np.uint64(1))
    return total + cost[before, END]


@inner
def follow(batches: Batches, count: int, nodes: int, trolley: int, path: np.ndarray) -> int:
    """Write the path that `price` measures, and return its size."""
    path[0], size = START, 1
    for word in range(_words(nodes)):
        needed, sequence = (
            _needed(batches, count, trolley, word),
            batches.sequence[trolley, word * WORD_BITS :],
        )
        while needed:
            path[size] = sequence[trailing_zeros(needed)]
            size, needed = size + 1, needed & (needed - np.uint64(1))
    path[size] = END
    return size + 1


@inner
def extend(work: Workspace, pool: Pool, count: int, nodes: int, trolley: int, size: int) -> None:
    """Make the trolley's sequence from the search's path, and mark in it what each order needs."""
    sequence, needs, position = (
        work.batches.sequence[trolley],
        work.batches.needs[trolley],
        work.search.position,
    )
    copy(work.search.path, sequence, size)
    locate(work.search, size, nodes)
    for node in range(nodes):
        if position[node] < 0:
            insert(work.graph.cost, sequence, size, node)
            size += 1
    for at in range(nodes):
        position[sequence[at]] = at
    for order in range(count):
        for word in range(_words(nodes)):
            needs[word, order] = 0
        for point in pool.points[pool.first[order] : pool.first[order + 1]]:
            at = position[work.graph.node[point]]
            needs[at // WORD_BITS, order] |= np.uint64(1) << np.uint64(at % WORD_BITS)
