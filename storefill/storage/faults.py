"""What an error of the database means."""

import os
from enum import Enum, auto
from pathlib import Path

import duckdb

_HELD = (
    "Could not set lock on file",
    "File is already open in",  # Windows
    "being used by another process",
    "with a different configuration",  # another connection of this program's
)
_NEWER = ("version number", "newer version")
_FULL = ("No space left", "File too large", "quota")
_NOT_THE_FILES_FAULT = (
    "Read-only file system", "Permission denied", "Not a directory", "Too many open files", "Out of Memory",
    "Is a directory", "not permitted", "does not exist", "Input/output error", "Stale file handle",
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


class Fault(Enum):
    HELD = auto()
    NEWER = auto()
    FULL = auto()
    DAMAGED = auto()
    OTHER = auto()


class StorageError(Exception):
    """The database could not be used this time. The message says why and what to do."""


def _without_the_path(error: Exception, path: Path) -> str:
    """A folder may be called anything, 'anticorruption' or 'Sherlock' too."""
    text = (error.strerror or "") if isinstance(error, OSError) else str(error)
    for folder in sorted({str(path.parent), os.path.realpath(path.parent)}, key=len, reverse=True):
        text = text.replace(folder, "…")
    return text


def fault_of(error: Exception, path: Path) -> Fault:
    text = _without_the_path(error, path)
    for fault, phrases in ((Fault.HELD, _HELD), (Fault.NEWER, _NEWER), (Fault.FULL, _FULL)):
        if any(phrase in text for phrase in phrases):
            return fault
    if isinstance(error, duckdb.CatalogException | UnicodeError):
        return Fault.DAMAGED
    if isinstance(error, OSError) or any(phrase in text for phrase in _NOT_THE_FILES_FAULT):
        return Fault.OTHER
    return Fault.DAMAGED if any(phrase in text for phrase in _DAMAGE) else Fault.OTHER


def from_a_newer_release(path: Path) -> StorageError:
    return StorageError(
        f"{path} comes from a newer storefill. It is left untouched, and your work is not saved. "
        "Upgrade storefill, or set STOREFILL_HOME to another folder."
    )


def explained(error: Exception, path: Path) -> StorageError:
    fault, text = fault_of(error, path), _without_the_path(error, path)
    if fault is Fault.NEWER:
        return from_a_newer_release(path)
    if fault is Fault.HELD:
        return StorageError(
            f"Your work was not saved: another program has {path} open, such as a database viewer or a notebook. "
            "Close it there, and saving goes on by itself."
        )
    cause = next(
        (known for known in (*_FULL, *_NOT_THE_FILES_FAULT) if known in text), text.partition("\n")[0][:160]
    )
    mend = "Free some space, or set" if fault is Fault.FULL else "Set"
    return StorageError(
        f"Your work was not saved: {path} cannot be written ({cause}). {mend} STOREFILL_HOME to a writable folder."
    )
