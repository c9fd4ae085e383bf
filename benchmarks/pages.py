"""With results cached: from a click in the sidebar until the page and its charts are drawn."""

import os
import time

from playwright.sync_api import Locator

from benchmarks.measuring import print_table
from storefill.ui.frame import PAGES
from tests.browser.harness import Visitor, chromium, dashboard

DRAWN = """([title, before]) => {
    const main = document.querySelector("[data-testid=stMain]"), all = (what) => main.querySelectorAll(what);
    const busy = "[data-testid=stProgress], [data-testid=stSkeleton], [data-stale=true]";
    const headline = main.querySelector("h3")?.innerText;
    return main.innerText.includes(title + " ·") && headline && headline !== before && !all(busy).length
        && !document.querySelector("[data-test-script-state=running]")
        && all("[data-testid=stPlotlyChart]").length === all(".js-plotly-plot .plot-container").length;
}"""


def seconds_to_draw(visitor: Visitor, title: str, control: Locator, event: str, before: str = "") -> float:
    began = time.perf_counter()
    control.press(event) if event == "Enter" else control.dispatch_event(event)
    visitor.page.wait_for_function(DRAWN, arg=[title, before], polling=20)
    return time.perf_counter() - began


with dashboard(os.environ["STOREFILL_HOME"]) as server, chromium() as browser:
    visitor, seconds = Visitor(browser, server.url).open(), {}
    for title in reversed(PAGES):
        visitor.go(title)
    for title in [*reversed(PAGES)] * 3:
        link = visitor.page.get_by_test_id("stSidebar").get_by_role("link", name=title)
        seconds.setdefault(title, []).append(seconds_to_draw(visitor, title, link, "click"))
        visitor.settle()
    visitor.go("Economics")
    for price in (700, 800, 900):
        before, field = visitor.headline, visitor.field("Subscription a month")
        field.fill(str(price))
        seconds.setdefault("A new price", []).append(
            seconds_to_draw(visitor, "Economics", field, "Enter", before)
        )
        visitor.settle()
    print_table(
        ["Page", "Seconds, median of 3"], ([title, sorted(times)[1]] for title, times in seconds.items())
    )

    visitor.go("Simulate").type("Cobots", 4, settle=False)
    cancel = visitor.main.get_by_role("button", name="Cancel")
    cancel.wait_for()
    time.sleep(1.5)
    began = time.perf_counter()
    cancel.dispatch_event("click")
    visitor.page.wait_for_function("document.body.innerText.includes('Stopped.')", polling=20)
    print(f"A cancelled run shows as stopped after {time.perf_counter() - began:.2f} s")
