"""Every use of a name that Numba does not promise to keep.

They halve the time to compile, make calls cheap, and give the kernels a disk cache that we control. Before allowing
a newer Numba in pyproject.toml, run tests/engine/test_numba_internals.py with it.
"""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import numba
from numba.core.caching import FunctionCache, _CacheLocator
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.compiler_lock import global_compiler_lock

from storefill.engine.kernel_folder import folder_of, turn_to_compile

F = TypeVar("F", bound=Callable[..., Any])


def as_kernel(function: F, allocates: bool) -> F:
    kernel = numba.njit(function, _nrt=allocates, nogil=True, no_cfunc_wrapper=True, error_model="numpy")
    if not numba.config.DISABLE_JIT and (folder := folder_of(function)):
        _keep_on_disk(kernel)
        _take_turns(kernel, folder)
    return kernel


def as_part(function: F, is_inlined: bool) -> F:
    """`forceinline` is always stated, or it would be inherited from a caller, which doubles the time to compile."""
    return numba.njit(
        function,
        _nrt=False,
        forceinline=is_inlined,
        no_cpython_wrapper=True,
        no_cfunc_wrapper=True,
        error_model="numpy",
        pipeline_class=PartCompiler,
    )


def _keep_on_disk(kernel: Any) -> None:
    usual, numba.config.CACHE_LOCATOR_CLASSES = numba.config.CACHE_LOCATOR_CLASSES, f"{__name__}.Locator"
    try:
        kernel._cache = ForgivingCache(kernel.py_func)
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = usual


def _take_turns(kernel: Any, folder: Path) -> None:
    load_or_compile = kernel.compile

    def in_turn(signature: Any) -> Any:
        # Numba's lock comes first, or two threads could each hold the lock that the other waits for.
        with global_compiler_lock, turn_to_compile(folder, f"{kernel.__module__}.{kernel.__name__}"):
            return load_or_compile(signature)

    kernel.compile = in_turn


class Locator(_CacheLocator):
    """Numba's own locators go by a file's path and age. The folder's name already vouches for the sources."""

    def __init__(self, folder: Path, line: int) -> None:
        self._folder, self._line = folder, line

    @classmethod
    def from_function(cls, py_func: Any, py_file: str) -> "Locator | None":
        folder = folder_of(py_func)
        return cls(folder, py_func.__code__.co_firstlineno) if folder else None

    def get_cache_path(self) -> str:
        return os.fspath(self._folder)

    def get_source_stamp(self) -> str:
        return "named by its sources"

    def get_disambiguator(self) -> str:
        return str(self._line)


class ForgivingCache(FunctionCache):
    """It only saves time, so no fault of it may stop the program."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # unpickling a damaged file fails in many ways
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # a full disk, or an index that is damaged and cannot be replaced
            super().save_overload(sig, data)


class PartLibrary(JITCodeLibrary):
    """Code that is only ever linked into a kernel, which optimises it and makes the machine code."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class PartCompiler(Compiler):
    """Numba would finish each function with all that it calls, and so the deepest ones once for every level."""

    def compile_extra(self, func: Any) -> Any:
        state = self.state
        state.flags.no_compile = True
        state.library = PartLibrary(state.targetctx.codegen(), func.__qualname__)
        compiled = super().compile_extra(func)
        # Numba knows compiled code by its way in from Python. Any built-in method of its own will stand in.
        stand_in = object().__sizeof__
        state.targetctx.insert_user_function(stand_in, compiled.fndesc, [compiled.library])
        return compiled._replace(entry_point=stand_in)
