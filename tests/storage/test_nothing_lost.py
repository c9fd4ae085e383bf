import gzip
import os
import random
import resource
import signal
import subprocess
import sys
import time

import duckdb
import numpy as np
import pytest

from storefill import Scenario, load_scenario, simulate
from storefill.floorplan import layout_of
from storefill.running.runner import Runner
from storefill.storage import scenarios
from storefill.storage.database import Database
from storefill.storage.faults import StorageError
from storefill.storage.results import ResultCache, joined
from storefill.study import simulation
from tests.support import ROOT, command

FIXTURES = ROOT / "tests" / "fixtures"
QUICK = ["simulate", "--policy", "RNZ", "--wave", 1, "--replications", 5, "--json"]

# Each child is forked from one warm parent, writes without pause, and says what it has committed.
WRITER = """
import os, sys, numpy as np
from storefill import Scenario
from storefill.storage import scenarios
from storefill.storage.database import database
from storefill.storage.results import ResultCache
for line in sys.stdin:
    if child := os.fork():
        os.waitpid(child, 0)
        print("dead", flush=True)
        continue
    print(os.getpid(), flush=True)
    for n in range(10**6):
        name, cache = f"{line.strip()}-{n}", ResultCache(database())
        scenarios.put(database(), name, Scenario(name=name), scenarios.SAVED)
        cache.add(name, 0, np.random.default_rng(n).random((200, 50)))
        cache.flush()
        print(name, flush=True)
"""


def test_twenty_kills_in_mid_write_lose_nothing(home):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    committed, pause = [], random.Random(1)
    with subprocess.Popen([sys.executable, "-W", "ignore", "-c", WRITER], **pipes) as parent:
        for kill in range(20):
            print(kill, file=parent.stdin)
            pid = int(parent.stdout.readline())
            committed.append(parent.stdout.readline().strip())
            time.sleep(pause.uniform(0, 0.25))
            os.kill(pid, signal.SIGKILL)
            committed += [line.strip() for line in iter(parent.stdout.readline, "dead\n")]
    database = Database(home)
    assert {entry.name for entry in scenarios.saved(database, "")} >= set(committed)
    for name, rows in ResultCache(database).load(dict.fromkeys(committed, 200)).items():
        assert scenarios.get(database, name) == Scenario(name=name)
        assert np.array_equal(joined(rows), np.random.default_rng(int(name.split("-")[1])).random((200, 50)))
    assert database.notices == {}


def test_a_killed_run_resumes_from_its_finished_parts(home):
    scenario = Scenario().replace(
        {"simulation": {"policy": "RAM", "replications": 4000}, "orders.use": ["9", "10", "7"]}
    )
    line = [
        sys.executable,
        "-m",
        "storefill",
        "simulate",
        "--policy",
        "RAM",
        "--replications",
        "90000",
        "--wave",
        "9,10,7",
    ]
    with subprocess.Popen(line) as run:
        while not Database(home).read("SELECT key FROM results"):
            assert run.poll() is None
            time.sleep(0.3)
        run.kill()
    runner = Runner(ResultCache(Database(home)))
    resumed = simulation.simulate(scenario, runner)
    assert runner.computed < 12_000
    fresh = simulate(scenario.replace({"simulation.replications": 600}), cache=False)
    assert np.array_equal(resumed.pick_rates[:, :600], fresh.pick_rates)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: b"junk" * 5000,
        lambda data: data[:20_000],
        lambda data: data[:13_000] + data[13_000:][::-1],
    ],
    ids=["empty", "overwritten", "cut short", "scrambled"],
)
def test_a_damaged_database_is_set_aside_with_a_message(home, damage):
    scenarios.put(Database(home), "token", Scenario(), scenarios.SAVED)
    path = home / "storefill.duckdb"
    path.write_bytes(broken := damage(path.read_bytes()))
    with pytest.warns(UserWarning, match="was damaged. It is kept as damaged-"):
        assert simulate(Scenario().replace({"orders.use": ["1"]}), "RNZ").pick_rate.mean > 0.5
    assert [aside.read_bytes() for aside in home.glob("damaged-*.duckdb")] == [broken]
    assert Database(home).read("SELECT count(*) FROM results") == [(1,)]


def test_on_a_full_disk_the_answer_comes_with_a_warning_and_old_work_survives(home):
    scenarios.put(Database(home), "token", Scenario(name="Kept"), scenarios.SAVED)
    expected = command(*QUICK, "--no-cache").stdout
    done = command(*QUICK, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0)))
    assert (done.returncode, done.stdout) == (0, expected)
    assert "Warning: Your work was not saved" in done.stderr
    assert scenarios.get(Database(home), "token").name == "Kept"


def test_in_a_folder_that_cannot_be_written_the_answer_comes_with_a_warning():
    # Nobody can make a folder in /proc, not even root, whom permission bits do not stop.
    done = command(*QUICK, env=os.environ | {"STOREFILL_HOME": "/proc/storefill"})
    assert done.returncode == 0 and "pick_rate" in done.stdout
    assert "Warning: Your work was not saved" in done.stderr


