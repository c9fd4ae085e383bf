"""Runs a command over one scenario or many, on this machine's threads or on a Dask cluster."""

import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
import typer

from storefill.cli import common
from storefill.errors import ClusterError, InputError
from storefill.files import csv_bytes, write_file
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.text.floor import guessed_scale

ScenarioFiles = Annotated[
    list[Path] | None,
    typer.Argument(metavar="[SCENARIO]...", help="Scenario files. Without any, the example store."),
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Compute on the Dask scheduler there.")
]
Out = Annotated[Path | None, typer.Option(help="Write one table of all scenarios, .csv or .parquet.")]


@dataclass(frozen=True)
class Answer:
    json: dict[str, Any]
    rows: list[dict[str, Any]]
    text: str


@dataclass(frozen=True)
class Options:
    no_cache: bool
    threads: int | None
    scheduler: str | None
    out: Path | None
    as_json: bool


def run(
    paths: Sequence[Path] | None,
    changes: dict[str, Any],
    answer: Callable[[Scenario, Runner], Answer],
    options: Options,
) -> None:
    """With several scenarios, a bad one is reported and the rest go on; the exit code is then 2."""
    out, named = options.out, list(dict.fromkeys(paths or []))
    if out and (out.suffix.lower() not in (".csv", ".parquet") or not out.parent.is_dir()):
        raise InputError(f"--out {out}: give a name that ends in .csv or .parquet, in a folder that exists.")

    def answered(path: Path | None, runner: Runner) -> Answer:
        scenario = common.open_scenario(path, changes)
        if options.as_json and (guess := guessed_scale(scenario.store, scenario.units == "feet")):
            print(f"Warning: {path}: {guess}", file=sys.stderr)
        return answer(scenario, runner)

    with common.working(options.no_cache, options.threads, options.scheduler) as runner:
        if len(named) <= 1:
            outcomes: list[Answer | str] = [answered(next(iter(named), None), runner)]
        else:
            outcomes = _each(named, answered, runner)
    names = [str(path) for path in named] or ["example"]
    answers = {name: one for name, one in zip(names, outcomes, strict=True) if isinstance(one, Answer)}
    errors = {name: one for name, one in zip(names, outcomes, strict=True) if isinstance(one, str)}
    if out and answers:
        _write_table(out, [{"scenario": name} | row for name, one in answers.items() for row in one.rows])
    _print(answers, errors, options)
    if errors:
        raise typer.Exit(2)


def _each(paths: list[Path], answer: Callable[[Path, Runner], Answer], runner: Runner) -> list[Answer | str]:
    """A few scenarios at once, for a search alone leaves workers idle between its steps."""
    progress = runner.progress
    progress.stage, progress.total, progress.unit = "Scenarios", len(paths), ""

    def one(path: Path) -> Answer | str:
        try:
            return answer(path, runner.quiet())
        except ClusterError:
            raise
        except InputError as error:
            return str(error)
        except Exception as error:  # whatever goes wrong with one store, the others are still wanted
            return f"It could not be computed ({type(error).__name__}: {error})."
        finally:
            progress.done += 1

    threads = ThreadPoolExecutor(min(runner.pool.workers + 1, 32))
    try:
        return list(threads.map(one, paths))
    finally:
        threads.shutdown(wait=False, cancel_futures=True)


def _print(answers: dict[str, Answer], errors: dict[str, str], options: Options) -> None:
    many = len(answers) + len(errors) > 1
    if options.as_json and many:
        common.print_json({
            "scenarios": [{"scenario": name} | one.json for name, one in answers.items()],
            "errors": [{"scenario": name, "error": error} for name, error in errors.items()],
        })  # fmt: skip
    elif options.as_json:
        common.print_json(next(iter(answers.values())).json)
    elif options.out and answers:
        print(f"Wrote {sum(len(one.rows) for one in answers.values()):,} rows to {options.out}")
    else:
        print("\n\n".join(f"{name}\n" * many + one.text for name, one in answers.items()))
    for name, error in errors.items():
        print(f"Error in {name}: {error}", file=sys.stderr)


def _write_table(out: Path, rows: list[dict[str, Any]]) -> None:
    """Intervals become two columns. Nested figures are in the JSON only."""
    flat = []
    for row in rows:
        ends = {
            f"{k[:-3]}_{end}": v[n]
            for k, v in row.items()
            if k.endswith("_ci") and v
            for n, end in enumerate(("low", "high"))
        }
        flat.append(
            {
                key: value
                for key, value in row.items()
                if not isinstance(value, dict | list) and not key.endswith("_ci")
            }
            | ends
        )
    table = pd.DataFrame(flat)
    write_file(
        out,
        table.to_parquet(index=False)
        if out.suffix.lower() == ".parquet"
        else csv_bytes(table, for_excel=False),
    )
