"""Order batching and picker routing, against brute force and against proven optima."""

from functools import cache
from itertools import pairwise, permutations, product

import numpy as np
import pytest

from storefill.week.simulation.batching import WEEK_EFFORT, build_ways, new_workspace
from tests.week.foodmart import LONG_EFFORT, Instance, batch, optima, read, shortest_route, shuffled

# Enough to solve the cases that brute force can.
AMPLE_EFFORT = 500


def grid(random, places):
    """City blocks, so with many ties, and with zeros between distinct places."""
    xy = random.integers(0, 12, (places, 2))
    return np.abs(xy[:, None] - xy).sum(axis=2) * 1.7


def lopsided(random, places):
    """Asymmetric, and without the triangle inequality."""
    return random.uniform(0, 60, (places, places)) * (1 - np.eye(places))


def walk_s(travel_s, start, stops, end):
    return sum(travel_s[leg] for leg in pairwise([start, *stops, end]))


def least_walk_s(travel_s, start, stops, end):
    return min(walk_s(travel_s, start, order, end) for order in permutations(stops))


def routed(travel_s, start, stops, end, effort):
    route = np.array(stops, np.int32)
    found_s = shortest_route(build_ways(travel_s), new_workspace(len(travel_s), 1), start, end, route, effort)
    assert sorted(route) == sorted(stops)
    assert found_s == pytest.approx(walk_s(travel_s, start, route, end))
    return route.tolist(), found_s


def random_instance(random, travel_s, count, most_points):
    """Its orders may be empty, and may need the start or the end."""
    places, capacity = len(travel_s), int(random.integers(1, 7))
    sizes = random.integers(0, most_points + 1, count)
    totes = random.integers(1, min(capacity, 3) + 1, count)
    offered = random.permutation(count)[: random.integers(0, 4)]
    return Instance(
        travel_s,
        orders=[random.choice(places, size, replace=False).tolist() for size in sizes],
        totes=totes.tolist(),
        capacity=capacity,
        start=int(random.integers(places)),
        end=int(random.integers(places)),
        pinned=tuple(offered[totes[offered].cumsum() <= capacity]),
    )


def batched(instance, effort, work=None):
    """Checks all that must hold of any answer."""
    trolleys, routes, found_s = instance.solved(effort, work)
    assert set(trolleys) == set(range(len(routes)))
    assert not trolleys[list(instance.pinned)].any()
    for trolley, route in enumerate(routes):
        orders = np.flatnonzero(trolleys == trolley)
        assert sum(instance.totes[order] for order in orders) <= instance.capacity
        assert sorted(route) == sorted({place for order in orders for place in instance.orders[order]})
    walks_s = [walk_s(instance.travel_s, instance.start, route, instance.end) for route in routes]
    assert found_s == pytest.approx(sum(walks_s))
    return routes, found_s


def least_total_s(instance):
    @cache
    def batch_s(orders):
        if sum(instance.totes[order] for order in orders) > instance.capacity:
            return np.inf
        return stops_s(frozenset(place for order in orders for place in instance.orders[order]))

    @cache
    def stops_s(stops):
        return least_walk_s(instance.travel_s, instance.start, stops, instance.end)

    count = len(instance.orders)
    choices = [[0] if order in instance.pinned else range(order + 2) for order in range(count)]
    return min(
        sum(
            batch_s(tuple(order for order in range(count) if trolleys[order] == one)) for one in set(trolleys)
        )
        for trolleys in product(*choices)
    )


@pytest.mark.parametrize("seed", range(32))
def test_a_route_of_few_stops_is_the_shortest(seed):
    travel_s, stops, end = grid(np.random.default_rng(seed), 12), range(2, 2 + seed % 8), seed // 8 % 2
    _, found_s = routed(travel_s, 0, stops, end, AMPLE_EFFORT)
    assert found_s == pytest.approx(least_walk_s(travel_s, 0, stops, end))


