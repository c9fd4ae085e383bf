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
    folder = cache_folder(Path(inspect.getfile(compiled.py_func)).resolve().parent)
    return bool(compiled.signatures or (folder and any(folder.rglob(f"*.{compiled.__name__}-*.nbi"))))


def _compile(function: F, **options: Any) -> F:
    folder = cache_folder(Path(inspect.getfile(function)).resolve().parent)
    usual = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = os.fspath(folder or "")
    try:
        compiled = numba.njit(
            function,
            cache=folder is not None,
            nogil=True,
            no_cfunc_wrapper=True,
            error_model="numpy",
            **options,
        )
    finally:
        numba.config.CACHE_DIR = usual
    return compiled
