import shutil
import threading
import time

import pytest

from storefill import Scenario, save_scenario
from storefill.errors import ClusterError
from storefill.paths import DATA, PACKAGE
from storefill.running import cluster as cluster_module
from storefill.running.cluster import cluster_pool
from storefill.running.runner import Runner
from storefill.storage.database import Database
from storefill.storage.results import ResultCache
from storefill.study.simulation import simulate
from tests.cluster import cluster
from tests.support import command
from tests.week.stores import SHORT

WAVE = Scenario().replace({"orders.use": ["1"], "simulation": {"policy": "RNZ", "replications": 5}})


def test_a_worker_with_other_code_and_no_workers_each_end_the_run_in_words(tmp_path, home, monkeypatch):
    other = tmp_path / "other"
    shutil.copytree(PACKAGE, other / "storefill")
    shutil.copytree(DATA, other / "data")
    geometry = other / "storefill" / "floorplan" / "geometry.py"
    geometry.write_text(geometry.read_text().replace("FRONT_M = 6.0", "FRONT_M = 600.0"))

    with (
        cluster(1, tmp_path / "workers") as made,
        cluster_pool(made.address) as pool,
        cluster_pool(made.address) as second_pool,  # a pool that has failed stays so
    ):
        made.add_workers(1, other)
        made.workers[0].kill()
        with pytest.raises(ClusterError, match="another version of storefill"):
            simulate(WAVE, Runner(ResultCache(Database(home)), pool))
        assert Database(home).read("SELECT key FROM results") == []

        monkeypatch.setattr(cluster_module, "_WORKERS_S", 3)
        made.workers[1].kill()
        made.workers[1].wait()
        with pytest.raises(ClusterError, match="has no workers"):
            simulate(WAVE, Runner(pool=second_pool))


@pytest.mark.parametrize("stores", ["in a table", "in files"])
def test_a_scheduler_that_is_lost_among_the_stores_of_a_chain_ends_the_run_without_advice(tmp_path, stores):
    first, second, table, out = (tmp_path / name for name in ("1.toml", "2.toml", "chain.csv", "out.csv"))
    save_scenario(SHORT.replace({"week.orders": 100}), first)
    save_scenario(SHORT.replace({"week.orders": 150}), second)
    table.write_text("name,size,orders a week,shoppers an hour,wage\nKnown,,100,,\nNew,,150,,\n")
    # The first store is in the cache, so it needs no cluster, and there would be advice to print for it.
    assert command("advise", first).returncode == 0
    arguments = ["pilot", first, "--chain", table] if stores == "in a table" else ["advise", first, second]

    with cluster(1, tmp_path / "workers") as made:

        def end_the_scheduler_at_work():
            while not any(made.client.processing().values()):
                time.sleep(0.02)
            made.scheduler.kill()

        threading.Thread(target=end_the_scheduler_at_work, daemon=True).start()
        done = command(*arguments, "--out", out, "--scheduler", made.address)
    assert (done.returncode, done.stdout, out.exists()) == (2, "", False)
    assert done.stderr.startswith(f"Error: The Dask scheduler at {made.address} was lost")
