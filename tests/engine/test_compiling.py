"""The kernels' disk cache, tried on a kernel that takes no time to compile."""

import os
import resource
import subprocess
import sys

import pytest

KERNEL = """
from storefill.engine.compiling import kernel
from storefill.engine.kernel_folder import is_ready

@kernel
def double(number):
    return 2 * number

print(is_ready(double), double(21), sum(double.stats.cache_hits.values()))
"""


@pytest.fixture
def start(tmp_path):
    """Runs it. Gives whether it seemed ready, its answer, and whether it came from the disk."""
    (program := tmp_path / "package" / "program.py").parent.mkdir()
    program.write_text(KERNEL)

    def run(before=None, **variables):
        environment = os.environ | {"STOREFILL_KERNELS": str(tmp_path / "kernels")} | variables
        done = subprocess.run(
            [sys.executable, program], env=environment, preexec_fn=before, capture_output=True, text=True
        )
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.split()

    return run


def test_a_damaged_file_is_compiled_again_and_another_processor_knows_that_it_must_compile(start, tmp_path):
    assert start() == ["False", "42", "0"]
    for ending, left in (("nbc", b""), ("nbi", b"\0" * 99)):
        [file] = tmp_path.rglob(f"*.{ending}")
        file.write_bytes(left)
        assert start()[1:] == ["42", "0"]
    assert start() == ["True", "42", "1"]
    assert start(NUMBA_CPU_NAME="generic") == ["False", "42", "0"]


def test_a_full_disk_at_the_first_start_stops_nothing(start):
    assert start(lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))) == ["False", "42", "0"]


def test_two_processes_that_need_a_kernel_at_once_compile_it_once(tmp_path):
    (program := tmp_path / "program.py").write_text(
        KERNEL.replace("print(", "print(flush=True), input()\nprint(")
    )
    environment = os.environ | {"STOREFILL_KERNELS": str(tmp_path / "kernels")}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    both = [subprocess.Popen([sys.executable, program], env=environment, **pipes) for _ in range(2)]
    for one in both:
        one.stdout.readline()
    for one in both:
        one.stdin.write("go\n")
    assert sorted(one.communicate()[0].split()[1:] for one in both) == [["42", "0"], ["42", "1"]]
