"""Rosters tuned for several sides at once on the runner, and judged on weeks that played no part in that."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from storefill.running.runner import Runner
from storefill.study.statistics import Estimate
from storefill.week.outcome import Load, Outcome, Weeks
from storefill.week.roster import Roster
from storefill.week.side import Side, fresh_after
from storefill.week.tuning import Plan, Stage, Tuning

_TOLERANCE = 0.005  # how far from the target fresh weeks may put a roster
_SEARCH_MARGIN = 0.004  # of the hours: how much the search's own luck moves a roster that does just as well
_FEWEST_FRESH_WEEKS, _MOST_MENDS = 12, 2


@dataclass(frozen=True, eq=False)
class Staffing:
    """So many cobots, and the cheapest roster found for them."""

    tuning: Tuning
    plan: Plan
    outcome: Outcome | None = None  # of the fresh weeks

    @property
    def side(self) -> Side:
        return self.tuning.side

    @property
    def cobots(self) -> int:
        return self.side.cobots

    @property
    def stage(self) -> Stage:
        return self.tuning.stage

    def next_stage(self) -> Tuning:
        return self.tuning.after(self.plan)

    @cached_property
    def roster(self) -> Roster:
        return self.tuning.roster(self.plan)

    @property
    def hours(self) -> float:
        return float(self.plan.on_duty.sum()) / 2

    @property
    def load(self) -> Load:
        if self.outcome:
            return self.outcome.load
        plan, side = self.plan, self.side
        late_orders = side.orders * (1 - self.expected)
        return Load(self.hours, self.hours * plan.idle_share, side.items * plan.shopper_share, late_orders)

    @property
    def is_hopeful(self) -> bool:
        return self.tuning.expects_to_meet(self.plan)

    @property
    def is_near(self) -> bool:
        """Whether a roughly tuned roster is close enough to the target for its hours to mean something."""
        return not self.tuning.is_hopeless and self.plan.late <= self.tuning.allowed + 2 * _TOLERANCE

    @property
    def meets(self) -> bool:
        """Luck alone does not refute a roster: fresh weeks must put it clearly below the target."""
        if self.outcome is None or self.tuning.is_hopeless:
            return self.is_hopeful
        least = self.tuning.target - min(_TOLERANCE, 2 * self.tuning.allowed)
        return self.outcome.on_time.mean >= least or (self.is_hopeful and self.outcome.on_time.high >= least)

    @property
    def expected(self) -> float:
        """The share on time that its tuning expects."""
        return 1 - self.plan.late - self.side.out_of_reach

    @property
    def needs_mending(self) -> bool:
        """Whether fresh weeks put it too far from the target, and further than the shift rules explain."""
        if self.tuning.mends == _MOST_MENDS or self.outcome is None or not self.is_hopeful:
            return False
        if self.stage == Stage.ROUGH:
            return not self.meets
        miss, forced = self.outcome.on_time.mean - self.tuning.target, self.expected - self.tuning.target
        return miss < -_TOLERANCE or (miss > _TOLERANCE > forced and self.plan.hours_per_late > 0)

    @property
    def hours_short(self) -> Estimate:
        """The hours a week that the roster would need in addition, to do as well as its tuning expects."""
        assert self.outcome
        on_time = self.outcome.on_time
        ends = (on_time.mean, on_time.high, on_time.low)
        return Estimate(*(self.plan.hours_per_late * (self.expected - share) for share in ends))

    @property
    def search_margin(self) -> float:
        """In hours a week; never less than a roster's smallest step."""
        return max(0.5, _SEARCH_MARGIN * self.hours) if self.hours else 0.0


class Judging(NamedTuple):
    """Fresh weeks for a roster: as many as its tuning needed, or more."""

    staffing: Staffing
    fewest_weeks: int

    @property
    def work(self) -> Weeks:
        tuning = self.staffing.tuning
        return tuning.weeks(self.staffing.plan, fresh_after(tuning.mends))

    @property
    def weeks(self) -> int:
        return max(int(self.staffing.plan.weeks), self.fewest_weeks, _FEWEST_FRESH_WEEKS)


def advance(tunings: Sequence[Tuning], judgings: Sequence[Judging], runner: Runner) -> list[Staffing]:
    """All in one go: a tuning runs on one thread, and the fresh weeks fill the others."""
    works = [judging.work for judging in judgings]
    rows = runner.rows([*tunings, *works], [1] * len(tunings) + [judging.weeks for judging in judgings])
    plans, weeks = rows[: len(tunings)], rows[len(tunings) :]
    tuned = [Staffing(tuning, Plan.of_row(row)) for tuning, [row] in zip(tunings, plans, strict=True)]
    outcomes = map(Outcome, works, weeks)
    return tuned + [
        replace(one.staffing, outcome=outcome) for one, outcome in zip(judgings, outcomes, strict=True)
    ]
