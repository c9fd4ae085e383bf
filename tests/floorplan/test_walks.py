"""Walks on a floor of any shape."""

from itertools import combinations

import numpy as np
import pytest
import shapely

from storefill.floorplan import editing, layout_of
from storefill.floorplan.drawn.editing import from_aisles
from storefill.scenario.floor import Floor, Shape
from storefill.scenario.store import Spot, Store
from tests.floorplan.floors import exact_walks_m, free_of, hall, places_in, sampled_floor, shape, store_on


def walk_m(floor, one=(5, 5), other=(15, 5)):
    layout = layout_of(store_on(floor, [one, other]))
    return layout.distances_m[0, 1], layout.cobot_distances_m[0, 1]


@pytest.mark.parametrize("seed", range(20))
def test_walks_are_the_shortest_and_pass_through_nothing(seed):
    floor = sampled_floor(seed)
    free = free_of(floor)
    places = places_in(free.buffer(-0.3), 15, seed)
    layout = layout_of(store_on(floor, places))
    assert layout.distances_m == pytest.approx(exact_walks_m(free, places), rel=0.005, abs=0.02)

    walls, is_served = free.boundary, layout.ground.cobots.is_in_reach
    for one, other in combinations(range(len(places)), 2):
        way = shapely.LineString(layout.path(one, other))
        assert free.covers(way) and way.length == pytest.approx(layout.distances_m[one, other], abs=0.001)
        if is_served[one] and is_served[other]:
            way = shapely.LineString(layout.path(one, other, by_cobot=True))
            assert way.distance(walls) >= floor.clearance_m / 2 - 0.01 and free.covers(way)


def test_a_walk_round_a_wall_is_as_pythagoras_has_it():
    assert walk_m(hall(shape("wall", 9, 0, 11, 8)))[0] == pytest.approx(5 + 2 + 5, abs=0.01)


def test_a_cobot_goes_round_a_gap_that_a_picker_takes():
    walls = shape("wall", 9.9, 0, 10.1, 4.6), shape("wall", 9.9, 5.4, 10.1, 8)
    picker_m, cobot_m = walk_m(hall(*walls, clearance_m=0.9))
    assert picker_m == 10 and cobot_m > 2 * np.hypot(5, 3)
    assert walk_m(hall(*walls, clearance_m=0.8)) == (10, 10)
    assert walk_m(hall(*walls, clearance_m=2.1)) == (10, np.inf)


@pytest.mark.parametrize(
    "second",
    [(9, 5, 10, 10), (9, 5.3, 10, 10), (10, 5, 11, 10), (10.1, 5.1, 11, 10), (10.2, 3, 11, 10)],
    ids=["touching", "a slit", "corner to corner", "nearly so", "side by side"],
)
def test_nobody_slips_between_two_shelves(second):
    assert walk_m(hall(shape("shelf", 9, 0, 10, 5), shape("shelf", *second)))[0] == np.inf


def test_a_door_opens_a_wall_and_a_back_room():
    for closed in (shape("wall", 10, 0, 10.2, 10), shape("back_room", 10, 2, 18, 8)):
        assert walk_m(hall(closed))[0] == np.inf
        assert walk_m(hall(closed, shape("door", 9.5, 4, 10.5, 6))) == (10, 10)


@pytest.mark.parametrize("size", editing.SIZES)
def test_todays_aisles_keep_their_places_and_get_no_longer_walks(size):
    store = editing.resized(Store(), editing.SIZES[size])
    store = editing.passage_toggled(layout_of(store), Spot(x_m=10, y_m=14))
    before, after = layout_of(store), layout_of(from_aisles(store))
    assert after.xy == pytest.approx(before.xy, abs=0.001) and after.is_whole and not after.closed_to_cobots
    assert (after.distances_m <= before.distances_m + 0.002).all()
    assert after.mean_distance_m > 0.8 * before.mean_distance_m


@pytest.mark.parametrize(
    "floor",
    [
        Floor(outline=[(0, 0), (20, 10), (20, 0), (0, 10)]),
        Floor(outline=[(0, 0), (5, 0), (9, 0)]),
        Floor(outline=[(1, 1)] * 3),
        hall(shape("shelf", -1, -1, 21, 11)),
        hall(Shape(kind="shelf", corners=[(3, 3)] * 4), shape("island", 5, 5, 5, 8)),
        hall(shape("shelf", 3, 3, 9, 4), clearance_m=5),
    ],
    ids=["crossed", "flat", "a dot", "full", "empty shapes", "a huge cobot"],
)
def test_a_drawing_that_is_no_store_yet_can_still_be_laid_out(floor):
    layout = layout_of(Store(floor=floor))
    assert np.isfinite(layout.xy).all() and not np.isnan(layout.cobot_distances_m).any()
    assert layout.is_whole == (floor.clearance_m == 5)
