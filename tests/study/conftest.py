import pytest

from storefill.running.runner import Runner
from storefill.storage.database import Database
from storefill.storage.results import ResultCache


@pytest.fixture(scope="module")
def runner(shared_home):
    return Runner(ResultCache(Database(shared_home)))
