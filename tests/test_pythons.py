"""One seed gives the same figures on every Python.

From 3.12 on, the built-in `sum` adds floats more exactly than before. A last bit can tip a search, so the program
adds floats with `math.fsum` or NumPy.
"""

import builtins
import sys

import pytest

import storefill
from storefill.paths import PACKAGE
from tests.week.stores import BRITISH_IN_FULL, SHORT

SMALL = SHORT.replace({"week.orders": 60, "orders.use": ["10"], "simulation.replications": 2})


@pytest.fixture
def sums_of_floats(monkeypatch):
    """The places in the package where `sum` was given floats."""
    places, usual = set(), sum

    def watched(values, /, start=0):
        caller, values = sys._getframe(1), list(values)
        if caller.f_code.co_filename.startswith(str(PACKAGE)) and float in map(type, values):
            places.add(f"{caller.f_code.co_filename}:{caller.f_lineno}")
        return usual(values, start)

    monkeypatch.setattr(builtins, "sum", watched)
    return places


def test_the_watch_sees_a_sum_of_floats(sums_of_floats):
    exec(compile("sum([1, 2])\nsum([0.1, 0.2])", PACKAGE / "any.py", "exec"))
    assert sums_of_floats == {f"{PACKAGE / 'any.py'}:2"}


def test_no_figure_rests_on_the_built_in_sum(sums_of_floats):
    storefill.options(SMALL)
    storefill.compare(SMALL)
    storefill.recommend(SMALL.replace({"simulation.policy": "RNZ"}))
    storefill.plan_week(BRITISH_IN_FULL.replace({"week.orders": 150, "week.paid_hours": None}), cobots=1)
    assert sums_of_floats == set()
