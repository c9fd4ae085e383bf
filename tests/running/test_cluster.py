import shutil

import pytest

from storefill import InputError, Scenario
from storefill.paths import DATA, PACKAGE
from storefill.running import cluster as cluster_module
from storefill.running.cluster import cluster_pool
from storefill.running.runner import Runner
from storefill.storage.database import Database
from storefill.storage.results import ResultCache
from storefill.study.simulation import simulate
from tests.cluster import cluster

WAVE = Scenario().replace({"orders.use": ["1"], "simulation": {"policy": "RNZ", "replications": 5}})


def test_a_worker_with_other_code_no_workers_and_a_lost_scheduler_each_end_the_run_in_words(
    tmp_path, home, monkeypatch
):
    other = tmp_path / "other"
    shutil.copytree(PACKAGE, other / "storefill")
    shutil.copytree(DATA, other / "data")
    geometry = other / "storefill" / "floorplan" / "geometry.py"
    geometry.write_text(geometry.read_text().replace("FRONT_M = 6.0", "FRONT_M = 600.0"))

    with cluster(1, tmp_path / "workers") as made:
        with cluster_pool(made.address) as pool:
            runner = Runner(ResultCache(Database(home)), pool)
            made.add_workers(1, other)
            made.workers[0].kill()
            with pytest.raises(InputError, match="another version of storefill"):
                simulate(WAVE, runner)
            assert Database(home).read("SELECT key FROM results") == []

            monkeypatch.setattr(cluster_module, "_WORKERS_S", 3)
            made.workers[1].kill()
            made.workers[1].wait()
            with pytest.raises(InputError, match="has no workers"):
                simulate(WAVE, runner)

        monkeypatch.undo()
        made.add_workers(1)
        with cluster_pool(made.address) as pool:
            made.scheduler.kill()
            with pytest.raises(InputError, match="was lost"):
                simulate(WAVE, Runner(pool=pool))
