"""From the study's assumptions to the store's own, one at a time, with the fleet and rosters chosen anew each time."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import NamedTuple

from storefill.decisions.recommendation import Recommendation
from storefill.decisions.week_search import recommend_for_week, rough_roster_for, rough_search
from storefill.errors import InputError
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.real_store import ASSUMPTIONS
from storefill.scenario.starting import at_defaults, departures

_ROUGH = 0.012  # of the pickers' present cost: about how far luck moves a step between two roughly tuned NPVs


class Level(NamedTuple):
    name: str
    npv: float  # of the best cobots, after this step
    cobots: int


@dataclass(frozen=True)
class Waterfall:
    study: Level
    mine: Level
    margin: float  # of a step
    steps: tuple[Level, ...] = ()  # as far as they are known


def _level(name: str, found: Recommendation) -> Level | None:
    ours = found.with_cobots
    npv = found.npv(ours) if ours else None
    return None if ours is None or npv is None else Level(name, npv, ours.cobots)


def _tried(name: str, search: Callable[[], Recommendation]) -> Level | None:
    """Some assumptions work only together with others."""
    try:
        return _level(name, search())
    except InputError:
        return None


@dataclass
class _Walk:
    scenario: Scenario
    runner: Runner

    def with_only(self, names: Sequence[str]) -> Scenario:
        others = [
            path for name in departures(self.scenario) if name not in names for path in ASSUMPTIONS[name]
        ]
        return at_defaults(self.scenario, others)

    def ends(self) -> Waterfall:
        study = recommend_for_week(self.with_only([]), self.runner.quiet())
        first = _level("The study's assumptions", study)
        last = _level("Your store", recommend_for_week(self.scenario, self.runner.quiet()))
        if not (first and last and study.pickers_only):
            raise InputError(
                "There is no NPV to explain, as pickers alone or cobots miss the target with your inputs or with "
                "the study's. Lower the target, or allow more pickers."
            )
        return Waterfall(first, last, _ROUGH * study.pickers_only.present_cost)

    def largest_first(self, cobots: int) -> list[str]:
        """By what each does to the study's fleet on its own."""

        def npv_with(names: list[str]) -> float | None:
            level = _tried("", lambda: rough_roster_for(self.with_only(names), cobots, self.runner.quiet()))
            self.runner.progress.done += 1
            return level.npv if level else None

        names = departures(self.scenario)
        with ThreadPoolExecutor(self.runner.pool.workers) as threads:
            before, *afters = threads.map(npv_with, [[], *([name] for name in names)])
        sizes = [abs(after - before) if after is not None and before is not None else 0.0 for after in afters]
        return [name for _, name in sorted(zip(sizes, names, strict=True), key=lambda pair: -pair[0])]

    def level_with(self, names: list[str], label: str, near: int) -> Level | None:
        return _tried(label, lambda: rough_search(self.with_only(names), near, self.runner.quiet()))


def waterfall(scenario: Scenario, runner: Runner) -> Waterfall:
    """Both ends are the verdicts themselves. The runner's progress holds the steps so far."""
    walk, progress = _Walk(scenario, runner), runner.progress
    progress.stage, progress.unit = "Weighing each assumption", " steps"
    progress.done, progress.total = 0, 2 * len(departures(scenario)) + 1
    found = progress.so_far = walk.ends()
    order, cobots = walk.largest_first(found.study.cobots), found.study.cobots

    # The steps are tuned more roughly than the ends. The first and largest takes up the difference.
    rough_end = walk.level_with(order, "", found.mine.cobots)
    shift = found.mine.npv - rough_end.npv if rough_end else 0.0
    progress.stage, pending = "Adding one assumption after another", []
    for count, name in enumerate(order, start=1):
        pending.append(name)
        label = " and ".join([pending[0], *map(str.lower, pending[1:])])
        if count == len(order):
            step: Level | None = found.mine._replace(name=label)
        elif step := walk.level_with(order[:count], label, cobots):
            step = step._replace(npv=step.npv + shift)
        if step:
            found = progress.so_far = replace(found, steps=(*found.steps, step))
            cobots, pending = step.cobots, []
        progress.done += 1
    return found
