"""`storefill orders` on generated exports of growing size, start-up included."""

import resource
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.measuring import command, peak_mb, print_table, timed
from storefill import Scenario

names, random, rows = [point.name for point in Scenario().store.points], np.random.default_rng(1), []
with tempfile.TemporaryDirectory() as folder:
    path = Path(folder) / "orders.csv"
    for lines in (250_000, 500_000, 1_000_000, 2_000_000, 2_100_000):
        with path.open("w") as file:
            file.write("order_id,created_at,customer,product,category,quantity\n")
            for line, pick in enumerate(random.integers(0, 30_000, lines)):
                order = line // 10
                when = f"{1 + order % 28}/{1 + order // 28 % 12}/2026 {order % 24}:{order // 7 % 60:02}"
                file.write(
                    f"{order},{when},Customer {order},Product {pick},{names[pick % 134]},{1 + pick % 3}\n"
                )
        done, seconds = timed(lambda: command("orders", path, "--json"))
        outcome = "read" if done.returncode == 0 else "refused"
        rows.append(
            [
                f"{lines:,}",
                path.stat().st_size >> 20,
                outcome,
                seconds,
                round(peak_mb(resource.RUSAGE_CHILDREN)),
            ]
        )
print_table(["Lines", "File, MB", "Outcome", "Seconds", "Peak so far, MB"], rows)
