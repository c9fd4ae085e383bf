"""An option tried on a store: on today's, or on top of other options."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from storefill.advice.options import hours
from storefill.advice.options.catalogue import Candidate
from storefill.advice.options.hours import Way
from storefill.advice.options.option import Proposal
from storefill.advice.options.worth import NO_SAVING, Saving, Valuer
from storefill.advice.unknowns import likely
from storefill.economics.cashflow import present_price
from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.differences import WAYS
from storefill.scenario.ranges import PICK_RATE

# Calibration replaces the paid hours, and keeps the shoppers' pace apart from the pickers'.
_WRITTEN_OUT = (*WAYS, "week.paid_hours", "shoppers.seconds_per_item")
_PACE = ("picking.seconds_per_item", "fleet.picker_speed_m_s", "shoppers.seconds_per_item")


@dataclass(frozen=True, eq=False)
class Step:
    candidate: Candidate
    proposal: Proposal
    way: Way | None  # after it. None where there is nothing to try, and the proposal says why
    saving: Saving
    price: float | None  # its present cost

    @property
    def name(self) -> str:
        return self.candidate.option.name

    @property
    def npv(self) -> float | None:
        return None if self.price is None or self.way is None else round(self.saving.worth - self.price, 2)

    @property
    def gain(self) -> float:
        """Until it has a price, an option is taken to be free."""
        return self.saving.worth if self.npv is None else self.npv

    @property
    def saves(self) -> bool:
        return self.saving.hours.low > 0

    @property
    def pays(self) -> bool:
        return self.saves and self.gain > 0

    @property
    def clear_hours(self) -> float:
        """That it surely saves beyond its price. They are none where it only just enters the plan, so nothing jumps."""
        hours = self.saving.hours
        return max(0.0, hours.low - hours.mean * (1 - self.gain / self.saving.worth)) if self.pays else 0.0


@dataclass(frozen=True, eq=False)
class Bench:
    """Where options are tried."""

    scenario: Scenario
    given: Scenario  # with every unknown at its likely value, unless there are none
    today: Way
    as_given: bool

    @classmethod
    def of(cls, scenario: Scenario, runner: Runner, as_given: bool) -> Self:
        given = scenario if as_given else likely(scenario)
        return cls(scenario, given, hours.as_it_is(given, runner), as_given)

    @cached_property
    def valuer(self) -> Valuer:
        return Valuer(self.scenario, self.today, self.as_given)

    def step(self, candidate: Candidate, before: Way, runner: Runner) -> Step:
        """An option that cannot work in this store stops no other."""
        terms = candidate.terms
        price = present_price(terms.upfront or 0, terms.per_month or 0, self.scenario.economics)
        try:
            proposal, way = self._tried(candidate, before, runner)
        except InputError as error:
            proposal, way = Proposal(f"It cannot work here. {error}", size=terms.size), None
        saving = self.valuer.saving(before, way) if way else NO_SAVING
        return Step(candidate, proposal, way, saving, price if terms.is_priced else None)

    def _tried(self, candidate: Candidate, before: Way, runner: Runner) -> tuple[Proposal, Way | None]:
        proposal = candidate.option.propose(before.store, candidate.terms.size)
        if not proposal.changes:
            return proposal, None
        way = hours.changed(before, before.store.replace(proposal.changes), runner)
        if not way.staffing.meets:
            return Proposal("No roster was found that meets your target with it.", size=proposal.size), None
        return proposal, way

    def steps(
        self,
        candidates: Sequence[Candidate],
        before: Way,
        runner: Runner,
        so_far: Callable[[list[Step]], None] | None = None,
    ) -> list[Step]:
        """Each on its own, the best first. `so_far` is told of them as they come."""
        progress, done = runner.progress, list[Step]()
        progress.stage = "Trying options" if before is self.today else "Trying options together"
        progress.done, progress.total, progress.unit = 0, 0, ""
        runners = [runner.quiet() for _ in candidates]
        with ThreadPoolExecutor(min(runner.pool.workers + 1, 32)) as threads:
            tasks = [
                threads.submit(self.step, one, before, own)
                for one, own in zip(candidates, runners, strict=True)
            ]
            for task in as_completed(tasks):
                done = sorted([*done, task.result()], key=lambda step: (-step.gain, step.name))
                if any(own.progress.total for own in runners):  # what the cache answers needs no progress bar
                    progress.done, progress.total = len(done), len(candidates)
                if so_far:
                    so_far(done)
        return done

    def changes(self, steps: Sequence[Step], with_guesses: bool = True) -> dict[str, Any]:
        """To the scenario, for steps taken in turn. Guesses are the likely values that `week` would not take."""
        if not steps or (way := steps[-1].way) is None:
            return {}
        start = self.scenario if with_guesses else self.given
        own = {path: value for step in steps for path, value in step.proposal.changes.items()}
        written = (path for path in _WRITTEN_OUT if path in own or way.store.get(path) != start.get(path))
        return {path: way.store.get(path) for path in written}

    def applied(self, steps: Sequence[Step]) -> Scenario:
        """As a scenario of its own, in which all that was unknown still is."""
        taken = {step.candidate.terms.name for step in steps}
        name = " + ".join([self.scenario.name, *(step.name for step in steps)])
        left = [terms for terms in self.scenario.options if terms.name not in taken]
        return self.scenario.replace(
            self._as_a_manager_would_enter(steps) | {"name": name[:500], "options": left}
        )

    def _as_a_manager_would_enter(self, steps: Sequence[Step]) -> dict[str, Any]:
        """A fitted pace is given as the pick rate that it comes to."""
        changes, way = self.changes(steps, with_guesses=False), steps[-1].way
        has_rate = self.scenario.get(PICK_RATE) or any(PICK_RATE in step.proposal.changes for step in steps)
        if not (way and (has_rate or self.scenario.week.paid_hours)):
            return changes
        rate = way.staffing.outcome.items_per_picking_hour
        return {path: value for path, value in changes.items() if path not in _PACE} | {
            PICK_RATE: rate and round(rate)
        }
