"""What the benchmarks share."""

import resource
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TypeVar

import pytest

from storefill import Scenario, load_scenario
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
