"""A Dask cluster as the pool. Workers only compute; the caller alone touches the cache."""

import logging
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from typing import Any

from storefill.errors import ClusterError, InputError
from storefill.running.pool import Pool
from storefill.sources import package_version

_CONNECT_S, _WORKERS_S, _LOOK_S = 10, 30, 0.5
_OTHER_VERSION = (
    "A worker has another version of storefill, and would give other figures. Install the same on each."
)
_KEPT = "What was finished is kept, so running it again takes less time."


def _if_same_code(version: str, task: Callable[..., Any], *arguments: Any) -> Any:
    """On the worker, for every task: one may join at any time.

    The task's own error is returned and not raised, which tells it from the cluster's.
    """
    if package_version() != version:
        raise ClusterError(_OTHER_VERSION)
    try:
        return task(*arguments)
    except Exception as error:
        return error


class _ClusterPool(Pool):
    def __init__(self, client: Any, address: str) -> None:
        # Twice the threads, so that each has its next task at hand while a result is on its way back.
        super().__init__(client.get_executor(pure=False), 2 * sum(client.nthreads().values()))
        self._client, self._address = client, address

    def join(self, name: Hashable, task: Callable[..., Any], *arguments: Any) -> Future[Any]:
        with self._explaining():
            return super().join(name, _if_same_code, package_version(), task, *arguments)

    def result(self, future: Future[Any]) -> Any:
        with self._explaining():
            outcome = future.result()
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except (KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # Dask has many ways to fail, asyncio's cancellation among them
            self.failure = self.failure or self._explained(error)
            raise self.failure from error

    def _explained(self, error: BaseException) -> ClusterError:
        if isinstance(error, ClusterError):
            return error
        if self._workers() is None:
            return self._lost()
        return ClusterError(
            f"A worker could not run its task ({type(error).__name__}: {error}). Check that each has the same "
            f"version of storefill, and enough memory. {_KEPT}"
        )

    def _workers(self) -> int | None:
        """None if the scheduler does not answer."""
        with suppress(Exception):
            if self._client.status == "running":
                return len(self._client.sync(self._client.scheduler.ncores, callback_timeout=_WORKERS_S))
        return None

    def _lost(self) -> ClusterError:
        return ClusterError(f"The Dask scheduler at {self._address} was lost. Start it again. {_KEPT}")

    def watch(self, finished: threading.Event) -> None:
        """Dask itself would wait for ever for a worker to come back."""
        staffed_at = time.monotonic()
        while not (finished.wait(_LOOK_S) or self.failure):
            if (workers := self._workers()) is None:
                self.failure = self._lost()
            elif workers:
                staffed_at = time.monotonic()
            elif time.monotonic() > staffed_at + _WORKERS_S:
                self.failure = _no_workers(self._address)


def _no_workers(address: str) -> ClusterError:
    return ClusterError(f"The scheduler at {address} has no workers. Start some with: dask worker {address}")


@contextmanager
def cluster_pool(address: str) -> Iterator[Pool]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask. Install storefill with its extra: pip install '.[cluster]'"
        ) from None
    # What matters to the user is said in our own words.
    for name in ("distributed", "tornado", "asyncio", "concurrent.futures"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler answers at {address}. Start one, or check the address."
        ) from error
    finished = threading.Event()
    try:
        _check_workers(client, address)
        pool = _ClusterPool(client, address)
        threading.Thread(target=pool.watch, args=(finished,), daemon=True).start()
        yield pool
    finally:
        finished.set()
        with suppress(Exception):
            client.close(timeout=2)


def _check_workers(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=_WORKERS_S)
        versions = set(client.run(package_version).values())
    except TimeoutError:
        raise _no_workers(address) from None
    except Exception as error:  # a worker without the package fails in any of several ways
        raise ClusterError(
            f"A worker cannot run storefill ({error}). Install the same version on each."
        ) from error
    if versions != {package_version()}:
        raise ClusterError(_OTHER_VERSION)
