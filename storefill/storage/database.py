"""The database file, which the dashboard and any number of commands use at the same time.

A process that holds a DuckDB file locks out all others, so each use opens it, transacts and closes it.
"""

import contextlib
import os
import random
import secrets
import shutil
import threading
import time
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import duckdb

from storefill import paths
from storefill.storage import schema
from storefill.storage.faults import Fault, StorageError, explained, fault_of, from_a_newer_release
from storefill.storage.salvage import Salvaged, salvage
from storefill.storage.schema import FORMAT_VERSION, Connection, log_of

T = TypeVar("T")

_PATIENCE_S, _SHORT_PATIENCE_S = 8.0, 0.1  # with another program: at first, and while it still holds the file
_TRIES = 3  # an error that passes is no damage


class Database:
    def __init__(self, folder: Path) -> None:
        self.path = folder / "storefill.duckdb"
        self.notices: dict[str, str] = {}  # what the user should hear, by subject
        self._lock = threading.Lock()
        self._known_inode: int | None = None
        # Since when another program has kept this one from reading (False) and from writing (True).
        self._held_since: dict[bool, float | None] = {False: None, True: None}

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
        began, failures, is_repaired = time.monotonic(), 0, False
        while True:
            with self._lock:
                inode = None
                try:
                    if not self.path.exists():
                        self._create()
                    inode = self.path.stat().st_ino
                    return self._attempt(action, write, inode)
                except (duckdb.Error, OSError, UnicodeError) as error:
                    fault = fault_of(error, self.path)
                    failures += fault is not Fault.HELD
                    if fault is Fault.DAMAGED and failures >= _TRIES and not is_repaired:
                        self._repair(inode)
                        failures, is_repaired = 0, True
                    elif failures >= _TRIES or (
                        fault is Fault.HELD and self._has_waited_enough(began, write)
                    ):
                        raise explained(error, self.path) from error
            time.sleep(random.uniform(0.005, 0.05))

    def _has_waited_enough(self, began: float, write: bool) -> bool:
        now = time.monotonic()
        since = self._held_since[write] = min(filter(None, (*self._held_since.values(), now)))
        return now > max(since + _PATIENCE_S, began + _SHORT_PATIENCE_S)

    def _attempt(self, action: Callable[[Connection], T], write: bool, inode: int) -> T:
        if write and inode != self._known_inode:  # opening to write may itself change a newer file
            self._in_one_transaction(lambda _: None, write=False)
        answer = self._in_one_transaction(action, write)
        self._known_inode = inode
        self._held_since[write] = self._held_since[False] = (
            None  # another program may let us read, but not write
        )
        return answer

    def _in_one_transaction(self, action: Callable[[Connection], T], write: bool) -> T:
        with schema.connect(self.path, write) as connection:
            [(version,)] = connection.execute("SELECT max(version) FROM format").fetchall()
            if version > FORMAT_VERSION:
                raise from_a_newer_release(self.path)
            connection.begin()
            if version < FORMAT_VERSION:
                schema.upgrade(connection, write)
            answer = action(connection)
            connection.commit()
        return answer

    @contextlib.contextmanager
    def _draft(self) -> Iterator[Path]:
        """A new database under another name, so that a kill never leaves half of one."""
        draft = self.path.with_name(f"new-{secrets.token_hex(8)}.duckdb")
        try:
            schema.create(draft)
            yield draft
        finally:
            for path in (draft, log_of(draft)):
                with contextlib.suppress(OSError):
                    path.unlink()

    def _create(self) -> None:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self._draft() as draft:
            try:
                os.link(draft, self.path)
            except OSError:  # another process was first, or the file system has no links
                if not self.path.exists():
                    draft.rename(self.path)

    def _repair(self, inode: int | None) -> None:
        """The damaged file stays in its place until its successor is whole."""
        aside = self.path.with_name(f"damaged-{time.strftime('%Y%m%d-%H%M%S')}-{secrets.token_hex(3)}.duckdb")
        try:
            if self.path.stat().st_ino != inode:
                return  # another process has already replaced it
            shutil.copyfile(self.path, aside)
            if log_of(self.path).exists():
                shutil.copyfile(log_of(self.path), log_of(aside))
            with self._draft() as draft:
                carried = salvage(aside, draft)
                if self.path.stat().st_ino == inode:
                    log_of(self.path).unlink(missing_ok=True)
                    draft.replace(self.path)
        except (OSError, duckdb.Error) as error:
            with contextlib.suppress(OSError):
                aside.unlink()
            raise StorageError(
                f"The database is damaged, and is left as it is. {explained(error, self.path)}"
            ) from error
        self.notices["damaged"] = f"The database was damaged. It is kept as {aside.name}. {_outcome(carried)}"


def _outcome(carried: Salvaged) -> str:
    if carried.is_complete and not carried.lost:
        return f"Every saved scenario ({carried.saved:,}) was carried over to a new one."
    lost = f"Lost: {', '.join(carried.lost)}. " if carried.lost else ""
    return (
        f"Saved scenarios that could be carried over to a new one: {carried.saved:,}. {lost}"
        "For any that are missing, restore a backup, or upload your downloaded scenarios again."
    )


_database_in = cache(Database)
_opening = threading.Lock()


def database() -> Database:
    """This process's one handle on the database in the home folder."""
    with _opening:
        return _database_in(paths.home().absolute())
