"""The advice with nothing cached, against the study's 48,000 waves in the same run."""

import os
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.measuring import LEVELS, command, outside, print_table, timed
from storefill import save_scenario
from tests.advice.stores import BRITISH_COUNTED
from tests.browser.british import FORM
from tests.browser.harness import Visitor, chromium, dashboard
from tests.week.stores import BRITISH_IN_FULL

DRAWN = """(before) => {
    const main = document.querySelector("[data-testid=stMain]");
    const text = main.querySelector(".st-key-answer").innerText;
    return text.includes("£") && text !== before && main.querySelector(".js-plotly-plot .bars")
        && !main.querySelector("[data-testid=stProgress], [data-stale=true]");
}"""
folder, rows = Path(os.environ["STOREFILL_HOME"]), []


def note(what, seconds):
    rows.append([what, seconds, seconds / (rows[0][1] if rows else seconds)])


def note_command(what, store, *arguments):
    save_scenario(store, folder / "store.toml")
    done, seconds = timed(lambda: command(arguments[0], folder / "store.toml", *arguments[1:], "--no-cache"))
    done.check_returncode()
    note(what, seconds)


def update(visitor, **tabs):
    """Seconds from the press until the whole answer is drawn."""
    for tab, values in tabs.items():
        visitor.main.get_by_role("tab", name=tab).click()
        for label, value in values.items():
            visitor.type(label, value, settle=False)
    before = visitor.settle().main.locator(".st-key-answer").inner_text()
    visitor.main.get_by_role("button", name="Update the answer").dispatch_event("click")
    return timed(lambda: visitor.page.wait_for_function(DRAWN, arg=before, polling=100))[1]


command("compile")
study = [outside("study/scenario.toml"), "--policy", "paper", "--participation", ",".join(map(str, LEVELS))]
note("The study's 48,000 waves", timed(lambda: command("simulate", *study, "--no-cache", "--json"))[1])

with tempfile.TemporaryDirectory() as home, dashboard(home) as server, chromium() as browser:
    visitor = Visitor(browser, server.url).open()
    note("The British store's whole first page, from the press", update(visitor, **FORM))
    note("Its report, from the click", timed(lambda: visitor.download("Report"))[1])
    note("A new price", update(visitor, Quote={"A cobot a month": 100}))
    note("A new count", update(visitor, Shoppers={"Of them, helped": 200, "Items a helper took": 5}))

note_command("`advise` on that store, with start-up", BRITISH_COUNTED, "advise")
note_command("`report`, likewise", BRITISH_COUNTED, "report", "--out", folder / "report.html")
note_command("`advise` with ten times its orders", BRITISH_COUNTED.replace({"week.orders": 14_000}), "advise")
note_command("…with its totes, Sundays, stock-outs and paid hours", BRITISH_IN_FULL, "advise")
alike = {"picking.batching": "alike", "picking.route": "shortest"}
note_command("…with alike orders and shortest routes", BRITISH_COUNTED.replace(alike), "advise")

random = np.random.default_rng(1)
drawn = random.integers([8, 300, 80, 12], [29, 3500, 400, 18], (20, 4))
stores = [",".join(map(str, [f"Store {number}", *row])) for number, row in enumerate(drawn)]
(folder / "stores.csv").write_text("\n".join(["name,size,orders a week,shoppers an hour,wage", *stores]))
note_command("A chain of 20 stores", BRITISH_COUNTED, "pilot", "--chain", folder / "stores.csv")
print_table(["What", "Seconds", "Times the study"], rows)
