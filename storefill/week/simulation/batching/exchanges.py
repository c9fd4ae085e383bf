"""Which orders go on which trolley: first fit, then random shifts and swaps between two trolleys."""

from typing import NamedTuple

import numpy as np

from storefill.engine.compiling import inlined, inner, variable
from storefill.engine.random import bits
from storefill.week.simulation.batching.draws import below
from storefill.week.simulation.batching.sequences import price
from storefill.week.simulation.batching.workspace import Batches, Pool

# An exchange that still overloads a trolley after moving this many orders is given up.
_MOST_MOVED = 6
# An empty trolley is seldom worth its walk, so it is tried only once in this many times that it is drawn.
_EMPTY_ODDS = 8
# The threshold is drawn in this many steps.
_STEPS = 256


class Problem(NamedTuple):
    pool: Pool
    orders: int
    capacity: int
    nodes: int
    trolleys: int  # one more than first fit takes, as the fewest do not always walk least


@inner
def first_fit(batches: Batches, pool: Pool, count: int, capacity: int) -> int:
    """The pinned orders go first. Returns how many trolleys it takes."""
    trolleys = 1
    for trolley in range(count + 1):
        batches.load[trolley] = 0
    for is_pinned in (True, False):
        for order in range(count):
            if pool.is_pinned[order] == is_pinned:
                trolley = 0
                while trolley < trolleys and batches.load[trolley] + pool.totes[order] > capacity:
                    trolley += 1
                batches.trolley[order] = batches.kept[order] = trolley
                batches.load[trolley] += pool.totes[order]
                trolleys = max(trolleys, trolley + 1)
    return trolleys


@inlined
def _move(batches: Batches, pool: Pool, order: int, trolley: int) -> None:
    batches.load[batches.trolley[order]] -= pool.totes[order]
    batches.load[trolley] += pool.totes[order]
    batches.trolley[order] = trolley


@inlined
def _draw_order(batches: Batches, problem: Problem, trolley: int, key: np.uint64, number: int) -> int:
    """One that may leave this trolley and has not just come to it, or -1."""
    free = 0
    for order in range(problem.orders):
        batches.drawn[free] = order
        is_here = (batches.trolley[order] == trolley) & (batches.kept[order] == trolley)
        free += is_here & (not problem.pool.is_pinned[order])
    return batches.drawn[below(key, number, free)] if free else -1


@inlined
def _exchange(batches: Batches, problem: Problem, order: int, two: int, key: np.uint64) -> bool:
    """Move the order to trolley two, then others off whichever is overloaded. Returns whether all fit."""
    one, target = variable(batches.trolley[order]), two
    is_swap = batches.load[two] > 0 and below(key, variable(0), variable(2)) == 0
    for moved in range(1, _MOST_MOVED + 1):
        _move(batches, problem.pool, order, target)
        if batches.load[two] > problem.capacity or (is_swap and moved == 1):
            source, target = two, one
        elif batches.load[one] > problem.capacity:
            source, target = one, two
        else:
            return True
        order = _draw_order(batches, problem, source, key, moved)
        if order < 0:
            break
    return False


@inlined
def _accept(cost: np.ndarray, batches: Batches, problem: Problem, one: int, two: int, allowed: int) -> bool:
    """Keep the exchange between these trolleys, if it adds no more than is allowed."""
    cost_one = price(cost, batches, problem.orders, problem.nodes, one)
    cost_two = price(cost, batches, problem.orders, problem.nodes, two)
    if cost_one + cost_two - batches.cost[one] - batches.cost[two] > allowed:
        return False
    batches.cost[one], batches.cost[two] = cost_one, cost_two
    batches.is_changed[one] = batches.is_changed[two] = True
    for order in range(problem.orders):
        batches.kept[order] = batches.trolley[order]
    return True


@inlined
def _undo(batches: Batches, problem: Problem) -> None:
    for order in range(problem.orders):
        if batches.trolley[order] != batches.kept[order]:
            _move(batches, problem.pool, order, variable(batches.kept[order]))


@inner
def try_exchanges(
    cost: np.ndarray, batches: Batches, problem: Problem, tries: int, threshold: int, key: np.uint64
) -> None:
    """Keep each exchange that adds no more than a random share of the threshold."""
    for attempt in range(tries):
        draws = bits(key, attempt)
        order = below(draws, variable(0), problem.orders)
        one, two = variable(batches.trolley[order]), below(draws, variable(1), problem.trolleys - 1)
        two += two >= one
        if problem.pool.is_pinned[order]:
            continue
        if not batches.load[two] and below(draws, variable(2), variable(_EMPTY_ODDS)):
            continue
        allowed = threshold * below(draws, variable(3), variable(_STEPS)) // _STEPS
        fits = _exchange(batches, problem, order, two, bits(draws, variable(4)))
        if not (fits and _accept(cost, batches, problem, one, two, allowed)):
            _undo(batches, problem)
