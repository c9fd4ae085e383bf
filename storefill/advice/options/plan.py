"""The best plan without cobots. Savings overlap, so it is built step by step, each simulated on top of the last."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from storefill.advice.options.catalogue import candidates_of
from storefill.advice.options.hours import Way
from storefill.advice.options.steps import Bench, Step
from storefill.advice.options.worth import NO_SAVING, Saving
from storefill.advice.response import Planned
from storefill.running.runner import Runner
from storefill.scenario import Scenario


@dataclass(frozen=True, eq=False)
class Plan:
    bench: Bench
    steps: tuple[Step, ...] = ()  # each with what it adds

    @property
    def way(self) -> Way:
        return (self.steps[-1].way if self.steps else None) or self.bench.today

    @cached_property
    def saving(self) -> Saving:
        return self.bench.valuer.saving(self.bench.today, self.way) if self.steps else NO_SAVING

    @property
    def gain(self) -> float:
        return math.fsum(step.gain for step in self.steps)

    @property
    def npv(self) -> float | None:
        """None until every step has a price."""
        prices = [step.price for step in self.steps if step.price is not None]
        return round(self.saving.worth - math.fsum(prices), 2) if 0 < len(prices) == len(self.steps) else None

    def clashes_with(self, step: Step) -> list[Step]:
        """Those of its steps that change the same input."""
        return [own for own in self.steps if own.proposal.changes.keys() & step.proposal.changes.keys()]

    @property
    def left_for_cobots(self) -> list[Planned]:
        """They may come on top of every step, or in place of those that would take their shelves."""
        ways = [self.bench.today, *(step.way for step in self.steps if step.way)]
        effects = {step: _effect(*both) for step, both in zip(self.steps, pairwise(ways), strict=True)}
        rivals = [step for step, effect in effects.items() if effect.on_shelves < 1]
        on_top = _together(list(effects.values()))
        if not rivals:
            return [on_top]
        in_place = _together([effect for step, effect in effects.items() if step not in rivals])._replace(
            in_place_of=tuple(step.name for step in rivals),
            forgone_hours=math.fsum(step.clear_hours for step in rivals),
        )
        return [on_top, in_place]


def _effect(before: Way, after: Way) -> Planned:
    old, new = before.staffing, after.staffing
    return Planned(
        picking=(old.outcome.items_per_picking_hour or 1) / (new.outcome.items_per_picking_hour or 1),
        on_shelves=(1 - new.side.baskets.back_room_share) / (1 - old.side.baskets.back_room_share or 1),
        sorts_all=not new.side.shop.has_totes,
    )


def _together(effects: Sequence[Planned]) -> Planned:
    return Planned(
        picking=math.prod(effect.picking for effect in effects),
        on_shelves=math.prod(effect.on_shelves for effect in effects),
        sorts_all=any(effect.sorts_all for effect in effects),
    )


def _paying_alone(bench: Bench, runner: Runner) -> list[Step]:
    """The allowed options that pay against today, the best first."""
    allowed = [one for one in candidates_of(bench.scenario) if one.is_allowed]
    return [step for step in bench.steps(allowed, bench.today, runner) if step.pays]


def best_of(bench: Bench, runner: Runner) -> Plan:
    """Where a step shuts out other options, a second plan is built without that step."""
    paying = _paying_alone(bench, runner)
    first = _greedy(bench, paying, 0.0, runner)
    taken = {step.name for step in first.steps}
    rivals = {own.name for step in paying if step.name not in taken for own in first.clashes_with(step)}
    if not rivals:
        return first
    second = _greedy(bench, [step for step in paying if step.name not in rivals], first.gain, runner)
    return max(first, second, key=lambda plan: plan.gain)


def _greedy(bench: Bench, paying: Sequence[Step], to_beat: float, runner: Runner) -> Plan:
    """Each option in turn, the best first, stays if it still pays on top of those before it."""
    plan = Plan(bench, tuple(paying[:1]))
    for at, alone in enumerate(paying[1:], start=1):
        if plan.gain + math.fsum(step.gain for step in paying[at:]) <= to_beat:  # even if nothing overlapped
            break
        if not plan.clashes_with(alone):
            [step] = bench.steps([alone.candidate], plan.way, runner)
            plan = Plan(bench, (*plan.steps, step)) if step.pays else plan
    return plan


def plan_for(scenario: Scenario, runner: Runner, as_given: bool = False) -> Plan:
    return best_of(Bench.of(scenario, runner, as_given), runner)
