"""The week's search with nothing cached, against the study's 48,000 waves in the same run."""

import os
import resource
import threading
import time
from contextlib import suppress
from pathlib import Path

from benchmarks.measuring import LEVELS, command, outside, peak_mb, print_table, timed
from storefill import Scenario, save_scenario
from storefill.running.pool import Cancelled
from storefill.running.runner import Runner
from storefill.week.search import recommend_for_week
from tests.week.stores import AS_MOST_STORES, BRITISH, BRITISH_IN_FULL, STALLING

STORES = {
    "The example": Scenario(),
    "The British store": BRITISH,
    "…with 6 totes, as most stores pick": BRITISH.replace(AS_MOST_STORES),
    "…and its Sundays, stock-outs and paid hours": BRITISH_IN_FULL,
    "…with 6 totes, alike orders and shortest routes": BRITISH.replace({"picking.totes": 6}),
    "An absurd store, which is refused": STALLING,
    "The same with a promise of 4 hours, which is not": STALLING.replace({"week.promise_hours": 4}),
    "Ten times the example's orders": Scenario().replace({"week.orders": 23_000}),
}


def cancelled_within_s(scenario: Scenario, after_s: float) -> float:
    """Until the pool's threads are free again."""
    runner, began = Runner(), time.perf_counter()
    threading.Timer(after_s, runner.progress.cancelled.set).start()
    with suppress(Cancelled):
        recommend_for_week(scenario, runner)
    everyone = threading.Barrier(runner.pool.workers)
    for future in [runner.pool.join(object(), everyone.wait) for _ in range(runner.pool.workers)]:
        future.result()
    return time.perf_counter() - began - after_s


command("compile")
study = [outside("study/scenario.toml"), "--policy", "paper", "--participation", ",".join(map(str, LEVELS))]
_, study_s = timed(lambda: command("simulate", *study, "--no-cache", "--json"))
rows = [["The study's 48,000 waves", 0, study_s, 1.0, round(peak_mb(resource.RUSAGE_CHILDREN))]]
file = Path(os.environ["STOREFILL_HOME"]) / "store.toml"
for name, scenario in STORES.items():
    save_scenario(scenario, file)
    done, seconds = timed(lambda: command("week", file, "--no-cache", "--json"))
    rows.append([name, done.returncode, seconds, seconds / study_s, round(peak_mb(resource.RUSAGE_CHILDREN))])
print_table(["Command", "Exit code", "Seconds", "Times the study", "Peak so far, MB"], rows)

heavy = [*list(STORES.values())[-4:], Scenario().replace({"week.orders": 100_000, "picking.totes": 50})]
waits_s = [cancelled_within_s(one, after_s) for one in heavy if one is not STALLING for after_s in (1, 3, 6)]
print(f"A cancelled search frees its threads within {max(waits_s):.2f} s")
