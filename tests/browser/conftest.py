import pytest

from storefill import Scenario, save_scenario
from tests.browser.harness import Visitor, chromium, dashboard

# The example store with less to simulate.
LIGHT = Scenario().replace(
    {
        "simulation.replications": 20,
        "simulation.effort": "quick",
        "orders.use": ["3", "6", "8"],
        "decision.most_cobots": 4,
        "week": {"orders": 500, "opens": 9, "closes": 15, "replications": 1},
    }
)


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("server")
    save_scenario(LIGHT, folder / "light.toml")
    with dashboard(folder, folder / "light.toml") as server:
        server.folder = folder
        yield server


@pytest.fixture
def visitor(browser, server):
    visitor = Visitor(browser, server.url)
    yield visitor
    visitor.page.context.close()
