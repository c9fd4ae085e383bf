"""The stores in the database, each as it is now, and each found by an unguessable token."""

import datetime as dt
import secrets
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from storefill.errors import InputError
from storefill.memo import digest
from storefill.scenario import Scenario, limits
from storefill.storage import parts
from storefill.storage.database import Database
from storefill.storage.schema import Connection

T = TypeVar("T")

# A draft is nobody's: it only stands behind a link, as an example does. A store is unsaved until its user saves it.
DRAFT, UNSAVED, SAVED, DELETED = "draft", "unsaved", "saved", "deleted"
_DAY_S = 86_400
_ROW_BYTES = 300  # what a scenario or a version costs beside its parts


class Full(InputError):
    """The server holds as many scenarios as it may."""


class Entry(NamedTuple):
    token: str
    name: str
    changed_at: dt.datetime
    kind: str
    last_change: str  # its label, if the store has a history


def new_token() -> str:
    return secrets.token_urlsafe(16)


def put(database: Database, token: str, scenario: Scenario, kind: str = DRAFT, owner: str = "") -> None:
    within_the_cap(database, lambda connection: insert(connection, token, scenario, kind, owner))


def insert(connection: Connection, token: str, scenario: Scenario, kind: str, owner: str) -> None:
    row = [token, owner, kind, scenario.name, parts.write(connection, scenario), time.time()]
    connection.execute("DELETE FROM scenarios WHERE token = ?", [token])
    connection.execute("INSERT INTO scenarios VALUES (?, ?, ?, ?, ?, ?)", row)


def draft_of(database: Database, scenario: Scenario) -> str:
    """The token of a draft that holds this scenario. Equal scenarios share one."""
    token = digest(parts.digests_of(scenario))
    put(database, token, scenario)
    return token


def within_the_cap(database: Database, change: Callable[[Connection], T]) -> T:
    """Make the change and clear out what has expired. It is refused where it would take the storage past its cap."""

    def capped(connection: Connection) -> T:
        before = _bytes_stored(connection)
        answer = change(connection)
        _clear_out(connection, is_full=False)
        if (most := limits.most_scenario_bytes()) and _bytes_stored(connection) > most:
            _clear_out(connection, is_full=True)
            if _bytes_stored(connection) > max(most, before):
                raise Full(
                    "This server's storage is full, so this was not saved here. All that was saved before is safe. "
                    "Download the scenario on the Scenarios page, or delete one that you no longer need."
                )
        return answer

    return database.write(capped)


def _bytes_stored(connection: Connection) -> int:
    if not limits.most_scenario_bytes():
        return 0
    rows = "(SELECT count(*) FROM scenarios) + (SELECT count(*) FROM versions)"
    query = f"SELECT coalesce(sum(octet_length(toml)), 0) + ? * ({rows}) FROM scenario_parts"
    [(total,)] = connection.execute(query, [_ROW_BYTES]).fetchall()
    return int(total)


def _clear_out(connection: Connection, is_full: bool) -> None:
    """Never a saved store, or a saved version of one. An unsaved store expires only where space is limited."""
    before = time.time() - (1 if is_full else limits.KEPT_DAYS) * _DAY_S
    kinds = [DRAFT, DELETED, *[UNSAVED] * bool(limits.most_scenario_bytes())]
    connection.execute(
        "DELETE FROM scenarios WHERE (kind IN ? AND changed_at < ?) OR (kind = ? AND ?)",
        [kinds, before, DELETED, is_full],
    )
    if is_full:
        connection.execute(
            "DELETE FROM versions old WHERE made_at < ? AND NOT is_saved "
            "AND number < (SELECT max(number) FROM versions WHERE token = old.token)",
            [before],
        )
    for table in ("versions", "visits"):
        connection.execute(f"DELETE FROM {table} WHERE token NOT IN (SELECT token FROM scenarios)")
    parts.drop_unused(connection)


def listed(database: Database, owner: str, kinds: Sequence[str] = (SAVED, UNSAVED)) -> list[Entry]:
    """The owner's stores, the one that was changed last first."""
    query = """
        SELECT token, name, changed_at, kind,
            (SELECT coalesce(arg_max(label, number), '') FROM versions WHERE token = store.token)
        FROM scenarios store WHERE owner = ? AND kind IN ? ORDER BY changed_at DESC
    """
    return [
        Entry(token, name, dt.datetime.fromtimestamp(at), kind, label)
        for token, name, at, kind, label in database.read(query, owner, list(kinds))
    ]


def saved(database: Database, owner: str) -> list[Entry]:
    return [entry for entry in listed(database, owner) if entry.kind == SAVED]


def mark(database: Database, token: str, owner: str, kind: str) -> None:
    """Delete one of the owner's stores, or bring it back."""
    change = "UPDATE scenarios SET kind = ?, changed_at = ? WHERE token = ? AND owner = ?"
    database.write(
        lambda connection: connection.execute(change, [kind, time.time(), token, owner]).fetchall()
    )


def get(database: Database, token: str) -> Scenario | None:
    rows = database.read("SELECT parts FROM scenarios WHERE token = ? AND kind != ?", token, DELETED)
    return parts.read(database, tuple(rows[0][0])) if rows else None
