from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from storefill import Scenario
from storefill.floorplan import layout_of
from storefill.floorplan.shelving import PERIMETER

plans = st.fixed_dictionaries({
    "aisles": st.integers(2, 30), "aisle_length_m": st.floats(25, 90), "aisle_spacing_m": st.floats(3, 6),
    "cross_aisles": st.integers(0, 4), "fresh_on_perimeter": st.booleans(),
})  # fmt: skip


def crosses_a_shelf(layout, places):
    boxes, (x, y) = np.array([shelf.box for shelf in layout.aisles.shelves]), np.array(places).T[:, :, None]
    return ((boxes[:, 0] < x) & (x < boxes[:, 2]) & (boxes[:, 1] < y) & (y < boxes[:, 3])).any()


def test_the_example_is_about_as_large_as_the_studys_store():
    layout = layout_of(Scenario().store)
    assert len(layout.store.points) == 134
    assert layout.mean_distance_m == pytest.approx(50, abs=2)
    for point in layout.store.points:
        assert (layout.shelf_of[point.point] < len(layout.aisles.wall_shelves)) == (
            point.department in PERIMETER
        )


@settings(max_examples=25)
@given(plans)
def test_distances_are_shortest_walks_around_the_shelves(plan):
    layout = layout_of(Scenario().replace({"store.plan": plan}).store)
    metres = layout.distances_m
    assert len(set(layout.shelf_of.values())) == 134
    assert np.allclose(metres, metres.T)
    assert (metres[:, None, :] <= metres[:, :, None] + metres[None] + 1e-5).all()
    for source, target in np.random.default_rng(0).integers(0, 136, (20, 2)):
        legs = list(pairwise(layout.path(source, target)))
        assert sum(np.hypot(*np.subtract(a, b)) for a, b in legs) == pytest.approx(
            metres[source, target], abs=1e-4
        )
        assert not crosses_a_shelf(layout, np.concatenate([np.linspace(a, b, 30) for a, b in legs]))


def test_cross_aisles_shorten_the_walks():
    none, two = (layout_of(Scenario().replace({"store.plan.cross_aisles": n}).store) for n in (0, 2))
    assert two.mean_distance_m < none.mean_distance_m - 3
