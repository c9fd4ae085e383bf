"""The folder of compiled kernels, which is always writable and never stale."""

import atexit
import inspect
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite.binding
import numba

from storefill.memo import digest
from storefill.paths import kernel_cache
from storefill.sources import kernels_version

# A process that holds a kernel for longer than any takes to compile has been suspended.
_PATIENCE_S = 180


def folder_of(function: Callable[..., Any]) -> Path | None:
    """None where nothing at all can be written."""
    return _folder(Path(inspect.getfile(function)).resolve().parent)


def is_ready(kernel: Any) -> bool:
    """Whether a kernel is in memory or on disk."""
    return bool(kernel.signatures) or _holds(folder_of(kernel.py_func), kernel.__name__)


def is_wanted(package: Path, name: str) -> bool:
    """Whether a kernel of this package is missing, and would be found if another process compiled it."""
    folder = _folder(package)
    return folder is not None and folder.parent == kernel_cache() and not _holds(folder, name)


@contextmanager
def turn_to_compile(folder: Path, name: str) -> Iterator[None]:
    """Waits for any other process that is compiling this kernel, so that it is compiled once."""
    from filelock import FileLock  # a command that calls no kernel is spared the import

    with ExitStack() as held:
        with suppress(OSError, NotImplementedError):  # a lock only saves time, and not every disk has them
            held.enter_context(FileLock(folder / f"{name}.lock", timeout=_PATIENCE_S))
        yield


def _holds(folder: Path | None, name: str) -> bool:
    files = list(folder.glob(f"*.{name}-*.nb[ic]")) if folder else []
    return len(files) > 1 and all(file.stat().st_size for file in files)


@cache
def _folder(package: Path) -> Path | None:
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
def _processor() -> tuple[object, ...]:
    """Numba compiles anew for each, so each has a folder of its own, which tells whether it must."""
    name, features = numba.config.CPU_NAME, numba.config.CPU_FEATURES
    if features is None:
        with suppress(RuntimeError):  # LLVM cannot list them on every system
            features = llvmlite.binding.get_host_cpu_features().flatten()
    return name or llvmlite.binding.get_host_cpu_name(), features, bool(numba.config.ENABLE_AVX)


@cache
def _spare_folder() -> Path | None:
    """A new private folder, for a fixed name in the shared one would let others plant code."""
    try:
        folder = tempfile.mkdtemp(prefix="storefill-")
    except OSError:
        return None
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)
