"""Drawing, tracing and loading a floor, and watching a day on it."""

import os
import re

import numpy as np
import pandas as pd
import pytest
import shapely
from playwright.sync_api import expect

from storefill import save_scenario
from storefill.advice.unknowns import likely
from storefill.importers.tables.sheet import File
from storefill.storage import scenarios
from storefill.storage.database import Database
from tests.browser.drawing import Hand
from tests.browser.harness import Visitor
from tests.floorplan.floors import free_of
from tests.importers.test_floors import picture, ros
from tests.support import command

LOOK = """(scrubber, times) => times.map((time) => {
    scrubber.value = time;
    scrubber.dispatchEvent(new Event("input"));
    const panel = scrubber.getRootNode().querySelector("figure");
    const shown = [...panel.querySelectorAll("[data-resource]")].filter((one) => !one.style.display);
    const places = shown.map((one) => one.transform.baseVal[0].matrix);
    return {places: places.map(({e, f}) => [e, panel.querySelector("svg").dataset.depth - f]), text: panel.innerText};
})"""


def stored(visitor, server):
    return scenarios.get(Database(server.home), visitor.page.url.split("s=")[1])


def begin(visitor, button):
    return Hand(visitor.open("store").click("Draw or load a new one").click(button))


def upload(visitor, zone, files):
    payload = [
        {"name": one.name, "mimeType": "application/octet-stream", "buffer": one.data} for one in files
    ]
    visitor.open("store").click("Draw or load a new one")
    visitor.main.get_by_test_id("stFileUploaderDropzone").nth(zone).locator("input").set_input_files(payload)


def size_of(shape):
    return np.ptp(shape.corners, axis=0).round(2).tolist()


def test_an_l_with_two_islands_is_drawn_shelved_reloaded_advised_on_and_watched(visitor, server, tmp_path):
    hand = begin(visitor, "Start from this shape")
    hand.press("Shelf").drag((4, 8), (5.25, 34)).type("Copies", 6).press("Copy in rows")
    hand.press("Island").drag((36, 8), (41, 12)).press("Island").drag((47, 8), (52, 12))
    hand.press("Produce").tap((38, 10), (50, 10)).drag(
        hand.editor.get_by_role("button", name="Frozen"), (4.5, 20)
    )
    hand.press("Drop-off").tap((30, 2)).press("Shelf").drag((40, 30), (50, 31)).saved()
    assert hand.all(".shape.stranded").count() == 1 and "no advice yet" in visitor.headline
    assert "No way leads from the drop-off to 1 shelf" in visitor.go("My store").text

    visitor.go("Floor plan")
    hand.tap((45, 30.5)).press("Delete").saved()
    headline = visitor.headline
    visitor.page.reload()
    assert visitor.settle().headline == headline and headline.startswith("An average walk")
    assert [hand.all(one).count() for one in (".shelf", ".island", ".category:not(.guessed)")] == [7, 2, 16]
    assert re.match("Sign|Don't sign|Find out first", visitor.go("My store").headline)

    scenario = stored(visitor, server)
    visitor.go("Week").click("Watch a day of these shifts")
    cobots, scrubber = int(visitor.number(r"With (\d+) cobot")), visitor.page.get_by_label("Time", exact=True)
    save_scenario(likely(scenario), tmp_path / "store.toml")
    home = os.environ | {"STOREFILL_HOME": str(server.home)}
    command("week", tmp_path / "store.toml", "--cobots", cobots, "--picks", tmp_path / "picks.csv", env=home)
    picks, opens_s = pd.read_csv(tmp_path / "picks.csv"), float(scrubber.get_attribute("min"))
    times_s = float(scrubber.input_value()) + np.arange(0.5, 3600, 4)
    frames = scrubber.evaluate(LOOK, times_s.tolist())
    places = np.concatenate([np.reshape(frame["places"], (-1, 2)) for frame in frames])
    assert len(np.unique(places, axis=0)) > 500
    assert shapely.contains_xy(free_of(scenario.store.floor), places).all()
    for time_s, frame in zip(times_s[::20], frames[::20], strict=True):
        waiting = ((picks.placed_s <= time_s) & ~(picks.picked_s <= time_s)).sum()
        assert f"Items waiting: {waiting:,}\n" in frame["text"]
        assert re.search(
            f"Picked today: {picks.picked_s.between(opens_s, time_s).sum():,}[,.] ", frame["text"]
        )
    assert visitor.main.locator("[data-heat=walking]").count() == 2


def test_every_edit_is_made_without_the_server_and_can_be_undone(visitor, server):
    hand = begin(visitor, "Start from this shape")
    hand.press("Shelf").drag((4.1, 7.9), (14.1, 9.1)).saved()
    [shelf] = stored(visitor, server).store.floor.shapes
    assert np.ravel(shelf.corners) % 0.25 == pytest.approx(0) and size_of(shelf) == [10, 1]

    # All in one turn of the browser's loop, in which no answer could arrive.
    counts = hand.editor.evaluate(
        """(editor) => ["rows", "turn", "remove", "undo", "undo", "undo", "redo", "undo"].map((action) => {
            editor.querySelector(`[data-action=${action}]`).click();
            return editor.querySelectorAll(".shelf").length;
        })"""
    )
    assert counts == [4, 4, 0, 4, 4, 1, 4, 1]

    hand.drag((8, 8.5), (10, 13.5)).drag(hand.all("[data-grab=end]").first, (24, 13.5)).type("Depth", 2)
    hand.drag(hand.all("[data-grab=turn]"), (1, 14)).drag((45, 20), (45, 25)).saved()
    floor = stored(visitor, server).store.floor
    assert size_of(floor.shapes[0]) == pytest.approx([2, 17], abs=0.3)
    assert floor.outline[2:4] == ((60, 25), (30, 25))


