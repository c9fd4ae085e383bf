import re

from playwright.sync_api import expect


def test_from_pilot_through_a_tally_to_a_changed_verdict(visitor, tmp_path):
    visitor.open("economics").type("Deployment, once", 5000).type("Integration, once", 5000)
    assert visitor.type("Subscription a month", 700).headline.startswith("Subscribing pays")
    assert "Before you sign, see the Pilot page" in visitor.text
    assert visitor.go("Pilot").headline.startswith("Pilot: count")
    assert "With cautious assumptions" in visitor.text
    shoppers, stop = visitor.number(r"count ([\d,]+) shoppers"), visitor.number(r"Stop if ([\d,]+) or fewer")

    page = tmp_path / "trial.html"
    page.write_bytes(visitor.download("Instructions and tally sheet, to print").read_bytes())
    printed = visitor.page.context.new_page()
    printed.goto(page.as_uri())
    assert f"Stop if {stop:,.0f} or fewer" in printed.inner_text("body")
    assert len(re.findall(rb"/Type /Page\b", printed.pdf(format="Letter"))) == 1
    printed.close()

    (tmp_path / "tally.csv").write_text(f"stopped,helped\n{shoppers - 20:.0f},{stop // 2:.0f}\n20,0\n")
    assert (
        visitor.click("Or upload the tally")
        .upload(tmp_path / "tally.csv")
        .headline.startswith("Stop: don't sign")
    )
    assert "helped, but only 2 were counted" in visitor.type("Shoppers counted", 2).text
    visitor.page.reload()
    assert f"{stop // 2:.0f} of {shoppers:,.0f} shoppers helped" in visitor.settle().text
    visitor.go("My store", settle=False)
    expect(visitor.main.get_by_role("heading", name="Don't sign at $700 a month")).to_be_visible()
