"""A Dask cluster as the pool. Workers only compute; the caller alone touches the cache."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from storefill.errors import InputError
from storefill.running.pool import Pool
from storefill.running.version import engine_version

_CONNECT_S, _WORKERS_S = 10, 60


@contextmanager
def cluster_pool(address: str) -> Iterator[Pool]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask. Install storefill with its extra: pip install '.[cluster]'"
        ) from None
    logging.getLogger("distributed").setLevel(logging.ERROR)
    try:
        client = Client(address, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"No Dask scheduler answers at {address}. Start one, or check the address."
        ) from error
    with client:
        try:
            client.wait_for_workers(1, timeout=_WORKERS_S)
            versions = set(client.run(engine_version).values())
        except TimeoutError:
            raise InputError(
                f"The scheduler at {address} has no workers. Start some with: dask worker {address}"
            ) from None
        except Exception as error:  # a worker without the package fails in any of several ways
            raise InputError(
                f"A worker cannot run storefill ({error}). Install it on every worker."
            ) from error
        if versions != {engine_version()}:
            raise InputError(
                "A worker has another version of storefill, and would give other figures. Install the same."
            )
        # Twice the threads, so that each has its next task at hand while a result is on its way back.
        yield Pool(client.get_executor(pure=False), 2 * sum(client.nthreads().values()))
