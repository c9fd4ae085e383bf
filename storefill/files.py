"""Files that the program writes for people."""

import secrets
from contextlib import suppress
from pathlib import Path

import pandas as pd

from storefill.errors import InputError


def write_file(path: Path, data: bytes) -> None:
    """Whole or not at all: a failed write leaves what was there."""
    draft = path.parent / f".{path.name}.{secrets.token_hex(4)}"
    try:
        if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
            path.write_bytes(data)
        else:
            draft.write_bytes(data)
            draft.replace(path.resolve())
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        raise InputError(
            f"Cannot write {path}: {error.strerror}. Choose a file in a writable folder."
        ) from None


def as_text_cell(value: object) -> object:
    """A spreadsheet would run text that starts like a formula; an apostrophe keeps it text."""
    is_formula = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if is_formula else value


def csv_bytes(table: pd.DataFrame, for_excel: bool = True) -> bytes:
    """Excel needs a byte-order mark to read UTF-8."""
    safe = table.copy()
    for column in safe.select_dtypes(exclude="number"):
        safe[column] = safe[column].map(as_text_cell)
    text = safe.rename(columns=as_text_cell).to_csv(index=False, lineterminator="\n")
    return str(text).encode("utf-8-sig" if for_excel else "utf-8")
