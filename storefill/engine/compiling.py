"""Numba compilation, with a disk cache that is always writable and never stale."""

import atexit
import inspect
import os
import shutil
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numba
import numpy as np
from numba.core.caching import _CacheLocator

from storefill.memo import digest
from storefill.paths import kernel_cache

F = TypeVar("F", bound=Callable[..., Any])
# Numba compiles a function anew for each constant that it is called with, unless the constant is wrapped.
variable: Callable[[int], int] = np.int64  # type: ignore[assignment]
_ENGINE = Path(__file__).resolve().parent


def kernel(function: F) -> F:
    """Compiled without reference counting, which is most of the cost of a call. It cannot allocate."""
    return _compile(function, _nrt=False)


def inner(function: F) -> F:
    """A kernel that only other kernels call. It compiles faster for having no way in from Python."""
    return numba.njit(
        function, _nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True, error_model="numpy"
    )


def inlined(function: F) -> F:
    """For the innermost loops, where passing a named tuple of arrays costs more than the work."""
    return numba.njit(function, _nrt=False, no_cpython_wrapper=True, forceinline=True, error_model="numpy")


def allocating_kernel(function: F) -> F:
    return _compile(function, _nrt=True)


@cache
def source_digest(*folders: Path) -> str:
    """Numba watches only a kernel's own file, so caches are named by all the sources that it may call."""
    return digest(*(path.read_text("utf-8") for folder in folders for path in sorted(folder.rglob("*.py"))))


@cache
def cache_folder(package: Path) -> Path | None:
    """A kernel calls only kernels of the engine and of its own package."""
    name = "kernels-" + digest(source_digest(_ENGINE, package), numba.__version__, sys.version)[:16]
    folder = kernel_cache() / name
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return _spare_folder()
    return folder


@cache
def _spare_folder() -> Path | None:
    """A new private folder, for a fixed name in the shared one would let others plant code."""
    try:
        folder = tempfile.mkdtemp(prefix="storefill-")
    except OSError:
        return None
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


def is_ready(compiled: Any) -> bool:
    """Whether a kernel is in memory or on disk."""
    if compiled.signatures:
        return True
    folder = cache_folder(Path(inspect.getfile(compiled.py_func)).resolve().parent)
    return bool(folder and any(folder.rglob(f"*.{compiled.__name__}-*.nbi")))


class Locator(_CacheLocator):
    """Numba's own locators go by a file's path and age. The folder's name already vouches for the sources."""

    def __init__(self, folder: Path, line: int) -> None:
        self._folder, self._line = folder, line

    @classmethod
    def from_function(cls, py_func: Any, py_file: str) -> "Locator | None":
        folder = cache_folder(Path(py_file).resolve().parent)
        return cls(folder, py_func.__code__.co_firstlineno) if folder else None

    def get_cache_path(self) -> str:
        return os.fspath(self._folder)

    def get_source_stamp(self) -> str:
        return "named by its sources"

    def get_disambiguator(self) -> str:
        return str(self._line)


def _compile(function: F, **options: Any) -> F:
    cached = cache_folder(Path(inspect.getfile(function)).resolve().parent) is not None
    usual, numba.config.CACHE_LOCATOR_CLASSES = numba.config.CACHE_LOCATOR_CLASSES, f"{__name__}.Locator"
    try:
        return numba.njit(
            function, cache=cached, nogil=True, no_cfunc_wrapper=True, error_model="numpy", **options
        )
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = usual
