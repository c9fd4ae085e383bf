"""Joint order batching and picker routing: rounds of exchanges, each followed by new routes."""

import numpy as np

from storefill.engine.compiling import inner, kernel, variable
from storefill.engine.random import bits
from storefill.week.simulation.batching.exchanges import try_exchanges
from storefill.week.simulation.batching.paths import copy, face_better_way, number_nodes, through_all
from storefill.week.simulation.batching.routing import kicks_for, shorten
from storefill.week.simulation.batching.sequences import extend, follow, price
from storefill.week.simulation.batching.ways import Ways
from storefill.week.simulation.batching.workspace import FIRST_STOP, Batches, Pool, Workspace


@inner
def _first_fit(batches: Batches, pool: Pool, count: int, capacity: int) -> int:
    """The pinned orders go first. Returns how many trolleys it took."""
    trolleys = 1
    for trolley in range(count + 1):
        batches.load[trolley] = 0
    for is_pinned in (True, False):
        for order in range(count):
            if pool.is_pinned[order] == is_pinned:
                trolley = 0
                while trolley < trolleys and batches.load[trolley] + pool.totes[order] > capacity:
                    trolley += 1
                batches.trolley[order] = trolley
                batches.load[trolley] += pool.totes[order]
                trolleys = max(trolleys, trolley + 1)
    return trolleys


@inner
def _keep(work: Workspace, pool: Pool, count: int, nodes: int, trolleys: int) -> int:
    """Note these batches as the best, without the empty trolleys. Returns how many are left."""
    used = 0
    for trolley in range(trolleys):
        if work.batches.load[trolley]:
            work.routes.size[used] = follow(work.batches, count, nodes, trolley, work.routes.path[used])
            for order in range(count):
                if work.batches.trolley[order] == trolley:
                    pool.trolley[order] = used
            used += 1
    return used


@kernel
def batch(
    ways: Ways, work: Workspace, pool: Pool, count: int, capacity: int, start: int, end: int, effort: int
) -> float:
    """Put the first orders on trolleys for the least total walk, fill `pool.trolley`, and return that walk."""
    graph, search, batches, routes = work
    P = work.batches.P
    for trolley in range(len(routes.size)):
        routes.size[trolley] = 0
    if not count:
        return 0.0
    points = pool.points[pool.first[0] : pool.first[count]]
    nodes = number_nodes(ways, graph, variable(start), variable(end), points)
    needed = _first_fit(batches, pool, count, capacity)
    trolleys, key = needed + 1, np.uint64(P[0])
    through_all(graph.cost, search.path, nodes)
    shorten(ways.nearest, graph, search, nodes, nodes, variable(0), key)
    total = 0
    for trolley in range(trolleys):
        extend(work, pool, count, nodes, trolley, nodes)
        batches.cost[trolley] = (
            price(graph.cost, batches, count, nodes, trolley) if batches.load[trolley] else 0
        )
        batches.is_changed[trolley] = True
        total += batches.cost[trolley]
    rounds, least, used = max(1, effort * count * P[1] // 100), 1 << 62, 0
    hottest = total // count * P[2] // 100
    for number in range(rounds):
        key = bits(key, number)
        left = rounds - 1 - number
        threshold = hottest * (left * 100 + number * P[5]) // (rounds * 100)
        try_exchanges(
            graph.cost, batches, pool, count, capacity, nodes, trolleys, P[3] * count * needed, threshold, key
        )
        try_exchanges(
            graph.cost,
            batches,
            pool,
            count,
            capacity,
            nodes,
            trolleys,
            P[6] * count * needed,
            variable(0),
            bits(key, variable(-2)),
        )
        total = 0
        for trolley in range(trolleys):
            if batches.load[trolley] and batches.is_changed[trolley]:
                size = follow(batches, count, nodes, trolley, search.path)
                batches.cost[trolley] = shorten(ways.nearest, graph, search, size, nodes, P[4], key)
                extend(work, pool, count, nodes, trolley, size)
                batches.is_changed[trolley] = False
            total += batches.cost[trolley]
        if total < least:
            least, used = total, _keep(work, pool, count, nodes, trolleys)
    walk_s = 0.0
    for trolley in range(used):
        size = routes.size[trolley]
        copy(routes.path[trolley], search.path, size)
        shorten(ways.nearest, graph, search, size, nodes, kicks_for(size, effort) * P[7] // 100, key)
        walk_s += face_better_way(ways.travel_s, graph.place, search.path, size)
        for at in range(size):
            routes.path[trolley, at] = graph.place[search.path[at]]
    for trolley in range(used, trolleys):
        routes.size[trolley] = 0
    return walk_s


@kernel
def route_of(work: Workspace, trolley: int, out: np.ndarray) -> int:
    """After `batch`, write the trolley's stops in order, and return how many there are."""
    stops = max(work.routes.size[trolley] - FIRST_STOP, 0)
    for at in range(stops):
        out[at] = work.routes.path[trolley, at + 1]
    return stops
