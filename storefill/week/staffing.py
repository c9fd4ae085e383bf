"""Rosters tuned for several sides at once on the runner, and judged on weeks that played no part in that."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from storefill.running.runner import Runner
from storefill.study.statistics import Estimate
from storefill.week.outcome import Outcome
from storefill.week.roster import Roster
from storefill.week.side import FRESH, FRESH_AGAIN, Side
from storefill.week.tuning import Plan, Stage, Tuning

_TOLERANCE = 0.005  # how far from the target fresh weeks may put a roster
_SEARCH_MARGIN = 0.004  # of the hours: how much the search's own luck moves a roster that does just as well
_FEWEST_FRESH_WEEKS = 12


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

    @cached_property
    def roster(self) -> Roster:
        return self.tuning.roster(self.plan)

    @property
    def hours(self) -> float:
        return float(self.plan.on_duty.sum()) / 2

    @property
    def shopper_items(self) -> float:
        return self.side.items * (
            self.outcome.shopper_share.mean if self.outcome else self.plan.shopper_share
        )

    @property
    def meets(self) -> bool:
        is_refuted = self.outcome is not None and self.outcome.on_time.high < self.tuning.target - _TOLERANCE
        return self.tuning.expects_to_meet(self.plan) and not is_refuted

    @property
    def expected(self) -> float:
        """The share on time that its tuning expects."""
        return 1 - self.plan.late - self.side.out_of_reach

    @property
    def needs_mending(self) -> bool:
        """Whether fresh weeks put it too far from the target, and further than the shift rules explain."""
        if self.stage != Stage.FINE or self.outcome is None or not self.tuning.expects_to_meet(self.plan):
            return False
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


def begun(tunings: Sequence[Tuning], runner: Runner) -> list[Staffing]:
    rows = runner.rows(tunings, [1] * len(tunings))
    return [Staffing(tuning, Plan.of_row(row[0])) for tuning, row in zip(tunings, rows, strict=True)]


def tuned_to(stage: Stage, staffings: Sequence[Staffing], runner: Runner) -> list[Staffing]:
    staffings = list(staffings)
    while behind := [n for n, one in enumerate(staffings) if one.stage < stage]:
        further = begun([staffings[n].tuning.after(staffings[n].plan) for n in behind], runner)
        for n, one in zip(behind, further, strict=True):
            staffings[n] = one
    return staffings


def judged(staffings: Sequence[Staffing], fewest_weeks: int, runner: Runner) -> list[Staffing]:
    """On as many fresh weeks as each one's tuning needed."""
    counts = [max(int(one.plan.weeks), fewest_weeks, _FEWEST_FRESH_WEEKS) for one in staffings]
    works = [
        one.tuning.weeks(one.plan, FRESH_AGAIN if one.stage == Stage.MENDED else FRESH) for one in staffings
    ]
    outcomes = map(Outcome, works, runner.rows(works, counts))
    return [replace(one, outcome=outcome) for one, outcome in zip(staffings, outcomes, strict=True)]
