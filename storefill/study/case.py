"""One wave under one policy and fleet: the unit that is simulated and cached."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from storefill.demand import PickList
from storefill.engine.shoppers import Arrivals, Chance, build_chance
from storefill.engine.state import new_state
from storefill.engine.tally import new_rows
from storefill.engine.wave import Wave, build_wave, resource_names
from storefill.floorplan import Layout, layout_of
from storefill.memo import digest
from storefill.policies.catalogue import Simulator, built_in, is_compiled
from storefill.scenario import Scenario
from storefill.scenario.operations import LOOKAHEAD
from storefill.sources import results_version

_BATCH_WORK = {"quick": 100_000, "normal": 27_000, "thorough": 7_000}  # replications × points × resources
_ACTIVITIES = np.array(["travel", "wait", "pick"])


def without_orders(scenario: Scenario) -> Scenario:
    """For work that brings its own items, and should not carry a year of orders to a worker."""
    return scenario.replace({"orders": {"source": "waves"}})


@dataclass(frozen=True, eq=False)
class Case:
    scenario: Scenario
    picks: PickList
    arrivals: Arrivals | None = None
    reference: bool = False

    def __reduce__(self) -> tuple[type["Case"], tuple[object, ...]]:
        return Case, (without_orders(self.scenario), self.picks, self.arrivals, self.reference)

    @cached_property
    def key(self) -> str:
        """A hash of just the inputs that affect the result."""
        wave, chance = self.inputs(layout_of(self.scenario.store))
        effort = self.scenario.simulation.effort if self.policy == LOOKAHEAD else None
        return digest(results_version(), wave, chance, self.policy, effort, self.reference)

    @property
    def batch(self) -> int:
        """Replications in one task: few enough that a cancelled run stops soon."""
        work = (len(self.picks.points) + 1) * (self.scenario.fleet.cobots + self.scenario.fleet.pickers + 1)
        budget = (
            _BATCH_WORK[self.scenario.simulation.effort] if self.policy == LOOKAHEAD else _BATCH_WORK["quick"]
        )
        return 1 if self.reference else int(np.clip(budget // work, 1, 500))

    @property
    def policy(self) -> str:
        return self.scenario.simulation.policy

    def is_compiled(self) -> bool:
        return is_compiled(self.policy)

    def place_ids(self) -> list[str]:
        layout = layout_of(self.scenario.store)
        return [layout.points[index].point for index in (*self.picks.points, layout.start, layout.dropoff)]

    def inputs(self, layout: Layout) -> tuple[Wave, Chance]:
        wave = build_wave(self.scenario, layout, self.picks)
        return wave, build_chance(self.scenario, wave, self.picks.name, self.place_ids()[:-2], self.arrivals)

    def simulator(self) -> Simulator:
        return built_in(self.scenario.simulation, self.reference)

    def run(self, first: int, count: int) -> np.ndarray:
        wave, chance = self.inputs(layout_of(self.scenario.store))
        rows = new_rows(wave, count)
        self.simulator()(wave, chance, first, new_state(wave), rows)
        return rows

    def events(self, replications: range) -> pd.DataFrame:
        """The event log. Replications count from 0 in the code and from 1 in the log."""
        layout = layout_of(self.scenario.store)
        wave, chance = self.inputs(layout)
        room, logs = 4 * (self.picks.total_items + len(wave.kind) + 1), []
        for replication in replications:
            while True:
                state = new_state(wave, room)
                self.simulator()(wave, chance, replication, state, new_rows(wave, 1))
                if (logged := int(state.clock[0]["logged"])) <= room:
                    break
                room = 2 * logged
            log = state.events[:logged]
            logs.append(log[np.argsort(log["resource"], kind="stable")])
        log = np.concatenate(logs)
        return pd.DataFrame({
            "wave": self.picks.name,
            "replication": np.repeat(np.array(replications) + 1, [len(one) for one in logs]),
            "resource": np.array(resource_names(wave), object)[log["resource"]],
            "activity": _ACTIVITIES[log["activity"]],
            "point": np.array(self.place_ids(), object)[log["place"]],
            "start_s": log["start_s"], "end_s": log["end_s"], "items": log["items"],
        })  # fmt: skip
