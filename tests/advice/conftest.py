import pytest

from storefill.running.runner import Runner


@pytest.fixture(autouse=True)
def runner(home, shared_home, monkeypatch):
    monkeypatch.setenv("STOREFILL_HOME", str(shared_home))
    return Runner.local()
