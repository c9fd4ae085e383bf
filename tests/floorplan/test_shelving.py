"""Where the categories stand on a floor of any shape, and what happens where they cannot be reached."""

import numpy as np
import pytest
import shapely

import storefill
from storefill import InputError, Scenario
from storefill.charts.floor import floor_svg
from storefill.floorplan import layout_of
from storefill.floorplan.drawn.editing import empty_floor, from_aisles, on_floor, redrawn
from storefill.floorplan.drawn.traffic import with_counted_traffic
from storefill.scenario.store import Store
from storefill.text import floor as text
from storefill.week.side import Side
from tests.floorplan.floors import L_WITH_ISLANDS, hall, obstacles_of, shape, store_on


def adding(*shapes):
    return Store(floor=L_WITH_ISLANDS.replace({"shapes": [*L_WITH_ISLANDS.shapes, *shapes]}))


def places_of(layout, department):
    return layout.xy[:-2][layout.store.named([department])]


def test_left_alone_every_category_gets_a_place_of_its_own_and_is_marked():
    layout = layout_of(adding())
    gaps_m = shapely.distance(obstacles_of(L_WITH_ISLANDS), shapely.points(layout.xy[:-2]))
    assert layout.is_whole and gaps_m == pytest.approx(0.4, abs=0.01)
    assert len(np.unique(layout.xy[:-2], axis=0)) == 134 and (places_of(layout, "produce")[:, 0] > 23).all()
    assert (
        text.placed_by_us(layout) == "We chose the places of 134 of the 134 categories and of the drop-off."
    )


def test_a_department_spreads_over_its_shelves_and_keeps_the_others_off():
    layout = layout_of(adding(shape("department", 2, 5, 4, 27, department="Frozen")))
    frozen, is_there = places_of(layout, "frozen"), layout.xy[:-2, 0] < 4.2
    assert is_there.tolist() == layout.store.named(["frozen"]).tolist()
    assert np.ptp(frozen[:, 1]) > 15 and set(frozen[:, 0]) == {2.1, 4.1}
    assert layout.ground.guessed.isdisjoint(np.array(layout.store.ids)[is_there])


def test_what_is_left_does_not_crowd_onto_the_last_free_shelf_or_onto_the_produce():
    areas = [
        shape("department", 2, 5, 19, 24, department="snacks"),
        shape("department", 23, 5, 37, 10, department="produce"),
    ]
    layout = layout_of(adding(*areas))
    x, y = layout.xy[:-2].T
    assert (y > 24).sum() < 20 and (x > 23).tolist() == layout.store.named(["produce"]).tolist()
    svg = floor_svg(layout)
    assert ">Snacks<" in svg and ">Produce<" in svg and ">Pantry<" not in svg


def test_a_counter_has_goods_only_with_a_department_and_a_later_area_wins():
    counter = shape("counter", 25, 12, 35, 13)
    areas = [shape("department", 24, 11, 36, 14, department=name) for name in ("bakery", "deli")]
    for store, wanted in ((adding(counter), []), (adding(counter, *areas), ["deli"])):
        x, y = layout_of(store).xy[:-2].T
        assert ((x > 24) & (y > 11)).tolist() == store.named(wanted).tolist()


def test_a_point_in_a_shelf_steps_out_but_not_through_a_wall():
    floor = hall(shape("shelf", 3, 3, 9, 4), shape("wall", 15, 0, 15.2, 10), shape("counter", 15.2, 2, 16, 8))
    layout = layout_of(store_on(floor, [(1, 1), (5, 3.8), (15.8, 5), (17, 5), (1, 14)]))
    assert layout.xy[1] == pytest.approx([5, 4], abs=0.01)
    assert [point.point for point in layout.cut_off] == ["p2", "p3", "p4"]


@pytest.mark.parametrize(
    ("store", "cause"),
    [
        (adding(shape("wall", 30, 0, 30.2, 15)), "to 1 shelf. Add a door"),
        (adding(shape("shelf", 30, 20, 35, 21)), "to 1 shelf"),
        (
            adding(shape("wall", 30, 0, 30.2, 15), shape("department", 31, 5, 37, 10, department="produce")),
            "fresh fruits",
        ),
        (Store(floor=empty_floor("U", 30, 30)), "no shelves yet"),
    ],
)
def test_what_cannot_be_reached_is_marked_and_blocks_the_advice(store, cause):
    layout, scenario = layout_of(store), Scenario().replace({"store": store})
    assert ("data-stranded" in floor_svg(layout)) == bool(store.floor.shapes)
    assert "average walk" not in text.headline(layout, feet=False)
    for ask in (storefill.advise, storefill.options, storefill.plan_week, storefill.simulate):
        with pytest.raises(InputError, match=cause):
            ask(scenario)


def test_what_no_cobot_gets_to_is_left_to_the_pickers():
    store = adding(shape("wall", 30, 0, 30.2, 15), shape("door", 29, 2, 31, 2.7))
    layout, shop = layout_of(store), Side.of(Scenario().replace({"store": store}), 2).shop
    is_behind = layout.xy[:-2, 0] > 30
    assert layout.is_whole and is_behind.any() and "only pickers get to" in text.problems(layout, False)[0]
    assert (shop.points["visit_share"] == 0).tolist() == is_behind.tolist() and shop.points[
        "is_in_reach"
    ].all()


def test_the_drop_off_goes_into_a_back_room_and_moves_no_category():
    store = adding(shape("back_room", 34, 10, 40, 15), shape("door", 33, 11, 35, 13))
    moved = redrawn(store, store.floor.replace({"dropoff_at": (1, 1)}), [None] * 134)
    before, after = layout_of(store), layout_of(moved)
    assert before.xy[before.dropoff].tolist() == [37, 12.5] and after.xy[after.start].tolist() == [1, 1]
    assert (before.xy[:-2] == after.xy[:-2]).all()


def test_a_new_floor_forgets_the_places_on_the_old_one():
    drawn = from_aisles(Store()).replace({"floor.clearance_m": 1.2})
    store = on_floor(drawn, L_WITH_ISLANDS)
    assert drawn.has_coordinates and store.points == Store().points and store.floor.clearance_m == 1.2


def test_traffic_follows_the_counts_beside_each_category_and_keeps_its_sum():
    store = store_on(hall(), [(2, 2), (2, 8), (18, 8)])
    counts = np.full((10, 20), 1.0)
    counts[:5, :10], counts[:5, 10:] = 2, 3
    shares = [point.visit_share for point in with_counted_traffic(store, counts).points]
    assert shares == pytest.approx([0.05, 0.1, 0.15])
    for bad, cause in ((counts.T, "10 cells wide and 20 deep"), (0 * counts, "No shopper")):
        with pytest.raises(InputError, match=cause):
            with_counted_traffic(store, bad)


def test_a_departments_name_stays_text_in_the_picture():
    points = [point.replace({"department": "<b>&x"}) for point in Store().points]
    svg = floor_svg(layout_of(Store(points=points, floor=L_WITH_ISLANDS)))
    assert "&lt;b&gt;&amp;x" in svg and "<b>" not in svg
