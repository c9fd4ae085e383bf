"""“Should I sign?” has one answer, on the first page and in both downloads."""

import io
import re

import openpyxl
import pytest
from playwright.sync_api import expect

import storefill
from storefill import Scenario, save_scenario
from tests.advice.stores import BRITISH_COUNTED
from tests.browser.british import FORM
from tests.browser.harness import Visitor, dashboard

FIGURES = (
    r"(?s)Average over \d years\s+(\S+)\s+probably (\S+) to (\S+)\s+"
    r"Chance of saving\s+(.*?%)\s+(?:Break-even price|(?:On top of|Compared with) .*?\n)\s*(.*?)\n"
)
WORDS_IN_SIGHT = """() => {
    const form = document.querySelector(".st-key-inputs");
    const texts = document.createTreeWalker(document.body, 4), words = [];
    while (texts.nextNode()) {
        const holder = texts.currentNode.parentElement, box = holder.getBoundingClientRect();
        const isIcon = holder.closest("[data-testid=stIconMaterial]");
        // The link that skips to the content is a pixel wide until it has the focus.
        const isInSight = holder.checkVisibility() && box.width > 1 && box.bottom > 0 && box.top < innerHeight;
        if (!form.contains(holder) && !isIcon && isInSight)
            words.push(...texts.currentNode.data.split(/\\s+/).filter(Boolean));
    }
    return words;
}"""


def amount(text):
    return float(re.sub(r"[^\d-]", "", text.replace("−", "-")))


def figures(text):
    return re.search(FIGURES, text).groups()


def same_everywhere(visitor, folder):
    """Return the average to the cent, as the workbook has it."""
    headline, shown = visitor.headline, figures(visitor.text)
    (report := folder / "report.html").write_bytes(visitor.download("Report").read_bytes())
    data = visitor.download("Workbook").read_bytes()

    summary = list(openpyxl.load_workbook(io.BytesIO(data), data_only=True)["Summary"].values)
    low, likely, high = (row[3] for row in summary[-3:])
    assert summary[1][0] == headline
    assert f"{shown[0]} (probably {shown[1]} to {shown[2]})" in summary[3][0] + summary[4][0]
    assert [likely, low, high] == pytest.approx(list(map(amount, shown[:3])), rel=0.05, abs=500)

    reader = visitor.page.context.new_page()
    reader.route("http*://**", lambda route: route.abort())
    reader.goto(report.as_uri())
    assert (reader.locator("h1").inner_text(), figures(reader.locator(".first").inner_text())) == (
        headline,
        shown,
    )
    expect(reader.locator(".js-plotly-plot")).to_have_count(5)
    reader.close()
    return likely


def test_the_british_store_from_the_first_page_alone(context, server, tmp_path):
    save_scenario(Scenario(), tmp_path / "fresh.toml")
    with dashboard(server.home, tmp_path / "fresh.toml") as fresh:
        visitor = Visitor(context, fresh.url).open().fill_in(**FORM)
        assert re.fullmatch(r"Don't sign: .* would lose about £\d\d,000 over 3 years\.", visitor.headline)
        assert (
            "let alone £40,000 up front" in visitor.text and len(visitor.page.evaluate(WORDS_IN_SIGHT)) <= 120
        )
        npv = same_everywhere(visitor, tmp_path)
        visitor.page.close()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("STOREFILL_HOME", str(server.home))
        assert storefill.advise(BRITISH_COUNTED)["expected_npv"] == pytest.approx(npv, abs=0.01)


