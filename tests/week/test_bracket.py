import numpy as np
import pytest

from storefill.week.bracket import Bracket, Trial
from storefill.week.rostering.shifts import ShiftRules

RULES = ShiftRules(shortest=2, longest=4, steady=1, most_pickers=9)
LEAN, RICH = Trial(np.array([1, 1]), 0.08, 0.06), Trial(np.array([2, 1]), 0.02, 0.03)


def test_a_lean_roster_may_only_grow_and_a_rich_one_only_shrink():
    assert np.array(Bracket().with_trial(LEAN, is_lean=True).bounds(RULES)).tolist() == [[1, 1], [9, 9]]
    assert np.array(Bracket().with_trial(RICH, is_lean=False).bounds(RULES)).tolist() == [[0, 0], [2, 1]]


def test_between_two_trials_it_agrees_with_both_and_stays_between_them():
    bracket = Bracket().with_trial(LEAN, is_lean=True).with_trial(RICH, is_lean=False)
    assert np.array(bracket.bounds(RULES)).tolist() == [[1, 1], [2, 1]]
    assert [bracket.late_for(one.expected) for one in (LEAN, RICH)] == pytest.approx([0.08, 0.02])
    assert bracket.late_for(bracket.expected_for(0.05)) == pytest.approx(0.05)
    assert bracket.late_for(0.5) == 0.08
