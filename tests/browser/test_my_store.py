import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

from storefill import Scenario, save_scenario
from storefill.demand.baskets import sample_baskets
from storefill.ui.frame import PAGES
from tests.browser.harness import Visitor, dashboard
from tests.support import outside

RATE, TO_DROPOFF = r"pick ([\d.]+)% of a wave", r"([\d.]+) m to the drop-off"
NAMES = ["=1+1", "<b>x</b>", "[a](b)", "<img src=x onerror=alert(1)> :red[y] $z$"]


def click_map(visitor, x_m, y_m):
    at = visitor.page.get_by_role("img", name="Map of the store").evaluate(
        "(svg, [x, y]) => { const p = new DOMPoint(x, svg.dataset.depth - y).matrixTransform(svg.getScreenCTM());"
        "return [p.x, p.y] }",
        [x_m, y_m],
    )
    visitor.page.mouse.click(*at)
    return visitor.settle()


@pytest.mark.slow
def test_moving_the_dropoff_changes_distances_and_pick_rate_and_can_be_undone(visitor):
    rate = visitor.open("simulate").type("Cobots", 1).number(RATE)
    walk = visitor.go("Floor plan").number(TO_DROPOFF)
    assert click_map(visitor.click("Move drop-off"), 79, 6).number(TO_DROPOFF) > walk + 10
    assert abs(visitor.go("Simulate").number(RATE) - rate) > 0.3
    assert visitor.go("Floor plan").click("Undo").number(TO_DROPOFF) == walk


def test_swapping_categories_and_closing_a_point_in(visitor):
    walk = visitor.open("store").number(TO_DROPOFF)
    assert "Now click the shelf for “fresh herbs”" in click_map(visitor, 0.7, 9).text
    click_map(visitor, 41, 12)
    shelf = visitor.page.locator("rect[data-point]", has_text="fresh herbs")
    assert float(shelf.get_attribute("x")) == pytest.approx(40.6)
    visitor.click("Close a passage")
    assert "cut off fresh herbs" in click_map(click_map(visitor, 42.6, 8), 42.6, 17).text
    assert visitor.click("Small").number(TO_DROPOFF) < walk
    assert " ft to the drop-off" in visitor.click("Feet").headline


def instacart_or_like_it(folder):
    try:
        return outside("orders/instacart_sample.csv")
    except pytest.skip.Exception:
        store = Scenario().store
        items = zip(*sample_baskets(store, 400, np.random.default_rng(1)), strict=True)
        lines = [f"{order},{order % 7},{8 + order % 10},{store.points[point].name}" for point, order in items]
        (folder / "like.csv").write_text("\n".join(["order_id,order_dow,order_hour_of_day,aisle", *lines]))
        return folder / "like.csv"


@pytest.mark.slow
def test_an_export_matches_unaided_and_runs_through_to_a_price(visitor, tmp_path):
    visitor.open("orders").upload(instacart_or_like_it(tmp_path))
    assert "Every name has its shelf" in visitor.text
    assert "that you uploaded" in visitor.click("Use these orders").headline
    assert visitor.click("The study's waves").number(r"([\d,]+) waves to pick") > 50
    visitor.type("Most waves to use", 8)
    assert "Orders completed" in visitor.go("Simulate").text
    assert "over 5 years" in visitor.go("Constant load").headline


def test_a_failed_upload_changes_nothing_and_suggestions_wait_for_confirmation(visitor, tmp_path):
    before = visitor.open("orders").headline
    (tmp_path / "waves.csv").write_text("wave,point,items\n1,24,2\n1,nowhere,1\n")
    visitor.click("Upload waves").upload(tmp_path / "waves.csv")
    assert "row 3, column 'point'" in visitor.text
    assert visitor.headline == before

    (tmp_path / "o.csv").write_text("order,customer,item\n1,Ann Example,whole milk\n1,Ann Example,tea\n")
    visitor.click("Upload my orders").upload(tmp_path / "o.csv").click("Use these orders")
    assert "400 orders of 2 items, like the 1 that you uploaded" in visitor.headline
    assert "50% of the items (1 name) have no shelf yet. They are simulated" in visitor.text
    assert "Every name has its shelf" in visitor.click("Accept all").text
    assert visitor.click("Go back to typical orders").headline == before


