"""Joint order batching and picker routing, by threshold accepting (Dueck and Scheuer, 1990).

A round tries many exchanges of orders, priced along each trolley's sequence, and then routes anew the trolleys
that changed. The threshold falls from round to round, and the best round's batches are the answer.
"""

import numpy as np

from storefill.engine.compiling import inner, variable
from storefill.engine.random import bits
from storefill.week.simulation.batching.draws import KEY
from storefill.week.simulation.batching.exchanges import Problem, first_fit, try_exchanges
from storefill.week.simulation.batching.paths import number_nodes, through_all
from storefill.week.simulation.batching.routing import kicks_for, shorten
from storefill.week.simulation.batching.sequences import extend, follow, price
from storefill.week.simulation.batching.ways import Ways
from storefill.week.simulation.batching.workspace import Pool, Workspace

# This much effort is one round for each order that is not pinned.
_EFFORT_PER_ROUND = 10
# Exchanges tried in a round, for each order and each trolley that first fit takes.
_TRIES = 4
# Of routing a trolley that changed in a round.
_ROUND_EFFORT = 2
# The threshold of the first round, as a share of the first batches' cost for each order.
_FIRST_THRESHOLD_PERCENT = 50


@inner
def _start_sequences(work: Workspace, problem: Problem) -> int:
    """All trolleys start with the same one. Returns the total cost."""
    batches, total = work.batches, 0
    through_all(work.graph.cost, work.search.path, problem.nodes)
    for trolley in range(problem.trolleys):
        extend(work, problem.pool, problem.orders, problem.nodes, trolley, problem.nodes)
        batches.cost[trolley] = price(work.graph.cost, batches, problem.orders, problem.nodes, trolley)
        batches.is_changed[trolley] = True
        total += batches.cost[trolley]
    return total


@inner
def _route_changed(ways: Ways, work: Workspace, problem: Problem, key: np.uint64) -> int:
    """Returns the total cost."""
    batches, nodes, total = work.batches, problem.nodes, 0
    for trolley in range(problem.trolleys):
        if batches.load[trolley] and batches.is_changed[trolley]:
            size = follow(batches, problem.orders, nodes, trolley, work.search.path)
            kicks = kicks_for(size, variable(_ROUND_EFFORT))
            batches.cost[trolley] = shorten(ways.nearest, work.graph, work.search, size, nodes, kicks, key)
            extend(work, problem.pool, problem.orders, nodes, trolley, size)
            batches.is_changed[trolley] = False
        total += batches.cost[trolley]
    return total


@inner
def _keep(work: Workspace, problem: Problem) -> None:
    """Note these batches as the best, without the empty trolleys."""
    batches, used = work.batches, 0
    for trolley in range(problem.trolleys):
        if batches.load[trolley]:
            for order in range(problem.orders):
                if batches.trolley[order] == trolley:
                    problem.pool.trolley[order] = used
            used += 1


@inner
def batch(
    ways: Ways, work: Workspace, pool: Pool, count: int, capacity: int, start: int, end: int, effort: int
) -> None:
    """Put the first orders on trolleys for the least total walk, and fill in `pool.trolley`."""
    if not count:
        return
    points = pool.points[pool.first[0] : pool.first[count]]
    nodes = number_nodes(ways, work.graph, variable(start), variable(end), points)
    filled = first_fit(work.batches, pool, variable(count), variable(capacity))
    problem = Problem(pool, variable(count), variable(capacity), nodes, filled + 1)
    first_threshold = _start_sequences(work, problem) // count * _FIRST_THRESHOLD_PERCENT // 100
    free = count - pool.is_pinned[:count].sum()
    rounds, least = max(1, free * effort // _EFFORT_PER_ROUND), -1
    for number in range(rounds):
        key, threshold = bits(KEY, number), first_threshold * (rounds - number) // rounds
        try_exchanges(work.graph.cost, work.batches, problem, _TRIES * count * filled, threshold, key)
        total = _route_changed(ways, work, problem, key)
        if number == 0 or total < least:
            least = total
            _keep(work, problem)
