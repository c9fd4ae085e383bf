"""A real Dask scheduler and workers, as processes on loopback."""

import os
import subprocess
import sys
from contextlib import ExitStack, contextmanager

from distributed import Client

from tests.browser.harness import free_port

_OPTIONS = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Cluster:
    def __init__(self, stack, home):
        self._stack, self._home, self.workers = stack, home, []
        self.address = f"tcp://127.0.0.1:{free_port()}"
        self.scheduler = self._start(["scheduler", "--port", self.address.rsplit(":")[-1]])
        self.client = Client(self.address, timeout=120)
        stack.callback(self.client.close, timeout=2)

    def _start(self, arguments, folder=None):
        process = subprocess.Popen(
            [sys.executable, "-m", "dask", *arguments, *_OPTIONS],
            env=os.environ | {"STOREFILL_HOME": str(self._home)},
            cwd=folder,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        self._stack.enter_context(process)
        self._stack.callback(process.kill)
        return process

    def add_workers(self, count, folder=None):
        """They take the package from `folder`, if it has one."""
        arguments = ["worker", self.address, "--nthreads", "1", "--no-nanny"]
        self.workers += [self._start(arguments, folder) for _ in range(count)]
        self.client.wait_for_workers(sum(worker.poll() is None for worker in self.workers), timeout=120)


@contextmanager
def cluster(workers, home):
    with ExitStack() as stack:
        made = Cluster(stack, home)
        made.add_workers(workers)
        yield made
