import pytest

from storefill import Scenario, save_scenario
from tests.browser.harness import Visitor, chromium, dashboard

# The example store with less to simulate.
LIGHT = Scenario().replace(
    {
        "simulation.replications": 20,
        "simulation.effort": "quick",
        "orders.use": ["3", "6", "8"],
        "decision.most_cobots": 2,
        "week": {"orders": 400, "opens": 9, "closes": 14, "replications": 1},
    }
)


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def server(tmp_path_factory, shared_home):
    folder = tmp_path_factory.mktemp("server")
    save_scenario(LIGHT, folder / "light.toml")
    with dashboard(shared_home, folder / "light.toml") as server:
        server.folder, server.home = folder, shared_home
        yield server


@pytest.fixture(scope="module")
def warm_context(browser):
    return browser.new_context(reduced_motion="reduce")


@pytest.fixture
def context(warm_context):
    """A browser that has loaded the scripts, but has no store to resume."""
    warm_context.clear_cookies()
    return warm_context


@pytest.fixture
def visitor(context, server):
    visitor = Visitor(context, server.url)
    yield visitor
    context.set_offline(False)
    visitor.page.close()
