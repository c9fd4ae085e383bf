import re

import numpy as np
import pandas as pd
import pytest

from storefill import InputError, Scenario, simulate
from storefill.charts.floor import floor_svg
from storefill.demand import waves_of
from storefill.files import csv_bytes
from storefill.floorplan import editing, layout_of
from storefill.floorplan.reach import way_barred
from storefill.importers.store_files import read_distances, read_points
from storefill.importers.tables.sheet import File
from storefill.importers.wave_files import read_waves
from storefill.scenario.editing import with_points, with_store
from storefill.scenario.store import Spot, Store
from storefill.text import floor, templates
from storefill.ui.setup.store_panels import points_from
from tests.importers.readers import export
from tests.support import small

LAYOUT = layout_of(Store())


def spot(layout, point, dy=0.0):
    x, y = layout.xy[layout.index[point]]
    return Spot(x_m=x, y_m=y + dy)


def test_moving_onto_a_taken_shelf_swaps_the_two_and_nothing_else():
    layout = layout_of(editing.moved(LAYOUT.store, "24", spot(LAYOUT, "94")))
    assert layout.shelf_of == LAYOUT.shelf_of | {"24": LAYOUT.shelf_of["94"], "94": LAYOUT.shelf_of["24"]}
    assert editing.point_at(layout, spot(LAYOUT, "94")) == "24"
    fruit, tea = LAYOUT.index["24"], LAYOUT.index["94"]
    assert layout.distances_m[fruit, layout.dropoff] == LAYOUT.distances_m[tea, layout.dropoff]


def test_one_barrier_lengthens_walks_and_two_cut_a_point_off_by_name():
    one = layout_of(editing.passage_toggled(LAYOUT, spot(LAYOUT, "94", -2)))
    assert (one.distances_m >= LAYOUT.distances_m).all()
    assert one.mean_distance_m > LAYOUT.mean_distance_m
    assert one.cut_off == []
    two = layout_of(editing.passage_toggled(one, spot(LAYOUT, "94", 2)))
    assert "tea" in way_barred(two)
    scenario = Scenario(store=two.store).replace(
        {"orders.use": ["5"], "fleet.pickers": 4, "simulation.replications": 3}
    )
    for policy in ("lookahead", "TAS"):
        left = simulate(scenario, policy).left_by_point()
        assert left["94"] == 4
        assert sum(left.values()) < 10
    assert editing.passage_toggled(two, spot(LAYOUT, "94", 2)) == one.store


def test_the_dropoff_may_not_be_cut_off():
    store = Store().replace(
        {
            "plan.closed": [
                spot(LAYOUT, "dropoff", 2).replace({"x_m": LAYOUT.xy[-1, 0] + dx, "y_m": y})
                for dx, y in ((0, 8), (2, 6), (-2, 6))
            ]
        }
    )
    with pytest.raises(InputError, match="cut the drop-off off"):
        layout_of(store)


@pytest.mark.parametrize("size", editing.SIZES)
def test_a_moved_station_keeps_its_corner_in_another_size(size):
    layout = layout_of(
        editing.resized(editing.with_station(Store(), "dropoff", Spot(x_m=80, y_m=55)), editing.SIZES[size])
    )
    assert (layout.xy[layout.dropoff] > 0.85 * np.array(layout.aisles.size_m)).all()


def test_categories_are_added_renamed_and_removed_in_a_table():
    table = pd.DataFrame(
        [
            {"point": "84", "name": "Milk!", "visit_share": 30, "dwell_s": 9},
            {"name": "Flowers", "visit_share": 5, "dwell_s": 20},
        ]
    )
    rest = [point for point in Store().points if point.point not in ("84", "94")]
    scenario, note = with_points(Scenario(), [*points_from(table, Store()), *rest])
    assert [(p.point, p.name, p.visit_share) for p in scenario.store.points[:2]] == [
        ("84", "Milk!", 0.3),
        ("135", "Flowers", 0.05),
    ]
    assert "9 items were wanted from shelves that are gone" in note
    assert sum(wave.total_items for wave in waves_of(scenario)) == 968 - 9


def test_a_matrix_loses_a_removed_point_and_cannot_gain_one():
    scenario = small([1, 2], np.arange(16).reshape(4, 4))
    assert with_points(scenario, scenario.store.points[1:])[0].store.distances.values[0].tolist() == [0, 6, 7]
    with pytest.raises(InputError, match="distances to 'milk' are not known"):
        with_points(scenario, [*scenario.store.points, Store().points[83]])


def test_a_schematic_map_keeps_the_distances_of_a_flat_store():
    xy = np.random.default_rng(0).uniform(0, 50, (9, 2))
    layout = layout_of(small([1] * 7, np.linalg.norm(xy[:, None] - xy, axis=2)).store)
    assert np.linalg.norm(layout.xy[:, None] - layout.xy, axis=2) == pytest.approx(
        layout.distances_m, abs=1e-6
    )
    assert "schematic" in floor.map_note(layout)


def test_every_template_loads_as_it_is():
    scenario = Scenario()
    points = read_points(File("p", csv_bytes(templates.points(LAYOUT))))
    distances = read_distances(
        File("d", csv_bytes(templates.distances(LAYOUT))), [point.point for point in points]
    )
    own, _ = with_store(scenario, Store(points=points, distances=distances))
    assert layout_of(own.store).distances_m == pytest.approx(LAYOUT.distances_m, abs=0.01)
    assert (
        read_waves(File("w", csv_bytes(templates.waves(scenario))), scenario.store.ids)
        == scenario.orders.listed
    )
    assert export(File("o", csv_bytes(templates.orders(scenario))), scenario.store).orders == 3


def test_a_click_on_the_entrance_or_a_till_is_on_no_shelf():
    layout = layout_of(Scenario().store)
    clicks = {"entrance": (7, 0.2), "till": (60, 2), "shelf": (0.7, 9)}
    found = {name: editing.point_at(layout, Spot(x_m=x, y_m=y)) for name, (x, y) in clicks.items()}
    assert [name for name, point in found.items() if point] == ["shelf"]


def test_wherever_a_category_is_moved_the_signs_are_whole_words():
    store = Scenario().store
    words = {word for name in store.departments for word in name.split()} | {"other", "unsorted"}
    for shelf in layout_of(store).aisles.wall_shelves:
        moved = editing.moved(store, "24", Spot(x_m=shelf.stand[0], y_m=shelf.stand[1]))
        signs = re.findall(
            r'dy=".35em" fill="currentColor"(?: transform="[^"]*")?>([^<]+)<', floor_svg(layout_of(moved))
        )
        assert len(signs) > 10
        for sign in signs:
            assert set(sign.lower().replace("&amp;", "").split()) <= words and not sign.endswith("&amp;")
