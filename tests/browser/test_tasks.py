"""The three things that a manager comes to do, and what must hold while they do them."""

import re

import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.browser.test_my_store import RATE
from tests.support import command_json


@pytest.mark.slow
def test_load_my_orders_and_find_the_cheapest_fleet_for_98_percent(visitor, tmp_path):
    names = ["fresh fruits", "milk", "yogurt", "bread", "tea", "eggs", "fresh vegetables", "cereal", "soap"]
    lines = [
        f"{order};{names[(order * line) % 9]};{1 + line % 3}" for order in range(20) for line in range(5)
    ]
    (tmp_path / "mine.csv").write_text("\n".join(["Order;Category;Qty", *lines]))
    visitor.open("orders").upload(tmp_path / "mine.csv").click("Use these orders")
    visitor.go("Constant load").click("The cheapest fleet").type("Service target (%)", 98)
    assert "98% of items picked" in visitor.text
    headline, rate = visitor.headline, visitor.number(r"Items picked in time\s+([\d.]+)%")
    file = tmp_path / "mine.toml"
    file.write_bytes(visitor.go("Scenarios").download("Download this scenario").read_bytes())
    best = min(
        (one for one in command_json("recommend", file)["options"] if one["cobots"] and one["meets_target"]),
        key=lambda one: one["yearly_cost"],
    )
    assert round(100 * best["pick_rate"], 1) == rate >= 98
    assert f"{best['pickers']} picker" in headline
    rates = [row["pick_rate"] for row in command_json("simulate", file)["results"]]
    assert round(100 * sum(rates) / len(rates), 1) == visitor.go("Simulate").number(RATE)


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


def test_scenarios_are_saved_compared_and_uploaded(visitor, tmp_path):
    def save(name, button):
        visitor.go("Scenarios").field("Name").fill(name)
        visitor.click(button)

    visitor.open("scenarios")
    save("Four hundred", "Save")
    save("Two hundred", "Save as a copy")
    visitor.go("Week", settle=False).type("Online orders a week", 200).go("Scenarios")
    for name in ("Two hundred", "Four hundred"):
        box = visitor.main.get_by_role("combobox", name="Side by side")
        box.scroll_into_view_if_needed()
        visitor.settle()  # scrolling closes an open list
        box.fill(name)
        visitor.page.get_by_role("option", name=name, exact=True).click()
        visitor.settle().page.keyboard.press("Escape")
    assert re.search(r"Week: Online orders a week\s+200\s+400", visitor.text)
    advice = pd.read_csv(visitor.download("Download as CSV"), index_col=0).loc["Advice on cobots"]
    assert advice.str.startswith("Don't sign").tolist() == [True, True]

    (file := tmp_path / "one.toml").write_bytes(visitor.download("File").read_bytes())
    assert "Scenarios · Two hundred" in visitor.click("Start again from the example").upload(file).text
    assert "Another scenario is saved as “Two hundred”" in visitor.click("Save").text
