"""Hashes of the program's own code and data, which name whatever is cached."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.metadata import version
from pathlib import Path

from storefill.memo import digest
from storefill.paths import DATA, PACKAGE

# Another release of one of these may give other figures.
_LIBRARIES = ("highspy", "numba", "numpy", "pyomo", "scipy", "shapely")
# Parsing every module would slow each start. A test holds this to what a parser finds.
_IMPORT = re.compile(r"^ *from storefill([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def package_version() -> str:
    """Of all the code and data."""
    packages = (path for path in PACKAGE.iterdir() if (path / "__init__.py").exists())
    return _digest([*PACKAGE.glob("*.py"), *(path for one in packages for path in one.rglob("*.py"))])


@cache
def results_version() -> str:
    """Any change to the program recomputes cached results: that takes seconds, and a stale one misleads."""
    return digest(package_version(), *map(version, _LIBRARIES))


def kernels_version(folder: Path) -> str:
    """Compiling takes minutes, so this covers only the folder's modules and what they import.

    Nothing else can enter a kernel, whether as a function that it calls or as a constant that it freezes.
    """
    return _digest(with_imports(folder.glob("*.py")))


def with_imports(modules: Iterable[Path]) -> set[Path]:
    """These files, and every one of the package that they import, directly or not."""
    found, waiting = set[Path](), list(modules)
    while waiting:
        if (module := waiting.pop()) not in found:
            found.add(module)
            waiting += _imports(module)
    return found


@cache
def _imports(module: Path) -> list[Path]:
    return [path for home, names in _IMPORT.findall(_text(module)) for path in _files(home, names)]


def _files(home: str, names: str) -> Iterator[Path]:
    """The module that is imported from, and those of the imported names that are modules themselves."""
    place = PACKAGE.joinpath(*home.split("."))
    if not place.is_dir():
        yield place.with_suffix(".py")
        return
    # The package's own `__init__` only offers the public API, and would bring in everything.
    if place != PACKAGE:
        yield place / "__init__.py"
    for name in re.findall(r"\w+", names):
        yield from (path for path in (place / f"{name}.py", place / name / "__init__.py") if path.exists())


@cache
def _text(path: Path) -> str:
    return path.read_text("utf-8")


def _digest(modules: Iterable[Path]) -> str:
    """With the data, from which a constant may be read."""
    return digest(*map(_text, sorted(modules)), *map(_text, sorted(DATA.glob("*.csv"))))
