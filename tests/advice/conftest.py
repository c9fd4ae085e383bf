import pytest

from storefill.running.runner import Runner


@pytest.fixture(scope="session")
def advice_home(tmp_path_factory):
    """These tests survey the same few stores, so they share their results."""
    return tmp_path_factory.mktemp("advice")


@pytest.fixture(autouse=True)
def runner(home, advice_home, monkeypatch):
    monkeypatch.setenv("STOREFILL_HOME", str(advice_home))
    return Runner.local()
