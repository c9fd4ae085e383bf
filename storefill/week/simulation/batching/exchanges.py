"""Random exchanges of orders between two trolleys, under threshold accepting (Dueck and Scheuer, 1990)."""

import numpy as np

from storefill.engine.compiling import inlined, inner
from storefill.engine.random import bits
from storefill.week.simulation.batching.routing import below
from storefill.week.simulation.batching.sequences import price
from storefill.week.simulation.batching.workspace import Batches, Pool

# An exchange that still overloads a trolley after moving this many orders is given up.
_MOST_MOVED = 5


@inlined
def _move(batches: Batches, pool: Pool, order: int, trolley: int) -> None:
    batches.load[batches.trolley[order]] -= pool.totes[order]
    batches.load[trolley] += pool.totes[order]
    batches.trolley[order] = trolley


@inlined
def _draw_order(batches: Batches, pool: Pool, count: int, trolley: int, key: np.uint64) -> int:
    """One that is free to leave this trolley and has not just come, or -1."""
    free = 0
    for order in range(count):
        batches.drawn[free] = order
        free += (
            (batches.trolley[order] == trolley) & (batches.kept[order] == trolley) & ~pool.is_pinned[order]
        )
    return batches.drawn[below(key, np.int64(0), free)] if free else -1


@inlined
def _exchange(
    batches: Batches, pool: Pool, count: int, capacity: int, order: int, two: int, key: np.uint64
) -> bool:
    """Move the order to trolley two, then others from whichever is overloaded. Returns whether all fit."""
    one = batches.trolley[order]
    _move(batches, pool, order, two)
    is_swap = batches.load[two] > pool.totes[order] and below(key, np.int64(0), np.int64(2)) == 0
    for moved in range(1, _MOST_MOVED):
        if batches.load[two] > capacity or (is_swap and moved == 1):
            source, target = two, one
        elif batches.load[one] > capacity:
            source, target = one, two
        else:
            return True
        order = _draw_order(batches, pool, count, source, bits(key, moved))
        if order < 0:
            break
        _move(batches, pool, order, target)
    return max(batches.load[one], batches.load[two]) <= capacity


@inner
def try_exchanges(
    cost: np.ndarray,
    batches: Batches,
    pool: Pool,
    count: int,
    capacity: int,
    nodes: int,
    trolleys: int,
    tries: int,
    threshold: int,
    key: np.uint64,
) -> None:
    """Keep each exchange that adds less than a random share of the threshold."""
    for order in range(count):
        batches.kept[order] = batches.trolley[order]
    for attempt in range(tries):
        draws = bits(key, attempt)
        order = below(draws, np.int64(0), count)
        one, two = np.int64(batches.trolley[order]), below(draws, np.int64(1), trolleys - 1)
        two += two >= one
        # An empty trolley is seldom worth its walk, so it is seldom tried.
        if pool.is_pinned[order] or (not batches.load[two] and below(draws, np.int64(2), np.int64(8))):
            continue
        is_kept = False
        if _exchange(batches, pool, count, capacity, order, two, bits(draws, np.int64(3))):
            cost_one = price(cost, batches, count, nodes, one) if batches.load[one] else 0
            cost_two = price(cost, batches, count, nodes, two) if batches.load[two] else 0
            added = cost_one + cost_two - batches.cost[one] - batches.cost[two]
            is_kept = added <= threshold * below(draws, np.int64(4), np.int64(256)) // 256
            if is_kept:
                batches.cost[one], batches.cost[two] = cost_one, cost_two
                batches.is_changed[one] = batches.is_changed[two] = True
        for order in range(count):
            if batches.kept[order] != batches.trolley[order]:
                if is_kept:
                    batches.kept[order] = batches.trolley[order]
                else:
                    _move(batches, pool, order, np.int64(batches.kept[order]))
