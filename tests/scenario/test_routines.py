"""The answers to “How do you pick today?”."""

from itertools import permutations

import pytest

from storefill import Scenario
from storefill.scenario.routines import ROUTINES, routine_of, with_routine
from storefill.text import day
from tests.advice.stores import NEXT_DAY

SAME_DAY, _, EARLY_RUNS = ROUTINES


@pytest.mark.parametrize("hours", [(7, 22), (0, 24), (1, 23), (6, 2), (5, 5), (9, 11)], ids=str)
def test_each_routine_suits_any_hours_and_undoes_the_one_before(hours):
    store = Scenario().replace(dict(zip(("week.opens", "week.closes"), hours, strict=True)))
    assert routine_of(store) is None
    for first, second in permutations(ROUTINES, 2):
        changed = with_routine(with_routine(store, first), second)
        assert routine_of(changed) == second and changed.week == with_routine(store, second).week


def test_early_runs_are_told_in_full_and_are_the_examples():
    store = with_routine(Scenario().replace({"week.opens": 7, "week.closes": 22}), EARLY_RUNS)
    told = day.described(store)
    assert all(
        part in told for part in ("starts at 5:00", "from 8:00 to 21:00", "85%", "for frozen", "1 picker")
    )
    assert routine_of(NEXT_DAY) == EARLY_RUNS


def test_what_the_user_entered_is_kept_and_said_to_be():
    store = Scenario().replace({"week.booked_share": 0.4, "week.picking_starts": 3})
    changed = with_routine(with_routine(store, EARLY_RUNS), SAME_DAY)
    assert (changed.week.booked_share, changed.week.picking_starts, changed.picking.runs) == (0.4, 3, ())
    assert "“Picking starts at (hour)”, “Orders booked for a slot (%)”" in day.kept(store, EARLY_RUNS)
