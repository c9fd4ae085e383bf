"""Each store's versions, and which browsers may add to them. Every change appends one, and so does going back."""

import datetime as dt
import time
from typing import NamedTuple

from storefill.scenario import Scenario, limits
from storefill.storage import parts, scenarios
from storefill.storage.database import Database
from storefill.storage.parts import Digests
from storefill.storage.scenarios import DELETED, SAVED, UNSAVED
from storefill.storage.schema import Connection


class Visitor(NamedTuple):
    owner: str  # whose stores are listed
    browser: str
    start: str = ""  # stands for the file that the dashboard was started with


class Version(NamedTuple):
    number: int
    label: str
    made_at: dt.datetime
    is_saved: bool
    parts: Digests


class Head(NamedTuple):
    """A store as it is now."""

    token: str
    parts: Digests
    is_own: bool  # whether the visitor's changes go into it, and not into a copy
    number: int  # of its last version; 0 where it has none
    label: str
    to_undo: str | None  # the label of the change that Undo would take back


class Stale(Exception):
    """The store has changed since it was read."""


# Versions form a line, and each names in `origin` the change whose result it holds: itself, unless it is an undoing.
# So Undo leads to the version just before that change.
_HEAD = """
    SELECT store.parts,
        (store.owner = $2 AND store.owner != '')
            OR EXISTS (FROM visits WHERE token = store.token AND browser = $3),
        coalesce(last.number, 0), coalesce(last.label, ''), CASE WHEN earlier.number > 0 THEN change.label END
    FROM scenarios store
    LEFT JOIN (FROM versions WHERE token = $1 ORDER BY number DESC LIMIT 1) last ON true
    LEFT JOIN versions change ON change.token = $1 AND change.number = last.origin
    LEFT JOIN versions earlier ON earlier.token = $1 AND earlier.number = last.origin - 1
    WHERE store.token = $1 AND store.kind != $4
"""


def head(database: Database, token: str, visitor: Visitor) -> Head | None:
    rows = database.read(_HEAD, token, visitor.owner, visitor.browser, DELETED)
    return Head(token, tuple(rows[0][0]), *rows[0][1:]) if rows else None


def _head(connection: Connection, token: str, visitor: Visitor) -> Head | None:
    rows = connection.execute(_HEAD, [token, visitor.owner, visitor.browser, DELETED]).fetchall()
    return Head(token, tuple(rows[0][0]), *rows[0][1:]) if rows else None


def last_store(database: Database, visitor: Visitor) -> tuple[str, str] | None:
    """The token and the name of the store that this browser changed or opened last."""
    query = """
        SELECT token, name FROM visits JOIN scenarios USING (token)
        WHERE browser = ? AND start = ? AND kind != ? ORDER BY opened_at DESC LIMIT 1
    """
    rows = database.read(query, visitor.browser, visitor.start, DELETED)
    return rows[0] if rows else None


def versions(database: Database, token: str) -> list[Version]:
    """The latest first."""
    query = (
        "SELECT number, label, made_at, is_saved, parts FROM versions WHERE token = ? ORDER BY number DESC"
    )
    return [
        Version(number, label, dt.datetime.fromtimestamp(at), is_saved, tuple(digests))
        for number, label, at, is_saved, digests in database.read(query, token)
    ]


def begin(database: Database, visitor: Visitor, *steps: tuple[Scenario, str]) -> Head:
    """A new store of the visitor's, with these versions and their labels."""

    def change(connection: Connection) -> Head:
        token = scenarios.new_token()
        scenarios.insert(connection, token, steps[0][0], UNSAVED, visitor.owner)
        for scenario, label in steps:
            _add(connection, token, scenario.name, parts.write(connection, scenario), label)
        return _visited(connection, token, visitor)

    return scenarios.within_the_cap(database, change)


