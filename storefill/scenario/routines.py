"""The usual ways in which grocers pick. Each stands for several inputs of the store's day.

The figures are rough ones from press reports on Tesco, Kroger and Walmart.
"""

from typing import Any, NamedTuple

from storefill.scenario.deriving import derive
from storefill.scenario.whole import Scenario

_CHILLED, _FROZEN = ("dairy eggs", "meat seafood", "deli"), ("frozen",)
_SHORTEST_DAY_WITH_SLOTS_H = 4


class Routine(NamedTuple):
    name: str
    booked_share: float = 0.0
    next_day_share: float = 0.0
    early_hours: int = 0  # of picking, before the doors open
    has_runs: bool = False

    def values(self, scenario: Scenario) -> dict[str, Any]:
        """For this store's hours and departments."""
        days, usual = list(filter(None, scenario.week.hours_by_day)), scenario.week.usual_hours
        opens = min(day.opens for day in days)
        starts = max(opens - self.early_hours, max(day.closes for day in days) - 24, 0)
        has_slots = self.booked_share > 0 and usual.length >= _SHORTEST_DAY_WITH_SLOTS_H
        runs = tuple(filter(None, map(scenario.store.known, (_CHILLED, _FROZEN)))) if self.has_runs else ()
        return {
            "week.picking_starts": starts if starts < opens else None,
            "week.booked_share": self.booked_share,
            "week.next_day_share": self.next_day_share,
            "week.first_slot": (usual.opens + 1) % 24 if has_slots else None,
            "week.last_slot": (usual.closes - 1) % 24 if has_slots else None,
            "week.least_on_duty": 1,
            "picking.runs": runs,
            "picking.join_seconds": 15 if runs else 0,
        }


ROUTINES = (
    Routine("Same day, from the shop floor"),
    Routine("Booked slots, picked through the day", booked_share=0.65, next_day_share=0.5, early_hours=1),
    Routine("Next day, in early runs", booked_share=0.85, next_day_share=0.9, early_hours=2, has_runs=True),
)


def own_inputs(scenario: Scenario) -> list[str]:
    """Those that no routine may change, as they hold a value that the user entered."""
    usual = [routine.values(scenario) for routine in ROUTINES]
    return [
        path
        for path in usual[0]
        if scenario.source_of(path) != "routine"
        and (
            path in scenario.confirmed
            or (scenario.is_set(path) and all(values[path] != scenario.get(path) for values in usual))
        )
    ]


def with_routine(scenario: Scenario, routine: Routine) -> Scenario:
    kept = own_inputs(scenario)
    values = {path: value for path, value in routine.values(scenario).items() if path not in kept}
    return derive(scenario, "routine", values)


def routine_of(scenario: Scenario) -> Routine | None:
    """The one that would change nothing. None if there is no such routine, or there are several."""
    kept = own_inputs(scenario)

    def fits(routine: Routine) -> bool:
        return all(path in kept or scenario.get(path) == to for path, to in routine.values(scenario).items())

    fitting = list(filter(fits, ROUTINES))
    return fitting[0] if len(fitting) == 1 else None
