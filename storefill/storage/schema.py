"""The database's tables, and how a file of them is opened."""

from pathlib import Path

import duckdb

Connection = duckdb.DuckDBPyConnection

FORMAT_VERSION = 1
_TABLES = f"""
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
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "threads": 1,
}


def connect(path: Path, write: bool) -> Connection:
    return duckdb.connect(path, read_only=not write, config=_CONFIG)


def create(path: Path) -> None:
    with connect(path, write=True) as connection:
        connection.execute(_TABLES + "CHECKPOINT;")


def log_of(path: Path) -> Path:
    return path.with_name(path.name + ".wal")