def append(database: Database, visitor: Visitor, seen: Head, scenario: Scenario, label: str) -> Head:
    """Add a version to the store as it was seen."""

    def change(connection: Connection) -> Head:
        _check(connection, visitor, seen)
        _add(connection, seen.token, scenario.name, parts.write(connection, scenario), label)
        return _visited(connection, seen.token, visitor)

    return scenarios.within_the_cap(database, change)


def undo(database: Database, visitor: Visitor, seen: Head) -> Head:
    """Add a version that equals the one before the last change which has not been undone."""
    query = """
        SELECT parts, origin FROM versions
        WHERE token = $1 AND number = (SELECT origin - 1 FROM versions WHERE token = $1 AND number = $2)
    """
    if not (rows := database.read(query, seen.token, seen.number)):
        raise Stale
    [(digests, origin)] = rows
    name = parts.read(database, tuple(digests)).name

    def change(connection: Connection) -> Head:
        _check(connection, visitor, seen)
        _add(connection, seen.token, name, digests, f"Undid: {seen.to_undo}", origin)
        return _visited(connection, seen.token, visitor)

    return database.write(change)  # it stores no new piece, so a full server does not refuse it


def save(database: Database, visitor: Visitor, seen: Head) -> None:
    """Keep the store, and its present version, for good."""

    def change(connection: Connection) -> None:
        _check(connection, visitor, seen)
        connection.execute("UPDATE scenarios SET kind = ? WHERE token = ?", [SAVED, seen.token])
        connection.execute(
            "UPDATE versions SET is_saved = true WHERE token = $1 "
            "AND number = (SELECT max(number) FROM versions WHERE token = $1)",
            [seen.token],
        )

    database.write(change)


def open_own(database: Database, token: str, visitor: Visitor) -> Head | None:
    """One of the owner's stores becomes this browser's to change, and the one that it resumes."""

    def change(connection: Connection) -> Head | None:
        query = "SELECT 1 FROM scenarios WHERE token = ? AND owner = ? AND kind IN ?"
        is_listed = connection.execute(query, [token, visitor.owner, [SAVED, UNSAVED]]).fetchall()
        return _visited(connection, token, visitor) if is_listed else None

    return database.write(change)


def _check(connection: Connection, visitor: Visitor, seen: Head) -> None:
    """Refuse a write that would miss a change, or is not the visitor's. An older store gets its first version."""
    now = _head(connection, seen.token, visitor)
    if now is None or not now.is_own or now.parts != seen.parts or now.to_undo != seen.to_undo:
        raise Stale
    if not now.number:
        connection.execute(
            "INSERT INTO versions SELECT token, 1, 1, 'As it was saved', parts, changed_at, true "
            "FROM scenarios WHERE token = ?",
            [seen.token],
        )


def _add(
    connection: Connection, token: str, name: str, digests: list[str], label: str, origin: int | None = None
) -> None:
    query = "SELECT coalesce(max(number), 0) + 1 FROM versions WHERE token = ?"
    [(number,)], now = connection.execute(query, [token]).fetchall(), time.time()
    row = [token, number, origin or number, label, digests, now]
    connection.execute("INSERT INTO versions VALUES (?, ?, ?, ?, ?, ?, false)", row)
    connection.execute(
        "UPDATE scenarios SET name = ?, parts = ?, changed_at = ? WHERE token = ?",
        [name, digests, now, token],
    )
    connection.execute(
        "DELETE FROM versions WHERE token = ? AND number <= ? AND NOT is_saved",
        [token, number - limits.VERSIONS],
    )


def _visited(connection: Connection, token: str, visitor: Visitor) -> Head:
    connection.execute("DELETE FROM visits WHERE browser = ? AND token = ?", [visitor.browser, token])
    connection.execute(
        "INSERT INTO visits VALUES (?, ?, ?, ?)", [visitor.browser, token, visitor.start, time.time()]
    )
    found = _head(connection, token, visitor)
    assert found is not None
    return found
