"""The week's search with nothing cached, against the study's 48,000 waves in the same run."""

import os
import resource

from benchmarks.measuring import LEVELS, command, command_json, outside, peak_mb, print_table, timed
from tests.browser.harness import Visitor, chromium, dashboard

command("compile")
study = [
    "simulate",
    outside("study/scenario.toml"),
    "--policy",
    "paper",
    "--participation",
    ",".join(map(str, LEVELS)),
]
rows, before_s = [], None
for name, arguments in (
    ("The study's 48,000 waves", study),
    ("The example's week", ["week"]),
    ("Ten times its orders", ["week", "--orders", 23_000]),
):
    _, seconds = timed(lambda arguments=arguments: command_json(*arguments, "--no-cache"))
    rows.append(
        [name, seconds, seconds / before_s if before_s else "", round(peak_mb(resource.RUSAGE_CHILDREN))]
    )
    before_s = seconds
print_table(["Command", "Seconds", "Times the row above", "Peak so far, MB"], rows)

with dashboard(os.environ["STOREFILL_HOME"]) as server, chromium() as browser:
    visitor = Visitor(browser, server.url).open("scenarios")
    visitor.page.get_by_test_id("stSidebar").get_by_role("link", name="Week").click()
    _, first_s = timed(
        lambda: visitor.page.wait_for_function("document.body.innerText.includes('Provisional')", polling=20)
    )
    _, rest_s = timed(
        lambda: visitor.page.wait_for_function("document.body.innerText.includes('Paid hours')", polling=100)
    )
print(
    f"On the Week page, the first answer shows after {first_s:.1f} s and the last after {first_s + rest_s:.1f} s"
)