def test_the_examples_give_three_answers_and_a_question_is_answered_on_the_spot(visitor):
    def width():
        _, low, high, *_ = figures(visitor.text)
        return amount(high) - amount(low)

    def answer(values):
        earlier = visitor.text.partition("How many shoppers help?")[0].split("\n").count("Answer")
        visitor.main.get_by_role("button", name="Answer", exact=True).nth(earlier).click()
        form = visitor.page.get_by_test_id("stPopoverBody")
        expect(form.locator("input")).to_have_count(len(values))
        for field, value in zip(form.locator("input").all(), values, strict=True):
            field.fill(str(value))
        form.get_by_role("button", name="Use this").click()
        visitor.settle()

    visitor.open()
    for name, step in (
        ("Hypermarket", "Sign:"),
        ("Small grocer", "Don't sign:"),
        ("Superstore", "Find out first"),
    ):
        expect(visitor.click(name).main.get_by_text(f"My store · {name}")).to_be_visible()
        assert visitor.settle().headline.startswith(step)
        assert len(visitor.page.evaluate(WORDS_IN_SIGHT)) <= 120
    before = width()
    answer([500, 195, 4])
    assert width() < 0.85 * before and "Before" in visitor.text
    assert "How many shoppers help?" not in visitor.text
    assert len(visitor.page.evaluate(WORDS_IN_SIGHT)) <= 120


def test_after_an_upload_and_after_a_new_price(visitor, tmp_path):
    typical = amount(figures(visitor.open().fill_in(Quote={"A cobot a month": 1800}).text)[0])
    names = ["fresh fruits", "milk", "yogurt", "bread", "tea", "eggs", "cereal"]
    lines = [f"{order},{names[(order + line) % 7]}" for order in range(30) for line in range(1 + order % 4)]
    (tmp_path / "mine.csv").write_text("\n".join(["order,category", *lines]))
    visitor.go("Orders").upload(tmp_path / "mine.csv").click("Use these orders")
    uploaded = same_everywhere(visitor.go("My store"), tmp_path)
    assert (
        "400 orders a week of 2.4 items" in visitor.go("Economics").click("What is unknown").text
        and typical < 0
    )

    assert "The likely case" in visitor.type("Subscription a month", 900).click("Year by year").text
    assert same_everywhere(visitor.go("My store"), tmp_path) == pytest.approx(
        uploaded + 900 * 12 * 3.7908, abs=1
    )
    before = figures(visitor.text)
    visitor.go("Economics").click("Change the ranges").type(
        "Margin lost a year on put-off shoppers, high", "$200,000"
    )
    after = figures(visitor.go("My store").text)
    assert amount(after[1]) < 2 * amount(before[1])


def test_the_form_waits_for_one_press_keeps_what_was_typed_and_takes_dont_know(visitor):
    before = figures(visitor.open().text)
    assert "The answer is faded" in visitor.type("Wage an hour", 60).text
    assert figures(visitor.text) == before
    assert (
        "“Opens at (hour)”: should be" in visitor.type("Opens at (hour)", 30).click("Update the answer").text
    )
    assert (
        "'nine', which is no time of day"
        in visitor.type("Opens at (hour)", "nine").click("Update the answer").text
    )
    assert visitor.field("Wage an hour").input_value() == "60"
    assert figures(visitor.fill_in({"Opens at (hour)": 9}).text) != before
    assert figures(visitor.fill_in({"Wage an hour": ""}).text) == before
    assert visitor.field("Wage an hour").get_attribute("placeholder") == "Don't know"
    assert visitor.field("Aisles").get_attribute("placeholder") == "Example: 20"
    assert "8:30 is taken as 9:00" in visitor.fill_in({"Opens at (hour)": "8:30"}).text


def test_on_a_phone_the_inputs_are_near_the_answer(visitor):
    visitor.page.set_viewport_size({"width": 390, "height": 844})
    for path, label in (
        ("", "Name of the store"),
        ("week", "Online orders a week"),
        ("economics", "Subscription a month"),
    ):
        answer = visitor.open(path).main.locator("h3").first.bounding_box()
        assert 0 < visitor.field(label).bounding_box()["y"] - answer["y"] < 844
        assert visitor.main.evaluate("main => main.scrollWidth <= main.clientWidth")
