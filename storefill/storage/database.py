"""The database file, which the dashboard and any number of commands use at the same time.

A process that holds a DuckDB file locks out all others, so each use opens it, transacts and closes it.
"""

import contextlib
import os
import random
import secrets
import threading
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import duckdb

from storefill import paths

T = TypeVar("T")
Connection = duckdb.DuckDBPyConnection

FORMAT_VERSION = 1
_SCHEMA = f"""
CREATE TABLE format AS SELECT {FORMAT_VERSION} AS version;
CREATE TABLE results (
    key VARCHAR, first_replication INTEGER, replications INTEGER, rows BLOB, bytes BIGINT, stored_at DOUBLE
);
CREATE TABLE scenario_parts (digest VARCHAR, toml BLOB);
CREATE TABLE scenarios (
    token VARCHAR, owner VARCHAR, kind VARCHAR, name VARCHAR, parts VARCHAR[], changed_at DOUBLE
);
"""
_CONFIG: dict[str, str | bool | int | float | list[str]] = {
    "autoinstall_known_extensions": False, "autoload_known_extensions": False, "threads": 1,
}  # fmt: skip
_PATIENCE_S = 30
_NOT_THE_FILES_FAULT = (
    "No space left", "Read-only file system", "Permission denied", "File too large", "quota", "Not a directory",
    "Too many open files", "Out of Memory", "Is a directory", "not permitted", "does not exist",
)  # fmt: skip
_DAMAGE = (
    "not a valid DuckDB",
    "Corrupt",
    "corrupt",
    "checksum",
    "Serialization",
    "replaying WAL",
    "Could not read",
)


class StorageError(Exception):
    """The database could not be used this time. The message says why and what to do."""


class Database:
    def __init__(self, folder: Path) -> None:
        self.path = folder / "storefill.duckdb"
        self.notices: dict[str, str] = {}  # what the user should hear, by subject
        self._lock = threading.Lock()
        self._known_inode: int | None = None

    def read(self, query: str, *values: object) -> list[tuple[Any, ...]]:
        """The query's rows; none where there is no usable database."""
        if not os.path.exists(self.path):  # noqa: PTH110 (Path.exists raises in an unreadable folder)
            return []
        try:
            return self._transact(
                lambda connection: connection.execute(query, values).fetchall(), write=False
            )
        except StorageError as error:
            self.notices.setdefault("unusable", str(error))
            return []

    def write(self, change: Callable[[Connection], T]) -> T:
        """All of the change or none of it."""
        try:
            answer = self._transact(change, write=True)
        except StorageError as error:
            self.notices["unusable"] = str(error)
            raise
        self.notices.pop("unusable", None)
        return answer

    def _transact(self, action: Callable[[Connection], T], write: bool) -> T:
        give_up, repaired = time.monotonic() + _PATIENCE_S, False
        while True:
            with self._lock:
                inode = None
                try:
                    if not self.path.exists():
                        self._create()
                    inode = self.path.stat().st_ino
                    if (
                        write and inode != self._known_inode
                    ):  # opening to write may itself change a newer file
                        self._attempt(lambda _: None, write=False)
                    answer = self._attempt(action, write)
                    self._known_inode = inode
                    return answer
                except (duckdb.Error, OSError, UnicodeError) as error:
                    reason = str(error)
                    if _is_damage(error) and not repaired:
                        self._set_aside(inode)
                        repaired = True
                    elif "lock" not in reason.lower().replace("block", "") or time.monotonic() > give_up:
                        raise self._unusable(reason) from error
            time.sleep(random.uniform(0.005, 0.05))

    def _attempt(self, action: Callable[[Connection], T], write: bool) -> T:
        with duckdb.connect(self.path, read_only=not write, config=_CONFIG) as connection:
            [(version,)] = connection.execute("SELECT max(version) FROM format").fetchall()
            if version > FORMAT_VERSION:
                raise self._unusable("version number")
            connection.begin()
            answer = action(connection)
            connection.commit()
            return answer

    def _create(self) -> None:
        """Built under another name, so that a kill never leaves half a database."""
        self.path.parent.mkdir(parents=True, exist_ok=True)
        draft = self.path.with_name(f"new-{secrets.token_hex(8)}.duckdb")
        try:
            with duckdb.connect(draft, config=_CONFIG) as connection:
                connection.execute(_SCHEMA + "CHECKPOINT;")
            try:
                os.link(draft, self.path)
            except OSError:  # another process was first, or the file system has no links
                if not self.path.exists():
                    draft.rename(self.path)
        finally:
            for path in (draft, _log_of(draft)):
                with contextlib.suppress(OSError):
                    path.unlink()

    def _set_aside(self, inode: int | None) -> None:
        aside = self.path.with_name(f"damaged-{time.strftime('%Y%m%d-%H%M%S')}-{secrets.token_hex(3)}.duckdb")
        try:
            if self.path.stat().st_ino != inode:
                return  # another process has already replaced it
            if _log_of(self.path).exists():
                _log_of(self.path).rename(_log_of(aside))
            self.path.rename(aside)
        except FileNotFoundError:
            return
        except OSError as error:
            raise self._unusable(f"it is damaged, and cannot be moved: {error.strerror}") from error
        self.notices["damaged"] = (
            f"The database was damaged. It is kept as {aside.name} beside a new, empty one. "
            "Restore a backup, or upload your downloaded scenarios again."
        )

    def _unusable(self, reason: str) -> StorageError:
        if "version number" in reason or "newer version" in reason:
            return StorageError(
                f"{self.path} comes from a newer storefill. It is left untouched, and your work is not saved. "
                "Upgrade storefill, or set STOREFILL_HOME to another folder."
            )
        cause = next(
            (known for known in _NOT_THE_FILES_FAULT if known in reason), reason.splitlines()[0][:160]
        )
        return StorageError(
            f"Your work was not saved: {self.path} cannot be written ({cause}). "
            "Free some space, or set STOREFILL_HOME to a writable folder."
        )


def _is_damage(error: Exception) -> bool:
    reason = str(error)
    if isinstance(error, duckdb.CatalogException | UnicodeError):
        return True
    if isinstance(error, OSError) or any(
        word in reason for word in (*_NOT_THE_FILES_FAULT, "version number")
    ):
        return False
    return any(word in reason for word in _DAMAGE)


def _log_of(path: Path) -> Path:
    return path.with_name(path.name + ".wal")


_database_in = cache(Database)
_opening = threading.Lock()


def database() -> Database:
    """This process's one handle on the database in the home folder."""
    with _opening:
        return _database_in(paths.home().absolute())
