"""The database's tables, and how a file of them is opened."""

from pathlib import Path

import duckdb

Connection = duckdb.DuckDBPyConnection

FORMAT_VERSION = 2
_SINCE_VERSION_2 = """
CREATE {temporary} TABLE versions (
    token VARCHAR, number INTEGER, origin INTEGER, label VARCHAR, parts VARCHAR[], made_at DOUBLE, is_saved BOOLEAN
);
CREATE {temporary} TABLE visits (browser VARCHAR, token VARCHAR, start VARCHAR, opened_at DOUBLE);
"""
_TABLES = f"""
CREATE TABLE format AS SELECT {FORMAT_VERSION} AS version;
CREATE TABLE results (
    key VARCHAR, first_replication INTEGER, replications INTEGER, rows BLOB, bytes BIGINT, stored_at DOUBLE
);
CREATE TABLE scenario_parts (digest VARCHAR, toml BLOB);
CREATE TABLE scenarios (
    token VARCHAR, owner VARCHAR, kind VARCHAR, name VARCHAR, parts VARCHAR[], changed_at DOUBLE
);
{_SINCE_VERSION_2.format(temporary="")}
"""
_CONFIG: dict[str, str | bool | int | float | list[str]] = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "threads": 1,
}


def connect(path: Path, write: bool) -> Connection:
    if write:
        log_of(path).parent.mkdir(parents=True, exist_ok=True)
    return duckdb.connect(path, read_only=not write, config=_CONFIG)


def create(path: Path) -> None:
    with connect(path, write=True) as connection:
        connection.execute(_TABLES + "CHECKPOINT;")


def upgrade(connection: Connection, write: bool) -> None:
    """Add the tables that version 1 lacks. A reader gets them empty, and leaves the file as it is."""
    connection.execute(_SINCE_VERSION_2.format(temporary="" if write else "TEMPORARY"))
    if write:
        connection.execute("UPDATE format SET version = ?", [FORMAT_VERSION])


def log_of(path: Path) -> Path:
    """DuckDB takes a question mark for the start of a URL's query, so its log may lie in a folder of its own."""
    head, mark, rest = str(path.resolve()).partition("?")
    return Path(f"{head}.wal{mark}{rest}")
