import pytest

from storefill.running.runner import Runner
from storefill.storage.database import Database
from storefill.storage.results import ResultCache


@pytest.fixture(scope="session")
def shared_home(tmp_path_factory):
    """These tests search the same few weeks, so they share their results."""
    return tmp_path_factory.mktemp("decisions")


@pytest.fixture(scope="module")
def runner(shared_home):
    return Runner(ResultCache(Database(shared_home)))
