"""From the command to the first answer in the browser, and the time of a cached answer."""

import os
import tempfile
import time

from benchmarks.measuring import command, timed
from storefill import Scenario, simulate
from storefill.running.runner import Runner
from storefill.storage.database import database
from storefill.storage.results import ResultCache
from storefill.study import simulation
from tests.browser.harness import Visitor, chromium, dashboard

with tempfile.TemporaryDirectory() as folder, chromium() as browser:
    for start, home in (
        ("The very first start", "a"),
        ("A later start", "a"),
        ("A new database, as in a container", "b"),
    ):
        visitor, began = Visitor(browser, ""), time.perf_counter()
        with dashboard(f"{folder}/{home}", STOREFILL_KERNELS=folder) as server:
            visitor.page.goto(server.url)
            if "first" in start:
                visitor.main.get_by_text("First start").wait_for()
                print(f"The message that it is compiling shows after {time.perf_counter() - began:.1f} s")
            visitor.main.locator("h3").first.wait_for(timeout=300_000)
            print(f"{start}: an answer after {time.perf_counter() - began:.1f} s")
        if "later" in start:
            command("compile", "--example", env=os.environ | {"STOREFILL_KERNELS": folder}).check_returncode()

seconds = sorted(timed(lambda: command("--help"))[1] for _ in range(5))[2]
print(f"The command's help: {seconds:.2f} s")

simulate(Scenario())
_, seconds = timed(lambda: simulation.simulate(Scenario(), Runner(ResultCache(database()))).summary())
print(f"A cached answer for ten waves, read from the file: {seconds:.3f} s")
