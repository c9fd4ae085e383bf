"""`storefill compile`."""

from pathlib import Path
from typing import Annotated

import typer

from storefill.advice.options.comparison import compare_options
from storefill.advice.rule import advise
from storefill.cli import common
from storefill.importers.scenario_file import examples
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.operations import POLICIES
from storefill.storage.prepared import Recorder
from storefill.study.simulation import compare
from storefill.week.staffing import advance
from storefill.week.tuning import Tuning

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
    one_wave = Scenario().replace(
        {"orders.use": ["10"], "simulation.replications": 1, "simulation.effort": "quick"}
    )
    with common.working(no_cache=True, threads=1) as runner:
        compare(one_wave, POLICIES, runner)
        short_week = one_wave.replace({"week": {"orders": 50, "opens": 9, "closes": 13}})
        stores = (short_week, short_week.replace({"picking.totes": 2}))
        advance([Tuning.of(store, cobots=1) for store in stores], runner)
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
