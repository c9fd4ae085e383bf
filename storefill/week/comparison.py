"""The user's own shifts against those that the search finds for as many cobots."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.week.outcome import Outcome
from storefill.week.own import try_shifts
from storefill.week.search import roster_for

_NOTABLE_PICKERS = 0.5  # on the mean of the days


class Stretch(NamedTuple):
    """Hours of the day in which the user's shifts have more pickers than ours throughout, or fewer."""

    from_h: int
    to_h: int
    pickers: float  # more, on a mean day; below zero where there are fewer


@dataclass(frozen=True, eq=False)
class RosterComparison:
    yours: Outcome
    ours: Outcome | None  # None where no roster meets the target
    why_not: str = ""

    @cached_property
    def surplus(self) -> np.ndarray:
        """[day, hour since the earliest start]: the pickers that the user has on duty beyond ours."""
        assert self.ours
        return np.asarray(self.yours.roster.by_hour - self.ours.roster.by_hour)

    @property
    def stretches(self) -> list[Stretch]:
        """Single days differ by the search's luck too, so these are for the mean of the open days."""
        table = self.yours.side.shop.table
        by_hour = enumerate(self.surplus[table.open_days].mean(axis=0).tolist(), start=table.earliest_h)
        found = []
        for sign, run in groupby(
            by_hour, key=lambda one: np.sign(one[1]) * (abs(one[1]) >= _NOTABLE_PICKERS)
        ):
            hours, pickers = zip(*run, strict=True)
            if sign:
                found.append(Stretch(hours[0], hours[-1] + 1, round(float(np.mean(pickers)), 1)))
        return found


def compare_shifts(scenario: Scenario, cobots: int, weeks: int | None, runner: Runner) -> RosterComparison:
    """Of the scenario's own shifts. They are simulated even where the search has no answer."""
    yours = try_shifts(scenario, cobots, weeks, runner)
    try:
        found = roster_for(scenario, cobots, runner)
    except InputError as error:
        return RosterComparison(yours, None, str(error))
    [ours] = [one.staffing for one in found.options if one.cobots == cobots]
    if not ours.meets:
        return RosterComparison(yours, None, "No roster was found that meets your target.")
    # The user's shifts tell how many paid hours go to other work, and ours would leave those as they are.
    return RosterComparison(yours, replace(ours.outcome, other_hours=yours.other_hours))
