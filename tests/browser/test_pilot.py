import re

from playwright.sync_api import expect


def test_from_the_count_through_a_tally_to_changed_advice(visitor, tmp_path):
    assert visitor.open().click("Superstore").go("Pilot").headline.startswith("Most worth finding out")
    shoppers, stop = visitor.number(r"Counting ([\d,]+) shoppers"), visitor.number(r"If ([\d,]+) or fewer")
    assert "orders a week. You have 1,500." in visitor.click("Where it pays").text
    visitor.click("The count")

    page = tmp_path / "trial.html"
    page.write_bytes(visitor.download("Instructions and tally sheet, to print").read_bytes())
    printed = visitor.page.context.new_page()
    printed.goto(page.as_uri())
    assert f"If {stop:,.0f} or fewer" in printed.inner_text("body")
    assert len(re.findall(rb"/Type /Page\b", printed.pdf(format="Letter"))) == 1
    printed.close()

    (tmp_path / "tally.csv").write_text(f"stopped,helped\n{shoppers - 20:.0f},{stop // 2:.0f}\n20,0\n")
    assert (
        visitor.click("Or upload the tally")
        .upload(tmp_path / "tally.csv")
        .click("Use this tally")
        .headline.startswith("Nothing more is worth finding out")
    )
    assert "helped, but only 2 were counted" in visitor.type("Shoppers counted", 2).text
    visitor.page.reload()
    assert f"{stop // 2:.0f} of {shoppers:,.0f} shoppers helped" in visitor.settle().text
    visitor.go("My store")
    expect(visitor.main.get_by_role("heading", name="Don't sign")).to_be_visible()
