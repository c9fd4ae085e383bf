"""Makes the README's picture: .venv/bin/python -m scripts.screenshot"""

import tempfile

from tests.browser.harness import Visitor, chromium, dashboard
from tests.support import ROOT

with tempfile.TemporaryDirectory() as home, dashboard(home) as server, chromium() as browser:
    Visitor(browser, server.url).open().click("Superstore").page.screenshot(
        path=ROOT / "docs" / "overview.png"
    )
