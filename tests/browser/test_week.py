import pandas as pd
import pytest


def test_the_shifts_can_be_posted_uploaded_again_and_edited(visitor, tmp_path):
    assert "would cost against continuous" in visitor.open("week").click("Compare with picking in waves").text
    (rota := tmp_path / "rota.xlsx").write_bytes(visitor.download("Rota as a workbook").read_bytes())
    shifts = pd.read_excel(rota, engine="calamine")
    hours, by_day = shifts.Hours.sum(), shifts.groupby("Day").Hours.sum()
    assert f"Pickers only: {hours:g} hours" in visitor.text
    assert "Pickers on duty, by half hour" in visitor.download("Rota to print").read_text()

    assert visitor.click("Try my own").field("Cobots").input_value() == "0"
    assert f"{len(shifts)} shifts, {hours:g} hours a week" in visitor.upload(rota).text
    assert "with about the same hours" in visitor.click("Use this rota").text
    assert 93 <= visitor.number(r"(\d+)% of orders ready on time") <= 97  # 40 weeks give about ± 1 point

    def change(button, day, submit):
        visitor.click(button)
        form = visitor.page.get_by_test_id("stPopoverBody").locator("visible=true")
        form.get_by_text(day[:3], exact=True).click()
        form.get_by_role("button", name=submit, exact=True).click()
        return visitor.settle().number(r"Your rota's ([\d.]+) hours")

    assert change("Clear days", "Friday", "Clear") == hours - by_day.Friday
    assert "short of your 95%" in visitor.text
    assert change("Copy a day", "Friday", "Copy") == hours - by_day.Friday + by_day.Monday
    assert change("Add shifts", "Sunday", "Add") == hours - by_day.Friday + by_day.Monday + 4
    shown = visitor.number(r"Your rota's ([\d.]+) hours")
    visitor.page.reload()
    assert visitor.settle().click("Try my own").number(r"Your rota's ([\d.]+) hours") == shown
    assert "With 35 picker hours a week" in visitor.click("The same pickers all day").text


@pytest.mark.slow
def test_each_case_keeps_my_inputs_and_lists_what_it_changes(visitor):
    visitor.open("week").click("Other cases").click("What shoppers will do").type(
        "Most items one shopper picks", 5
    )
    headline, study = visitor.headline, visitor.number(r"certain.* would lose about \$([\d,]+)")
    assert visitor.click("Cautious guesses").number(r"certain.* would lose about \$([\d,]+)") > study
    changes = pd.read_csv(visitor.download("Download as CSV")).Input.tolist()
    assert "Shopper credit an item" in changes and "Most items one shopper picks" not in changes
    assert visitor.headline == headline


def test_totes_a_short_sunday_stock_outs_and_paid_hours_are_entered_and_the_hours_add_up(visitor):
    # A week without orders needs no advice after each input, so the orders come last.
    visitor.open("week").type("Online orders a week", 0).click("Trolleys, totes and sorting")
    visitor.type("Totes on a trolley", 6).click("The shortest for each trip")
    visitor.click("Packing, stock-outs and cold goods").type("Items out of stock (%)", 5)
    visitor.click("Hours, shifts and breaks").choose("Days with other hours", "Sunday").type(
        "Sun opens at", 10
    )
    assert "Sunday now closes at 4:00 in the morning" in visitor.type("Sun closes at", 4).text
    visitor.type("Sun closes at", 14)
    visitor.choose("Days closed", "Monday").type("Picking hours paid a week", 150)
    visitor.type("Online orders a week", 150).click("Where the hours go")
    assert "Pickers only: 150 hours" in visitor.text and "Your orders don't explain" in visitor.text
    hours = pd.read_csv(visitor.download("Download as CSV"), index_col=0)["Pickers only"]
    assert hours.sum() == pytest.approx(150, abs=1) and {"Finding substitutes", "Other work"} <= {
        *hours.index
    }

    assert "(Monday closed, Sunday 10:00 to 14:00)" in visitor.go("Economics").click("What is unknown").text
    visitor.go("Week").type("Picking hours paid a week", 10)
    assert "You pay for 10 hours a week" in visitor.text and "“Online orders a week”" in visitor.text
