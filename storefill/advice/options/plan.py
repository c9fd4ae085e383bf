"""The best plan without cobots. Savings overlap, so options are simulated together.

First comes the best set of the options that have a price. The sets to choose among do not depend on the prices, so a
lower price never lowers the plan's NPV. Leads are then added one at a time, each if it is worth following up, and
those that rest on a guess last.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from storefill.advice.options.catalogue import candidates_of
from storefill.advice.options.steps import Evaluator, Step
from storefill.advice.options.worth import NO_SAVING, Saving
from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario

_MOST_COMBINED = 5  # priced options, those that save most. The others are tried alone
_LEAST_LEAD = 0.007  # of today's hours


@dataclass(frozen=True, eq=False)
class Plan:
    evaluator: Evaluator
    steps: tuple[Step, ...] = ()  # each with what it adds. Leads come last

    @cached_property
    def saving(self) -> Saving:
        evaluator = self.evaluator
        return evaluator.saving(evaluator.today, evaluator.after(self.steps)) if self.steps else NO_SAVING

    @property
    def gain(self) -> float:
        """Its worth less the prices that are known."""
        return self.saving.worth - math.fsum(step.price or 0 for step in self.steps)

    @property
    def npv(self) -> float | None:
        """None while any step is a lead."""
        return round(self.gain, 2) if self.steps and not self.leads else None

    @property
    def leads(self) -> list[Step]:
        return [step for step in self.steps if step.is_lead]

    @cached_property
    def firm(self) -> "Plan":
        """The plan without its leads."""
        return Plan(self.evaluator, tuple(step for step in self.steps if not step.is_lead))

    def clashes_with(self, step: Step) -> list[Step]:
        return [own for own in self.steps if own.clashes_with(step)]

    def extended(self, step: Step, runner: Runner) -> "Plan | None":
        """None where the step cannot be combined with these."""
        if self.clashes_with(step):
            return None
        try:
            return Plan(self.evaluator, (*self.steps, self.evaluator.on_top(step, self.steps, runner)))
        except InputError:
            return None


def best_of(
    evaluator: Evaluator, options: Sequence[Step], runner: Runner, most_steps: float = math.inf
) -> Plan:
    """`options` are each against today. No lead is added to a plan that has `most_steps`."""
    clear = [
        step
        for step in options
        if step.candidate.is_allowed and step.saves and not evaluator.waits_for(step.candidate)
    ]
    clear.sort(key=lambda step: (bool(step.proposal.assumes), -step.saving.hours.mean, step.name))
    priced, plans = [step for step in clear if not step.is_lead], [Plan(evaluator)]
    runner.progress.stage, runner.progress.unit = "Trying options together", " weeks"
    for step in (step for step in priced[:_MOST_COMBINED] if step.pays):
        plans += filter(None, [plan.extended(step, runner) for plan in plans])
    plans += (Plan(evaluator, (step,)) for step in priced[_MOST_COMBINED:])
    plan = max(plans, key=lambda plan: plan.gain)

    def is_worth_following(step: Step) -> bool:
        return step.pays and step.saving.hours.mean >= _LEAST_LEAD * evaluator.today.hours

    for step in (step for step in clear if step.is_lead and is_worth_following(step)):
        if len(plan.steps) >= most_steps:
            break
        if (longer := plan.extended(step, runner)) and is_worth_following(longer.steps[-1]):
            plan = longer
    return plan


def plan_for(
    scenario: Scenario, runner: Runner, as_given: bool = False, most_steps: float = math.inf
) -> Plan:
    evaluator = Evaluator.of(scenario, runner, as_given)
    allowed = [one for one in candidates_of(scenario) if one.is_allowed and not evaluator.waits_for(one)]
    return best_of(evaluator, evaluator.alone(allowed, runner), runner, most_steps)
