"""A real Dask scheduler and workers, as processes on loopback."""

import os
import subprocess
import sys
from contextlib import ExitStack, contextmanager

from distributed import Client

from tests.browser.harness import free_port


@contextmanager
def cluster(workers, home):
    address, quiet = (
        f"tcp://127.0.0.1:{free_port()}",
        {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL},
    )
    common = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    lines = [["scheduler", "--port", address.rsplit(":")[-1], *common]]
    lines += [["worker", address, "--nthreads", "1", "--no-nanny", *common]] * workers
    with ExitStack() as stack:
        processes = []
        for line in lines:
            process = subprocess.Popen(
                [sys.executable, "-m", "dask", *line], env=os.environ | {"STOREFILL_HOME": str(home)}, **quiet
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            processes.append(process)
        with Client(address, timeout=120) as client:
            client.wait_for_workers(workers, timeout=120)
            yield address, client, processes[1:]
