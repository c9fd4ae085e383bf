"""Walks on a floor of any shape: how exact they are, how long a large floor takes, and how soon a replay starts."""

import os
import resource
from pathlib import Path

import numpy as np

from benchmarks.measuring import command, peak_mb, print_table, timed
from benchmarks.stores import BRITISH_COUNTED
from storefill import save_scenario
from storefill.floorplan import layout_of
from tests.browser.harness import Visitor, chromium, dashboard
from tests.floorplan.floors import exact_walks_m, free_of, hypermarket, places_in, sampled_floor, store_on

errors = []
for seed in range(100, 200):
    floor = sampled_floor(seed)
    places = places_in(free_of(floor).buffer(-0.3), 15, seed)
    pairs = np.triu_indices(len(places), 1)
    found, exact = layout_of(store_on(floor, places)).distances_m, exact_walks_m(free_of(floor), places)
    errors += list(found[pairs] / exact[pairs] - 1)
print(
    f"{len(errors):,} walks: {np.mean(errors):+.3%} on average, from {min(errors):+.3%} to {max(errors):+.3%}\n"
)

home, store = Path(os.environ["STOREFILL_HOME"]), hypermarket()
large = BRITISH_COUNTED.replace({"store": store, "orders.source": "sampled"})
save_scenario(large, home / "large.toml")
layout, walks_s = timed(lambda: layout_of(store))
rows = [["The pickers' walks", walks_s], ["The cobots'", timed(lambda: layout.cobot_distances_m)[1]]]
done, seconds = timed(lambda: command("floor", home / "large.toml", "--distances", home / "walks.csv"))
done.check_returncode()
rows.append([f"`storefill floor --distances`, in {peak_mb(resource.RUSAGE_CHILDREN):.0f} MB", seconds])

with dashboard(home, home / "large.toml") as server, chromium() as browser:
    visitor = Visitor(browser, server.url)
    rows.append(["The Week page, with nothing cached", timed(lambda: visitor.open("week"))[1]])
    visitor.go("Floor plan").main.get_by_text("Watch a day", exact=True).dispatch_event("click")
    rows.append(
        ["A day's replay after that", timed(visitor.main.get_by_text("Items waiting:").first.wait_for)[1]]
    )
print_table(["150 × 100 m with 500 points", "Seconds"], rows)