def test_two_departments_share_a_shelf_until_one_is_taken_off(visitor, server):
    hand = begin(visitor, "Start from this shape").press("Shelf").drag((4, 8), (5, 28))
    hand.press("Select").press("Frozen").tap((4.5, 25)).press("Snacks").tap((4.5, 10)).saved()
    _, *areas = stored(visitor, server).store.floor.shapes
    ys = {area.department: np.array(area.corners)[:, 1] for area in areas}
    assert len(areas) == 2 and ys["snacks"].max() == ys["frozen"].min() == 18
    hand.tap((4.5, 12)).saved()
    _, frozen = stored(visitor, server).store.floor.shapes
    assert (frozen.department, size_of(frozen)) == ("frozen", [1.3, 20.3])


def test_a_shelf_takes_its_departments_along_and_is_painted_only_when_it_is_clicked(visitor, server):
    def areas():
        shapes = stored(hand.saved().visitor, server).store.floor.shapes
        return [
            (one.department, np.mean(one.corners, axis=0).round(1).tolist())
            for one in shapes
            if one.department
        ]

    hand = begin(visitor, "Start from this shape").press("Shelf").drag((4, 8), (5, 28))
    hand.press("Frozen")
    assert areas() == []
    hand.tap((4.5, 20)).press("Shelf").drag((10, 8), (11, 28)).press("Shelf").drag((14, 8), (15, 28))
    hand.press("Snacks").drag((9, 7), (16, 18)).press("Select")
    hand.drag((4.5, 9), (22.5, 9)).drag((14.5, 24), (26.5, 24))
    assert areas() == [("frozen", [22.5, 18]), ("snacks", [12.5, 12.5]), ("snacks", [26.5, 12.9])]


def test_the_dropoff_stays_indoors_and_rows_keep_their_aisles_in_feet(visitor, server):
    hand = begin(visitor, "Start from this shape").press("Drop-off").tap((50, 35))
    assert "outside the building" in hand.editor.inner_text()
    assert stored(hand.tap((50, 5)).saved().visitor, server).store.floor.dropoff_at == (50, 5)
    hand.press("Shelf").drag((4, 8), (5, 28)).saved()
    visitor.click("Feet").main.locator("h3").scroll_into_view_if_needed()
    first, second, *_ = stored(hand.press("Copy in rows").saved().visitor, server).store.floor.shapes
    assert shapely.Polygon(first.corners).distance(shapely.Polygon(second.corners)) == pytest.approx(
        2, abs=0.01
    )


def test_a_grid_in_metres_is_not_asked_for_its_width(visitor):
    cells = (
        f"{x / 2},{y / 2},{'shelf' if x == 9 and 4 < y < 12 else 'floor'}"
        for x in range(24)
        for y in range(16)
    )
    upload(visitor, 1, [File("grid.csv", "\n".join(["x_m,y_m,kind", *cells]).encode())])
    expect(Hand(visitor.click("Use this map")).editor.locator(".size")).to_have_text("12 × 8 m")


def test_todays_aisles_are_cut_to_an_l_and_their_categories_find_new_shelves(visitor, server):
    hand = begin(visitor, "Start from today's aisles")
    assert hand.all(".guessed").count() == 0
    hand.drag((86, 58.5), (48, 29.5)).press("Delete").saved()
    assert visitor.headline.startswith("An average walk") and 10 < hand.all(".guessed").count() < 50
    visitor.page.reload()
    visitor.settle().click("Undo").click("Undo")
    assert stored(visitor, server).store.kind == "plan"


def test_a_picture_is_scaled_and_traced_with_a_finger(browser, server):
    visitor = Visitor(browser.new_context(has_touch=True, reduced_motion="reduce"), server.url)
    upload(visitor, 0, [picture("plan.pdf")])
    hand = Hand(visitor.click("Trace over it"))
    assert hand.all("image").count() == 1 and "size is a guess" in visitor.text
    hand.swipe((0, 5), (25, 5)).type("Known length", 15).press("Set the scale")
    for corner in [(1, 1), (29, 1), (29, 10), (15, 10), (15, 19), (1, 19), (1, 1)]:
        visitor.page.touchscreen.tap(*hand.at(corner))
    hand.press("Shelf").swipe((4, 4), (20, 5)).saved()
    floor = stored(visitor, server).store.floor
    assert floor.tracing.width_m == pytest.approx(30, rel=0.01) and "size is a guess" not in visitor.text
    assert (len(floor.outline), floor.size_m, size_of(floor.shapes[0])) == (6, (28, 18), [16, 1])
    visitor.page.context.close()


def test_a_robots_map_is_loaded(visitor):
    upload(visitor, 1, ros())
    hand = Hand(visitor.click("Use this map"))
    expect(hand.editor.locator(".size")).to_have_text("12 × 8 m")
    assert visitor.headline.startswith("An average walk")
