"""An option tried on a store: on today's, or on top of other options."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from storefill.advice.futures import Draws, draws_of, prices_in
from storefill.advice.options.catalogue import Candidate
from storefill.advice.options.option import Proposal
from storefill.advice.options.worth import NO_SAVING, Saving, saving
from storefill.advice.unknowns import Unknown, likely, unknowns_of
from storefill.economics.cashflow import Investment, present_price
from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.differences import WAYS
from storefill.scenario.ranges import PICK_RATE, WALKING
from storefill.week.baseline import baseline
from storefill.week.pace import pace_for
from storefill.week.savings import Change, Variant, variant

_LEAST_UNEXPLAINED = 0.05  # of today's hours


@dataclass(frozen=True, eq=False)
class Step:
    candidate: Candidate
    proposal: Proposal
    price: float | None  # its present cost
    change: Change | None = None  # its own. None where there is nothing to try, and the proposal says why
    after: Variant | None = None  # with any earlier steps too
    saving: Saving = NO_SAVING  # that it adds to them

    @property
    def name(self) -> str:
        return self.candidate.option.name

    @property
    def is_lead(self) -> bool:
        """Whether it lacks a price, or rests on something that the user has not given. It then claims no saving."""
        return self.price is None or bool(self.proposal.assumes)

    @property
    def npv(self) -> float | None:
        return None if self.is_lead or self.after is None else round(self.gain, 2)

    @property
    def gain(self) -> float:
        """Its worth less its price, if it has one."""
        return self.saving.worth - (self.price or 0.0)

    @property
    def saves(self) -> bool:
        return self.saving.hours.low > 0

    @property
    def pays(self) -> bool:
        return self.saves and self.gain > 0

    def clashes_with(self, other: "Step") -> bool:
        """Whether both set the same input. Two changes of pace do not clash, as each scales the other."""
        return bool(self.change and other.change and self.change.inputs.keys() & other.change.inputs.keys())


def named(steps: Sequence[Step], most: int = 3) -> str:
    """The steps' names, for use within a sentence. Of a longer list, only the first is named."""
    names = [f"“{step.name}”" if step.candidate.is_own else step.name.lower() for step in steps]
    *others, last = names if len(names) <= most else [names[0], f"{len(names) - 1} more options"]
    return f"{', '.join(others)} and {last}" if others else last


