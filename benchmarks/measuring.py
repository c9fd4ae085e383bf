"""What the benchmarks share."""

import os
import resource
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TypeVar

import pytest

from storefill import Scenario, load_scenario, save_scenario
from tests import support

T = TypeVar("T")
LEVELS = [0.52, 0.65, 0.78, 0.91]


def outside(name: str) -> Path:
    try:
        return support.outside(name)
    except pytest.skip.Exception as reason:
        print(f"Skipped: {reason}")
        sys.exit()


def study() -> Scenario:
    return load_scenario(outside("study/scenario.toml"))


def timed(work: Callable[[], T]) -> tuple[T, float]:
    began = time.perf_counter()
    return work(), time.perf_counter() - began


def peak_mb(who: int = resource.RUSAGE_SELF) -> float:
    return resource.getrusage(who).ru_maxrss / 1024


def print_table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print(
            "| " + " | ".join(f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row) + " |"
        )
    print(flush=True)


# In a process of its own, as a user would run it.
command = partial(support.command, cwd=support.ROOT)
command_json = partial(support.command_json, cwd=support.ROOT)


class AgainstTheStudy:
    """Times, each as a multiple of that of the study's 48,000 waves, which are run first."""

    def __init__(self) -> None:
        self.folder, self._rows = Path(os.environ["STOREFILL_HOME"]), []
        command("compile")
        waves = ["--policy", "paper", "--participation", ",".join(map(str, LEVELS)), "--no-cache", "--json"]
        path = outside("study/scenario.toml")
        self.note("The study's 48,000 waves", timed(lambda: command("simulate", path, *waves))[1])

    def note(self, what: str, seconds: float) -> None:
        self._rows.append([what, seconds, seconds / (self._rows[0][1] if self._rows else seconds)])

    def note_command(
        self, what: str, store: Scenario, name: str, *arguments: object, status: int = 0
    ) -> None:
        save_scenario(store, self.folder / "store.toml")
        done, seconds = timed(lambda: command(name, self.folder / "store.toml", *arguments, "--no-cache"))
        assert done.returncode == status, done.stderr
        self.note(what, seconds)

    def print(self) -> None:
        print_table(["What", "Seconds", "Times the study"], self._rows)
