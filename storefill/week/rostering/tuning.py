"""A roster for one side, tuned until the simulated share on time is the target.

The method is retrospective approximation: solve the problem on a few weeks, and then again on more, each time from
the last answer and only as closely as so many weeks can tell. On given weeks it is solved in rounds: the quick queue
chooses a roster, the simulation plays it, and the queue is fitted to that.
"""

import math
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from storefill.engine.kernel_folder import is_ready
from storefill.memo import digest
from storefill.running.pool import shared
from storefill.scenario import Scenario
from storefill.week import conflicts
from storefill.week.outcome import Outcome, Weeks
from storefill.week.roster import Roster
from storefill.week.rostering.fits import Fits
from storefill.week.rostering.forecast import Forecast
from storefill.week.rostering.menu import explore
from storefill.week.rostering.shifts import ShiftRules, shift_rules
from storefill.week.rostering.standing import Standing
from storefill.week.side import Side
from storefill.week.tally import record_type


class Precision(IntEnum):
    """The weeks that are simulated, in a store of the usual size."""

    SKETCH = 2
    ROUGH = 8
    FULL = 48


class TuningParams(NamedTuple):
    most_rounds: int = 8  # at one precision. The second half bisects between too few hours and enough
    narrow: float = 0.02  # the share of the hours at which that bisection ends
    tolerance: float = 0.003  # how near the target a full roster must land, where 5% may be late
    least_late: float = 0.001  # what a target of 100% is taken to allow
    most_unfinished: float = (
        0.0025  # the share of the work that the week's last closing may cut off unpunished
    )
    usual_items: int = 23_000  # in a week. A store that takes longer to simulate gets fewer weeks
    scales: tuple[float, float] = (0.125, 4.0)  # the limits of that factor
    fewest_weeks: int = 4  # beyond a sketch. On fewer, one bad day can add a tenth to a roster


PARAMS = TuningParams()
_TIMES = {"quick": 1, "normal": 2, "thorough": 4}


class Round(NamedTuple):
    """Where a round ended."""

    on_duty: np.ndarray  # [day, slot], beside the fixed shifts
    fits: Fits
    shortfall: float  # the share of orders that are late for want of pickers, and more if work is left over
    hours_per_late: float  # the paid hours a week that lower that share, for each unit of it
    weeks: np.ndarray  # the tally of each

    @property
    def hours(self) -> float:
        return float(self.on_duty.sum() / 2)


