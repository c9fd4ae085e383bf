import subprocess
import sys
import time
import zlib
from contextlib import contextmanager

import duckdb
import numpy as np
import pytest

from storefill import Scenario
from storefill.storage import database as database_module
from storefill.storage import scenarios, schema
from storefill.storage.database import Database
from storefill.storage.faults import StorageError
from storefill.storage.results import ResultCache

ROWS = np.random.default_rng(1).random((4000, 50))


def names(database):
    return sorted(entry.name for entry in scenarios.saved(database, ""))


def with_work_and_results(home):
    database = Database(home)
    for name in ("A", "B"):
        scenarios.put(database, name, Scenario(name=name), scenarios.SAVED)
    cache = ResultCache(database)
    for key, rows in (("small", ROWS[:2]), ("large", ROWS)):
        cache.add(key, 0, rows)
        cache.flush()
    return database


def test_a_flipped_bit_in_a_cached_result_costs_no_scenario(home):
    path = with_work_and_results(home).path
    data = bytearray(path.read_bytes())
    data[data.rindex(zlib.compress(ROWS.tobytes(), 1)[800_000:800_040])] ^= 1
    path.write_bytes(data)

    database = Database(home)
    assert ResultCache(database).load({"large": 4000}) == {"large": {}}
    assert "Every saved scenario (2) was carried over" in database.notices["damaged"]
    assert [scenarios.get(database, name) for name in names(database)] == [
        Scenario(name="A"),
        Scenario(name="B"),
    ]
    assert [aside.read_bytes() for aside in home.glob("damaged-*.duckdb")] == [data]


def test_a_scenario_that_has_lost_a_part_is_named_and_never_opened_in_part(home):
    database = with_work_and_results(home)
    with duckdb.connect(database.path) as connection:
        connection.execute(
            "DELETE FROM scenario_parts WHERE digest = (SELECT parts[1] FROM scenarios WHERE name = 'B')"
        )
        connection.execute("DROP TABLE results")
    ResultCache(database).load({"large": 1})
    assert names(database) == ["A"] and "Lost: B." in database.notices["damaged"]


def test_a_result_that_does_not_unpack_is_only_missing(home):
    database = with_work_and_results(home)
    database.write(
        lambda connection: connection.execute(
            "UPDATE results SET rows = 'junk' WHERE key = 'small'"
        ).fetchall()
    )
    assert ResultCache(database).load({"small": 2}) == {"small": {}} and not database.notices


def failing(monkeypatch, messages):
    """The next connections fail with these messages. Return the list that counts all attempts."""
    connect, waiting, attempts = schema.connect, list(messages), []

    def flaky(path, write):
        attempts.append(write)
        if waiting:
            raise duckdb.IOException(waiting.pop(0).format(path=path))
        return connect(path, write)

    monkeypatch.setattr(schema, "connect", flaky)
    return attempts


@pytest.mark.parametrize(
    "messages",
    [
        ['IO Error: Could not set lock on file "{path}": Conflicting lock is held'] * 6,
        ['IO Error: Cannot open file "{path}": File is already open in C:\\python.exe (PID 7)'] * 6,
        ['IO Error: Could not read from file "{path}"'],
    ],
    ids=["a lock", "a lock on Windows", "a passing read error"],
)
def test_an_error_that_passes_is_waited_out_whatever_the_folder_is_called(tmp_path, monkeypatch, messages):
    database = with_work_and_results(tmp_path / "anticorruption checksum")
    failing(monkeypatch, messages)
    assert names(database) == ["A", "B"]
    assert not database.notices and not list(database.path.parent.glob("damaged-*"))


def test_a_folder_with_lock_in_its_name_makes_no_other_error_wait(tmp_path, monkeypatch):
    database = with_work_and_results(tmp_path / "Could not set lock on file")
    attempts = failing(monkeypatch, ['IO Error: Cannot open file "{path}": Permission denied'] * 99)
    with pytest.raises(StorageError, match="Permission denied"):
        scenarios.put(database, "C", Scenario())
    assert len(attempts) == 3


@contextmanager
def held_by_another_program(path, read_only):
    program = f"import duckdb; held = duckdb.connect({str(path)!r}, read_only={read_only}); input('\\n')"
    with subprocess.Popen(
        [sys.executable, "-c", program], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as other:
        other.stdout.readline()
        yield
        other.communicate(b"\n")


class Clock:
    """Stands in for the time module: it moves only when someone sleeps."""

    now, strftime = 1.0, time.strftime

    def monotonic(self):
        return self.now

    def sleep(self, seconds):
        self.now += 4 * seconds


@pytest.mark.parametrize("read_only", [True, False])
def test_a_file_that_another_program_holds_is_waited_for_once_and_the_cause_is_named(
    home, monkeypatch, read_only
):
    database = with_work_and_results(home)
    monkeypatch.setattr(database_module, "time", clock := Clock())
    with held_by_another_program(database.path, read_only):
        for _ in range(3):
            assert names(database) == (["A", "B"] if read_only else [])
            with pytest.raises(StorageError, match=r"another program has .* open") as refusal:
                scenarios.put(database, "C", Scenario())
    assert 8 < clock.now - 1 < 10 and "space" not in str(refusal.value)
    scenarios.put(database, "C", Scenario(name="C"), scenarios.SAVED)
    assert names(database) == ["A", "B", "C"] and not database.notices


def test_at_the_cap_new_work_is_refused_and_no_saved_scenario_is_dropped(home, monkeypatch):
    def large(name):
        typed = np.random.default_rng(ord(name)).random((7, 24))
        return Scenario(name=name).replace({"week.typed_orders": typed})

    database = Database(home)
    scenarios.put(database, "A", large("A"), scenarios.SAVED)
    scenarios.put(database, "old draft", large("D"))
    database.write(
        lambda connection: connection.execute("UPDATE scenarios SET changed_at = changed_at - 2e5").fetchall()
    )
    [(stored,)] = database.read("SELECT sum(octet_length(toml)) + 600 FROM scenario_parts")
    monkeypatch.setattr(scenarios.limits, "most_scenario_bytes", lambda: stored + 500)
    scenarios.put(database, "B", large("B"), scenarios.SAVED)  # the old draft makes room
    with pytest.raises(scenarios.Full, match="storage is full"):
        scenarios.put(database, "C", large("C"), scenarios.SAVED)
    assert [scenarios.get(database, name) for name in names(database)] == [large("A"), large("B")]
    scenarios.mark(database, "A", "", scenarios.DELETED)
    scenarios.put(database, "C", large("C"), scenarios.SAVED)
    assert names(database) == ["B", "C"]


def test_a_folder_with_a_question_mark_in_its_name_keeps_the_work(tmp_path):
    database = with_work_and_results(tmp_path / "which?" / "this one?")
    assert names(Database(database.path.parent)) == ["A", "B"] and not database.notices
