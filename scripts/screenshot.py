"""Makes the pictures of the README and of docs/floor.md: .venv/bin/python -m scripts.screenshot"""

import tempfile

from tests.browser.drawing import Hand
from tests.browser.harness import Visitor, chromium, dashboard
from tests.support import ROOT

with tempfile.TemporaryDirectory() as home, dashboard(home) as server, chromium() as browser:
    Visitor(browser, server.url).open().click("Superstore").page.screenshot(
        path=ROOT / "docs" / "overview.png"
    )

    visitor = Visitor(browser, server.url).open("store").click("Draw or load a new one")
    hand = Hand(visitor.click("Start from this shape"))
    hand.press("Shelf").drag((4, 8), (5.25, 34)).type("Copies", 6).press("Copy in rows")
    hand.press("Island").drag((34, 8), (39, 12)).press("Island").drag((43, 8), (48, 12))
    hand.press("Back room").drag((52, 12), (60, 20))
    hand.press("Produce").tap((36, 10), (45, 10)).press("Frozen").tap((4.5, 20))
    hand.press("Dairy & eggs").tap((24, 20)).press("Select").saved()
    visitor.page.screenshot(path=ROOT / "docs" / "floor.png")
