"""A roster for one side, tuned until the simulated share on time is the target.

A *round* simulates the roster, fits the quick queue to those weeks, and lets the queue choose the cheapest roster
anew. A *trim* simulates more weeks, and then only adds hours or only takes some away: a new shape would bring new
errors of the queue's with it. Once one roster was too lean and another too rich, trims stay between the two.
"""

import math
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from storefill.engine.compiling import is_ready
from storefill.engine.wave import PICKER
from storefill.memo import digest
from storefill.scenario import Scenario
from storefill.week.bracket import Bracket, Trial
from storefill.week.forecast import Forecast
from storefill.week.outcome import Outcome, Weeks
from storefill.week.roster import Roster
from storefill.week.rostering.menu import explore
from storefill.week.rostering.queue import FIRST_GUESS
from storefill.week.rostering.shifts import ShiftRules, shift_rules
from storefill.week.side import SEARCH, Side, fresh_after
from storefill.week.simulation.rules import play_week


class Stage(IntEnum):
    """A sketch is only for a first answer. Tuning begins anew at ROUGH, and each later stage goes on from there."""

    SKETCH, ROUGH, FINE, MENDED = range(4)


class _Effort(NamedTuple):
    """Weeks are for the usual volume."""

    sample_weeks: int  # for the quick queue
    rounds: int  # at most
    round_weeks: int
    first_step: float  # how far a round's fit replaces the one before
    trims: int = 0  # at most
    trim_weeks: int = 0
    most_trim_weeks: int = 0  # more are added, up to this, until the share on time is known to _MARGIN
    trim_settled: float = 0.0  # a larger change, as a share of the lateness allowed, is simulated again


_STAGES = {
    Stage.SKETCH: _Effort(sample_weeks=128, rounds=1, round_weeks=2, first_step=0.7),
    Stage.ROUGH: _Effort(
        sample_weeks=2048, rounds=8, round_weeks=6, first_step=1.0,
        trims=3, trim_weeks=12, most_trim_weeks=12, trim_settled=0.5,
    ),
    Stage.FINE: _Effort(
        sample_weeks=2048, rounds=1, round_weeks=24, first_step=0.7,
        trims=4, trim_weeks=48, most_trim_weeks=120, trim_settled=0.2,
    ),
    Stage.MENDED: _Effort(
        sample_weeks=2048, rounds=0, round_weeks=0, first_step=0.0,
        trims=3, trim_weeks=160, most_trim_weeks=240, trim_settled=0.08,
    ),
}  # fmt: skip
_TIMES = {"quick": 1, "normal": 2, "thorough": 4}  # as many weeks
_USUAL_ORDERS = 2300
_MARGIN = 0.003
_LEAST_LATE = 0.001  # what a target of 100% is taken to allow
_NEXT_TO_NONE = 1e-4
_SETBACK = 1.02  # a new shape that takes so many times the hours is held against the shape before
_HOURS_A_LATE = 0.1  # about the share of the hours that uses up all the lateness allowed
# As shares of the lateness allowed:
_ROUND_SETTLED = 0.35  # after a larger miss there is another round
_LEEWAY = 0.02  # half an hour can be worth half a point, so always rounding up would overshoot the target


class Plan(NamedTuple):
    """Where a stage of tuning ended."""

    on_duty: np.ndarray  # [day, slot]
    fit: np.ndarray  # of the quick queue
    late: float = 0.0  # the share of orders that are expected to be late, of those that a roster can help
    hours_per_late: float = 0.0  # the paid hours a week that lower that share, for each unit of it
    # Of the last simulation:
    weeks: float = 0.0
    shopper_share: float = 0.0
    idle_share: float = 0.0
    items_per_hour: float = 0.0

    def having_seen(self, outcome: Outcome) -> Self:
        return self._replace(
            weeks=len(outcome.rows),
            shopper_share=outcome.shopper_share.mean,
            idle_share=1 - (outcome.busy_share(PICKER) or 0.0),
            items_per_hour=outcome.items_per_picking_hour or 0.0,
        )

    def as_row(self) -> np.ndarray:
        return np.array([[*self[2:], *self.fit, *self.on_duty.ravel()]], np.float64)

    @classmethod
    def of_row(cls, row: np.ndarray) -> Self:
        figures, fit, on_duty = np.split(row, np.cumsum([len(cls._fields) - 2, len(FIRST_GUESS)]))
        return cls(on_duty.astype(np.int64).reshape(7, -1), fit, *figures.tolist())


