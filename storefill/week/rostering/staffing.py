"""Rosters tuned for several sides at once on the runner."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from storefill.running.runner import Runner
from storefill.week.outcome import Outcome
from storefill.week.rostering.tuning import Precision, Round, Tuning
from storefill.week.side import Side

# Of the hours: how much the search's own luck moves a roster that does just as well.
_SEARCH_MARGIN = 0.005
_SMALLEST_STEP_H = 0.5


@dataclass(frozen=True, eq=False)
class Staffing:
    """So many cobots, and the cheapest roster found for them."""

    tuning: Tuning
    plan: Round
    other_hours: float = 0.0  # the same on both sides

    @property
    def side(self) -> Side:
        return self.tuning.side

    @property
    def cobots(self) -> int:
        return self.side.cobots

    @property
    def precision(self) -> Precision:
        return self.tuning.precision

    @cached_property
    def outcome(self) -> Outcome:
        return Outcome(self.side, self.tuning.roster(self.plan.on_duty), self.plan.weeks, self.other_hours)

    @property
    def hours(self) -> float:
        return self.outcome.hours

    @property
    def meets(self) -> bool:
        """A roster is not refuted by a miss that its few weeks may well show by luck."""
        tuning = self.tuning
        if (self.outcome.roster.on_duty < tuning.standing.least).any():
            return False
        return not tuning.is_hopeless and self.plan.shortfall <= tuning.allowed + 2 * tuning.tolerance

    @property
    def hours_margin(self) -> float:
        """How far its hours may be from those of a roster that is just on the target, at 95%."""
        late = math.hypot(self.outcome.on_time.margin, self.tuning.tolerance)
        search = max(_SMALLEST_STEP_H, _SEARCH_MARGIN * self.outcome.roster.hours)
        return math.hypot(self.plan.hours_per_late * late, search)


def advance(tunings: Sequence[Tuning], runner: Runner, other_hours: float = 0.0) -> list[Staffing]:
    """Each at its own precision."""
    rows = runner.rows(tunings, [1] * len(tunings))
    return [
        Staffing(tuning, tuning.plan(row), other_hours) for tuning, [row] in zip(tunings, rows, strict=True)
    ]


def staff(
    sketches: Sequence[Tuning], precision: Precision, runner: Runner, other_hours: float = 0.0
) -> list[Staffing]:
    """From the first precision up to this one."""
    staffings = advance(sketches, runner, other_hours)
    while staffings and staffings[0].precision < precision:
        staffings = advance([one.tuning.after(one.plan) for one in staffings], runner, other_hours)
    return staffings
