"""A chain of different stores: one belief, one integration, and a survey for each store."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from storefill.advice.prospect import Prospect
from storefill.advice.rule import Advice, prospect_of
from storefill.errors import InputError
from storefill.importers.chain_file import Branch
from storefill.running.runner import Runner
from storefill.scenario import Scenario


class Surveyed(NamedTuple):
    stores: list[Prospect]
    errors: list[str]  # each names its row


def survey_chain(base: Scenario, branches: Sequence[Branch], runner: Runner) -> Surveyed:
    """A bad store stops no other. Several go at once, as one alone leaves workers idle between its steps."""
    progress = runner.progress
    progress.stage, progress.done, progress.total, progress.unit = "Stores", 0, len(branches), ""

    def one(branch: Branch) -> Prospect | str:
        try:
            return prospect_of(branch.within(base), runner.quiet())
        except InputError as error:
            return f"{branch.where}: {error}"
        finally:
            progress.done += 1

    with ThreadPoolExecutor(min(runner.pool.workers + 1, 32)) as threads:
        results = list(threads.map(one, branches))
    stores = [result for result in results if isinstance(result, Prospect)]
    return Surveyed(stores, [result for result in results if isinstance(result, str)])


def advise_chain(surveyed: Surveyed) -> Advice:
    if not surveyed.stores:
        raise InputError(f"No store could be worked out. {' '.join(surveyed.errors[:3])}")
    return Advice(surveyed.stores)
