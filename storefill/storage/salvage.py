"""Carries all that can still be read from a damaged database into a new one."""

from pathlib import Path
from typing import NamedTuple

import duckdb

from storefill.storage import schema

# Rows are copied in ranges, and a range that fails is halved. Less is tried for what matters less.
_MOST_TRIES = {"scenarios": 400, "scenario_parts": 400, "versions": 40, "visits": 40, "results": 40}
_STORES = ["saved", "unsaved"]
_FAILURES = (duckdb.Error, UnicodeError)


class Salvaged(NamedTuple):
    saved: int  # scenarios that were carried over
    lost: list[str]  # the names of saved ones that were not
    is_complete: bool  # whether the list of scenarios could be read in full


def salvage(damaged: Path, new: Path) -> Salvaged:
    log = schema.log_of(damaged)
    if log.exists() and _run(damaged, new, "SELECT 1") is None:
        log.rename(log.with_suffix(".unreadable-wal"))  # the file may be sound without its latest changes
    is_whole = {table: _copy(damaged, new, table) for table in _MOST_TRIES}
    lacks_a_part = "NOT list_has_all((SELECT coalesce(list(digest), []) FROM scenario_parts), parts)"
    with schema.connect(new, write=True) as connection:
        lost = connection.execute(
            f"DELETE FROM scenarios WHERE {lacks_a_part} RETURNING kind, name"
        ).fetchall()
        connection.execute(f"DELETE FROM versions WHERE {lacks_a_part}")
        [(saved,)] = connection.execute(
            "SELECT count(*) FROM scenarios WHERE kind IN ?", [_STORES]
        ).fetchall()
        connection.execute("CHECKPOINT")
    return Salvaged(saved, [name for kind, name in lost if kind in _STORES], is_whole["scenarios"])


def _run(damaged: Path, new: Path, query: str) -> list[tuple[int]] | None:
    """On a connection of its own, as damage can leave one unusable."""
    quoted = str(damaged).replace("'", "''")
    try:
        with schema.connect(new, write=True) as connection:
            connection.execute(f"ATTACH '{quoted}' AS damaged (READ_ONLY)")
            return connection.execute(query).fetchall()
    except _FAILURES:
        return None


def _copy(damaged: Path, new: Path, table: str) -> bool:
    """Return whether every row could be read."""
    if (found := _run(damaged, new, f"SELECT coalesce(max(rowid) + 1, 0) FROM damaged.{table}")) is None:
        return False
    ranges, is_whole = [(0, found[0][0])], True
    for _ in range(_MOST_TRIES[table]):
        if not ranges:
            break
        first, end = ranges.pop(0)
        copy = f"INSERT INTO {table} SELECT * FROM damaged.{table} WHERE rowid >= {first} AND rowid < {end}"
        if _run(damaged, new, copy) is None:
            if end - first > 1:
                ranges += [(first, (first + end) // 2), ((first + end) // 2, end)]
            else:
                is_whole = False
    return is_whole and not ranges
