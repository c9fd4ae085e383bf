"""`storefill simulate`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any, Literal

import pandas as pd
import typer

from storefill.cli import batch, common
from storefill.errors import InputError
from storefill.files import csv_bytes, write_file
from storefill.importers.tables.sheet import File
from storefill.importers.wave_files import read_arrivals
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.operations import PUBLISHED_POLICIES
from storefill.study.result import Result
from storefill.study.simulation import crossed, simulate_all
from storefill.text import words

_MOST_LOGGED_ITEMS = 5_000_000


def run(
    scenarios: batch.ScenarioFiles = None,
    policy: Annotated[
        str | None, typer.Option(help="Policies, like lookahead,RAS; 'paper' is the twelve.")
    ] = None,
    cobots: Annotated[str | None, typer.Option(help="Cobot counts, like 0,3.")] = None,
    pickers: Annotated[str | None, typer.Option(help="Picker counts, like 1,2.")] = None,
    participation: Annotated[str | None, typer.Option(help="Shares who help, like 0.52,0.65.")] = None,
    wave: Annotated[str | None, typer.Option(help="The waves to run, like 1,2; by default all.")] = None,
    replications: common.Replications = None,
    precision: Annotated[
        float | None, typer.Option(help="Add runs until the margin is this, like 0.001.")
    ] = None,
    seed: common.Seed = None,
    effort: common.EffortName = None,
    solver: Annotated[
        Literal["compiled", "reference"],
        typer.Option(help="'reference' decides with HiGHS and SLSQP, slowly."),
    ] = "compiled",
    arrivals: Annotated[Path | None, typer.Option(help="Replay these helpers (point,time_s).")] = None,
    events: Annotated[Path | None, typer.Option(help="Write the event log to this CSV file.")] = None,
    no_cache: common.NoCache = False,
    threads: common.Threads = None,
    scheduler: batch.Scheduler = None,
    out: batch.Out = None,
    as_json: common.AsJson = False,
) -> None:
    lists: dict[str, Sequence[Any]] = {}
    if policy is not None:
        names = common.listed("--policy", policy, str.upper, "RAS,TNZ")
        expanded = (each for name in names for each in (PUBLISHED_POLICIES if name == "PAPER" else [name]))
        lists["simulation.policy"] = list(dict.fromkeys(expanded))
    for key, text in (("cobots", cobots), ("pickers", pickers)):
        if text is not None:
            lists[f"fleet.{key}"] = common.listed(f"--{key}", text, int, "1,2")
    if participation is not None:
        lists["shoppers.participation"] = common.listed(
            "--participation", participation, common.share, "0.52,0.65"
        )
    overrides = {
        "simulation.replications": replications,
        "simulation.precision": precision,
        "simulation.seed": seed,
        "simulation.effort": effort,
        "orders.use": None if wave is None else common.listed("--wave", wave, str, "1,2"),
    }

    if events and len(scenarios or []) > 1:
        raise InputError("--events writes the log of one scenario. Give one file.")

    def answer(scenario: Scenario, runner: Runner) -> batch.Answer:
        given = read_arrivals(File.at(arrivals), scenario.store.ids) if arrivals else None
        results = simulate_all(crossed(scenario, lists), runner, given, reference=solver == "reference")
        if events:
            write_file(events, csv_bytes(_event_log(results), for_excel=False))
        rows = [one.summary() for result in results for one in result.by_wave()]
        return batch.Answer({"results": rows}, rows, "" if as_json else common.table_text(_table(results)))

    batch.run(scenarios, overrides, answer, batch.Options(no_cache, threads, scheduler, out, as_json))


def _setting(result: Result) -> dict[str, Any]:
    fleet, participation = result.scenario.fleet, result.scenario.shoppers.participation
    return {
        "policy": result.policy,
        "cobots": fleet.cobots,
        "pickers": fleet.pickers,
        "participation": participation,
    }


def _event_log(results: Sequence[Result]) -> pd.DataFrame:
    """With several combinations, four more columns tell them apart."""
    if sum(result.items * result.replications for result in results) > _MOST_LOGGED_ITEMS:
        raise InputError(
            "--events: that log would have millions of rows. Narrow it with --wave or --replications."
        )
    return pd.concat(
        [result.events().assign(**(_setting(result) if len(results) > 1 else {})) for result in results]
    )


def _table(results: Sequence[Result]) -> pd.DataFrame:
    return pd.DataFrame([
        _setting(one) | {
            "wave": one.waves[0] if len(one.waves) == 1 else "mean",
            "items": round(one.items / len(one.waves)),
            "pick rate": words.percent(one.pick_rate.mean),
            "95% interval": words.interval(one.pick_rate),
            "all picked": words.percent(one.finish_chance.mean, 0),
            "by cobots": words.percent(one.cobot_item_share.mean, 0),
        } | ({"orders complete": words.percent(one.orders_completed.mean)} if one.orders_completed else {})
        for result in results
        for one in [*result.by_wave(), *([result] if len(result.waves) > 1 else [])]
    ])  # fmt: skip
