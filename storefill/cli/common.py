"""Options, progress and output that the commands share."""

import json
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Annotated, Any, TypeVar

import pandas as pd
import typer
from rich.console import Console

from storefill.errors import InputError
from storefill.importers.scenario_file import load_scenario
from storefill.running.cluster import cluster_pool
from storefill.running.runner import Progress, Runner
from storefill.scenario import Scenario
from storefill.scenario.operations import Effort
from storefill.scenario.starting import cautious
from storefill.storage.database import database

T = TypeVar("T")

ScenarioFile = Annotated[
    Path | None, typer.Argument(metavar="[SCENARIO]", help="A scenario file. Without one, the example store.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")]
NoCache = Annotated[bool, typer.Option("--no-cache", help="Neither read nor write cached results.")]
Threads = Annotated[int | None, typer.Option(min=1, max=1024, help="Threads to use; by default one a core.")]
Replications = Annotated[int | None, typer.Option(help="Runs of each wave, each with other shoppers.")]
EffortName = Annotated[Effort | None, typer.Option(help="How long the lookahead policy searches.")]
Cautious = Annotated[
    bool, typer.Option("--cautious", help="Use cautious guesses for whatever the scenario does not set.")
]
AsGiven = Annotated[bool, typer.Option("--as-given", help="No unknowns: take every input as it stands.")]
Seed = Annotated[int | None, typer.Option(help="The same seed gives the same shoppers.")]


def open_scenario(
    path: Path | None, overrides: dict[str, Any] | None = None, is_cautious: bool = False
) -> Scenario:
    scenario = load_scenario(path) if path else Scenario()
    scenario = scenario.replace({key: value for key, value in (overrides or {}).items() if value is not None})
    return cautious(scenario) if is_cautious else scenario


def listed(option: str, text: str, convert: Callable[[str], T], example: str) -> list[T]:
    try:
        values = [convert(part.strip()) for part in text.split(",") if part.strip()]
    except ValueError:
        values = []
    if not values:
        raise InputError(
            f"{option}: cannot read '{text}'. Write values with commas between them, like {example}."
        )
    return list(dict.fromkeys(values))


def share(text: str) -> float:
    return float(text.removesuffix("%")) / (100 if text.endswith("%") else 1)


@contextmanager
def working(no_cache: bool, threads: int | None, scheduler: str | None = None) -> Iterator[Runner]:
    runner = Runner.local(not no_cache, threads)
    pool = cluster_pool(scheduler) if scheduler else nullcontext(runner.pool)
    with pool as runner.pool, _stdout_kept_clean(), _progress_shown(runner.progress):
        yield runner
    for notice in () if no_cache else database().notices.values():
        print(f"Warning: {notice}", file=sys.stderr)


@contextmanager
def _stdout_kept_clean() -> Iterator[None]:
    """HiGHS can print straight to the process's standard output, which would spoil the JSON."""
    sys.stdout.flush()
    kept, sink = os.dup(1), os.open(os.devnull, os.O_WRONLY)
    os.dup2(sink, 1)
    try:
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)
        os.close(sink)


@contextmanager
def _progress_shown(progress: Progress) -> Iterator[None]:
    finished = threading.Event()

    def show() -> None:
        if sys.stderr.isatty() and not finished.wait(0.5):
            with Console(stderr=True).status(progress.text) as status:
                while not finished.wait(0.2):
                    status.update(progress.text)

    thread = threading.Thread(target=show)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        progress.cancelled.set()
        thread.join()


def print_json(data: Any) -> None:
    print(json.dumps(data, indent=2, allow_nan=False))


def table_text(table: pd.DataFrame) -> str:
    return table.to_string(index=False, na_rep="")
