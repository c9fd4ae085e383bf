"""What a week's simulations share: the store, its baskets, and one wave at a time."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from storefill.demand import PickList
from storefill.demand.baskets import item_shares
from storefill.demand.week import Baskets
from storefill.engine import tally
from storefill.engine.wave import COBOT, PICKER, build_wave, within_reach
from storefill.floorplan import layout_of
from storefill.memo import digest
from storefill.running.version import engine_version
from storefill.scenario import Scenario
from storefill.study.case import Case, without_orders
from storefill.study.simulation import at_its_best


@dataclass(frozen=True, eq=False)
class Shop:
    scenario: Scenario
    baskets: Baskets

    @classmethod
    def of(cls, scenario: Scenario) -> "Shop":
        return cls(without_orders(scenario), Baskets(scenario))

    @cached_property
    def key(self) -> str:
        """All that a wave depends on, but for its fleet, its helpers an hour and its items."""
        fixed = self.staffed(1, 1, 1.0)
        everything = PickList.of_counts(
            "all", np.arange(len(fixed.store.points)), np.ones(len(fixed.store.points), int)
        )
        baskets = (self.baskets.sizes, self.baskets.points, item_shares(fixed.store))
        return digest(engine_version(), Case(fixed, everything).key, baskets)

    @cached_property
    def reachable(self) -> np.ndarray:
        """For each point, whether a picker could bring an item home from it within a wave."""
        size = len(self.scenario.store.points)
        everything = PickList.of_counts("all", np.arange(size), np.ones(size, int))
        return within_reach(build_wave(self.scenario, layout_of(self.scenario.store), everything))[PICKER]

    def staffed(self, cobots: int, pickers: int, helpers_per_hour: float) -> Scenario:
        changes = {"fleet.cobots": cobots, "fleet.pickers": pickers, "shoppers.participation": 1.0}
        return at_its_best(
            self.scenario.replace(changes | {"shoppers.per_hour": min(helpers_per_hour, 10_000)})
        )

    def policy(self, cobots: int) -> str:
        return self.staffed(cobots, 1, 1.0).simulation.policy


def pick(staffed: Scenario, name: str, points: np.ndarray, replication: int) -> tuple[np.ndarray, float]:
    """One wave of these items. Return which were picked, the earliest at each point first, and how many by cobots."""
    wanted, place, items = np.unique(points, return_inverse=True, return_counts=True)
    [row] = Case(staffed, PickList.of_counts(name, wanted, items)).run(replication, 1)
    rank = np.argsort(np.argsort(place, kind="stable")) - (np.cumsum(items) - items)[place]
    return rank < (items - row[tally.FIRST_LEFT :])[place], float(row[tally.ITEMS + COBOT])
