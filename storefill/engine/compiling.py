"""Numba compilation, with a disk cache that is always writable and never stale."""

import atexit
import inspect
import os
import shutil
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import llvmlite.binding
import numba
import numpy as np
from numba.core.caching import FunctionCache, _CacheLocator
from numba.core.codegen import JITCodeLibrary, get_host_cpu_features
from numba.core.compiler import Compiler

from storefill.memo import digest
from storefill.paths import kernel_cache
from storefill.sources import kernels_version

F = TypeVar("F", bound=Callable[..., Any])
# Numba compiles a function anew for each constant that it is called with, unless the constant is wrapped.
variable: Callable[[int], int] = np.int64  # type: ignore[assignment]


def kernel(function: F) -> F:
    """Compiled without reference counting, which is most of the cost of a call. It cannot allocate."""
    return _compile(function, _nrt=False)


def inner(function: F) -> F:
    """A kernel that only other kernels call. It compiles faster for having no way in from Python."""
    return _as_part(function)


def inlined(function: F) -> F:
    """For the innermost loops, where passing a named tuple of arrays costs more than the work."""
    return _as_part(function, forceinline=True)


def allocating_kernel(function: F) -> F:
    return _compile(function, _nrt=True)


@cache
def _processor() -> tuple[str, str]:
    """Numba compiles anew for each, so each has a folder of its own, which tells whether it must."""
    name, features = numba.config.CPU_NAME, numba.config.CPU_FEATURES
    return (
        name or llvmlite.binding.get_host_cpu_name(),
        get_host_cpu_features() if features is None else features,
    )


@cache
def cache_folder(package: Path) -> Path | None:
    """Numba watches only a kernel's own file, so the folder is named by all that can enter the kernel."""
    version = digest(kernels_version(package), numba.__version__, sys.version, _processor())
    folder = kernel_cache() / f"kernels-{version[:16]}"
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
    files = list(folder.glob(f"*.{compiled.__name__}-*.nb[ic]")) if folder else []
    return len(files) > 1 and all(file.stat().st_size for file in files)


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


class _ForgivingCache(FunctionCache):
    """It only saves time, so no fault of it may stop the program."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # unpickling a damaged file fails in many ways
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):  # a full disk, or an index that is damaged and cannot be replaced
            super().save_overload(signature, compiled)


class _PartLibrary(JITCodeLibrary):
    """Code that is only ever linked into a kernel, which optimises it and makes the machine code."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _PartCompiler(Compiler):
    """Numba would finish each function with all that it calls, and so the deepest ones once for every level."""

    def compile_extra(self, function: Any) -> Any:
        state = self.state
        state.flags.no_compile = True
        state.library = _PartLibrary(state.targetctx.codegen(), function.__qualname__)
        compiled = super().compile_extra(function)
        # Numba knows compiled code by its way in from Python. Any built-in method of its own will stand in.
        stand_in = object().__sizeof__
        state.targetctx.insert_user_function(stand_in, compiled.fndesc, [compiled.library])
        return compiled._replace(entry_point=stand_in)


def _as_part(function: F, **options: Any) -> F:
    return numba.njit(
        function,
        _nrt=False,
        no_cpython_wrapper=True,
        no_cfunc_wrapper=True,
        error_model="numpy",
        pipeline_class=_PartCompiler,
        **options,
    )


def _compile(function: F, **options: Any) -> F:
    compiled = numba.njit(function, nogil=True, no_cfunc_wrapper=True, error_model="numpy", **options)
    if cache_folder(Path(inspect.getfile(function)).resolve().parent) and not numba.config.DISABLE_JIT:
        usual, numba.config.CACHE_LOCATOR_CLASSES = numba.config.CACHE_LOCATOR_CLASSES, f"{__name__}.Locator"
        try:
            compiled._cache = _ForgivingCache(function)
        finally:
            numba.config.CACHE_LOCATOR_CLASSES = usual
    return compiled
