"""A chain of different stores: one belief, one integration, and a survey for each store."""

from collections.abc import Sequence
from dataclasses import dataclass

from storefill.advice.decision import Decision
from storefill.advice.risk import RiskAnalysis
from storefill.advice.rule import Advice, advice_from, analysis_of, planned_for
from storefill.errors import InputError
from storefill.importers.chain_file import Branch
from storefill.running.runner import Runner
from storefill.scenario import Scenario


@dataclass(frozen=True, eq=False)
class Surveyed:
    stores: list[RiskAnalysis]
    errors: list[str]  # each names its row


def survey_chain(base: Scenario, branches: Sequence[Branch], runner: Runner) -> Surveyed:
    """A bad store stops no other."""

    def one(branch: Branch, own: Runner) -> RiskAnalysis | str:
        try:
            return analysis_of(branch.within(base), own)
        except InputError as error:
            return f"{branch.where}: {error}"

    results = list(runner.each("Stores", branches, one))
    stores = [result for result in results if isinstance(result, RiskAnalysis)]
    return Surveyed(stores, [result for result in results if isinstance(result, str)])


def advise_chain(surveyed: Surveyed, runner: Runner) -> Advice:
    if not surveyed.stores:
        raise InputError(f"No store could be worked out. {' '.join(surveyed.errors[:3])}")
    today = Decision(surveyed.stores)
    return advice_from(
        today, [] if today.step == "stop" else list(runner.each("Options", today.stores, planned_for))
    )
