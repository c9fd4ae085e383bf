"""What to do instead of cobots, as a manager asks it."""

import re

import pandas as pd

from storefill import save_scenario
from tests.advice.options.stores import ONE_AT_A_TIME
from tests.advice.stores import BRITISH_COUNTED
from tests.browser.harness import Visitor, dashboard


def row(visitor, key):
    return visitor.main.locator(f".st-key-option-{key}")


def said(visitor, key):
    return row(visitor, key).inner_text().replace("\u2060", "")


def give(visitor, key, values):
    row(visitor, key).get_by_role("button", name="Price and details").click()
    form = visitor.page.get_by_test_id("stPopoverBody")
    for label, value in values.items():
        form.locator(f'input[aria-label^="{label}"]').fill(str(value))
    form.get_by_role("button", name="Use this").click()
    visitor.settle()
    visitor.page.keyboard.press("Escape")
    return said(visitor.settle(), key)


def test_the_british_store_prices_software_and_a_back_room(context, server, tmp_path):
    save_scenario(BRITISH_COUNTED, tmp_path / "british.toml")
    with dashboard(server.home, tmp_path / "british.toml") as own:
        visitor = Visitor(context, own.url).open()
        advice = visitor.headline
        worth = re.search(
            r"Instead, look into picking software, worth up to (£[\d,]+ a month)\.", visitor.text
        )[1]
        assert f"worth up to {worth}" in visitor.download("Report").read_text()

        visitor.go("Options")
        assert visitor.headline.startswith("Without robots, look into picking software")
        assert worth in said(visitor, "software") and advice in said(visitor, "cobots")
        assert "Your customers bear this" in said(visitor, "promise")

        priced = give(visitor, "software", {"Price a month": 600})
        saved = re.search(r"At £600 a month, it saves about (£[\d,]+) over 3 years", priced)[1]
        room = give(visitor, "back_room", {"Price, once": "£50.000,00"})
        assert "The top 300 products, 36% of the items" in room and "At £50,000 once, it loses" in room
        assert "The top 1,000 products" in give(visitor, "back_room", {"Products in it": 1000})
        assert f"Instead, take picking software, saving {saved} over 3 years" in visitor.go("My store").text
        assert "take picking software, at £600 a month" in visitor.download("Report").read_text()

        table = pd.read_csv(visitor.go("Options").download("Download the options as CSV"), index_col=0)
        assert table.loc["Picking software", ["Price a month", "In the plan"]].tolist() == [600, "yes"]
        visitor.click("Add your own option")
        assert "An option must change something" in visitor.click("Add it").text
        visitor.type("Pick rate with it (items an hour)", 95)
        assert "Then look into “A new pick rate”" in visitor.text and "to 95" in visitor.text
        visitor.page.close()


def test_an_option_becomes_a_scenario_and_a_scenario_an_option(context, tmp_path):
    save_scenario(ONE_AT_A_TIME.replace({"name": "Corner *shop*"}), tmp_path / "corner.toml")
    with dashboard(tmp_path / "home", tmp_path / "corner.toml") as own:
        visitor = Visitor(context, own.url).open("options")
        hours = re.search(r"About \d+ paid hours a week less", said(visitor, "totes"))[0]
        row(visitor, "totes").get_by_role("button", name="Save as a scenario").first.click()
        visitor.settle().click("Add your own option")
        visitor.field("Name of the option").fill("<b>Big</b> :red[carts]")
        visitor.choose("Or another scenario", "Corner *shop* + More totes").click("Add it")
        assert hours in said(visitor, "own-1") and "<b>Big</b> :red[carts]." in said(visitor, "own-1")

        give(visitor, "slots", {"Orders booked": 150})
        assert "Nothing was changed" in visitor.text
        visitor.go("Scenarios").click("Open").go("Options")
        assert "Corner *shop* + More totes" in visitor.text and "10 totes on a trolley, not 8" in visitor.text
        visitor.page.close()
