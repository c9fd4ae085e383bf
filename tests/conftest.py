import os

import pytest
from hypothesis import HealthCheck, settings

from storefill import load_scenario
from storefill.storage import parts
from tests.support import outside

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Each test has a database of its own."""
    monkeypatch.setenv("STOREFILL_HOME", str(tmp_path / "home"))
    parts.known.clear()
    return tmp_path / "home"


@pytest.fixture(scope="session")
def shared_home(tmp_path_factory):
    """Many tests simulate the same few stores. These share one database, across parallel workers too."""
    base = tmp_path_factory.getbasetemp()
    return (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "shared"


@pytest.fixture(scope="session")
def study():
    return load_scenario(outside("study/scenario.toml"))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One worker takes all the browser tests, which share a server and its results. The rest go file by file.

    The slowest go first, so that both workers finish at about the same time.
    """
    items.sort(key=lambda item: not any(name in item.nodeid for name in ("browser/", "shipping", "advice/")))
    for item in items:
        file = item.nodeid.partition("::")[0]
        item.add_marker(pytest.mark.xdist_group("browser" if "browser/" in file else file))
