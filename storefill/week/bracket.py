"""What the simulated trims have shown: which rosters are left to try, and how far the quick queue errs on them."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from storefill.week.rostering.menu import Bounds
from storefill.week.rostering.shifts import ShiftRules

_FLATTEST, _STEEPEST = 0.3, 4.0
_TELLING = (
    0.1  # two trials tell the steepness once the queue expects this share more of one than of the other
)


class Trial(NamedTuple):
    on_duty: np.ndarray
    late: float  # as simulated
    expected: float  # by the quick queue


@dataclass(frozen=True)
class Bracket:
    """Simulated lateness is taken to go with a power of the expected, through the latest trial."""

    latest: Trial | None = None
    lean: Trial | None = None  # the last with too many late orders
    rich: Trial | None = (
        None  # the last with few enough. It has no fewer pickers than the lean one in any slot
    )
    steepness: float = 1.0  # that power

    def with_trial(self, trial: Trial, is_lean: bool) -> Self:
        new = replace(self, latest=trial, lean=trial) if is_lean else replace(self, latest=trial, rich=trial)
        if new.lean and new.rich and new.lean.expected > new.rich.expected:
            return replace(new, steepness=_steepness(new.lean, new.rich))
        if self.latest and abs(math.log(trial.expected / self.latest.expected)) > _TELLING:
            return replace(new, steepness=min(max(_steepness(trial, self.latest), _FLATTEST), _STEEPEST))
        return new

    def bounds(self, rules: ShiftRules) -> Bounds:
        assert self.latest
        fewest, most = Bounds.widest(self.latest.on_duty, rules)
        return Bounds(self.lean.on_duty if self.lean else fewest, self.rich.on_duty if self.rich else most)

    def expected_for(self, late: float) -> float:
        assert self.latest
        return self.latest.expected * (late / self.latest.late) ** (1 / self.steepness)

    def late_for(self, expected: float) -> float:
        assert self.latest
        late = self.latest.late * (expected / self.latest.expected) ** self.steepness
        return min(max(late, self.rich.late if self.rich else 0.0), self.lean.late if self.lean else 1.0)


def _steepness(one: Trial, other: Trial) -> float:
    return math.log(one.late / other.late) / math.log(one.expected / other.expected)
