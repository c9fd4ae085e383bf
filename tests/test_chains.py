import json
import subprocess
import sys
import time

import pandas as pd
import pytest

from storefill import Scenario, advise, load_scenario, plan_week, save_scenario
from storefill.storage.database import Database
from storefill.week.rostering.tuning import Precision
from tests.cluster import cluster
from tests.support import command, command_json


def stores(folder, count):
    for number in range(count):
        scenario = Scenario().replace({
            "store.plan.aisles": 10 + number, "orders": {"sample": {"waves": 4, "seed": number}},
            "decision.most_cobots": 1, "week": {"orders": 60, "opens": 9, "closes": 12, "replications": 1},
        })  # fmt: skip
        save_scenario(scenario, folder / f"{number}.toml")
    return [folder / f"{number}.toml" for number in range(count)]


def test_one_bad_scenario_is_reported_and_the_rest_make_one_table(tmp_path):
    first, second = stores(tmp_path, 2)
    (tmp_path / "bad.toml").write_text("[fleet]\ncobots = -1")
    done = command("recommend", first, tmp_path / "bad.toml", second, "--out", tmp_path / "all.parquet")
    assert done.returncode == 2
    assert "bad.toml: fleet.cobots" in done.stderr and "Traceback" not in done.stderr
    best = pd.read_parquet(tmp_path / "all.parquet").query("is_best")
    assert best.scenario.tolist() == [str(first), str(second)]
    assert best.pick_rate.iloc[1] == command_json("recommend", second)["best"]["pick_rate"]
    assert (
        command("simulate", first, second, "--policy", "RNZ", "--out", tmp_path / "all.csv").returncode == 0
    )
    assert pd.read_csv(tmp_path / "all.csv").eval("pick_rate_low <= pick_rate").tolist() == [True] * 8


@pytest.mark.slow
def test_a_cluster_gives_the_local_figures_even_when_a_worker_is_killed(tmp_path, home):
    files = stores(tmp_path, 3)
    with cluster(2, tmp_path / "workers") as made:
        address, client, workers = made.address, made.client, made.workers
        assert command_json("week", files[0], "--scheduler", address) == plan_week(
            load_scenario(files[0]), cache=False
        )
        # A tuning at each precision, with cobots and without.
        assert Database(home).read("SELECT count(*) FROM results")[0][0] == 2 * len(Precision)
        assert command_json("advise", files[0], "--scheduler", address) == advise(
            load_scenario(files[0]), cache=False
        )

        def tasks_by_worker():
            return list(client.run(lambda dask_worker: dask_worker.state.executed_count).values())

        before, arguments = (
            tasks_by_worker(),
            ["simulate", *map(str, files), "--policy", "lookahead,RAS", "--effort", "quick"],
        )
        assert min(before) > 0
        line = [sys.executable, "-m", "storefill", *arguments, "--json", "--scheduler", address]
        with subprocess.Popen(line, stdout=subprocess.PIPE) as run:
            while sum(tasks_by_worker()) < sum(before) + 3:
                assert run.poll() is None
                time.sleep(0.05)
            assert sum(tasks_by_worker()) < sum(before) + 24
            workers[0].kill()
            assert json.load(run.stdout) == command_json(*arguments, "--no-cache")
    assert not (tmp_path / "workers").exists()