@pytest.mark.parametrize("seed", range(16))
def test_an_asymmetric_route_is_the_shortest_there_and_back_and_faces_the_better_way(seed):
    travel_s, stops, end = lopsided(np.random.default_rng(seed), 9), range(2, 2 + seed % 8), seed // 8
    route, found_s = routed(travel_s, 0, stops, end, AMPLE_EFFORT)
    both_s = travel_s + travel_s.T
    best_s = min(walk_s(both_s, 0, way, end) for way in (route, route[::-1]))
    assert best_s == pytest.approx(least_walk_s(both_s, 0, stops, end))
    assert found_s <= walk_s(travel_s, 0, route[::-1], end) + 1e-9


def test_a_long_route_round_a_circle_is_found():
    angles = np.random.default_rng(0).uniform(0, 2 * np.pi, 300)
    xy = np.exp(1j * angles)
    travel_s, rim = np.abs(xy[:, None] - xy), np.argsort(angles)
    _, found_s = routed(travel_s, 0, range(1, 300), 0, WEEK_EFFORT)
    assert found_s == pytest.approx(walk_s(travel_s, rim[0], rim[1:], rim[0]))


@pytest.mark.parametrize("no_way_s", [1e9, 1e30, np.inf])
def test_places_that_are_cut_off_change_nothing(no_way_s):
    travel_s = grid(np.random.default_rng(0), 30)
    wider_s = np.pad(travel_s, (0, 3), constant_values=no_way_s)
    assert routed(wider_s, 0, range(2, 30), 1, WEEK_EFFORT) == routed(
        travel_s, 0, range(2, 30), 1, WEEK_EFFORT
    )


def test_a_table_of_zeros_has_no_walk():
    assert batched(Instance(np.zeros((5, 5)), [[1, 2], [2, 3], [4]], [1, 1, 1], 2, 0, 0), WEEK_EFFORT)[1] == 0


@pytest.mark.parametrize("seed", range(30))
def test_a_few_orders_get_the_best_batches(seed):
    random = np.random.default_rng(seed)
    instance = random_instance(random, grid(random, 7), 2 + seed % 5, 3)
    assert batched(instance, AMPLE_EFFORT)[1] == pytest.approx(least_total_s(instance))


def test_more_trolleys_than_are_needed_are_taken_where_they_walk_less():
    along = np.array([0.0, 1.0, 50.0])
    instance = Instance(np.abs(along[:, None] - along), [[1], [1], [2], [2]], [3, 3, 1, 1], 4, 0, 0)
    routes, found_s = batched(instance, AMPLE_EFFORT)
    assert (sorted(routes), found_s) == ([[1], [1], [2]], 104)


@pytest.mark.parametrize("table", [grid, lopsided])
@pytest.mark.parametrize("seed", range(24))
def test_batches_are_valid_and_owe_nothing_to_earlier_calls(table, seed):
    random = np.random.default_rng(seed)
    travel_s, effort = table(random, [20, 62, 64, 150][seed % 4]), [0, 1, WEEK_EFFORT][seed % 3]
    instance, work = random_instance(random, travel_s, seed, 20), new_workspace(len(travel_s), 30)
    batched(random_instance(random, travel_s, 30, 20), effort, work)
    assert batched(instance, effort, work) == batched(instance, effort)


def test_only_the_first_orders_are_batched():
    random = np.random.default_rng(0)
    instance = random_instance(random, grid(random, 40), 10, 8)._replace(pinned=())
    ways, work, pool, _, *rest = instance.arguments()
    first = instance._replace(orders=instance.orders[:6], totes=instance.totes[:6])
    batch(ways, work, pool, 6, *rest, WEEK_EFFORT)
    assert pool.trolley.tolist() == [*first.solved(WEEK_EFFORT)[0], -1, -1, -1, -1]


def mean_gap(effort, seeds):
    instances = [(read(name), least) for name, least in optima().items()]
    gaps = [shuffled(one, seed).walk(effort) / least - 1 for one, least in instances for seed in seeds]
    assert min(gaps) > -1e-4
    return np.mean(gaps)


def test_the_weeks_effort_is_within_two_percent_of_foodmarts_optima():
    assert mean_gap(WEEK_EFFORT, range(50)) < 0.02


def test_a_long_effort_is_within_half_a_percent_of_foodmarts_optima():
    assert mean_gap(LONG_EFFORT // 2, range(2)) < 0.005