@dataclass(frozen=True, eq=False)
class Tuning:
    """Work for the runner: one side at one precision. No price enters it."""

    side: Side
    rules: tuple[ShiftRules, ...]
    standing: Standing
    target: float
    times: int  # as many weeks, for the user's choice of effort
    fewest_weeks: int
    precision: Precision = Precision.SKETCH
    before: Round | None = None
    batch = 1

    @classmethod
    def of(cls, scenario: Scenario, cobots: int, volume: float = 1.0) -> Self:
        side, week, times = Side.of(scenario, cobots, volume), scenario.week, _TIMES[scenario.decision.effort]
        conflicts.check_promise(scenario, side)
        return cls(
            side, shift_rules(scenario), Standing.of(scenario, side), week.target, times, week.replications
        )

    def at(self, precision: Precision, start: Round | None) -> Self:
        return replace(self, precision=precision, before=start)

    def after(self, plan: Round) -> Self:
        """At the next precision."""
        return self.at(min(one for one in Precision if one > self.precision), plan)

    @cached_property
    def key(self) -> str:
        before = self.before and (self.before.on_duty, self.before.fits)
        problem = self.side.key, self.rules, self.standing.key, self.target
        return digest("tuning", *problem, self.weeks, int(self.precision), before)

    def is_compiled(self) -> bool:
        return self.side.is_compiled() and is_ready(explore)

    @cached_property
    def weeks(self) -> int:
        """So that every tuning is about as much work."""
        if self.before is None:
            return int(self.precision)
        hours = self.before.hours + self.standing.fixed.hours
        scale = np.clip(PARAMS.usual_items / self.side.work(hours), *PARAMS.scales)
        return max(self.times * math.ceil(self.precision * scale), self.fewest_weeks, PARAMS.fewest_weeks)

    @property
    def is_hopeless(self) -> bool:
        """Then the roster is tuned for the orders that can be fetched."""
        return self.side.out_of_reach > 1 - self.target

    @property
    def allowed(self) -> float:
        """The share of orders that may be late for want of pickers."""
        return max(1 - self.target - (0.0 if self.is_hopeless else self.side.out_of_reach), PARAMS.least_late)

    @property
    def tolerance(self) -> float:
        """It goes as the standard error of a share does, but a full roster is held to the target in any store."""
        fewer_weeks = (
            1 if self.precision == Precision.FULL else Precision.FULL / self.precision * self.side.slowness
        )
        return PARAMS.tolerance * math.sqrt(min(self.allowed / 0.05, 1.0) * fewer_weeks)

    def roster(self, on_duty: np.ndarray) -> Roster:
        return Roster.of_counts(self.side.shop.table.earliest_h, on_duty, self.rules).plus(
            self.standing.fixed
        )

    def run(self, first: int, count: int) -> np.ndarray:
        """The cheapest roster that was good enough, or else the one that came nearest."""
        tried = self._rounds()
        nearest = min(tried, key=lambda plan: plan.shortfall)
        best = min(filter(self._is_enough, tried), key=lambda plan: plan.hours, default=nearest)
        return np.array([best], self._record_type).view(np.float64)[None]

    def _is_enough(self, plan: Round) -> bool:
        return plan.shortfall <= self.allowed + self.tolerance

    def _rounds(self) -> list[Round]:
        """They end early where the queue comes back to a roster, as when the rules leave nothing to cut or add."""
        forecast = Forecast(self.side, self.rules, self.standing, self.weeks)
        tried, too_few_h = list[Round](), -1.0
        on_duty = self.before.on_duty if self.before else forecast.first_roster()
        fits = self.before.fits if self.before else Fits.first_guess()
        while len(tried) < PARAMS.most_rounds:
            # Half an hour can be worth half a point, so always rounding up would overshoot the target.
            late = self.allowed + self.tolerance / 4
            if 2 * len(tried) >= PARAMS.most_rounds and (bracket := self._bracket(tried)):
                lean_h, enough_h = bracket
                if enough_h - lean_h <= max(PARAMS.narrow * enough_h, 1.0):
                    break
                late, too_few_h = np.inf, (lean_h + enough_h) / 2
            ladder = forecast.ladder(on_duty, fits.between, self.allowed)
            on_duty = ladder.on_duty(ladder.rung_for(late, too_few_h))
            if any(np.array_equal(on_duty, plan.on_duty) for plan in tried):
                break
            fits, shortfall, weeks = self._simulated(forecast, on_duty, fits)
            tried.append(Round(on_duty, fits, shortfall, ladder.hours_per_late(self.allowed), weeks))
            if abs(shortfall - self.allowed) <= self.tolerance:
                break
            too_few_h = tried[-1].hours if shortfall > self.allowed else -1.0
        return tried

    def _bracket(self, tried: list[Round]) -> tuple[float, float] | None:
        """The most hours that were too few, or else 0, and the fewest that were enough. None until any were enough."""
        if (enough_h := min((plan.hours for plan in tried if self._is_enough(plan)), default=None)) is None:
            return None
        return max((plan.hours for plan in tried if not self._is_enough(plan)), default=0.0), enough_h

    def _simulated(
        self, forecast: Forecast, on_duty: np.ndarray, fits: Fits
    ) -> tuple[Fits, float, np.ndarray]:
        """The fits with this roster's among them, its shortfall, and its weeks."""
        side, table, roster = self.side, self.side.shop.table, self.roster(on_duty)
        outcome = Outcome(side, roster, np.array(shared(Weeks(side, roster).tally, range(self.weeks))))
        late_by_step = outcome.mean("late_by_step") / (side.orders or 1)
        late_by_step *= max(0.0, 1 - side.out_of_reach / (late_by_step.sum() or 1))
        # Nobody is paid for what the last closing cuts off, so twice the most of that uses up all that may be late.
        penalty = self.allowed * max(0.0, outcome.unfinished_share / PARAMS.most_unfinished - 1)
        late_by_step[table.last_day, table.steps_of(table.last_day) - 1] += penalty

        fit = forecast.refitted(on_duty, fits.between, late_by_step)
        outcome.weeks["control"] = forecast.control_variate(on_duty, fit)
        shortfall = 1 - outcome.on_time.mean - side.out_of_reach + penalty
        return fits.after(fit, shortfall > self.allowed, self._distance(shortfall)), shortfall, outcome.rows

    def _distance(self, shortfall: float) -> float:
        """From the target, as a factor, since lateness grows that way; and no nearer than these weeks can tell."""
        factor = max(shortfall / self.allowed, 0.1)
        return round(abs(math.log(factor)) + self.tolerance / self.allowed, 6)

    @property
    def _record_type(self) -> np.dtype:
        """A plan as the cache holds it."""
        return np.dtype(
            [
                ("on_duty", "f8", (7, self.side.shop.table.slots)),
                (
                    "fits",
                    [(name, "f8", values.shape) for name, values in Fits.first_guess()._asdict().items()],
                ),
                ("shortfall", "f8"),
                ("hours_per_late", "f8"),
                ("weeks", "f8", (self.weeks, record_type(self.side.shop).itemsize // 8)),
            ]
        )

    def plan(self, row: np.ndarray) -> Round:
        """From what `run` gave."""
        [record] = np.ascontiguousarray(row).view(self._record_type)
        return Round(
            on_duty=record["on_duty"].astype(np.int64),
            fits=Fits(record["fits"]["values"], record["fits"]["weights"]),
            shortfall=float(record["shortfall"]),
            hours_per_late=float(record["hours_per_late"]),
            weeks=record["weeks"],
        )
