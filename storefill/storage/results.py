"""Simulated replications, kept in parts so that asking for more computes only the new ones."""

import contextlib
import os
import threading
import time
import zlib
from collections import OrderedDict
from collections.abc import Mapping
from functools import cache

import numpy as np
import pandas as pd

from storefill.errors import InputError
from storefill.storage.database import Database
from storefill.storage.faults import StorageError
from storefill.storage.prepared import Parts, prepared
from storefill.storage.schema import Connection

_IN_MEMORY_BYTES = 128 * 2**20
_ROW_BYTES = 100  # what a part costs beside its numbers


def joined(parts: Parts) -> np.ndarray:
    """The unbroken run of replications from the first one on."""
    pieces, count = [], 0
    for first in sorted(parts):
        if first <= count < first + len(parts[first]):
            pieces.append(parts[first][count - first :])
            count = first + len(parts[first])
    return pieces[0] if len(pieces) == 1 else np.concatenate(pieces or [np.empty((0, 0))])


def keep_longer(parts: Parts, first: int, rows: np.ndarray) -> bool:
    if len(rows) <= len(parts.get(first, ())):
        return False
    parts[first] = rows
    return True


class ResultCache:
    """The database, with the results used last held in memory before it. A cache that fails stops nothing.

    Without a database, it only keeps one run from doing the same work twice.
    """

    def __init__(self, database: Database | None, most_bytes: int = 2**30) -> None:
        self._database, self._most_bytes = database, most_bytes
        self._lock = threading.Lock()
        self._recent: OrderedDict[str, Parts] = OrderedDict()
        self._recent_bytes = 0
        self._unsaved: list[tuple[str, int, np.ndarray]] = []

    def load(self, wanted: Mapping[str, int]) -> dict[str, Parts]:
        """What there is of each key. `wanted` says how many replications would be enough."""
        found = {key: self.recent(key) for key in wanted}
        if self._database is None:
            return found
        for key, parts in found.items():
            for first, rows in prepared(key).items():
                keep_longer(parts, first, rows)
        short = [key for key, parts in found.items() if len(joined(parts)) < wanted[key]]
        query = """SELECT key, first_replication, replications, rows FROM results
            WHERE key IN (SELECT unnest(string_split(?, ' ')))"""
        for key, first, count, packed in self._database.read(query, " ".join(short)) if short else []:
            try:
                rows = np.frombuffer(zlib.decompress(packed), "<f8").reshape(count, -1)
            except (zlib.error, ValueError, TypeError):
                continue  # damaged, so it is worked out again
            keep_longer(found[key], first, rows)
            self._remember(key, first, rows)
        return found

    def recent(self, key: str) -> Parts:
        with self._lock:
            if key in self._recent:
                self._recent.move_to_end(key)
            return dict(self._recent.get(key, {}))

    def add(self, key: str, first: int, rows: np.ndarray) -> None:
        """In memory at once; on disk at the next `flush`."""
        if self._remember(key, first, rows):
            with self._lock:
                self._unsaved.append((key, first, rows))

    def flush(self) -> None:
        with self._lock:
            unsaved, self._unsaved = self._unsaved, []
        if not (unsaved and self._database):
            return
        packed = [zlib.compress(rows.astype("<f8").tobytes(), 1) for _, _, rows in unsaved]
        new = pd.DataFrame([
            (key, first, len(rows), data, len(data) + _ROW_BYTES, time.time())
            for (key, first, rows), data in zip(unsaved, packed, strict=True)
        ])  # fmt: skip

        def insert(connection: Connection) -> None:
            connection.register("new", new).execute("INSERT INTO results SELECT * FROM new")
            self._evict(connection)

        with contextlib.suppress(StorageError):  # the database keeps the notice for the user
            self._database.write(insert)

    def _evict(self, connection: Connection) -> None:
        """Over the cap, the oldest results go until a fifth of it is free. Scenarios are never touched."""
        [(stored,)] = connection.execute("SELECT sum(bytes) FROM results").fetchall()
        if stored > self._most_bytes:
            connection.execute(
                """DELETE FROM results WHERE rowid IN (
                    SELECT rowid FROM results QUALIFY sum(bytes) OVER (ORDER BY stored_at DESC, rowid DESC) > ?
                )""",
                [0.8 * self._most_bytes],
            )

    def _remember(self, key: str, first: int, rows: np.ndarray) -> bool:
        with self._lock:
            parts = self._recent.setdefault(key, {})
            replaced = parts[first].nbytes if first in parts else 0
            is_new = keep_longer(parts, first, rows)
            self._recent_bytes += rows.nbytes - replaced if is_new else 0
            while self._recent_bytes > _IN_MEMORY_BYTES:
                self._recent_bytes -= sum(
                    part.nbytes for part in self._recent.popitem(last=False)[1].values()
                )
            return is_new


@cache
def result_cache(database: Database) -> ResultCache:
    megabytes = os.environ.get("STOREFILL_CACHE_MB", "1024")
    if not megabytes.isdecimal():
        raise InputError(f"STOREFILL_CACHE_MB is '{megabytes}'. Set it to a whole number of megabytes.")
    return ResultCache(database, int(megabytes) * 2**20)
