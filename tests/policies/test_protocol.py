import numpy as np
import pytest

from storefill import Go, GoHome, InputError, Wait, simulate
from tests.audit import audit, helpers
from tests.support import random_small, small


class Always:
    def __init__(self, action):
        self.action = action

    def decide(self, situation):
        return self.action


class InOrder:
    def decide(self, situation):
        return Go(situation.choices[0]) if situation.choices else GoHome()


class Erratic:
    def decide(self, situation):
        random = np.random.default_rng(int(1000 * situation.now_s))
        if not situation.choices or random.random() < 0.3:
            return Wait(random.uniform(1, 90)) if random.random() < 0.9 else GoHome()
        return Go(str(random.choice(situation.choices)), random.choice([0.5, 30, np.inf]))


def test_an_own_policy_meets_the_same_shoppers():
    scenario = small([3, 2, 1], shares=0.1, fleet__cobots=1, fleet__pickers=0, picking__wave_minutes=12)
    scenario = scenario.replace({"simulation.replications": 40})
    own = simulate(scenario, InOrder())
    assert np.array_equal(own.pick_rates, simulate(scenario, "RNZ").pick_rates)
    assert own.pick_rates.std() > 0
    assert own.policy == "InOrder"


@pytest.mark.parametrize("seed", range(40))
def test_no_legal_actions_can_break_the_rules(seed):
    scenario = random_small(seed).replace({"simulation.replications": 1})
    result = simulate(scenario, Erratic())
    assert audit(scenario, result.events(1), helpers(scenario)) == pytest.approx(
        result.pick_rate.mean * result.items
    )


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (Go("p1"), "cobot-2 at 0 s: that point is the target of cobot-1"),
        (Go("p9"), "'p9' is not a point of this wave"),
        (Go("out"), "no items are wanted there"),
        (Go("p2"), "could not be home in time"),
        (Go("p1", float("nan")), "patience_s"),
        (Wait(0), "more than 0 seconds"),
        (None, "that is no action"),
    ],
)
def test_an_illegal_action_is_explained(action, message):
    distances = np.full((4, 4), 10.0)
    distances[1] = 5000
    with pytest.raises(InputError, match=f"Always answered .*{message}"):
        simulate(small([1, 1], distances), Always(action))


def test_a_class_is_no_policy():
    with pytest.raises(InputError, match="object with a method decide"):
        simulate(small([1]), InOrder)
