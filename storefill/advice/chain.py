"""A chain of different stores: one belief, one integration, and a survey for each store."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from storefill.advice.decision import Decision
from storefill.advice.options.plan import Plan, plan_for
from storefill.advice.risk import RiskAnalysis
from storefill.advice.rule import Advice, advice_from, advise, analysis_of, planned_for
from storefill.errors import InputError
from storefill.floorplan.editing import SIZES, resized
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.chain import BRANCH_INPUTS, Branch
from storefill.spelling import fold

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Surveyed:
    base: Scenario
    stores: list[RiskAnalysis]
    errors: list[str]  # each names its row

    @property
    def queries(self) -> list[str]:
        return repeated_names(self.base.chain)


class Standing(NamedTuple):
    """A store of the chain, as if it had been entered alone."""

    advice: Advice
    plan: Plan  # as far as its first step

    @property
    def gain(self) -> float:
        """The larger of what cobots and its first step could bring."""
        cobots = 0.0 if self.advice.step == "stop" else self.advice.expected_npv
        return max([cobots, *(step.gain for step in self.plan.steps[:1])])


def store_of(branch: Branch, base: Scenario) -> Scenario:
    """The scenario of one branch. The base's quote for a number of cobots is for the base alone."""
    changes: dict[str, Any] = {
        "name": branch.name,
        "chain": (),
        "pilot.stores": 1,
        "economics.quoted_cobots": None,
    }
    if branch.size or branch.orders is not None:
        changes["week.paid_hours"] = None  # they are another store's
    changes |= {path: branch.get(key) for key, path in BRANCH_INPUTS.items() if branch.get(key) is not None}
    if branch.orders is not None:
        changes["week.source"] = "shape"
    if branch.shoppers_per_hour is not None:
        changes["week.typed_shoppers"] = None
    # The base's ranges lie around its own values.
    changes |= {f"risk.{key}": {} for key in ("hourly_wage", "items_per_hour") if branch.get(key) is not None}
    if branch.size:
        if base.store.kind != "plan":
            raise InputError(
                "a size needs parallel aisles, and the scenario has a floor of its own. Leave it empty."
            )
        changes["store"] = resized(base.store, SIZES.get(branch.size) or {"aisles": int(branch.size)})
    return base.replace(changes)


def repeated_names(branches: Sequence[Branch]) -> list[str]:
    """A query for each name that more than one store has."""
    counts = Counter(fold(one.name) for one in branches)
    names = {fold(one.name): one.name for one in branches}
    return [
        f"Is “{names[name]}” one store? It has {count} rows, and counts as {count} stores. Delete a row, or rename it."
        for name, count in counts.items()
        if count > 1
    ]


def _each_store(
    base: Scenario, work: Callable[[Scenario, Runner], T], runner: Runner, places: Sequence[str] = ()
) -> Iterator[T | str]:
    """The work's result for each store, or else a message that calls it by its place in a file or by its name."""

    def one(entry: tuple[Branch, str], own: Runner) -> T | str:
        branch, place = entry
        try:
            return work(store_of(branch, base), own)
        except InputError as error:
            return f"{place}: {error}"

    entries = list(zip(base.chain, places or [branch.name for branch in base.chain], strict=True))
    return runner.each("Stores", entries, one)


def survey_chain(base: Scenario, runner: Runner, places: Sequence[str] = ()) -> Surveyed:
    results = list(_each_store(base, analysis_of, runner, places))
    stores = [result for result in results if isinstance(result, RiskAnalysis)]
    return Surveyed(base, stores, [result for result in results if isinstance(result, str)])


def advise_chain(surveyed: Surveyed, runner: Runner) -> Advice:
    if not surveyed.stores:
        raise InputError(f"No store could be worked out. {' '.join(surveyed.errors[:3])}")
    today = Decision(surveyed.stores)
    return advice_from(
        today, [] if today.step == "stop" else list(runner.each("Options", today.stores, planned_for))
    )


def standings(base: Scenario, runner: Runner) -> list[Standing]:
    """The chain's stores, ranked by their gain, without the bad ones. Each shows in the progress as it comes."""

    def one(store: Scenario, own: Runner) -> Standing:
        return Standing(advise(store, own), plan_for(store, own, most_steps=1))

    rows = list[Standing]()
    for result in _each_store(base, one, runner):
        if isinstance(result, Standing):
            runner.progress.so_far = rows = sorted([*rows, result], key=lambda row: -row.gain)
    return rows
