"""Scenarios in the database, each found by an unguessable token.

A scenario is stored as the pieces of its file, and equal pieces are stored once.
"""

import datetime as dt
import secrets
import time
import zlib
from functools import lru_cache
from typing import NamedTuple

from storefill.importers.scenario_file import read_scenario
from storefill.importers.sheet import File
from storefill.memo import digest
from storefill.scenario import Scenario
from storefill.scenario.whole import toml_parts
from storefill.storage.database import Connection, Database

# A draft is what a visitor is working on, so that a reload loses nothing. Only saved ones are kept for good.
DRAFT, SAVED, DELETED = "draft", "saved", "deleted"
_KEPT_DAYS = 90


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
        stored = connection.execute(
            "SELECT digest FROM scenario_parts WHERE digest IN ?", [list(parts)]
        ).fetchall()
        for name in parts.keys() - {name for (name,) in stored}:
            connection.execute("INSERT INTO scenario_parts VALUES (?, ?)", [name, parts[name]])
        connection.execute(
            "DELETE FROM scenarios WHERE token = ? OR (kind != ? AND changed_at < ?)",
            [token, SAVED, time.time() - _KEPT_DAYS * 86400],
        )
        connection.execute(
            "INSERT INTO scenarios VALUES (?, ?, ?, ?, ?, ?)",
            [token, owner, kind, scenario.name, list(parts), time.time()],
        )
        connection.execute(
            "DELETE FROM scenario_parts WHERE digest NOT IN (SELECT unnest(parts) FROM scenarios)"
        )

    database.write(change)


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
    return read_scenario(File("The stored scenario", b"".join(map(zlib.decompress, parts))))
