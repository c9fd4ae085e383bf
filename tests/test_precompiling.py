"""The second process that compiles at the first start."""

import os
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

from storefill.cli.precompiling import second_process
from storefill.week.roster import Roster
from storefill.week.side import Side
from storefill.week.simulation.rules import play_on, play_on_with_totes
from tests.support import command
from tests.week.stores import SHORT

HELPED = """
from storefill.cli.precompiling import second_process

with second_process() as helper:
    print(helper is not None, flush=True)
    input()
"""


@pytest.mark.parametrize(("totes", "kernel"), [(None, play_on), (4, play_on_with_totes)])
def test_a_day_of_nothing_compiles_the_very_kernel_that_a_week_needs(totes, kernel):
    side = Side.of(SHORT.replace({"picking.totes": totes}), cobots=1)
    side.compile()
    side.play(Roster.of_crew(SHORT.week, 2), week=0)
    assert len(kernel.signatures) == 1


def test_none_starts_once_all_is_compiled():
    assert command("compile").returncode == 0
    with second_process() as helper:
        assert helper is None


def test_none_starts_where_its_work_could_not_be_kept(tmp_path):
    (tmp_path / "a file").touch()
    environment = os.environ | {"STOREFILL_KERNELS": str(tmp_path / "a file")}
    done = subprocess.run([sys.executable, "-c", HELPED], env=environment, input=b"\n", capture_output=True)
    assert done.stdout == b"False\n"


def test_it_begins_with_the_week_with_totes_and_ends_when_its_parent_is_killed(tmp_path):
    environment = os.environ | {"STOREFILL_KERNELS": str(tmp_path)}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", HELPED], env=environment, **pipes) as parent:
        assert parent.stdout.readline() == b"True\n"
        [helper] = psutil.Process(parent.pid).children()
        while not (begun := list(tmp_path.rglob("*.lock"))):
            assert helper.status() != psutil.STATUS_ZOMBIE
            time.sleep(0.05)
        parent.kill()
    with suppress(psutil.NoSuchProcess):
        while helper.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.05)
    assert [file.stem.rpartition(".")[2] for file in begun] == ["play_on_with_totes"]
    assert list(tmp_path.rglob("*play_on*.nbc")) == []
