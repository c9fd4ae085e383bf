from itertools import product

import numpy as np
import pytest

from storefill import Scenario
from storefill.advice.options import walks
from storefill.advice.options.kinds import categories, dropoff
from storefill.floorplan import layout_of
from storefill.floorplan.drawn.editing import from_aisles
from storefill.floorplan.shelving import PERIMETER
from storefill.scenario.store import example_points
from tests.week.stores import RUNS

# On a long trip past every aisle, it hardly matters where the drop-off is.
STORE = Scenario().replace({"picking.totes": 1, "orders.items_per_order": 4})


def length_m(store):
    tour = walks._Tour(walks.typical_trip(store))
    return tour.length_m(tour.chances)


def test_a_run_of_its_own_adds_a_walk_out_and_back_and_draws_the_drop_off_towards_it():
    whole = STORE.replace({"picking.totes": 8, "orders.items_per_order": 30})
    in_runs = whole.replace({"picking.runs": RUNS})
    assert length_m(in_runs) > length_m(whole)
    moved = dropoff.propose(in_runs, None).changes
    assert length_m(in_runs.replace(moved)) < length_m(in_runs.replace(dropoff.propose(whole, None).changes))


def test_a_tours_mean_length_is_that_over_every_possible_trip():
    few = STORE.replace(
        {"store.points": example_points()[:7], "orders.source": "sampled", "picking.totes": 1}
    )
    tour, mean_m = walks._Tour(walks.typical_trip(few)), 0.0
    for wanted in map(np.array, product([False, True], repeat=7)):
        places = [0, *(1 + np.flatnonzero(wanted)), 8]
        mean_m += (
            np.where(wanted, tour.chances, 1 - tour.chances).prod()
            * tour.metres[places[:-1], places[1:]].sum()
        )
    assert tour.length_m(tour.chances) == pytest.approx(mean_m, abs=1e-3)


def test_no_end_of_an_aisle_beats_the_drop_off_that_is_found():
    moved = STORE.replace(dropoff.propose(STORE, None).changes)
    ends, _ = walks._aisle_ends(layout_of(STORE.store))
    others = [length_m(STORE.replace({"store.plan.dropoff_at": {"x_m": x, "y_m": y}})) for x, y in ends]
    assert length_m(moved) == pytest.approx(min(others), rel=0.001) and length_m(moved) < length_m(STORE)
    assert not dropoff.propose(moved, None).changes


def test_top_categories_come_nearer_and_fresh_goods_stay():
    proposal = categories.propose(STORE, 8)
    moved = STORE.replace(proposal.changes)
    before, after = (layout_of(one.store) for one in (STORE, moved))
    nearer = before.distances_m[:, before.dropoff] - after.distances_m[:, after.dropoff]
    assert 0 < len(moved.store.plan.moves) <= 8 and length_m(moved) < 0.99 * length_m(STORE)
    assert all(nearer[after.index[move.point]] > 0 for move in moved.store.plan.moves)
    assert not nearer[:-2][STORE.store.named([*PERIMETER, "frozen"])].any()


@pytest.mark.parametrize("option", [dropoff, categories])
def test_on_a_drawn_floor_each_shortens_the_walk_and_keeps_the_shelves(option):
    drawn = STORE.replace({"store": from_aisles(STORE.store)}).replace({"store.floor.dropoff_at": (80, 1)})
    moved = drawn.replace(option.propose(drawn, None).changes)
    assert length_m(moved) < 0.99 * length_m(drawn)
    assert sorted(one.xy for one in moved.store.points) == sorted(one.xy for one in drawn.store.points)
    assert layout_of(moved.store).is_whole and not layout_of(moved.store).closed_to_cobots
