"""The Foodmart instances of order batching and routing (Valle, Beasley and da Cunha, 2017)."""

import csv
from typing import NamedTuple

import numpy as np

from storefill.engine.compiling import kernel
from storefill.week.simulation import batching
from storefill.week.simulation.batching import Pool, build_ways, new_workspace
from tests.support import outside

# A few seconds for an instance of twenty orders.
LONG_EFFORT = 5_000
# The week calls these from compiled code alone.
batch = kernel(batching.batch.py_func)
shortest_route = kernel(batching.shortest_route.py_func)


class Instance(NamedTuple):
    travel_s: np.ndarray
    orders: list[list[int]]  # the distinct places of each
    totes: list[int]
    capacity: int
    start: int
    end: int
    pinned: tuple[int, ...] = ()

    def arguments(self):
        """All that `batch` takes but the effort."""
        count = len(self.orders)
        pool = Pool(
            first=np.cumsum([0, *map(len, self.orders)], dtype=np.int32),
            points=np.array([place for order in self.orders for place in order], np.int32),
            totes=np.array(self.totes, np.int32),
            is_pinned=np.isin(np.arange(count), self.pinned),
            trolley=np.full(count, -1, np.int32),
        )
        work = new_workspace(len(self.travel_s), count)
        return build_ways(self.travel_s), work, pool, count, self.capacity, self.start, self.end

    def solved(self, effort, work=None):
        """As in the week: batch, then route each trolley. Returns each order's trolley, the routes, and their walk."""
        ways, own_work, pool, *rest = self.arguments()
        work, routes, walk_s = work or own_work, [], 0.0
        batch(ways, work, pool, *rest, effort)
        for trolley in np.unique(pool.trolley):
            places = {
                place for order in np.flatnonzero(pool.trolley == trolley) for place in self.orders[order]
            }
            stops = np.array(sorted(places), np.int32)
            walk_s += shortest_route(ways, work, self.start, self.end, stops, effort)
            routes.append(stops.tolist())
        return pool.trolley, routes, walk_s

    def walk(self, effort):
        return self.solved(effort)[2]


def optima():
    """The proven least distance of each file."""
    rows = csv.DictReader(outside("batching/optima.csv").read_text("utf-8").splitlines())
    return {row["file"]: float(row["least_distance"]) for row in rows}


def read(name):
    sections = {}
    for line in outside(f"batching/{name}").read_text("utf-8").splitlines():
        if line.startswith("//"):
            rows = sections[line[2:].strip()] = []
        elif line.strip():
            rows.append(line.split())

    def section(heading):
        return next(rows for title, rows in sections.items() if title.startswith(heading))

    place_of = {product: int(place) for product, place, _ in section("Idx Location")}
    origins, targets, distances = np.array(section("LocStart"), float).T
    travel_s = np.full((int(max(origins.max(), targets.max())) + 1,) * 2, np.inf)
    travel_s[origins.astype(int), targets.astype(int)] = distances
    orders = section("Idx M")
    return Instance(
        travel_s,
        orders=[sorted({place_of[product] for product in row[3::2]}) for row in orders],
        totes=[int(row[1]) for row in orders],
        capacity=int(section("K:")[0][0]),
        start=int(section("DepartingDepot")[0][0]),
        end=int(section("ArrivalDepot")[0][0]),
    )


def shuffled(instance, seed):
    """The same problem with its orders in another order, which stands in for another seed of the search."""
    order = np.random.default_rng(seed).permutation(len(instance.orders))
    return instance._replace(
        orders=[instance.orders[n] for n in order], totes=[instance.totes[n] for n in order]
    )
