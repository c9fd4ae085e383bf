"""The advice with nothing cached, against the study's 48,000 waves in the same run."""

import tempfile

from benchmarks.measuring import AgainstTheStudy, timed
from benchmarks.stores import BRITISH_COUNTED
from tests.browser.british import FORM
from tests.browser.harness import Visitor, chromium, dashboard
from tests.week.stores import BRITISH_IN_FULL

DRAWN = """(before) => {
    const main = document.querySelector("[data-testid=stMain]");
    const text = main.querySelector(".st-key-answer").innerText;
    return text.includes("£") && text !== before && main.querySelector(".js-plotly-plot .bars")
        && !main.querySelector("[data-stale=true]");
}"""


def update(visitor, **tabs):
    """Seconds from the press until the whole answer is drawn."""
    for tab, values in tabs.items():
        visitor.main.get_by_role("tab", name=tab).click()
        for label, value in values.items():
            visitor.type(label, value, settle=False)
    before = visitor.settle().main.locator(".st-key-answer").inner_text()
    visitor.main.get_by_role("button", name="Update the answer").dispatch_event("click")
    return timed(lambda: visitor.page.wait_for_function(DRAWN, arg=before, polling=100))[1]


times = AgainstTheStudy()
folder, note, note_command = times.folder, times.note, times.note_command

with tempfile.TemporaryDirectory() as home, dashboard(home) as server, chromium() as browser:
    visitor = Visitor(browser, server.url).open()
    note("The British store's advice and picture, from the press", seconds := update(visitor, **FORM))
    note("…and what to do instead", seconds + timed(visitor.main.get_by_text("Instead,").wait_for)[1])
    note("Its report, from the click", timed(lambda: visitor.download("Report"))[1])
    note("A new price", update(visitor, Quote={"A cobot a month": 100}))
    note("A new count", update(visitor, Shoppers={"Of them, helped": 200, "Items a helper took": 5}))

note_command("`advise` on that store, with start-up", BRITISH_COUNTED, "advise")
note_command("`report`, likewise", BRITISH_COUNTED, "report", "--out", folder / "report.html")
note_command("`advise` with ten times its orders", BRITISH_COUNTED.replace({"week.orders": 14_000}), "advise")
note_command(
    "`advise` with orders of 200 items, refused",
    BRITISH_COUNTED.replace({"orders.items_per_order": 200}),
    "advise",
    status=2,
)
note_command("…with its totes, Sundays, stock-outs and paid hours", BRITISH_IN_FULL, "advise")
alike = {"picking.batching": "alike", "picking.route": "shortest"}
note_command("…with alike orders and shortest routes", BRITISH_COUNTED.replace(alike), "advise")

times.print()
