import re

import pandas as pd
import pytest
from playwright.sync_api import expect


def test_a_provisional_answer_comes_first_and_the_shifts_can_be_posted_and_tried(visitor):
    visitor.open("week").type("Online orders a week", 430, settle=False)
    expect(visitor.main.get_by_text("Provisional")).to_be_visible()
    visitor.type("Online orders a week", 400)  # which other tests have searched
    assert "Provisional" not in visitor.text
    assert "week of 400 orders" in visitor.text and "would cost against continuous" in visitor.text
    shifts = pd.read_csv(visitor.download("Shifts as CSV, pickers only"))
    assert f"{shifts.Hours.sum():g} picker hours a week without" in visitor.text

    visitor.click("Try my own").type("Cobots", 0)
    assert "With 35 picker hours a week" in visitor.text and "below your target" in visitor.text
    visitor.click("Shifts that I type").click("Try these shifts")
    assert f"With {shifts.Hours.sum():g} picker hours a week" in visitor.text
    assert 93 < visitor.number(r"([\d.]+)% of orders are ready on time") < 97  # 40 weeks give about ± 1 point
    assert "How late the late orders are" in visitor.text

    visitor.choose("To", "10:00")
    assert "of orders are ready on time" not in visitor.click("Add this shift").text
    visitor.go("Scenarios").go("Week").click("Try these shifts")  # the untried row has been kept
    assert f"With {shifts.Hours.sum() + 1:g} picker hours a week" in visitor.text


@pytest.mark.slow
def test_the_cautious_start_keeps_my_inputs_and_the_verdict_shows_both_figures(visitor):
    visitor.open("week").click("What shoppers will do").type("Most items one shopper picks", 5).click(
        "About these figures"
    )
    both = re.search(r"With the study's assumptions, .*? With cautious ones, .*?\.", visitor.text)[0]
    hours = visitor.number(r"Paid hours a week: ([\d.]+)")
    assert "optimistic case" in visitor.click("Cautious").text
    assert both in visitor.main.text_content().replace("\u2060", "")
    assert visitor.number(r"Paid hours a week: ([\d.]+)") > hours
    assert visitor.field("Most items one shopper picks").input_value() == "5"
    assert "a\u00a0guess" in visitor.text
    assert "ignores these inputs of your week: packing" in visitor.go("Simulate").text


def test_totes_a_short_sunday_stock_outs_and_paid_hours_are_entered_and_the_hours_add_up(visitor):
    visitor.open("week").type("Online orders a week", 150).click("Trolleys, totes and sorting")
    visitor.type("Totes on a trolley", 6).click("The oldest, by when they are due").click("Aisle by aisle")
    visitor.click("Packing, stock-outs and cold goods").type("Items out of stock (%)", 5)
    visitor.click("Hours, shifts and breaks").choose("Days with other hours", "Sunday").type(
        "Sun opens at", 10
    )
    assert "Sunday now closes at 4:00 in the morning" in visitor.type("Sun closes at", 4).text
    visitor.type("Sun closes at", 14)
    visitor.choose("Days closed", "Monday").type("Picking hours paid a week", 150).click("Where the hours go")
    assert "(Monday closed, Sunday 10:00 to 14:00)" in visitor.text
    assert "Paid hours a week: 150" in visitor.text and "packing takes 7.0 minutes" in visitor.text
    hours = pd.read_csv(visitor.download("Download as CSV"), index_col=0)["Pickers only"]
    assert hours.sum() == pytest.approx(150, abs=1) and {"Finding substitutes", "Other work"} <= {
        *hours.index
    }

    visitor.type("Picking hours paid a week", 10)
    assert "You pay for 10 hours a week" in visitor.text and "“Online orders a week”" in visitor.text