@dataclass(frozen=True, eq=False)
class Tuning:
    """Work for the runner: one stage for one side. No price enters it."""

    side: Side
    rules: ShiftRules
    target: float
    times: int
    stage: Stage = Stage.ROUGH
    before: Plan | None = None
    mends: int = 0  # with this one
    batch = 1

    @classmethod
    def of(cls, scenario: Scenario, cobots: int, volume: float = 1.0) -> Self:
        side, times = Side.of(scenario, cobots, volume), _TIMES[scenario.decision.effort]
        return cls(side, shift_rules(scenario), scenario.week.target, times)

    def after(self, plan: Plan) -> Self:
        if self.stage >= Stage.FINE:
            return replace(self, stage=Stage.MENDED, before=plan, mends=self.mends + 1)
        return replace(self, stage=Stage(self.stage + 1), before=plan)

    @cached_property
    def key(self) -> str:
        inputs = (self.rules, self.target, self.times, int(self.stage), self.before, self.mends)
        return digest("tuning", self.side.key, inputs)

    def is_compiled(self) -> bool:
        return is_ready(play_week) and is_ready(explore)

    @property
    def is_hopeless(self) -> bool:
        """Then the roster is tuned for the orders that can be fetched."""
        return self.side.out_of_reach > 1 - self.target

    @property
    def allowed(self) -> float:
        """The share of orders that may be late for want of pickers."""
        return max(1 - self.target - (0.0 if self.is_hopeless else self.side.out_of_reach), _LEAST_LATE)

    def expects_to_meet(self, plan: Plan) -> bool:
        return not self.is_hopeless and plan.late <= (1 + _LEEWAY) * self.allowed + 1e-9

    @cached_property
    def forecast(self) -> Forecast:
        """A large store's sample is smaller, as its weeks differ less and take longer to draw."""
        share = min(1.0, max(0.25, _USUAL_ORDERS / (self.side.orders or 1)))
        return Forecast(self.side, self.rules, max(128, int(share * _STAGES[self.stage].sample_weeks)))

    def roster(self, plan: Plan) -> Roster:
        return Roster.of_counts(round(self.side.shop.table.opens_s / 3600), plan.on_duty, self.rules)

    def weeks(self, plan: Plan, series: str) -> Weeks:
        return Weeks(self.side, self.roster(plan), series, (self.forecast, plan.fit))

    def run(self, first: int, count: int) -> np.ndarray:
        effort = _STAGES[self.stage]
        plan = self.before or self._draft()
        tuned = self._trims(self._rounds(plan, effort), effort)
        if self.stage == Stage.FINE and tuned.on_duty.sum() > _SETBACK * plan.on_duty.sum():
            kept = self._trims(plan._replace(fit=tuned.fit), effort)
            if self.expects_to_meet(kept) and kept.on_duty.sum() < tuned.on_duty.sum():
                return kept.as_row()
        return tuned.as_row()

    def _draft(self) -> Plan:
        """A sketch cannot wait for the solver to load."""
        on_duty = self.forecast.one_shift_a_day() if self.stage == Stage.SKETCH else self.forecast.proposal()
        return self._chosen(Plan(on_duty, np.array(FIRST_GUESS)))

    def _scaled(self, weeks: int) -> int:
        """A small store needs more weeks for the same precision, and each of them takes less time."""
        return self.times * math.ceil(weeks * min(2.0, math.sqrt(_USUAL_ORDERS / (self.side.orders or 1))))

    def _rounds(self, plan: Plan, effort: _Effort) -> Plan:
        """Once the roster has been both too lean and too rich, the fit takes smaller steps, or it could swing."""
        weeks, step, last_miss = self._scaled(effort.round_weeks), effort.first_step, 0.0
        ordered = self.forecast.ordered_in(SEARCH, 0, weeks)
        for _ in range(effort.rounds):
            work = Weeks(self.side, self.roster(plan), SEARCH)
            outcome = Outcome(work, work.run(0, weeks))
            late = outcome.mean("late_by_step") / (self.side.orders or 1)
            late *= max(0.0, 1 - self.side.out_of_reach / (late.sum() or 1))
            fit = self.forecast.refitted(plan.on_duty, plan.fit, ordered, late)
            miss = float(late.sum() - self.forecast.luck(plan.on_duty, fit, ordered).mean()) - plan.late
            step, last_miss = step / 2 if miss * last_miss < 0 else step, miss
            plan = self._chosen(plan.having_seen(outcome)._replace(fit=plan.fit + step * (fit - plan.fit)))
            if abs(miss) <= _ROUND_SETTLED * self.allowed:
                break
        return plan

    def _chosen(self, plan: Plan) -> Plan:
        ladder = self.forecast.ladder(plan.on_duty, plan.fit, self.allowed)
        rung = ladder.rung_for((1 + _LEEWAY) * self.allowed)
        slope = ladder.hours_per_late(self.allowed)
        return plan._replace(
            on_duty=ladder.on_duty[rung], late=float(ladder.late[rung]), hours_per_late=slope
        )

    def _trims(self, plan: Plan, effort: _Effort) -> Plan:
        """The queue only says by what factor a change moves the lateness, and a second simulation checks that."""
        aim, bracket = (1 + _LEEWAY) * self.allowed, Bracket()
        for _ in range(effort.trims):
            outcome = self._measured(plan, effort)
            late = max(_NEXT_TO_NONE, 1 - outcome.on_time.mean - self.side.out_of_reach)
            expected = self.forecast.late(plan.on_duty, plan.fit).sum(axis=0).mean()
            trial = Trial(plan.on_duty, late, max(_NEXT_TO_NONE, float(expected)))
            bracket = bracket.with_trial(trial, is_lean=late > aim)

            wanted = bracket.expected_for(aim)
            # Shifts may not grow step by step into the rich roster, so the search sets out from that one.
            first = (bracket.rich or trial).on_duty
            ladder = self.forecast.ladder(first, plan.fit, wanted, bracket.bounds(self.rules))
            rung = ladder.rung_for(wanted)
            plan = plan.having_seen(outcome)._replace(
                on_duty=ladder.on_duty[rung],
                late=bracket.late_for(max(_NEXT_TO_NONE, float(ladder.late[rung]))),
            )
            moved = abs(plan.on_duty.sum() - trial.on_duty.sum()) / max(1, trial.on_duty.sum())
            if max(abs(late - plan.late) / self.allowed, moved / _HOURS_A_LATE) <= effort.trim_settled:
                break
        # Where hours did less than the queue expected, it understates what a point of lateness costs.
        return plan._replace(hours_per_late=plan.hours_per_late / min(1.0, bracket.steepness))

    def _measured(self, plan: Plan, effort: _Effort) -> Outcome:
        weeks = self.weeks(plan, fresh_after(self.mends - 1) if self.mends else SEARCH)
        step = self._scaled(effort.trim_weeks)
        outcome = Outcome(weeks, weeks.run(0, step))
        while len(outcome.rows) < self._scaled(effort.most_trim_weeks):
            on_time, expected = outcome.on_time, 1 - plan.late - self.side.out_of_reach
            is_far_off = abs(on_time.mean - expected) > on_time.margin + effort.trim_settled * self.allowed
            if is_far_off or on_time.margin <= _MARGIN / math.sqrt(self.times):
                break
            more = weeks.run(len(outcome.rows), max(1, step // 2))
            outcome = replace(outcome, rows=np.vstack([outcome.rows, more]))
        return outcome
