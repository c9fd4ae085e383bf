"""Results worked out ahead, as when an image is built. They lie beside the kernels, where no volume hides them."""

import io
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

import numpy as np

from storefill.files import write_file
from storefill.paths import kernel_cache

Parts = dict[int, np.ndarray]  # by first replication


def _path() -> Path:
    return kernel_cache() / "prepared.npz"


class Recorder:
    """A cache that keeps everything, to be saved as the prepared results."""

    def __init__(self) -> None:
        self._parts: dict[str, Parts] = defaultdict(dict)

    def load(self, wanted: Mapping[str, int]) -> dict[str, Parts]:
        return {key: self.recent(key) for key in wanted}

    def recent(self, key: str) -> Parts:
        return dict(self._parts[key])

    def add(self, key: str, first: int, rows: np.ndarray) -> None:
        if len(rows) > len(self._parts[key].get(first, ())):
            self._parts[key][first] = rows

    def flush(self) -> None:
        """Nothing is written before `save`."""

    def save(self) -> None:
        arrays = {
            f"{key} {first}": rows for key, parts in self._parts.items() for first, rows in parts.items()
        }
        data = io.BytesIO()
        np.savez_compressed(data, allow_pickle=False, **arrays)
        write_file(_path(), data.getvalue())


@cache
def _read(path: Path) -> dict[str, Parts]:
    found: dict[str, Parts] = defaultdict(dict)
    with suppress(OSError, ValueError, EOFError, zipfile.BadZipFile, zlib.error), np.load(path) as arrays:
        for name in arrays:
            key, first = name.split()
            found[key][int(first)] = arrays[name]
    return found


def prepared(key: str) -> Parts:
    """A key holds the program's version, so results of other code are never found. A damaged file is ignored."""
    return _read(_path()).get(key, {})
