import pytest

from storefill.ui import jobs


@pytest.fixture(autouse=True)
def without_answers(monkeypatch):
    def not_yet(*_, **__):
        raise jobs._NotYet

    monkeypatch.setattr(jobs, "answer", not_yet)
