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
from storefill.scenario.real_store import ASSUMPTIONS, MONEY_ALONE
from storefill.scenario.starting import at_defaults, departures

_ROUGH = 0.012  # of the pickers' present cost: about how far luck moves a step between two roughly tuned NPVs


class Level(NamedTuple):
    name: str
    npv: float  # of the best cobots, after this step
    cobots: int
    assumptions: tuple[str, ...] = ()  # that this step adds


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


def _tried(search: Callable[[], Recommendation]) -> Level | None:
    """Some assumptions work only together with others."""
    try:
        return _level("", search())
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
        study, mine = (
            recommend_for_week(one, self.runner.quiet()) for one in (self.with_only([]), self.scenario)
        )
        first, last = _level("None of the changes below", study), _level("All of them", mine)
        if not (first and last and study.pickers_only and mine.pickers_only):
            raise InputError(
                "There is no NPV to explain, as pickers alone or cobots miss the target with your inputs or with "
                "the study's. Lower the target, or allow more pickers."
            )
        return Waterfall(
            first, last, _ROUGH * max(study.pickers_only.present_cost, mine.pickers_only.present_cost)
        )

    def sizes(self, names: list[str], done: list[str], cobots: int) -> dict[str, float]:
        """How far each would move the NPV of so many cobots, if it came next."""

        def npv_with(more: list[str]) -> float | None:
            level = _tried(lambda: rough_roster_for(self.with_only(done + more), cobots, self.runner.quiet()))
            return level.npv if level else None

        with ThreadPoolExecutor(self.runner.pool.workers) as threads:
            before, *afters = threads.map(npv_with, [[], *([name] for name in names)])
        return {
            name: abs(after - before) if after is not None and before is not None else 0.0
            for name, after in zip(names, afters, strict=True)
        }

    def level_with(self, names: list[str], near: int) -> Level | None:
        return _tried(lambda: rough_search(self.with_only(names), near, self.runner.quiet()))


def waterfall(scenario: Scenario, runner: Runner) -> Waterfall:
    """Both ends are the verdicts themselves. The runner's progress holds the steps so far.

    Each assumption is weighed once, alone. Those about money simulate nothing, so they are weighed at every step.
    """
    walk, progress, names = _Walk(scenario, runner), runner.progress, departures(scenario)
    progress.stage, progress.done, progress.total = "Weighing each assumption", 0, 0
    found = progress.so_far = walk.ends()
    cobots = found.study.cobots
    waiting = walk.sizes(names, [], cobots)

    # The steps are tuned more roughly than the ends. The first and largest takes up the difference.
    rough_end = walk.level_with(names, found.mine.cobots)
    shift = found.mine.npv - rough_end.npv if rough_end else 0.0
    progress.stage, progress.total, progress.unit = "Adding one after another", len(names), " assumptions"
    done: list[str] = []
    while waiting:
        money = walk.sizes([name for name in waiting if name in MONEY_ALONE], done, cobots)
        waiting |= money
        name = max(waiting, key=waiting.__getitem__)
        if money and name not in money:  # its size is from the first step, and may have shrunk since
            money |= walk.sizes([name], done, cobots)
            name = max(money, key=money.__getitem__)
        done.append(name)
        del waiting[name]
        shown = [one for step in found.steps for one in step.assumptions]
        added = tuple(one for one in done if one not in shown)  # several, after a step that had no figure
        step: Level | None = found.mine
        if waiting and (step := walk.level_with(done, cobots)):
            step = step._replace(npv=step.npv + shift)
        if step:
            step = step._replace(name=", ".join(added), assumptions=added)
            found = progress.so_far = replace(found, steps=(*found.steps, step))
            cobots = step.cobots
        progress.done += 1
    return found
