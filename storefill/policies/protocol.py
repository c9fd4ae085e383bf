"""Policies in plain Python: what they see, what they may do, and the checks between them and the engine."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Protocol

from storefill.engine import actions
from storefill.engine.state import NOBODY, PICK_DONE, SHOPPER_LEFT, TIMER, WAIT, WAVE_START, State
from storefill.engine.wave import COBOT, SLACK_S, Wave, resource_names
from storefill.errors import InputError, did_you_mean

_REASONS = {WAVE_START: "start", PICK_DONE: "picked", TIMER: "timer", SHOPPER_LEFT: "shopper_left"}
_ACTIVITIES = ("travel", "wait", "pick", "idle", "home")
_MOST_DECISIONS = 200_000  # in one wave


@dataclass(frozen=True)
class Go:
    """Go to a point and pick there. A cobot that no shopper has served after `patience_s` is asked again."""

    point: str
    patience_s: float = math.inf


@dataclass(frozen=True)
class Wait:
    """Stay, and be asked again after so long. A cobot that is waiting for a shopper goes on waiting."""

    seconds: float


@dataclass(frozen=True)
class GoHome:
    """Go to the drop-off for the rest of the wave."""


@dataclass(frozen=True)
class Resource:
    name: str
    is_cobot: bool
    activity: str
    point: str  # where it is, or is going
    load: int


class Situation:
    """What is known when one resource needs a decision. It holds nothing of the shoppers to come."""

    def __init__(self, wave: Wave, state: State, ids: Sequence[str], k: int, reason: str) -> None:
        self._wave, self._state, self._ids, self._k = wave, state, ids, k
        self.reason = reason
        self.now_s = float(state.clock[0]["now_s"])
        self.length_s = wave.length_s
        self.dropoff = ids[wave.dropoff]

    @property
    def resources(self) -> list[Resource]:
        return [
            Resource(
                name,
                bool(kind == COBOT),
                _ACTIVITIES[me["activity"]],
                self._ids[me["place"]],
                int(me["load"]),
            )
            for name, kind, me in zip(
                resource_names(self._wave), self._wave.kind, self._state.resources, strict=True
            )
        ]

    @property
    def resource(self) -> Resource:
        """The one to decide for."""
        return self.resources[self._k]

    @property
    def items_left(self) -> dict[str, int]:
        return {self._ids[place]: int(items) for place, items in enumerate(self._state.left) if items}

    @property
    def choices(self) -> list[str]:
        """The points with items that are nobody's target, and that leave this resource time for one item."""
        wave, state, kind = self._wave, self._state, self._wave.kind[self._k]
        size, travel_s = len(wave.points), wave.travel_s[kind]
        trip_s = travel_s[state.resources[self._k]["place"], :size] + travel_s[:size, wave.dropoff]
        in_time = self.now_s + trip_s + wave.item_s[kind] <= wave.length_s + SLACK_S
        return [
            self._ids[place]
            for place in (in_time & (state.left > 0) & (state.target_of == NOBODY)).nonzero()[0]
        ]

    def travel_s(self, to: str, origin: str | None = None) -> float:
        """At this resource's speed, from where it is unless an origin is given."""
        source = self._state.resources[self._k]["place"] if origin is None else self._place(origin)
        return float(self._wave.travel_s[self._wave.kind[self._k], source, self._place(to)])

    def mean_wait_s(self, point: str) -> float:
        """For a shopper there: e^(−λ × dwell) / λ for a cobot, and 0 for a picker."""
        place = self._place(point)
        if self._wave.kind[self._k] != COBOT or place >= len(self._wave.points):
            return 0.0
        rate, dwell_s = (float(self._wave.points[place][key]) for key in ("rate_per_s", "dwell_s"))
        return math.exp(-rate * dwell_s) / rate if rate else math.inf

    def _place(self, point: str) -> int:
        if point not in self._ids:
            hint = did_you_mean(str(point), self._ids)
            raise InputError(f"{point!r} is not a point of this wave. Ids are text.{hint}")
        return self._ids.index(point)


class Policy(Protocol):
    def decide(self, situation: Situation) -> Go | Wait | GoHome: ...


class Referee:
    """Asks a policy at each epoch, and carries out its action if that is legal."""

    def __init__(self, policy: Policy, wave: Wave, state: State, ids: Sequence[str]) -> None:
        self._policy, self._wave, self._state, self._ids = policy, wave, state, ids
        self._decisions = 0

    def respond(self, epoch: int) -> None:
        if epoch not in _REASONS:
            return
        self._decisions = 0 if epoch == WAVE_START else self._decisions + 1
        for k in (
            range(len(self._wave.kind)) if epoch == WAVE_START else [int(self._state.clock[0]["trigger"])]
        ):
            situation = Situation(self._wave, self._state, self._ids, k, _REASONS[epoch])
            action = self._policy.decide(situation)
            try:
                self._carry_out(situation, k, action)
            except InputError as error:
                raise InputError(
                    f"{type(self._policy).__name__} answered {action!r} for {situation.resource.name} "
                    f"at {situation.now_s:.0f} s: {error}"
                ) from None

    def _carry_out(self, situation: Situation, k: int, action: object) -> None:
        wave, state = self._wave, self._state
        if self._decisions > _MOST_DECISIONS:
            raise InputError(
                f"that is over {_MOST_DECISIONS:,} decisions in one wave. Let more time pass between them."
            )
        if isinstance(action, Wait):
            if not (isinstance(action.seconds, Real) and action.seconds > 0):
                raise InputError("a wait lasts more than 0 seconds.")
            actions.set_timer(state, k, float(action.seconds))
            return
        if not isinstance(action, Go | GoHome):
            raise InputError("that is no action. Return Go(point), Wait(seconds) or GoHome().")
        place = wave.dropoff if isinstance(action, GoHome) else self._checked_place(situation, k, action)
        state.clock["abandonments"] += state.resources[k]["activity"] == WAIT
        actions.send(wave, state, k, place)
        if isinstance(action, Go):
            actions.set_timer(state, k, float(action.patience_s))

    def _checked_place(self, situation: Situation, k: int, action: Go) -> int:
        wave, state, place = self._wave, self._state, situation._place(action.point)
        if not (isinstance(action.patience_s, Real) and action.patience_s >= 0):
            raise InputError("patience_s is a number of seconds, 0 or more.")
        if place >= len(wave.points) or not state.left[place]:
            raise InputError("no items are wanted there. Choose among situation.choices, or GoHome().")
        if (holder := state.target_of[place]) != NOBODY:
            mend = "Use Wait(seconds) to stay." if holder == k else "Choose among situation.choices."
            raise InputError(f"that point is the target of {resource_names(wave)[holder]}. {mend}")
        if (
            situation.now_s + situation.travel_s(action.point) + wave.travel_s[wave.kind[k], place, -1]
            > wave.length_s + SLACK_S
        ):
            raise InputError("it could not be home in time from there. Choose among situation.choices.")
        return place
