"""`storefill compile`."""

from pathlib import Path
from typing import Annotated

import typer

from storefill.advice.options.comparison import compare_options
from storefill.advice.rule import advise
from storefill.cli import common, first_runs, precompiling
from storefill.importers.scenario_file import examples
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.storage.prepared import Recorder

OwnExample = Annotated[
    Path | None,
    typer.Argument(
        metavar="[SCENARIO]", help="Work out its first page and options, for a server that opens on it."
    ),
]
Example = Annotated[
    bool,
    typer.Option("--example", help="Work out the examples' first pages too, so that no visitor waits."),
]


def run(scenario: OwnExample = None, example: Example = False) -> None:
    with common.working(no_cache=True, threads=1) as runner, precompiling.second_process():
        first_runs.compile_all(runner)
    if example or scenario:
        with common.working(no_cache=True, threads=None) as runner:
            _prepare([common.open_scenario(scenario), *(examples().values() if example else ())], runner)
    print("The simulator is ready.")


def _prepare(scenarios: list[Scenario], runner: Runner) -> None:
    runner.cache = recorder = Recorder()
    for one in scenarios:
        advise(one, runner)
        compare_options(one, runner)
    recorder.save()
