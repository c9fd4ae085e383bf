"""A second process that compiles, since Numba uses only one core in each. It starts before the heavy imports."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from storefill.engine.kernel_folder import is_wanted
from storefill.paths import PACKAGE

# Those that take long, with their packages.
_KERNELS = {
    "play_on_with_totes": PACKAGE / "week" / "simulation",
    "play_on": PACKAGE / "week" / "simulation",
    "run_lookahead": PACKAGE / "policies" / "lookahead",
    "run_published": PACKAGE / "policies" / "published",
}


@contextmanager
def second_process() -> Iterator["subprocess.Popen[bytes] | None"]:
    """None where it would have nothing to do. It ends with the block, or with this process."""
    if not any(is_wanted(package, name) for name, package in _KERNELS.items()):
        yield None
        return
    # Whatever goes wrong there is met again, and reported, where the kernel is needed.
    with subprocess.Popen(
        [sys.executable, "-P", "-m", "storefill.cli.first_runs"],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    ) as process:
        yield process
