"""The smallest runs that compile the whole simulator. As a program, this is the second process that compiles."""

import gc
import os
import sys
import threading

from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.operations import POLICIES
from storefill.study.simulation import compare
from storefill.week.rostering.staffing import advance
from storefill.week.rostering.tuning import Tuning
from storefill.week.side import Side


def compile_all(runner: Runner) -> None:
    """The single wave comes first here, as it comes last in the second process."""
    compare(_one_wave(), POLICIES, runner)
    advance([Tuning.of(store, cobots=1) for store in _short_weeks()], runner)


def _one_wave() -> Scenario:
    return Scenario().replace({"orders.use": ["10"], "simulation": {"replications": 1, "effort": "quick"}})


def _short_weeks() -> tuple[Scenario, Scenario]:
    """With totes, and without."""
    store = _one_wave().replace({"week": {"orders": 50, "opens": 9, "closes": 13}})
    return store.replace({"picking.totes": 2}), store


def _end_when_the_pipe_closes() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


def _help() -> None:
    """Every advice needs the week with totes, which takes longest. The rest must not slow the first page."""
    threading.Thread(target=_end_when_the_pipe_closes, daemon=True).start()
    with_totes, without = _short_weeks()
    gc.disable()
    Side.of(with_totes, cobots=0).compile()
    gc.enable()
    if hasattr(os, "nice"):
        os.nice(19)
    Side.of(without, cobots=0).compile()
    compile_all(Runner())


if __name__ == "__main__":
    _help()
