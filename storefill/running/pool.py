"""The bounded pool that all heavy work queues on. Identical tasks share one computation."""

import os
import threading
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from functools import cache
from typing import Any, TypeVar

from storefill.running.stopping import ending

T = TypeVar("T")
_own = threading.local()


class Cancelled(Exception):
    """The run was cancelled. What it had finished is in the cache."""


def checkpoint() -> None:
    """A long task calls this often, and so ends soon after the last run that wanted it is cancelled."""
    if ending.is_set() or ((unwanted := getattr(_own, "unwanted", None)) and unwanted.is_set()):
        raise Cancelled


def _watched(executor: Executor, unwanted: threading.Event, task: Callable[..., Any], *arguments: Any) -> Any:
    _own.executor, _own.unwanted = executor, unwanted
    checkpoint()
    return task(*arguments)


def shared(part: Callable[[int], T], numbers: Sequence[int]) -> list[T]:
    """The parts of a running task. Idle threads of its pool take some from the end, and the task does the rest."""
    if (executor := getattr(_own, "executor", None)) is None:
        return [part(number) for number in numbers]
    offered = [_submit(executor, _watched, executor, _own.unwanted, part, number) for number in numbers[::-1]]
    try:
        return [
            part(number) if future.cancel() else future.result()
            for number, future in zip(numbers, offered[::-1], strict=True)
        ]
    finally:
        for future in offered:
            future.cancel()


def _submit(executor: Executor, task: Callable[..., Any], *arguments: Any) -> Future[Any]:
    try:
        return executor.submit(task, *arguments)
    except RuntimeError as error:
        # This is the first that a thread hears of the program's end: exit functions run only once it is done.
        if "interpreter shutdown" in str(error):
            ending.set()
        checkpoint()
        raise


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Pool:
    def __init__(self, executor: Executor, workers: int) -> None:
        self.workers = workers
        self.failure: Exception | None = None  # why no task will finish any more
        self._executor = executor
        self._lock = threading.Lock()
        self._running: dict[Hashable, Future[Any]] = {}
        self._unwanted: dict[Hashable, threading.Event] = {}
        self._watchers: Counter[Hashable] = Counter()

    def join(self, name: Hashable, task: Callable[..., Any], *arguments: Any) -> Future[Any]:
        """Start the task, or watch the one of that name that is under way. Each join needs a `leave`."""
        with self._lock:
            if name not in self._running:
                self._unwanted[name] = threading.Event()
                if isinstance(self._executor, ThreadPoolExecutor):
                    task, arguments = _watched, (self._executor, self._unwanted[name], task, *arguments)
                self._running[name] = _submit(self._executor, task, *arguments)
            self._watchers[name] += 1
            return self._running[name]

    def result(self, future: Future[Any]) -> Any:
        return future.result()

    def call(self, task: Callable[..., T], *arguments: Any) -> T:
        """Queue one task like any other, and wait for it."""
        name = object()
        future = self.join(name, task, *arguments)
        try:
            answer: T = self.result(future)
        finally:
            self.leave(name)
        return answer

    def leave(self, name: Hashable) -> None:
        """A task that nobody watches is dropped, or told to end if it has begun."""
        with self._lock:
            self._watchers[name] -= 1
            if not self._watchers[name]:
                del self._watchers[name]
                self._unwanted.pop(name).set()
                self._running.pop(name).cancel()


_making = threading.Lock()


@cache
def _thread_pool(threads: int) -> Pool:
    return Pool(ThreadPoolExecutor(threads, thread_name_prefix="storefill"), threads)


def thread_pool(threads: int | None = None) -> Pool:
    """Kernels release the interpreter's lock, so threads use every core."""
    with _making:
        return _thread_pool(threads or cores())
