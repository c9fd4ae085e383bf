import os
import random
import signal
import subprocess
import sys
import time

import numpy as np
import pytest

from storefill import Scenario
from storefill.floorplan.drawn import editing
from storefill.scenario import limits
from storefill.scenario.floor import Tracing
from storefill.scenario.history import History
from storefill.scenario.uploads import with_history
from storefill.storage import history, parts, scenarios
from storefill.storage.database import Database
from storefill.storage.history import Stale, Visitor

ANN, BO = Visitor("ann", "ann"), Visitor("bo", "bo")

# Each child adds versions without pause, to the store as its killed forerunner left it.
WRITER = """
import os, sys
from storefill import Scenario
from storefill.storage import history
from storefill.storage.database import database
me = history.Visitor("ann", "ann")
for line in sys.stdin:
    if child := os.fork():
        os.waitpid(child, 0)
        print("dead", flush=True)
        continue
    print(os.getpid(), flush=True)
    head = history.head(database(), line.strip(), me)
    while True:
        head = history.append(database(), me, head, Scenario(name=str(head.number + 1)), "A change")
        print(head.number, flush=True)
"""


def named(number):
    return Scenario(name=str(number))


def test_a_kill_in_mid_write_loses_at_most_the_change_that_was_being_written(home):
    database, pause = Database(home), random.Random(1)
    token = history.begin(database, ANN, (named(1), "The start")).token
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    with subprocess.Popen([sys.executable, "-W", "ignore", "-c", WRITER], **pipes) as parent:
        for _ in range(10):
            print(token, file=parent.stdin)
            pid, written = int(parent.stdout.readline()), [parent.stdout.readline()]
            time.sleep(pause.uniform(0, 0.2))
            os.kill(pid, signal.SIGKILL)
            written += iter(parent.stdout.readline, "dead\n")
            head = history.head(database, token, ANN)
            assert head.number - int(written[-1]) in (0, 1) and scenarios.get(database, token) == named(
                head.number
            )
    found = [parts.read(database, version.parts) for version in history.versions(database, token)]
    assert found == [named(number) for number in range(head.number, 0, -1)] and not database.notices


def test_nobody_else_changes_opens_or_lists_a_store_and_a_stale_write_is_refused(home):
    database = Database(home)
    first = history.begin(database, ANN, (named(1), "The start"))
    second = history.append(database, ANN, first, named(2), "A change")
    for visitor, seen in ((BO, second), (ANN, first)):
        for write in (history.undo, history.save, lambda *who: history.append(*who, named(3), "Theirs")):
            with pytest.raises(Stale):
                write(database, visitor, seen)
    assert history.open_own(database, first.token, BO) is None
    assert not (scenarios.listed(database, "bo") or history.last_store(database, BO))
    assert history.head(database, first.token, ANN) == second


def test_old_versions_go_but_not_saved_ones_and_undo_stops_where_they_end(home, monkeypatch):
    monkeypatch.setattr(limits, "VERSIONS", 4)
    database = Database(home)
    history.save(database, ANN, head := history.begin(database, ANN, (named(1), "The start")))
    for number in range(2, 9):
        head = history.append(database, ANN, head, named(number), "A change")
    assert [version.number for version in history.versions(database, head.token)] == [8, 7, 6, 5, 1]
    assert database.read("SELECT count(*) FROM scenario_parts") == [(4 + len(head.parts),)]
    while head.to_undo:
        head = history.undo(database, ANN, head)
    assert scenarios.get(database, head.token) == named(6)


def test_an_unsaved_store_expires_only_where_space_is_limited(home, monkeypatch):
    database = Database(home)
    token = history.begin(database, ANN, (named(1), "The start")).token
    database.write(lambda connection: connection.execute("UPDATE scenarios SET changed_at = 0").fetchall())
    scenarios.put(database, "other", named(2))
    assert scenarios.get(database, token) == named(1)
    monkeypatch.setenv("STOREFILL_SCENARIOS_MB", "50")
    scenarios.put(database, "other", named(2))
    assert scenarios.get(database, token) is None and not history.versions(database, token)


def test_a_version_stores_no_export_or_picture_again(home):
    chance = np.random.default_rng(1)
    lines = np.column_stack(
        [np.arange(40_000) // 4, chance.integers(0, 2, 40_000), chance.integers(1, 9, 40_000)]
    )
    tracing = Tracing(webp=chance.bytes(50_000).hex(), width_m=40, depth_m=30)
    store = with_history(Scenario(), History(names=("milk", "tea"), lines=lines))
    store = store.replace({"store": editing.on_floor(store.store, editing.floor_to_trace(tracing))})
    database, size = Database(home), "SELECT sum(octet_length(toml)) FROM scenario_parts"
    head = history.begin(database, ANN, (store, "The start"))
    [(at_first,)] = database.read(size)
    for change in ({"week.orders": 9}, {"orders.most_waves": 3}, {"store.floor.dropoff_at": (3, 4)}):
        head = history.append(database, ANN, head, store := store.replace(change), "A change")
    parts.known.clear()
    assert at_first > 100_000 and database.read(size)[0][0] - at_first < 5000
    assert scenarios.get(database, head.token) == store
