"""Compiling the simulator before it is needed, on two cores.

Numba compiles one function at a time in a process, so a second process helps. It runs this module.
"""

import gc
import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from storefill.engine.kernel_folder import is_ready, is_shared
from storefill.policies.catalogue import is_compiled
from storefill.running.runner import Runner
from storefill.scenario import Scenario
from storefill.scenario.operations import POLICIES
from storefill.study.simulation import compare
from storefill.week.roster import Roster
from storefill.week.side import Side
from storefill.week.simulation.rules import play_on, play_on_with_totes
from storefill.week.staffing import advance
from storefill.week.tuning import Tuning


def compile_all(runner: Runner) -> None:
    """The single wave comes first here, as it comes last in the second process."""
    compare(_one_wave(), POLICIES, runner)
    advance([Tuning.of(store, cobots=1) for store in _short_weeks()], runner)


@contextmanager
def second_process() -> Iterator["subprocess.Popen[bytes] | None"]:
    """None where it would have nothing to do. It ends with the block, or with this process."""
    is_done = is_ready(play_on) and is_ready(play_on_with_totes) and all(map(is_compiled, POLICIES))
    if is_done or not is_shared(play_on):
        yield None
        return
    # Whatever goes wrong there is met again, and reported, where the kernel is needed.
    with subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    ) as process:
        yield process


def _one_wave() -> Scenario:
    return Scenario().replace({"orders.use": ["10"], "simulation": {"replications": 1, "effort": "quick"}})


def _short_weeks() -> tuple[Scenario, Scenario]:
    """With totes, and without."""
    store = _one_wave().replace({"week": {"orders": 50, "opens": 9, "closes": 13}})
    return store.replace({"picking.totes": 2}), store


def _play(store: Scenario) -> None:
    Side.of(store, cobots=1).play(Roster.of_crew(store.week, 1), week=0)


def _end_when_the_pipe_closes() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


def _help() -> None:
    """Every advice needs the week with totes, which takes longest. The rest must not slow the first page."""
    threading.Thread(target=_end_when_the_pipe_closes, daemon=True).start()
    with_totes, without = _short_weeks()
    gc.disable()
    _play(with_totes)
    gc.enable()
    if hasattr(os, "nice"):
        os.nice(19)
    _play(without)
    compile_all(Runner())


if __name__ == "__main__":
    _help()
