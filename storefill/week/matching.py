"""How much work a changed store has: the pace at which its pickers, on today's roster, are as punctual as today's.

If they could do everything 10% more slowly, they have 10% less work. Busy hours would not show that truly. Larger
loads cut them, but also make orders wait for a picker to come back; and without totes, spare time turns into walking.

Paces are logarithms here, in which that of lateness is nearly a straight line. Its slope is the *elasticity*.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from storefill.engine.wave import PICKER
from storefill.errors import InputError
from storefill.memo import digest
from storefill.running.pool import checkpoint, shared
from storefill.scenario import Scenario
from storefill.week.roster import Roster
from storefill.week.side import Side
from storefill.week.simulation.state import PAUSE


class MatchingParams(NamedTuple):
    near: float = 0.03  # a longer step in the pace is tried on the same weeks before more are played
    most_tries: int = 8
    least_elasticity: float = 5.0  # where lateness hardly follows the pace, the first guess counts for more
    error: float = 0.00125  # the standard error at which no more weeks are played
    cushion: float = 0.1  # late orders that are added to each week, which keeps their logarithm finite


PARAMS = MatchingParams()
_TIMES = (
    "picking.seconds_per_item",
    "picking.pack_minutes",
    "picking.join_seconds",
    "picking.sort_seconds",
    "picking.missing_seconds",
    "week.handover_minutes",
)


def sped_up(store: Scenario, log_pace: float) -> Scenario:
    """The store with all its pickers' work done faster, or more slowly."""
    pace = round(math.exp(log_pace), 5)
    quicker = {path: store.get(path) / pace for path in _TIMES}
    return store.replace(quicker | {"fleet.picker_speed_m_s": store.fleet.picker_speed_m_s * pace})


def elasticity(late: np.ndarray, late_if_slower: np.ndarray) -> float:
    """From the late orders of the same weeks, at today's pace and at one that is slower by `PARAMS.near`."""
    growth = (late_if_slower.mean() + PARAMS.cushion) / (late.mean() + PARAMS.cushion)
    return round(max(math.log(growth) / PARAMS.near, PARAMS.least_elasticity), 3)


class _Played(NamedTuple):
    """Each figure is for one week, or an array for many."""

    log_pace: np.ndarray
    late: np.ndarray  # orders
    work_an_item: np.ndarray  # busy hours, as they would be at the store's own pace


@dataclass(frozen=True, eq=False)
class Matching:
    """Work for the runner. Weeks are played in growing rounds, each at the best pace so far."""

    store: Scenario
    side: Side  # the store's, at its own pace
    roster: Roster
    late_today: np.ndarray  # the late orders of each week that may be played
    elasticity: float
    first_guess: float
    first_weeks: int
    batch = 1

    @cached_property
    def key(self) -> str:
        start = self.elasticity, self.first_guess, self.first_weeks
        return digest("matching", self.side.key, self.roster.rows, self.late_today, start)

    def is_compiled(self) -> bool:
        return self.side.is_compiled()

    def run(self, first: int, count: int) -> np.ndarray:
        """The busy hours for an item, and then the work over today's in each week that was played."""
        played = self._first_round()
        while not self._is_enough(played):
            done = len(played.late)
            weeks = range(done, min(done + max(self.first_weeks, done // 2), len(self.late_today)))
            played = _Played(*np.hstack([played, self._played(self._matching_pace(played), weeks)]))
        return np.append(played.work_an_item.mean(), self._shares(played))[None]

    def _is_enough(self, played: _Played) -> bool:
        """The first rounds are too short to tell their own error."""
        weeks = len(played.late)
        is_exact = weeks > 2 * self.first_weeks and self._shares(played).std() < PARAMS.error * math.sqrt(
            weeks
        )
        return is_exact or weeks == len(self.late_today)

    def _first_round(self) -> _Played:
        log_pace, low, high = self.first_guess, -math.inf, math.inf
        for _ in range(PARAMS.most_tries):
            played = self._played(log_pace, range(self.first_weeks))
            better = self._matching_pace(played)
            low, high = (log_pace, high) if better > log_pace else (low, log_pace)
            if min(abs(better - log_pace), high - low) <= PARAMS.near:
                return played
            log_pace = better if low < better < high else (low + high) / 2
        raise InputError("It changes the work by more than today's shifts can measure.")

    def _played(self, log_pace: float, weeks: range) -> _Played:
        side = Side.of(sped_up(self.store, log_pace), 0)

        def play(week: int) -> tuple[float, int, float]:
            checkpoint()
            orders, log = side.play(self.roster, week)
            busy_h = np.delete(log.busy_s[PICKER], PAUSE, axis=0).sum() / 3600
            items = np.isfinite(log.items["ready_s"]).sum()
            late = (log.done_s > orders.due_s + 1e-6).sum()
            return log_pace, late, math.exp(log_pace) * busy_h / (items or 1)

        return _Played(*np.transpose(shared(play, weeks)))

    def _late_at(self, log_pace: float, played: _Played) -> np.ndarray:
        """The late orders that those weeks would have had at this pace."""
        return np.asarray(
            (played.late + PARAMS.cushion) * np.exp(self.elasticity * (played.log_pace - log_pace))
        )

    def _matching_pace(self, played: _Played) -> float:
        today = self.late_today[: len(played.late)] + PARAMS.cushion
        return round(math.log(self._late_at(0.0, played).sum() / today.sum()) / self.elasticity, 6)

    def _shares(self, played: _Played) -> np.ndarray:
        """Samples whose mean is the work over today's, and whose spread gives the error of that."""
        log_pace, today = self._matching_pace(played), self.late_today[: len(played.late)] + PARAMS.cushion
        more_late = (self._late_at(log_pace, played) - today) / today.mean()
        return np.asarray(math.exp(log_pace) * (1 + more_late / self.elasticity))
