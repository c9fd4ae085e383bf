"""The three things that a manager comes to do, and what must hold while they do them."""

import io
import re

import openpyxl
import pandas as pd
from playwright.sync_api import expect

from storefill.ui.frame import PAGES
from tests.browser.harness import Visitor, dashboard
from tests.browser.test_my_store import RATE
from tests.support import command_json


def test_do_cobots_pay_at_600_orders_a_week_if_one_in_five_helps(visitor):
    visitor.open().main.get_by_text("My real week").click()
    visitor.type("Online orders a week", 600, settle=False)
    expect(visitor.field("Online orders a week")).to_have_value("600")
    visitor.type("Shoppers who will help (%)", 20)
    headline = visitor.headline
    assert headline.startswith("Cobots don't pay here")
    assert "week of 600 orders" in visitor.text and "20% of shoppers helping" in visitor.text
    loss = visitor.number(r"would lose about \$([\d,]+)")
    assert visitor.go("Week").headline == headline
    assert visitor.go("Economics").number(r"would lose about \$([\d,]+)") == loss


def test_load_my_orders_and_find_the_cheapest_fleet_for_98_percent(visitor, tmp_path):
    names = ["fresh fruits", "milk", "yogurt", "bread", "tea", "eggs", "fresh vegetables", "cereal", "soap"]
    lines = [
        f"{order};{names[(order * line) % 9]};{1 + line % 3}" for order in range(20) for line in range(5)
    ]
    (tmp_path / "mine.csv").write_text("\n".join(["Order;Category;Qty", *lines]))
    visitor.open("orders").upload(tmp_path / "mine.csv").click("Use these orders")
    visitor.go("Fleet mix").type("Service target (%)", 98)
    assert "98% of items picked" in visitor.text
    headline, rate = visitor.headline, visitor.number(r"Items picked in time\s+([\d.]+)%")
    file = tmp_path / "mine.toml"
    file.write_bytes(visitor.go("Scenarios").download("Download this scenario").read_bytes())
    best = command_json("recommend", file)["best"]
    assert round(100 * best["pick_rate"], 1) == rate >= 98
    assert f"{best['pickers']} picker" in headline
    rates = [row["pick_rate"] for row in command_json("simulate", file)["results"]]
    assert round(100 * sum(rates) / len(rates), 1) == visitor.go("Simulate").number(RATE)


def test_send_my_director_the_case(visitor, tmp_path):
    headline = visitor.open().headline
    report = tmp_path / "report.html"
    report.write_bytes(visitor.click("Prepare the report").download("Download the report").read_bytes())
    npv = re.search(r"\$[\d,]+", headline)[0]
    assert npv in visitor.go("Fleet mix").headline
    assert npv in visitor.click("Make this my fleet").go("Economics").headline
    book = openpyxl.load_workbook(io.BytesIO(visitor.download("Workbook with live formulas").read_bytes()))
    assert book["Summary"]["D6"].value.startswith("=")
    for view, text in (
        ("Break-evens", "are simulated"),
        ("What matters most", "It hangs most on"),
        ("Risk", "the chance that"),
    ):
        assert text in visitor.click(view).text

    visitor.page.context.set_offline(True)
    visitor.page.goto(report.as_uri())
    assert visitor.page.locator("h1").inner_text() == headline
    expect(visitor.page.locator(".js-plotly-plot")).to_have_count(6)


def test_every_page_opens_by_deep_link_on_a_fresh_server(context, server):
    with dashboard(server.home, server.folder / "light.toml") as fresh:
        for title, (path, _) in reversed(PAGES.items()):
            visitor = Visitor(context, fresh.url).open(
                path.removeprefix("pages/").removesuffix(".py").replace("app", "")
            )
            assert f"{title} ·" in visitor.text
            assert visitor.headline.endswith(".")
            assert visitor.page.get_by_test_id("stSidebar").get_by_role("link").count() == len(PAGES)
            visitor.page.close()


def test_a_cancelled_run_stops_and_goes_on_from_what_it_had_finished(visitor):
    visitor.open("simulate").click("Precision").type("Runs of each wave", 4000, settle=False)
    expect(visitor.main.get_by_text(re.compile(r": [1-9],\d{3} of "))).to_be_visible()
    total = visitor.number(r" of ([\d,]+) runs")
    visitor.main.get_by_role("button", name="Cancel").click()
    assert "Stopped." in visitor.settle().text
    assert "of a wave's items" not in visitor.text
    visitor.main.get_by_role("button", name="Go on").click()
    expect(visitor.main.get_by_text(re.compile(r" of [\d,]+ runs"))).to_be_visible()
    assert visitor.number(r" of ([\d,]+) runs") <= total - 1000
    visitor.main.get_by_role("button", name="Cancel").click()


def test_scenarios_are_saved_compared_deleted_shared_and_uploaded(visitor, context, tmp_path):
    def save(name):
        visitor.go("Scenarios").field("Name").fill(name)
        visitor.click("Save")

    visitor.open()
    save("Three")
    visitor.go("Simulate").type("Cobots", 1)
    save("One")
    assert visitor.click("Duplicate").headline == "You have 3 saved scenarios."
    assert visitor.click("Delete").headline == "You have 2 saved scenarios."
    assert visitor.click("Bring it back").click("Delete").headline == "You have 2 saved scenarios."
    for name in ("One", "Three"):
        visitor.main.get_by_role("combobox").click()
        visitor.page.get_by_role("option", name=name, exact=True).click()
        visitor.settle().page.keyboard.press("Escape")
    assert pd.read_csv(visitor.download("Download as CSV")).to_numpy().tolist() == [
        ["Fleet as entered: Cobots", 1, 3]
    ]

    file = tmp_path / "one.toml"
    file.write_bytes(visitor.download("File").read_bytes())
    link = visitor.click("Link").page.locator("code").locator("visible=true").inner_text()
    other = Visitor(context, visitor.url).open(link)
    assert other.go("Simulate").field("Cobots").input_value() == "1"
    other.type("Cobots", 5)
    assert other.open(link).go("Simulate").field("Cobots").input_value() == "1"
    assert "Scenarios · One" in other.open("scenarios").upload(file).text
