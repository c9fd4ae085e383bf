"""`storefill recommend` over four stores at quick effort, with one Dask worker and with two."""

import tempfile
from pathlib import Path

from benchmarks.measuring import command_json, print_table, timed
from storefill import Scenario, save_scenario
from tests.cluster import cluster

STORES = 4

with tempfile.TemporaryDirectory() as folder:
    files, rows = [Path(folder) / f"{number}.toml" for number in range(STORES)], []
    for number, file in enumerate(files):
        sample = {"orders_per_wave": 7 + number % 6, "seed": number}
        save_scenario(
            Scenario().replace(
                {"store.plan.aisles": 12 + number, "orders": {"sample": sample}, "simulation.effort": "quick"}
            ),
            file,
        )
    local, seconds = timed(lambda: command_json("recommend", *files, "--no-cache"))
    rows.append(["Two threads, no Dask", seconds, 2 * seconds / STORES])
    for workers in (1, 2):
        with cluster(workers, folder) as made:
            found, seconds = timed(
                lambda made=made: command_json("recommend", *files, "--no-cache", "--scheduler", made.address)
            )
        assert found == local
        rows.append([f"Dask workers of one thread: {workers}", seconds, workers * seconds / STORES])
print_table(["", "Seconds", "Worker-seconds a store"], rows)
