"""Scenarios in the database, each found by an unguessable token.

A scenario is stored as the pieces of its file, and equal pieces are stored once.
"""

import datetime as dt
import secrets
import time
import tomllib
import zlib
from functools import lru_cache
from typing import NamedTuple

from storefill.errors import InputError
from storefill.memo import digest
from storefill.scenario import Scenario, limits
from storefill.scenario.formats import scenario_of, upgraded
from storefill.scenario.whole import toml_parts
from storefill.storage.database import Database
from storefill.storage.schema import Connection

# A draft is what a visitor is working on, so that a reload loses nothing. Only saved ones are kept for good.
DRAFT, SAVED, DELETED = "draft", "saved", "deleted"
_KEPT_DAYS, _KEPT_DAYS_WHEN_FULL = 90, 1
_ROW_BYTES = 300  # what a scenario costs beside its parts


class Full(InputError):
    """The server holds as many scenarios as it may."""


class Entry(NamedTuple):
    token: str
    name: str
    saved_at: dt.datetime


def new_token() -> str:
    return secrets.token_urlsafe(16)


@lru_cache(maxsize=8)
def _packed(text: str) -> tuple[str, bytes]:
    return digest(text), zlib.compress(text.encode(), 1)


def put(database: Database, token: str, scenario: Scenario, kind: str = DRAFT, owner: str = "") -> None:
    parts = dict(map(_packed, toml_parts(scenario)))

    def change(connection: Connection) -> None:
        before = _bytes_stored(connection)
        stored = connection.execute(
            "SELECT digest FROM scenario_parts WHERE digest IN ?", [list(parts)]
        ).fetchall()
        for name in parts.keys() - {name for (name,) in stored}:
            connection.execute("INSERT INTO scenario_parts VALUES (?, ?)", [name, parts[name]])
        connection.execute("DELETE FROM scenarios WHERE token = ?", [token])
        connection.execute(
            "INSERT INTO scenarios VALUES (?, ?, ?, ?, ?, ?)",
            [token, owner, kind, scenario.name, list(parts), time.time()],
        )
        _clear_out(connection, _KEPT_DAYS)
        if (most := limits.most_scenario_bytes()) and _bytes_stored(connection) > most:
            _clear_out(connection, _KEPT_DAYS_WHEN_FULL)
            if _bytes_stored(connection) > max(most, before):
                raise Full(
                    "This server's storage is full, so this was not saved here. All that was saved before is safe. "
                    "Download the scenario on the Scenarios page, or delete one that you no longer need."
                )

    database.write(change)


def _bytes_stored(connection: Connection) -> int:
    if not limits.most_scenario_bytes():
        return 0
    query = "SELECT coalesce(sum(octet_length(toml)), 0) + ? * (SELECT count(*) FROM scenarios) FROM scenario_parts"
    [(total,)] = connection.execute(query, [_ROW_BYTES]).fetchall()
    return int(total)


def _clear_out(connection: Connection, days: int) -> None:
    """Drafts and deleted scenarios that are older; when space is short, deleted ones of any age. Never a saved one."""
    connection.execute(
        "DELETE FROM scenarios WHERE kind != ? AND (changed_at < ? OR (kind = ? AND ?))",
        [SAVED, time.time() - days * 86400, DELETED, days == _KEPT_DAYS_WHEN_FULL],
    )
    connection.execute("DELETE FROM scenario_parts WHERE digest NOT IN (SELECT unnest(parts) FROM scenarios)")


def save(database: Database, scenario: Scenario, owner: str) -> Entry | None:
    """One of the same name keeps its link. What it held before is returned as a deleted one, to be brought back."""
    same = next((entry for entry in saved(database, owner) if entry.name == scenario.name), None)
    if same is None or (earlier := get(database, same.token)) is None:
        put(database, new_token(), scenario, SAVED, owner)
        return None
    replaced = same._replace(token=new_token())
    put(database, replaced.token, earlier, DELETED, owner)
    put(database, same.token, scenario, SAVED, owner)
    return replaced


def saved(database: Database, owner: str) -> list[Entry]:
    query = (
        "SELECT token, name, changed_at FROM scenarios WHERE owner = ? AND kind = ? ORDER BY changed_at DESC"
    )
    return [
        Entry(token, name, dt.datetime.fromtimestamp(at))
        for token, name, at in database.read(query, owner, SAVED)
    ]


def mark(database: Database, token: str, owner: str, kind: str) -> None:
    """Delete one of the owner's scenarios, or bring it back."""
    change = "UPDATE scenarios SET kind = ?, changed_at = ? WHERE token = ? AND owner = ?"
    database.write(
        lambda connection: connection.execute(change, [kind, time.time(), token, owner]).fetchall()
    )


def get(database: Database, token: str) -> Scenario | None:
    query = """
        SELECT toml FROM scenarios JOIN scenario_parts ON list_contains(parts, digest)
        WHERE token = ? AND kind != ? ORDER BY list_position(parts, digest)
    """
    parts = database.read(query, token, DELETED)
    return _unpacked(tuple(part for (part,) in parts)) if parts else None


@lru_cache(maxsize=16)
def _unpacked(parts: tuple[bytes, ...]) -> Scenario:
    tables, name = tomllib.loads(b"".join(map(zlib.decompress, parts)).decode()), "The stored scenario"
    return scenario_of(upgraded(tables, name), name)
