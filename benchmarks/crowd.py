"""Ten browser sessions at once on the full example, beside a sweep. The browsers share the machine too."""

import os
from pathlib import Path

from storefill.paths import DATA
from tests.browser.crowd import crowd
from tests.browser.harness import chromium

with chromium() as browser:
    visits, _, peak_mb = crowd(browser, Path(os.environ["STOREFILL_HOME"]), DATA / "example.toml")
seconds = [visit.seconds for visit in visits]
print(
    f"First answer {min(seconds):.0f} s, slowest {max(seconds):.0f} s; the server's peak memory {peak_mb:.0f} MB"
)
