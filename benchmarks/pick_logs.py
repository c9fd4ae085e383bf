"""A million scans read, measured and played; a log past the limit; and the measures of 100 made-up stores."""

import os
import resource
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measuring import command, peak_mb, print_table, timed
from storefill.importers.picklogs.reading import open_log, read_log
from storefill.measuring.time_study import time_study
from storefill.running.runner import Runner
from tests.measuring.logs import as_file, made_up

command("compile")
file, rows = Path(os.environ["STOREFILL_HOME"]) / "log.csv", []
scans = made_up(1, days=56, orders_a_day=2400, pickers=60).scans[:1_000_000]
for table in (scans, pd.concat([scans] * 2 + [scans[:100_000]]), scans.drop(columns="Scanned at")):
    table.to_csv(file, index=False)
    done, seconds = timed(lambda: command("picklog", file, "--json", "--no-cache"))
    outcome = done.stderr.strip()[:60] or "measured"
    rows.append([f"{len(table):,}", outcome, seconds, round(peak_mb(resource.RUSAGE_CHILDREN))])
print_table(["Scans", "Outcome", "Seconds", "Peak so far, MB"], rows)

runner, errors = Runner.local(), []
for seed in range(2000, 2100):
    before, after = made_up(seed, totes=3), made_up(seed, totes=8)
    logs = (read_log(*open_log(as_file(one.scans))) for one in (after, before))
    study = time_study(*logs, before.store, None, runner)
    found, truth, saved = study.earlier, before.truth, (before.truth["hours"] - after.truth["hours"]) * 7 / 12
    errors.append({
        "The rate": found.items_per_hour.mean / truth["items_per_hour"] - 1,
        "The share of walking": found.walking_share / truth["walking_share"] - 1,
        "The work between trips": found.pack_minutes.mean / truth["pack_minutes"] - 1,
        "The back-test": study.check.error.mean,
        "Eight totes for three, measured": study.change.saved.mean / saved - 1,
        "…and foretold": study.change.foretold / saved - 1,
    })  # fmt: skip
print_table(
    ["Error of", "Mean", "9 in 10 within", "Largest"],
    [
        [name, f"{own.mean():+.1%}", *(f"{one:.1%}" for one in np.quantile(own.abs(), [0.9, 1]))]
        for name, own in pd.DataFrame(errors).items()
    ],
)
