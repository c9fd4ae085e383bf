"""The Python API: thin wrappers over the functions that the dashboard and the command line call."""

import math
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from storefill.advice import basis, rule
from storefill.advice.options.comparison import compare_options
from storefill.advice.options.summary import OptionsSummary, options_summary
from storefill.advice.pilot_summary import PilotSummary, pilot_summary
from storefill.advice.request import PilotRequest
from storefill.advice.summary import AdviceSummary, advice_summary
from storefill.errors import InputError, did_you_mean
from storefill.files import write_file
from storefill.importers.picklogs.reading import read_file
from storefill.importers.rotas import read_rota
from storefill.importers.scenario_file import load_scenario
from storefill.importers.tables.sheet import File
from storefill.importers.tables.times import DateOrder
from storefill.measuring.summary import PickLogSummary, pick_log_summary
from storefill.measuring.time_study import time_study
from storefill.policies.protocol import Policy
from storefill.running.runner import Runner
from storefill.scenario import Scenario, starting
from storefill.scenario.operations import POLICIES
from storefill.storage.database import database
from storefill.study import pricing, simulation
from storefill.study.own_policy import simulate_own
from storefill.study.result import Result
from storefill.week.request import WeekRequest, tried_summary

__all__ = [
    "advise",
    "appraise",
    "compare",
    "load_scenario",
    "options",
    "plan_pilot",
    "plan_week",
    "read_pick_log",
    "recommend",
    "save_scenario",
    "simulate",
]


@contextmanager
def _runner(cache: bool, threads: int | None) -> Iterator[Runner]:
    if threads is not None and threads < 1:
        raise InputError(f"threads is {threads}. Use 1 or more, or None for every core.")
    yield Runner.local(cache, threads)
    for notice in list(database().notices.values()) if cache else ():
        warnings.warn(notice, stacklevel=4)


def save_scenario(scenario: Scenario, path: str | Path) -> None:
    """Write one self-contained scenario file."""
    write_file(Path(path), scenario.to_toml().encode())


def simulate(
    scenario: Scenario,
    policy: str | Policy | None = None,
    *,
    arrivals: Mapping[str, Sequence[float]] | None = None,
    cache: bool = True,
    threads: int | None = None,
) -> Result:
    """Simulate the scenario's waves under its own policy, or the one given: a name, or a `Policy`.

    `arrivals` maps point ids to the seconds at which helpers come, in place of random ones.
    """
    if isinstance(policy, str):
        scenario = scenario.replace({"simulation.policy": policy})
    for point, times in (arrivals or {}).items():
        if point not in (ids := scenario.store.ids):
            raise InputError(
                f"arrivals: the store has no point {point!r}. Ids are text.{did_you_mean(str(point), ids)}"
            )
        if not all(map(math.isfinite, times)):
            raise InputError(
                f"arrivals: a time at point '{point}' is not finite. Give seconds from the wave's start."
            )
    if not isinstance(policy, str | None):
        return simulate_own(scenario, policy, arrivals)
    with _runner(cache, threads) as runner:
        return simulation.simulate_all([scenario], runner, arrivals)[0]


def compare(
    scenario: Scenario, policies: Sequence[str] = POLICIES, *, cache: bool = True, threads: int | None = None
) -> dict[str, Result]:
    """Simulate several policies on the same shoppers. The best comes first."""
    with _runner(cache, threads) as runner:
        return simulation.compare(scenario, policies, runner)


def appraise(scenario: Scenario, *, cache: bool = True, threads: int | None = None) -> dict[str, Any]:
    """Price the fleet against pickers alone: the figures of `storefill economics --json`."""
    with _runner(cache, threads) as runner:
        return basis.appraise(scenario, runner).summary()


def recommend(scenario: Scenario, *, cache: bool = True, threads: int | None = None) -> dict[str, Any]:
    """The cheapest fleet that meets the target at constant load, as in `storefill recommend --json`."""
    with _runner(cache, threads) as runner:
        return pricing.recommend(scenario, runner).summary()