@dataclass(frozen=True, eq=False)
class Evaluator:
    """Prices changes to one store."""

    scenario: Scenario
    today: Variant
    as_given: bool

    @classmethod
    def of(cls, scenario: Scenario, runner: Runner, as_given: bool = False) -> Self:
        found = baseline(scenario if as_given else likely(scenario), runner)
        return cls(scenario, variant(found, Change({}), runner), as_given)

    @cached_property
    def unknowns(self) -> dict[str, Unknown]:
        return {} if self.as_given else unknowns_of(self.scenario, self.today.baseline.rate)

    @cached_property
    def draws(self) -> Draws:
        return draws_of(self.scenario, self.unknowns)

    @property
    def unexplained_hours(self) -> float:
        """The paid hours beyond what the store's work needs, if they are too many to be the model's own error."""
        hours = self.today.baseline.fit.unexplained_hours
        return hours if hours >= _LEAST_UNEXPLAINED * self.today.hours else 0.0

    def investment(self, step: Step) -> Investment:
        """The step's accounts, at the mean of the draws. A price that is not known counts as none."""
        terms = step.candidate.terms
        prices = prices_in(
            {path: values.mean().item() for path, values in self.draws.items()}, self.scenario.economics
        )
        return Investment(
            np.array(step.saving.hours_by_year), terms.upfront or 0, terms.per_month or 0, prices
        )

    def waits_for(self, candidate: Candidate) -> bool:
        """Whether it is kept out of the plan until the user gives what it would have to assume."""
        option = candidate.option
        return option.needs_grounding and not (self.as_given or option.is_grounded(self.scenario))

    def saving(self, before: Variant, after: Variant) -> Saving:
        return saving(before, after, self.scenario, self.draws)

    def alone(
        self,
        candidates: Sequence[Candidate],
        runner: Runner,
        so_far: Callable[[list[Step]], None] | None = None,
    ) -> list[Step]:
        """Each option against today, the best first. `so_far` is told of them as they come."""
        done = list[Step]()
        for step in runner.each("Trying options", candidates, self._step):
            done = sorted([*done, step], key=lambda step: (-step.gain, step.name))
            if so_far:
                so_far(done)
        return done

    def _step(self, candidate: Candidate, runner: Runner) -> Step:
        """An option that cannot work in this store stops no other."""
        terms, fit = candidate.terms, self.today.baseline.fit
        price = present_price(terms.upfront or 0, terms.per_month or 0, self.scenario.economics)
        step = Step(candidate, Proposal("", size=terms.size), price if terms.is_priced else None)
        try:
            proposal = candidate.option.propose(fit.store, terms.size)
            if self.as_given or candidate.option.is_grounded(self.scenario):
                proposal = proposal._replace(assumes="")
            if not proposal.changes:
                return replace(step, proposal=proposal)
            step = replace(step, proposal=proposal, change=self._change(proposal, runner))
            return self.on_top(step, (), runner)
        except InputError as error:
            return Step(candidate, Proposal(f"It cannot work here. {error}", size=terms.size), step.price)

    def _change(self, proposal: Proposal, runner: Runner) -> Change:
        """A pick rate becomes the pace that gives it in today's store, with the option's other changes."""
        inputs = {path: value for path, value in proposal.changes.items() if path != PICK_RATE}
        if not (rate := proposal.changes.get(PICK_RATE)):
            return Change(inputs)
        # The weeks that are played miss today's rate a little by chance, and so they should miss this one.
        today = self.today.baseline
        rate *= self.today.rate / (today.fit.given.picking.items_per_hour or today.rate)
        return Change(inputs, round(pace_for(rate, variant(today, Change(inputs), runner).outcome), 6))

    def on_top(self, step: Step, earlier: Sequence[Step], runner: Runner) -> Step:
        """The step with what it adds to the earlier ones."""
        changes = [one.change for one in sorted((*earlier, step), key=lambda one: one.name) if one.change]
        inputs = {path: value for change in changes for path, value in change.inputs.items()}
        after = variant(self.today.baseline, Change(inputs, math.prod(one.pace for one in changes)), runner)
        return replace(step, after=after, saving=self.saving(self.after(earlier), after))

    def after(self, steps: Sequence[Step]) -> Variant:
        return (steps[-1].after if steps else None) or self.today

    def changes(self, steps: Sequence[Step], start: Scenario | None = None) -> dict[str, Any]:
        """What turns the scenario into the store after these steps, with the likely values and the pace written out."""
        if not (steps and steps[-1].after):
            return {}
        after, fit, start = self.after(steps), self.today.baseline.fit, start or self.scenario
        other_hours = round(after.store.week.other_hours + fit.unexplained_hours, 1)
        store = after.store.replace({"week.other_hours": other_hours})
        paths = (*WAYS, WALKING, "week.paid_hours", "shoppers.seconds_per_item")
        written = (
            path for path in paths if path in after.change.inputs or store.get(path) != start.get(path)
        )
        # A range that was given for today's rate does not hold for the changed store's.
        own_range: dict[str, Any] = {"risk.items_per_hour": {}} if start.risk.items_per_hour.ends else {}
        return {path: store.get(path) for path in written} | own_range

    def applied(self, steps: Sequence[Step]) -> Scenario:
        """A scenario of its own, in which all that was unknown still is. A fitted pace becomes a pick rate."""
        after, given = self.after(steps), self.today.baseline.fit.given
        changes = self.changes(steps, given)
        if given.picking.walking_share:
            share = after.outcome.hours_by_activity["walking"] / after.outcome.picking_hours
            changes[WALKING] = round(min(max(share, 0.02), 0.9), 3)
        if after.baseline.fit.pace * after.change.pace != 1 or given.picking.items_per_hour:
            pace = ("picking.seconds_per_item", "fleet.picker_speed_m_s", "shoppers.seconds_per_item")
            changes = {path: to for path, to in changes.items() if path not in pace} | {
                PICK_RATE: round(after.rate, 1)
            }
        name = " + ".join([self.scenario.name, *(step.name for step in steps)])
        left = [
            terms for terms in self.scenario.options if terms not in (step.candidate.terms for step in steps)
        ]
        return self.scenario.replace(changes | {"name": name[:500], "options": left})
