"""Scenarios in the database, each found by an unguessable token.

A scenario is stored as the pieces of its file, and equal pieces are stored once.
"""

import secrets
import time
import zlib
from functools import lru_cache

from storefill.importers.scenario_file import read_scenario
from storefill.importers.sheet import File
from storefill.memo import digest
from storefill.scenario import Scenario
from storefill.scenario.whole import toml_parts
from storefill.storage.database import Connection, Database

DRAFT = "draft"  # what a visitor is working on; it makes a reload lose nothing
_DRAFT_DAYS = 90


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
            "DELETE FROM scenarios WHERE token = ? OR (kind = ? AND changed_at < ?)",
            [token, DRAFT, time.time() - _DRAFT_DAYS * 86400],
        )
        connection.execute(
            "INSERT INTO scenarios VALUES (?, ?, ?, ?, ?, ?)",
            [token, owner, kind, scenario.name, list(parts), time.time()],
        )
        connection.execute(
            "DELETE FROM scenario_parts WHERE digest NOT IN (SELECT unnest(parts) FROM scenarios)"
        )

    database.write(change)


def get(database: Database, token: str) -> Scenario | None:
    query = """
        SELECT toml FROM scenarios JOIN scenario_parts ON list_contains(parts, digest)
        WHERE token = ? ORDER BY list_position(parts, digest)
    """
    parts = database.read(query, token)
    return _unpacked(tuple(part for (part,) in parts)) if parts else None


@lru_cache(maxsize=16)
def _unpacked(parts: tuple[bytes, ...]) -> Scenario:
    return read_scenario(File("The stored scenario", b"".join(map(zlib.decompress, parts))))