def plan_week(
    scenario: Scenario,
    *,
    cautious: bool = False,
    cobots: int | None = None,
    pickers: int | None = None,
    own_shifts: bool = False,
    roster: str | Path | None = None,
    role: str | Sequence[str] = (),
    weeks: int | None = None,
    cache: bool = True,
    threads: int | None = None,
) -> dict[str, Any]:
    """The cheapest cobots and shifts for the week, as in `storefill week --json`.

    With `cautious`, cautious guesses stand in for whatever the scenario does not set.
    With `cobots`, only that count is tried. With `pickers` or `own_shifts` nothing is searched: that crew, or
    the scenario's `week.own_shifts`, is simulated for so many `weeks`, and the result stands under "tried".
    `roster` is the path of a rota to try in their place, and `role` says whose shifts in it are the pickers'.
    Shifts are held against the cheapest that were found, under "comparison".
    """
    scenario = starting.cautious(scenario) if cautious else scenario
    request = WeekRequest(cobots, pickers, own_shifts or roster is not None, weeks)
    if roster is not None:
        rota = read_rota(File.at(Path(roster)), [role] if isinstance(role, str) else role, cobots or 0)
        scenario = scenario.replace({"week.own_shifts": rota.shifts})
    with _runner(cache, threads) as runner:
        if request.is_search:
            return request.search(scenario, runner).summary()
        return tried_summary(scenario, request.trial(scenario, runner))


def advise(
    scenario: Scenario, *, as_given: bool = False, cache: bool = True, threads: int | None = None
) -> AdviceSummary:
    """Sign, find out first or don't sign, over all that the scenario leaves unknown, as in `storefill advise --json`.

    With `as_given`, nothing is unknown: every input has the scenario's value, as in `plan_week`.
    """
    with _runner(cache, threads) as runner:
        return advice_summary(rule.advise(scenario, runner, as_given))


def options(
    scenario: Scenario, *, as_given: bool = False, cache: bool = True, threads: int | None = None
) -> OptionsSummary:
    """Every way to cut the cost of picking beside cobots, and the best plan, as in `storefill options --json`.

    `scenario.replace(option["changes"])` is the store with that option. `as_given` is as for `advise`.
    """
    with _runner(cache, threads) as runner:
        found = compare_options(scenario, runner, as_given)
        return options_summary(found, rule.advise(scenario, runner, as_given))


def plan_pilot(
    scenario: Scenario,
    *,
    asked: int | None = None,
    helped: int | None = None,
    stores: int | None = None,
    chain: str | Path | None = None,
    cautious: bool = False,
    cache: bool = True,
    threads: int | None = None,
) -> PilotSummary:
    """The same advice with the count that it calls for, and for many stores, as in `storefill pilot --json`.

    `asked` and `helped` are the count so far. `stores` stands for so many like this one, and `chain` is the path of a
    table of different ones; its bad rows are listed under "errors".
    """
    request = PilotRequest(asked, helped, None, stores, chain)
    scenario = request.applied(scenario)
    scenario = starting.as_if_entered(scenario) if cautious else scenario
    with _runner(cache, threads) as runner:
        return pilot_summary(*request.advice(scenario, runner))


def read_pick_log(
    path: str | Path,
    scenario: Scenario | None = None,
    *,
    before: str | Path | None = None,
    columns: Mapping[str, str] | None = None,
    bay_part: int | None = None,
    dates: DateOrder | None = None,
    out: str | Path | None = None,
    cache: bool = True,
    threads: int | None = None,
) -> PickLogSummary:
    """Measure the store from its scanners' log and test the model on it, as in `storefill picklog --json`.

    `before` is the path of an earlier log, and `columns` gives a heading for any role that was guessed wrongly.
    `out` is the path to which the scenario is written with the log's measures in it.
    """
    store = scenario or Scenario()
    log = read_file(path, columns or {}, dates, store.week.time_zone)
    earlier = read_file(before, columns or {}, dates, store.week.time_zone) if before else None
    with _runner(cache, threads) as runner:
        study = time_study(log, earlier, store, bay_part, runner)
    if out:
        save_scenario(study.applied(store), out)
    return pick_log_summary(study)
