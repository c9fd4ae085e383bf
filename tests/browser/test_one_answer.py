"""“Should I sign?” has one answer, on every deciding page and in both downloads."""

import io
import re

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.support import command_json, slow

MINE = {
    "Aisles": 14,
    "Orders a week": 700,
    "Opens at (hour)": 7,
    "Closes at (hour)": 22,
    "Shoppers who will help (%)": 20,
    "Wage an hour": 17,
    "Subscription a month": 1800,
}
LOSS = r"Loss over 5 years\s*\$([\d,]+)"


def loss_everywhere(visitor, folder, with_report=True):
    headline, loss = visitor.go("My store").headline, visitor.number(LOSS)
    for page in ("Week", "Fleet mix", "Economics"):
        assert (visitor.go(page).headline, visitor.number(LOSS)) == (headline, loss)
        assert "cautious case" in visitor.text

    data = visitor.download("Workbook with live formulas").read_bytes()
    summary = list(openpyxl.load_workbook(io.BytesIO(data), data_only=True)["Summary"].values)
    way, _, _, npv, *_ = summary[-1]
    assert (summary[1][0], way) == (headline, "Subscription")
    assert -npv == pytest.approx(loss, abs=500)  # pages round to the thousand
    if with_report:
        check_the_report(visitor, folder / "report.html", headline, loss)
    return npv


def check_the_report(visitor, report, headline, loss):
    report.write_bytes(visitor.click("Prepare the report").download("Download the report").read_bytes())
    reader = visitor.page.context.new_page()
    reader.route("http*://**", lambda route: route.abort())
    reader.goto(report.as_uri())
    assert reader.locator("h1").inner_text() == headline
    assert re.search(LOSS, reader.locator(".first").inner_text())[1] == f"{loss:,.0f}"
    assert "Before you sign. Stop: don't sign" in reader.locator(".first").inner_text()
    expect(reader.locator(".js-plotly-plot")).to_have_count(6)
    reader.close()


@pytest.mark.parametrize("with_report", [False, slow(True)])
def test_from_a_fresh_start(visitor, tmp_path, with_report):
    visitor.open().fill_in(MINE)
    assert visitor.headline.startswith("Don't sign at $1,800 a month: ")
    assert "week of 700 orders" in visitor.text and "Set-up costs: $125,000" in visitor.text
    loss_everywhere(visitor, tmp_path, with_report)


def test_after_an_upload_and_after_a_new_price(visitor, server, tmp_path):
    typical = visitor.open().fill_in({"Subscription a month": 1800}).number(LOSS)
    names = ["fresh fruits", "milk", "yogurt", "bread", "tea", "eggs", "cereal"]
    lines = [f"{order},{names[(order + line) % 7]}" for order in range(30) for line in range(1 + order % 4)]
    (tmp_path / "mine.csv").write_text("\n".join(["order,category", *lines]))
    visitor.go("Orders").upload(tmp_path / "mine.csv").click("Use these orders")
    uploaded = loss_everywhere(visitor, tmp_path)
    assert visitor.number(LOSS) > typical  # smaller orders leave cobots less to save
    assert "400 orders of 2.4 items, like those that you uploaded" in visitor.text

    visitor.go("My store").fill_in({"Subscription a month": 1500})
    cheaper = loss_everywhere(visitor, tmp_path)
    assert cheaper > uploaded
    for view, text in (
        ("Break-evens", "are simulated"),
        ("What matters most", "hangs most"),
        ("Risk", "the chance"),
    ):
        assert text in visitor.click(view).text

    file = tmp_path / "mine.toml"
    file.write_bytes(visitor.go("Scenarios").download("Download this scenario").read_bytes())
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("STOREFILL_HOME", str(server.home))
        assert command_json("week", file)["with_cobots"]["npv"] == pytest.approx(cheaper, abs=0.005)


def test_the_form_waits_for_one_press_and_a_default_is_one_click_from_its_input(visitor):
    loss = visitor.open().number(LOSS)
    assert "wave" not in visitor.text
    assert "The answer is faded" in visitor.type("Wage an hour", 25).text
    assert visitor.number(LOSS) == loss
    assert (
        "“Opens at (hour)”: should be" in visitor.type("Opens at (hour)", 30).click("Update the answer").text
    )
    assert visitor.field("Wage an hour").input_value() == "25"
    loss = visitor.fill_in({"Opens at (hour)": 9}).number(LOSS)

    row = visitor.main.get_by_test_id("stHorizontalBlock").filter(has_text="Set-up costs")
    row.get_by_role("button", name="Enter mine").last.click()
    field = visitor.page.get_by_label("Deployment, once", exact=True).locator("visible=true")
    field.fill("55000")
    visitor.page.get_by_role("button", name="Use this").locator("visible=true").click()
    assert visitor.settle().number(LOSS) == loss - 20_000


def test_on_a_phone_the_inputs_are_within_a_screen_of_the_answer(visitor):
    visitor.page.set_viewport_size({"width": 390, "height": 844})
    for path, label in (
        ("", "Aisles"),
        ("week", "Online orders a week"),
        ("economics", "Subscription a month"),
    ):
        answer = visitor.open(path).main.locator("h3").first.bounding_box()
        assert 0 < visitor.field(label).bounding_box()["y"] - answer["y"] < 700
        assert visitor.main.evaluate("main => main.scrollWidth <= main.clientWidth")
