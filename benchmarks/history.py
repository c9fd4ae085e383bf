"""A store with a large export: how fast a page opens with one version and with a thousand, and the file's size."""

import tempfile
import time
from pathlib import Path
from statistics import median

import numpy as np

from benchmarks.measuring import print_table
from storefill import Scenario
from storefill.scenario.history import History
from storefill.scenario.uploads import with_history
from storefill.storage import history
from storefill.storage.database import Database
from tests.browser.harness import Visitor, chromium, dashboard

LINES, VERSIONS, ROUNDS = 500_000, 1000, 21
DRAWN = """document.body.innerText.includes("Edit a wave")
    && !document.querySelector("[data-test-script-state=running]")"""
AUTHOR = history.Visitor("", "the author")


def large_store() -> Scenario:
    chance, names = np.random.default_rng(1), [point.name for point in Scenario().store.points]
    lines = np.column_stack([np.arange(LINES) // 20, chance.integers(0, len(names), LINES), np.ones(LINES)])
    return with_history(Scenario(), History.checked({"names": names, "lines": lines}))


def filled(home: Path, store: Scenario, versions: int) -> tuple[str, float]:
    """The store's token, and the median seconds that its last changes took to write."""
    database, seconds = Database(home), []
    head = history.begin(database, AUTHOR, (store, "The start"))
    for number in range(1, versions):
        began = time.perf_counter()
        head = history.append(database, AUTHOR, head, store.replace({"week.orders": number}), "A change")
        seconds.append(time.perf_counter() - began)
    return head.token, median(seconds[-20:])


def seconds_to_open(visitor: Visitor, path: str) -> float:
    began = time.perf_counter()
    visitor.page.goto(f"{visitor.url}/{path}", wait_until="commit")
    visitor.page.wait_for_function(DRAWN, polling=10)
    seconds = time.perf_counter() - began
    visitor.settle()
    return seconds


if __name__ == "__main__":
    store = large_store()
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        homes = {count: Path(folder) / str(count) for count in (2, VERSIONS)}
        written = {count: filled(home, store, count) for count, home in homes.items()}
        with dashboard(homes[2]) as few, dashboard(homes[VERSIONS]) as many:
            visitors = {2: Visitor(browser, few.url), VERSIONS: Visitor(browser, many.url)}
            for visitor in visitors.values():
                visitor.open("scenarios").click("Open")  # which makes the store this browser's own
            rounds = [
                {count: seconds_to_open(one, "orders") for count, one in visitors.items()}
                for _ in range(ROUNDS)
            ]
        print_table(
            ["Versions", "Seconds to open Orders", "Seconds to write a change", "MB of database"],
            (
                [
                    count,
                    median(one[count] for one in rounds),
                    written[count][1],
                    (home / "storefill.duckdb").stat().st_size / 2**20,
                ]
                for count, home in homes.items()
            ),
        )
