"""Each page answers a question of its own, and can be read in both themes."""

import re

import pandas as pd
import pytest

from storefill.ui.frame import PAGES
from tests.browser.contrast import too_faint
from tests.browser.harness import Visitor

OPENINGS = {
    "My store": r"Don't sign: the quoted 2 cobots bought would lose about €",
    "Week": r"Your week takes about \d+ paid hours\. The largest crew is",
    "Fleet mix": r"On average no number of cobots pays",
    "Economics": r"Only buying is on offer\. Subscribing would be cheaper below",
    "Pilot": r"Nothing more is worth finding out",
}


def test_from_a_quote_each_deciding_page_opens_with_its_own_answer(visitor):
    visitor.open("economics").choose("On offer", "Purchase only").type("Price of a cobot", "€30.000,00")
    quote = {"Cobots in the quote": 2, "A cobot a month": "€550"}
    assert "That price is not used" in visitor.go("My store").fill_in(Quote=quote).text
    for page, opening in OPENINGS.items():
        assert re.match(opening, visitor.go(page).headline)
    both = visitor.go("Economics").choose("On offer", "Subscription or purchase")
    assert (
        both.headline.startswith("Subscribing is cheaper than buying, by about") and "draw level" in both.text
    )
    assert {"Subscribing", "Buying", "Pickers alone"} == set(
        visitor.main.locator(".legendtext").all_text_contents()
    )


def test_a_chain_is_ranked_outlives_a_reload_and_leads_into_each_store(visitor, tmp_path):
    rows = [
        "name,size,orders a week,shoppers an hour,wage,pick rate",
        "<b>A</b>,,,,40,",
        "B,,,,30,",
        "b,,,,20,",
        "C,,x,,,",
    ]
    (tmp_path / "chain.csv").write_text("\n".join(rows))
    visitor.open("stores").upload(tmp_path / "chain.csv")
    headline = visitor.headline
    assert headline.startswith("Of your 3 stores, <b>A</b> has most to gain")
    assert "row 5 (C)" in visitor.text and "one store? It has 2 rows" in visitor.text
    visitor.page.reload()
    assert visitor.settle().headline == headline
    table = pd.read_csv(visitor.download("Download as CSV"))
    assert table.name.tolist() == ["<b>A</b>", "B", "b"]

    link = visitor.choose("Look into a store", "2. B").main.get_by_role("link", name="Open it in a new tab")
    own = Visitor(visitor.page.context, visitor.url).open(link.evaluate("link => link.href"))
    assert "My store · B" in own.text and own.field("Wage an hour").input_value() == "30"
    assert -own.number(r"would lose about \$([\d,]+)") == pytest.approx(table.expected_npv[1], rel=0.05)
    own.page.close()


@pytest.mark.slow
@pytest.mark.parametrize("theme", ["light", "dark"])
def test_all_text_has_enough_contrast(theme, browser, server, tmp_path):
    context = browser.new_context(reduced_motion="reduce", color_scheme=theme)
    visitor = Visitor(context, server.url).open()
    (report := tmp_path / "report.html").write_bytes(visitor.download("Report").read_bytes())
    faint = {title: too_faint(visitor.go(title).page) for title in PAGES}
    faint["Chosen goods"] = too_faint(visitor.go("Week").click("Packing, stock-outs and cold goods").page)
    visitor.page.goto(report.as_uri())
    faint["Report"] = too_faint(visitor.page)
    context.close()
    assert {title: texts for title, texts in faint.items() if texts} == {}
