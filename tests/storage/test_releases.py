"""A store with an export and a count, as each release stored it: in a file, and behind three links."""

import gzip
import json
import tomllib

import duckdb
import pytest

from storefill import Scenario, load_scenario
from storefill.advice.unknowns import unknowns_of
from storefill.demand.week import baskets_of, orders_by_hour
from storefill.scenario.editing import entered
from storefill.scenario.options import Changes
from storefill.storage import history, parts, scenarios
from storefill.storage.database import Database
from storefill.storage.history import Visitor
from tests.support import ROOT

RELEASES = ROOT / "tests" / "fixtures" / "releases"
ME = Visitor("", "my browser")


def unpacked(name, path):
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(gzip.decompress((RELEASES / f"{name}.gz").read_bytes()))
    return path


@pytest.mark.parametrize("version", range(1, 7))
def test_each_releases_store_opens_whole_and_gains_a_history(home, tmp_path, version):
    file = unpacked(f"{version}.toml", tmp_path / "store.toml")
    path, store = unpacked(f"{version}.duckdb", home / "storefill.duckdb"), load_scenario(file)
    written, now = Changes(tomllib.loads(file.read_text())), Changes(store.model_dump(exclude_none=True))
    assert {key for key in written if written[key] != now.get(key)} <= {"format_version", "confirmed"}
    assert (orders_by_hour(store).sum(), baskets_of(store).mean) == pytest.approx((70, 2))

    database, before = Database(home), path.read_bytes()
    assert [entry.token for entry in scenarios.listed(database, "")] == ["saved"]
    assert scenarios.get(database, "draft") == store.replace({"fleet.cobots": 1})
    assert not history.head(database, "saved", ME).is_own  # its link may have been shared
    assert history.head(database, "visitors", Visitor("a visitor", "a visitor")).is_own
    assert path.read_bytes() == before

    head = history.append(database, ME, history.open_own(database, "saved", ME), Scenario(), "A change")
    head = history.undo(database, ME, head)
    parts.known.clear()
    assert parts.read(database, head.parts) == store == scenarios.get(database, "visitors")
    assert database.read("FROM format") == [(2,)] and not database.notices


def test_the_advice_allows_for_what_it_did_and_an_old_count_can_be_taken_away(tmp_path):
    store = load_scenario(unpacked("6.toml", tmp_path / "store.toml"))
    ranges = {path: unknown[:3] for path, unknown in unknowns_of(store).items()}
    assert json.loads(json.dumps(ranges)) == {
        path: ends if path == "shoppers.wont_pick" else pytest.approx(ends)
        for path, ends in json.loads((RELEASES / "6-unknowns.json").read_text()).items()
    }
    uncounted = entered(store, {"pilot.asked": None, "pilot.helped": None})
    assert (uncounted.shoppers, uncounted.risk.participation.ends) == (Scenario().shoppers, [])


def test_an_upgrade_that_fails_leaves_the_older_format_whole(home):
    path = unpacked("6.duckdb", home / "storefill.duckdb")
    with pytest.raises(ZeroDivisionError):
        Database(home).write(lambda _: 1 / 0)
    with duckdb.connect(path, read_only=True) as connection:
        assert connection.execute("FROM format").fetchall() == [(1,)]
        assert ("versions",) not in connection.execute("SHOW TABLES").fetchall()
