"""Content hashes, and a bounded memo that threads share."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from concurrent.futures import Future
from typing import Any, Generic, TypeVar

import numpy as np

T = TypeVar("T")


def digest(*parts: Any) -> str:
    """A hash of arrays, plain values and tuples of them, the same in every process."""
    hasher = hashlib.blake2b(digest_size=16)
    for part in parts:
        if isinstance(part, np.ndarray):
            hasher.update(repr(part.shape).encode() + part.tobytes())
        else:
            hasher.update((digest(*part) if isinstance(part, tuple) else repr(part)).encode())
        hasher.update(b"\0")
    return hasher.hexdigest()


class Memo(Generic[T]):
    """Keeps the values used last. Threads that ask for the same key at once share one computation."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._lock = threading.Lock()
        self._values: OrderedDict[Hashable, Future[T]] = OrderedDict()

    def get(self, key: Hashable, compute: Callable[[], T]) -> T:
        with self._lock:
            is_new = key not in self._values
            future = self._values.setdefault(key, Future())
            self._values.move_to_end(key)
            if len(self._values) > self._size:
                self._values.popitem(last=False)
        if is_new:
            try:
                future.set_result(compute())
            except BaseException as error:
                with self._lock:
                    self._values.pop(key, None)
                future.set_exception(error)
        return future.result()

    def clear(self) -> None:
        with self._lock:
            self._values.clear()