def test_a_database_from_a_newer_release_is_refused_and_untouched(home):
    scenarios.put(Database(home), "token", Scenario(), scenarios.SAVED)
    with duckdb.connect(home / "storefill.duckdb") as connection:
        connection.execute("UPDATE format SET version = version + 1")
    before = {path: path.read_bytes() for path in home.iterdir()}
    assert "comes from a newer storefill" in command(*QUICK).stderr
    with pytest.raises(StorageError, match="newer storefill"):
        scenarios.put(Database(home), "other", Scenario())
    assert {path: path.read_bytes() for path in home.iterdir()} == before


def test_the_cap_evicts_old_results_and_never_a_scenario(home):
    database = Database(home)
    scenarios.put(database, "token", Scenario(name="'; DROP TABLE scenarios; --"), scenarios.SAVED)
    cache = ResultCache(database, most_bytes=50_000)
    for number in range(12):
        cache.add(str(number), 0, np.random.default_rng(number).random((50, 25)))
        cache.flush()
    kept = [int(key) for (key,) in database.read("SELECT key FROM results")]
    assert sorted(kept) == list(range(12 - len(kept), 12)) and 3 <= len(kept) <= 5
    assert scenarios.get(database, "token").name == "'; DROP TABLE scenarios; --"


def test_only_its_owner_lists_or_deletes_a_scenario(home):
    database = Database(home)
    scenarios.put(database, "token", Scenario(), scenarios.SAVED, "ann")
    scenarios.mark(database, "token", "bo", scenarios.DELETED)
    assert (len(scenarios.saved(database, "ann")), scenarios.saved(database, "bo")) == (1, [])
    scenarios.mark(database, "token", "ann", scenarios.DELETED)
    assert scenarios.get(database, "token") is None


def test_the_files_of_format_version_1_open_whole(home):
    scenario = load_scenario(FIXTURES / "format-1.toml")
    assert (scenario.name, scenario.fleet.cobots, scenario.orders.history.orders) == ("Format 1", 2, 4)
    assert (scenario.store.plan.moves[0].point, scenario.week.typed_orders.values.sum()) == ("24", 336)
    home.mkdir()
    (home / "storefill.duckdb").write_bytes(gzip.decompress((FIXTURES / "format-1.duckdb.gz").read_bytes()))
    database = Database(home)
    assert [scenarios.get(database, entry.token) for entry in scenarios.saved(database, "")] == [scenario]
    assert joined(ResultCache(database).load({"fixture": 2})["fixture"]).tolist() == [[1, 2], [3, 4]]
    assert database.notices == {}


def test_the_defaults_that_version_1_wrote_out_do_not_limit_the_week():
    scenario = load_scenario(FIXTURES / "format-1.toml")
    assert (scenario.decision.most_cobots, scenario.is_set("decision.most_cobots")) == (6, False)


def test_a_scenario_file_of_format_version_2_opens_whole():
    scenario = load_scenario(FIXTURES / "format-2.toml")
    assert (scenario.week.open_hours, scenario.week.dispatch, scenario.week.own_shifts[0].end_h) == (
        20,
        "waves",
        26,
    )
    assert scenario.is_set("decision.most_pickers") and not scenario.is_set("decision.most_cobots")


@pytest.mark.parametrize("version", [1, 2])
def test_an_older_file_has_no_totes_and_the_trip_limit_that_it_wrote_out_would_not_bind_them(version):
    scenario = load_scenario(FIXTURES / f"format-{version}.toml")
    assert (scenario.picking.totes, scenario.week.paid_hours, scenario.week.days) == (
        None,
        None,
        Scenario().week.days,
    )
    assert not scenario.is_set("picking.wave_minutes")


def test_a_scenario_file_of_format_version_7_opens_whole_and_older_ones_have_one_zone():
    assert load_scenario(FIXTURES / "format-7.toml").picking.zones == 3
    assert load_scenario(FIXTURES / "format-6.toml").picking.zones == 1


def test_a_scenario_file_of_format_version_6_opens_whole_and_keeps_its_walks():
    store = load_scenario(FIXTURES / "format-6.toml").store
    assert [shape.kind for shape in store.floor.shapes] == [
        "shelf",
        "island",
        "back_room",
        "door",
        "department",
    ]
    walks_m = np.loadtxt(FIXTURES / "format-6-walks.csv", delimiter=",")
    assert store.floor.clearance_m == 1.1 and layout_of(store).distances_m == pytest.approx(
        walks_m, abs=0.001
    )


def test_a_scenario_file_of_format_version_5_opens_whole():
    scenario = load_scenario(FIXTURES / "format-5.toml")
    software, own = scenario.options
    assert (scenario.back_room.products, scenario.week.other_hours, software.per_month) == (200, 12, 600)
    assert dict(own.changes) == {"picking.totes": None, "picking.sort_seconds": 3}


def test_a_scenario_file_of_format_version_4_opens_whole():
    scenario = load_scenario(FIXTURES / "format-4.toml")
    assert (scenario.economics.peak_volume, scenario.risk.totes.high) == (1.35, 12)
    assert scenario.is_set("economics.volume_growth") and not scenario.is_set("picking.sort_seconds")


def test_a_scenario_file_of_format_version_3_opens_whole():
    scenario = load_scenario(FIXTURES / "format-3.toml")
    picking = scenario.picking
    assert (picking.totes, picking.route, picking.missing_share) == (6, "aisle_by_aisle", 0.05)
    assert scenario.week.hours_by_day[5:] == ((6, 20), None) and scenario.is_set("picking.wave_minutes")
