"""What stands whatever the search finds: the fixed shifts, and the fewest pickers who must be on duty."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from storefill.demand.week import clock_time
from storefill.errors import InputError
from storefill.memo import digest
from storefill.scenario import Scenario
from storefill.scenario.history import DAY_S
from storefill.scenario.opening import DAYS
from storefill.week.roster import Roster
from storefill.week.side import Side
from storefill.week.simulation.shop import SLOT_S


@dataclass(frozen=True, eq=False)
class Standing:
    fixed: Roster
    least: np.ndarray  # [day, slot], with the fixed shifts

    @classmethod
    def of(cls, scenario: Scenario, side: Side) -> Self:
        standing = cls(Roster.of_shifts(scenario.week, scenario.week.fixed_shifts), _least(scenario, side))
        if scenario.is_set("decision.most_pickers"):
            standing._check_within(scenario.decision.most_pickers)
        return standing

    @cached_property
    def key(self) -> str:
        return digest(self.fixed.paid, self.fixed.rows, self.least)

    def _check_within(self, most: int) -> None:
        for path, counts in (("week.fixed_shifts", self.fixed.on_duty), ("week.least_on_duty", self.least)):
            for day, slot in np.argwhere(counts > most).tolist():
                when = f"On {DAYS[day]} at {clock_time(self.fixed.opens_h + slot / 2)}"
                raise InputError(
                    f"{when}, {counts[day, slot]:g} pickers must be on duty ({path}), but at most {most} may be "
                    "(decision.most_pickers). Change one of the two."
                )


def _least(scenario: Scenario, side: Side) -> np.ndarray:
    """The store's own cover; and one picker whenever an order may be collected."""
    week, table, handover_s = scenario.week, side.shop.table, 60 * scenario.week.handover_minutes
    starts_s = DAY_S * np.arange(7)[:, None] + 3600 * table.earliest_h + SLOT_S * np.arange(table.slots)

    def between(from_s: np.ndarray, until_s: np.ndarray) -> np.ndarray:
        return np.asarray(
            table.is_open & (from_s[:, None] < starts_s + SLOT_S) & (starts_s < until_s[:, None])
        )

    first_s = table.doors_s if week.first_slot is None else table.first_slot_s
    is_all_booked = side.baskets.booked_share == 1 and side.baskets.windows_s.all()
    last_due_s = table.last_slot_s + handover_s if is_all_booked else table.closes_s
    for_handovers = between(np.minimum(table.first_due_s, table.closes_s - 1), last_due_s) * (handover_s > 0)
    return np.asarray(np.maximum(week.least_on_duty * between(first_s, table.last_slot_s), for_handovers))
