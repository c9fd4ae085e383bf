"""Sources in any order, and what a saved file says of them."""

import tomllib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from storefill import InputError, Scenario
from storefill.advice.unknowns import likely
from storefill.demand.typed_week import with_typed_week
from storefill.demand.week import orders_by_hour, shoppers_by_hour
from storefill.importers.scenario_file import read_scenario
from storefill.importers.tables.sheet import File
from storefill.measuring.time_study import TimeStudy
from storefill.scenario.editing import entered
from storefill.scenario.history import History
from storefill.scenario.routines import ROUTINES, with_routine
from storefill.scenario.trade import Growth, Peak
from storefill.scenario.uploads import with_history, with_trend, without_export, without_log
from tests.measuring.logs import made_up, measured

SAMPLE = History(names=("milk", "tea"), lines=[[0, 0, 2], [1, 1, 1]], missing_share=0.1)
TYPED = {
    "picking.missing_share": 0.0, "economics.volume_growth": 0.02, "week.orders": 900, "picking.totes": 4,
    "shoppers.participation": 0.65, "shoppers.max_items": 2, "picking.items_per_hour": 80,
}  # fmt: skip
COUNT = {"pilot.asked": 90, "pilot.helped": 30, "pilot.items_taken": 4}


def reopened(text):
    return read_scenario(File("saved.toml", text.encode()))


@pytest.fixture(scope="module")
def sources():
    """How each is added, and how it is taken away."""
    log = TimeStudy(measured(made_up(30).scans), None)
    return {
        "export": (
            lambda store: with_trend(with_history(store, SAMPLE), Growth(0, 0.1, 0.2), Peak(2, 1.5)),
            without_export,
        ),
        "log": (log.applied, without_log),
        "count": (lambda store: entered(store, COUNT), lambda store: entered(store, dict.fromkeys(COUNT))),
    }


@settings(max_examples=25)
@given(st.sets(st.sampled_from(list(TYPED))), *2 * [st.permutations(["export", "log", "count"])])
def test_sources_that_are_taken_away_in_any_order_leave_what_was_typed(sources, typed, added, removed):
    store = start = entered(
        with_routine(Scenario(), ROUTINES[2]), {path: TYPED[path] for path in sorted(typed)}
    )
    for name in added:
        store = sources[name][0](store)
    assert reopened(store.to_toml()) == store != start
    for name in removed:
        store = sources[name][1](reopened(store.to_toml()))
    assert store == start


def test_a_saved_file_says_what_the_advice_uses_and_an_edit_to_it_counts_as_typed():
    store = with_history(entered(Scenario(), {"economics.cobot_price": 9000}), SAMPLE)
    text, in_use = store.to_toml(), likely(store)
    tables = tomllib.loads(text)
    assert (tables["picking"]["batching"], tables["picking"]["route"]) == ("oldest", "aisle_by_aisle")
    assert (tables["economics"]["offered"], tables["week"]["break_minutes"]) == (
        "purchase",
        in_use.week.break_minutes,
    )
    assert "participation = 0.65  # not entered: the advice allows for a range" in text
    assert reopened(text) == store

    text = text.replace('\nbatching = "oldest"', '\nbatching = "alike"')
    edited = reopened(text.replace("missing_share = 0.1", "missing_share = 0.2", 1))
    assert (likely(edited).picking.batching, edited.source_of("picking.missing_share")) == ("alike", None)
    assert without_export(edited).picking.missing_share == 0.2


def test_a_typed_week_changes_only_its_edited_cells_and_an_empty_one_is_refused():
    store = Scenario()
    orders, shoppers = orders_by_hour(store).round(1), shoppers_by_hour(store).round(1)
    orders[2, 10] = 99
    typed = with_typed_week(store, orders, shoppers)
    assert np.argwhere(orders_by_hour(typed) != orders_by_hour(store)).tolist() == [[2, 10]]
    assert typed.week.typed_shoppers is None
    shoppers[1, 9] = np.nan
    with pytest.raises(InputError, match="shoppers on Tuesday at 9:00 are empty"):
        with_typed_week(store, orders, shoppers)
