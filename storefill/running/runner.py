"""Runs replications: from the cache where it can, on the pool where it must."""

import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Protocol, TypeVar

import numpy as np

from storefill.running.pool import Cancelled, Pool, thread_pool
from storefill.running.stopping import ending
from storefill.storage.database import database
from storefill.storage.prepared import Parts, Recorder
from storefill.storage.results import ResultCache, joined, keep_longer, result_cache

S = TypeVar("S")
T = TypeVar("T")

_FLUSH_EVERY_S = 1.5
COMPILING = "First start: preparing the simulator for this computer. It takes about half a minute."


class Work(Protocol):
    """Anything whose replications are rows of numbers that depend on its key alone."""

    @property
    def key(self) -> str: ...
    @property
    def batch(self) -> int: ...
    def is_compiled(self) -> bool: ...
    def run(self, first: int, count: int) -> np.ndarray: ...


class _Task(NamedTuple):
    key: str
    first: int
    size: int


@dataclass
class Progress:
    """Written by the run and read by whoever shows it."""

    stage: str = "Simulating"
    done: int = 0
    total: int = 0
    unit: str = " runs"
    compiling: Work | None = None  # some work whose kernels were not compiled when it was queued
    so_far: Any = None  # a partial answer, where the run has one to show
    cancelled: threading.Event = field(default_factory=threading.Event)

    @property
    def text(self) -> str:
        if self.compiling and not self.compiling.is_compiled():
            return COMPILING
        if self.total > 1:
            return f"{self.stage}: {self.done:,} of {self.total:,}{self.unit}"
        return f"{self.stage}…"


@dataclass
class Runner:
    cache: ResultCache | Recorder | None = None
    pool: Pool = field(default_factory=thread_pool)
    progress: Progress = field(default_factory=Progress)
    computed: int = 0  # replications that were not in the cache

    @classmethod
    def local(cls, cache: bool = True, threads: int | None = None) -> "Runner":
        return cls(result_cache(database()) if cache else ResultCache(None), thread_pool(threads))

    def quiet(self) -> "Runner":
        """For a part of a larger run: it is cancelled with this one, and keeps its progress to itself."""
        return replace(self, progress=Progress(cancelled=self.progress.cancelled))

    def each(self, stage: str, parts: Sequence[S], work: Callable[[S, "Runner"], T]) -> Iterator[T]:
        """The work on each part, in order. Several go at once, as one alone leaves workers idle between its steps."""
        progress, runners = self.progress, [self.quiet() for _ in parts]
        progress.stage, progress.done, progress.total, progress.unit = stage, 0, 0, ""
        with ThreadPoolExecutor(min(self.pool.workers + 1, 32)) as threads:
            for done, result in enumerate(threads.map(work, parts, runners), start=1):
                if any(own.progress.total for own in runners):  # what the cache answers needs no progress bar
                    progress.done, progress.total = done, len(parts)
                yield result
        self.computed += sum(own.computed - self.computed for own in runners)

    def rows(self, works: Sequence[Work], replications: Sequence[int]) -> list[np.ndarray]:
        """For each piece of work, its first so many replications."""
        by_key = {work.key: work for work in works}
        wanted: dict[str, int] = {}
        for work, count in zip(works, replications, strict=True):
            wanted[work.key] = max(count, wanted.get(work.key, 0))
        parts = self.cache.load(wanted) if self.cache else {key: {} for key in wanted}
        tasks = [task for key in wanted for task in _missing(by_key[key], parts[key], wanted[key])]
        if tasks:
            # Every wave's first part comes before any wave's second, so that threads seldom wait for one plan.
            self._compute(deque(sorted(tasks, key=lambda task: task.first)), by_key, parts)
        return [joined(parts[work.key])[:count] for work, count in zip(works, replications, strict=True)]

    def _compute(self, tasks: deque[_Task], works: dict[str, Work], parts: dict[str, Parts]) -> None:
        progress, flushed_at = self.progress, time.monotonic()
        progress.done, progress.total = 0, sum(task.size for task in tasks)
        waiting = {task.key for task in tasks}
        progress.compiling = next((works[key] for key in waiting if not works[key].is_compiled()), None)
        running: dict[Future[np.ndarray], _Task] = {}

        def keep(task: _Task, rows: np.ndarray) -> None:
            keep_longer(parts[task.key], task.first, rows)
            progress.done += task.size
            if self.cache:
                self.cache.add(task.key, task.first, rows)

        try:
            while tasks or running:
                if progress.cancelled.is_set() or ending.is_set():
                    raise Cancelled
                if self.pool.failure:
                    raise self.pool.failure
                # Only a few tasks are queued at a time, so that several runs take turns on the pool.
                while tasks and len(running) <= self.pool.workers + 1:
                    task = tasks.popleft()
                    meanwhile = self.cache.recent(task.key).get(task.first, ()) if self.cache else ()
                    if len(meanwhile) >= task.size:
                        keep(task, np.asarray(meanwhile))
                    else:
                        running[self.pool.join(task, works[task.key].run, task.first, task.size)] = task
                for future in wait(running, timeout=0.1, return_when=FIRST_COMPLETED).done:
                    keep(running[future], self.pool.result(future))
                    self.computed += running[future].size
                    self.pool.leave(running.pop(future))
                if self.cache and time.monotonic() > flushed_at + _FLUSH_EVERY_S:
                    self.cache.flush()
                    flushed_at = time.monotonic()
        finally:
            for future, task in running.items():
                if future.done():
                    with suppress(Exception):  # a task that failed has nothing to keep
                        keep(task, self.pool.result(future))
                self.pool.leave(task)
            if self.cache:
                self.cache.flush()


def _missing(work: Work, parts: Parts, replications: int) -> Iterator[_Task]:
    at = 0
    for first in [*sorted(first for first in parts if first < replications), replications]:
        for start in range(at, first, work.batch):
            yield _Task(work.key, start, min(work.batch, first - start))
        at = max(at, first + len(parts.get(first, ())))
