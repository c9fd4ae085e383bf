"""An upload with its template beside it."""

from collections.abc import Callable, Hashable
from typing import TypeVar

import pandas as pd
import streamlit as st

from storefill.importers.tables.sheet import File, Sheet
from storefill.importers.tables.workbooks import MARKS
from storefill.ui import show, streamlit_internals

T = TypeVar("T")

TABLES = ["csv", "tsv", "txt", "xlsx", "xls", "ods", "json", "jsonl", "ndjson", "parquet"]


def uploader(label: str, name: str, template: Callable[[], pd.DataFrame], about: str) -> File | None:
    file = any_file(label, name, TABLES)
    with st.container(horizontal=True, vertical_alignment="center"):
        show.download("Template", template, f"{name}-template")
        st.caption(about)
    return file


def any_file(label: str, name: str, kinds: list[str], most_mb: int | None = None) -> File | None:
    """The file stays in memory until it is cleared, or the visit ends."""
    upload = st.file_uploader(label, kinds, key=_key(name), max_upload_size=most_mb)
    if upload is None:
        st.session_state.pop(f"read from {name}", None)
        return None
    return File(upload.name, upload.getvalue())


def several(label: str, name: str, kinds: list[str], most_mb: int) -> list[File]:
    files = st.file_uploader(
        label, kinds, accept_multiple_files=True, key=_key(name), max_upload_size=most_mb
    )
    return [File(upload.name, upload.getvalue()) for upload in files]


def other_sheets(file: File) -> str:
    """A note for the readers that take a workbook's first sheet."""
    note = Sheet(file).tabs_note if file.data.startswith(MARKS) else ""
    return note and f"{note} To use another, move it to the front."


def name_other_sheets(file: File) -> None:
    if note := other_sheets(file):
        st.warning(show.plain(note))


def tag_of(file: File) -> str:
    return f"{file.name} {len(file.data)} {hash(file.data[:100_000])}"


def kept(name: str, step: str, key: Hashable, compute: Callable[[], T]) -> T:
    """The page runs again on every click; a large file should be read once."""
    steps = st.session_state.setdefault(f"read from {name}", {})
    if steps.get(step, (None,))[0] != key:
        with st.spinner("Reading the file…"):
            steps[step] = (key, compute())
    value: T = steps[step][1]
    return value


def _key(name: str) -> str:
    return f"upload {name} {st.session_state.get(f'uploads of {name}', 0)}"


def is_waiting(name: str) -> bool:
    return bool(st.session_state.get(_key(name)))


def clear(name: str) -> None:
    if held := st.session_state.get(_key(name)):
        for upload in held if isinstance(held, list) else [held]:
            streamlit_internals.free_upload(upload.file_id)
    st.session_state.pop(f"read from {name}", None)
    st.session_state[f"uploads of {name}"] = st.session_state.get(f"uploads of {name}", 0) + 1
