"""An upgrade never leaves a cache stale."""

import os
import shutil
import subprocess
import sys

import grimp
import pytest

from storefill.paths import DATA, PACKAGE
from storefill.sources import with_imports

ASK = """
from storefill.sources import results_version
from storefill.week.rostering.shifts import break_slot

has_break = break_slot(0, 10, 0, 1.0) >= 0  # a shift of five hours
print(has_break, sum(break_slot.stats.cache_hits.values()), results_version())
"""


@pytest.fixture
def copy(tmp_path):
    shutil.copytree(PACKAGE, tmp_path / "storefill", ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copytree(DATA, tmp_path / "data")
    return tmp_path


def ask(copy):
    """Whether the shift has a break, whether its kernel came from the disk, and the name of cached results."""
    environment = os.environ | {"STOREFILL_KERNELS": str(copy / "kernels"), "PYTHONDONTWRITEBYTECODE": "1"}
    done = subprocess.run(
        [sys.executable, "-c", ASK], cwd=copy, env=environment, capture_output=True, text=True
    )
    assert done.stderr == ""
    return done.stdout.split()


def change(file, old, new):
    text = file.read_text()
    assert old in text
    file.write_text(text.replace(old, new))


def test_a_changed_constant_reaches_the_kernels_and_renames_the_results(copy):
    *before, results_before = ask(copy)
    assert before == ["False", "0"]

    change(copy / "storefill" / "scenario" / "shift.py", "BREAK_AFTER_HOURS = 6", "BREAK_AFTER_HOURS = 4")
    *after, results_after = ask(copy)
    assert after == ["True", "0"] and results_after != results_before

    change(copy / "storefill" / "advice" / "survey.py", "helpers: float = 0.02", "helpers: float = 0.025")
    *unrelated, results_last = ask(copy)
    assert unrelated == ["True", "1"] and results_last != results_after


def test_the_quick_reading_of_imports_misses_nothing_that_a_parser_finds():
    graph = grimp.build_graph("storefill", cache_dir=None)

    def file_of(module):
        place = PACKAGE.joinpath(*module.split(".")[1:])
        return place / "__init__.py" if place.is_dir() else place.with_suffix(".py")

    with_kernels = graph.find_modules_that_directly_import("storefill.engine.compiling")
    assert len(with_kernels) > 40
    for module in with_kernels:
        parsed = {file_of(other) for other in graph.find_upstream_modules(module)}
        assert parsed - with_imports([file_of(module)]) == set(), module
