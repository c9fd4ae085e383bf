"""Which code a result came from."""

from functools import cache

from storefill.engine.compiling import source_digest
from storefill.memo import digest
from storefill.paths import DATA, PACKAGE


@cache
def package_version() -> str:
    """A hash of all the code and data that a worker may use."""
    packages = (path for path in sorted(PACKAGE.iterdir()) if (path / "__init__.py").exists())
    modules = (
        path.read_text("utf-8") for path in (*sorted(PACKAGE.glob("*.py")), *sorted(DATA.glob("*.csv")))
    )
    return digest(source_digest(*packages), *modules)


@cache
def engine_version() -> str:
    """A hash of the code that results depend on, so that a cached result is never stale."""
    packages = (PACKAGE / name for name in ("demand", "engine", "policies", "study", "week"))
    modules = ((PACKAGE / name).read_text("utf-8") for name in ("solver.py", "statistics.py"))
    return digest(source_digest(*packages), *modules)
