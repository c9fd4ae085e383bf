"""Which code a result came from."""

from functools import cache

from storefill.engine.compiling import source_digest
from storefill.paths import PACKAGE


@cache
def engine_version() -> str:
    """A hash of the code that results depend on, so that a cached result is never stale."""
    return source_digest(*(PACKAGE / name for name in ("demand", "engine", "policies", "study", "week")))