def test_a_till_file_changes_only_the_categories_that_it_names(visitor, tmp_path):
    (tmp_path / "till.csv").write_text("receipt,store,item\n1,A,milk\n1,A,zzz\n2,A,tea\n1,B,eggs\n")
    visitor.open("store").click("Traffic from my tills").upload(tmp_path / "till.csv")
    assert "This file holds 2 stores" in visitor.text
    visitor.choose("My store", "A")
    assert "The other 132 match nothing in the file" in visitor.click("Use as shopper traffic").text
    shares = categories(visitor)["visit_share %"]
    assert (shares["milk"], shares["tea"]) == (50, 50) and (shares > 0).all()


def categories(visitor):
    return pd.read_csv(visitor.click("Categories").download("Download as CSV")).set_index("name")


def test_an_edited_cell_outlives_a_change_of_page(visitor):
    grid = visitor.open("store").main.get_by_test_id("stDataFrame").locator("visible=true").first
    grid.scroll_into_view_if_needed()
    box = grid.bounding_box()
    visitor.page.mouse.dblclick(box["x"] + 110, box["y"] + 52, delay=50)
    visitor.page.locator("#portal textarea, .gdg-input").first.fill("Soup of the day")
    visitor.page.keyboard.press("Enter")
    expect(visitor.main.get_by_text("Your changes to this table")).to_be_visible()
    assert "Your changes to “Categories” on Floor plan are kept" in visitor.go("Scenarios").text
    assert categories(visitor.go("Floor plan").click("Save categories")).index[0] == "Soup of the day"
    assert "Your changes" not in visitor.go("Scenarios").text


def test_every_page_opens_by_deep_link_for_a_store_without_coordinates_and_names_stay_text(context, tmp_path):
    ids = [*NAMES, "in"]
    scenario = Scenario.checked({
        "name": " ".join(NAMES),
        "store": {
            "points": [{"point": id_, "name": id_, "visit_share": 0.01, "dwell_s": 9} for id_ in ids],
            "distances": np.abs(np.subtract.outer(range(5), range(5))) * 40, "start": "in", "dropoff": "in",
        },
        "orders": {"waves": [{"wave": name, "points": NAMES, "items": [20] * 4} for name in NAMES]},
        "simulation": {"replications": 5, "effort": "quick"},
        "decision": {"most_cobots": 1, "most_pickers": 6},
        "week": {"orders": 30, "replications": 1, "opens": 9, "closes": 13},
        "economics": {"currency": "<b>"},
    })  # fmt: skip
    save_scenario(scenario, tmp_path / "s.toml")
    with dashboard(tmp_path, tmp_path / "s.toml") as server:
        visitor, requested = Visitor(context, server.url), []
        visitor.page.on("request", lambda request: requested.append(request.url))
        for title, (path, _) in reversed(PAGES.items()):
            visitor.open(path.removeprefix("pages/").removesuffix(".py").replace("app", ""))
            assert f"{title} · {scenario.name}" in visitor.text
            assert visitor.page.get_by_test_id("stSidebar").get_by_role("link").count() == len(PAGES)
            assert visitor.headline.endswith(".")
            assert not visitor.main.locator('img[src="x"], a[href="b"], b:text-is("x"), .katex').count()
            assert not visitor.page.get_by_test_id("stAlertContentError").count()
        assert {url.startswith((server.url, "data:", "blob:")) for url in requested} == {True}
        assert "schematic" in visitor.go("Floor plan").text
        assert set(NAMES) <= set(
            visitor.go("Orders").click("The study's waves").main.locator(".xtick").all_text_contents()
        )
        assert "\n'=1+1,'=1+1,20,'=1+1\n" in visitor.click("Upload waves").download("Template").read_text()
        visitor.page.close()
