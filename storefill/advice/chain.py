"""A chain of different stores: one belief, one integration, and a survey for each store."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import TypeVar

from storefill.advice.options.plan import plan_for
from storefill.advice.prospect import Prospect
from storefill.advice.rule import Advice, prospect_of, with_plans
from storefill.errors import InputError
from storefill.importers.chain_file import Branch
from storefill.running.runner import Runner
from storefill.scenario import Scenario

S = TypeVar("S")
T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Surveyed:
    stores: list[Prospect]
    errors: list[str]  # each names its row


def _each(stage: str, stores: Sequence[S], work: Callable[[S, Runner], T], runner: Runner) -> list[T]:
    """Several go at once, as one alone leaves workers idle between its steps."""
    progress = runner.progress
    progress.stage, progress.done, progress.total, progress.unit = stage, 0, len(stores), ""

    def one(store: S) -> T:
        try:
            return work(store, runner.quiet())
        finally:
            progress.done += 1

    with ThreadPoolExecutor(min(runner.pool.workers + 1, 32)) as threads:
        return list(threads.map(one, stores))


def survey_chain(base: Scenario, branches: Sequence[Branch], runner: Runner) -> Surveyed:
    """A bad store stops no other."""

    def one(branch: Branch, own: Runner) -> Prospect | str:
        try:
            return prospect_of(branch.within(base), own)
        except InputError as error:
            return f"{branch.where}: {error}"

    results = _each("Stores", branches, one, runner)
    stores = [result for result in results if isinstance(result, Prospect)]
    return Surveyed(stores, [result for result in results if isinstance(result, str)])


def advise_chain(surveyed: Surveyed, runner: Runner) -> Advice:
    if not surveyed.stores:
        raise InputError(f"No store could be worked out. {' '.join(surveyed.errors[:3])}")
    today = Advice(surveyed.stores)
    if today.step == "stop":
        return today
    scenarios = [store.scenario for store in surveyed.stores]
    return with_plans(today, _each("Options", scenarios, plan_for, runner))
