"""Degenerate waves give the right answer under every policy."""

import numpy as np
import pytest

from storefill import simulate
from storefill.scenario.operations import POLICIES
from tests.support import small

FAR = np.full((5, 5), 10.0)
FAR[0, :] = FAR[:, 0] = 1e6
CASES = {
    "no shoppers, cobots only": (small([1, 2], shoppers__per_hour=0, fleet__pickers=0), 0),
    "no shoppers, so the picker does it all": (small([1, 2], shoppers__participation=0), 1),
    "one dead shelf and no picker": (small([1, 3], shares=[0, 1], fleet__pickers=0), 0.75),
    "no orders": (small([0, 0]), 1),
    "no waves": (small([1], orders__waves=[]), 1),
    "nobody": (small([1, 2], fleet__cobots=0, fleet__pickers=0), 0),
    "more resources than points": (small([1, 2], shares=1, fleet__cobots=30, fleet__pickers=20), 1),
    "a point too far": (small([4, 1, 3], FAR, shares=1), 0.5),
    "a point too far, one picker": (small([4, 1, 3], FAR, fleet__cobots=0), 0.5),
    "too short for one pick": (small([1, 2], picking__wave_minutes=0.7), 0),
    "too short to cross the store": (small([1, 2], picking__wave_minutes=0.1), 0),
}


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize("case", CASES)
def test_pick_rate(case, policy):
    scenario, expected = CASES[case]
    result = simulate(scenario, policy, cache=False)
    assert result.pick_rate.mean == pytest.approx(expected)
    assert (result.events().end_s <= scenario.picking.wave_minutes * 60).all()
