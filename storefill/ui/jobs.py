"""Long work in the background, so that the page shows progress and stays usable."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager, suppress
from typing import Any, Generic, TypeVar

import streamlit as st

from storefill.running.pool import Cancelled
from storefill.running.runner import Progress, Runner
from storefill.ui import messages
from storefill.ui.streamlit_internals import redraw_every

T = TypeVar("T")

_QUICK_S = 0.7  # an answer that comes within this time is shown without a progress bar
_KEPT = 12
# Each refresh of a progress bar costs the browser a tenth of a second, on the cores that do the work.
_REFRESH_S, _LATER_REFRESH_S, _LATER_AFTER_S = 0.4, 1.2, 4.0


class Job(Generic[T]):
    def __init__(self, work: Callable[[Runner], T]) -> None:
        self.future: Future[T] = Future()
        self.runner = Runner.local()
        self.started_at = time.monotonic()
        # Not a daemon: one that is cut off inside a C++ library aborts the program. It stops when the program ends.
        threading.Thread(target=self._run, args=(work,), daemon=False).start()

    def _run(self, work: Callable[[Runner], T]) -> None:
        try:
            self.future.set_result(work(self.runner))
        except Exception as error:  # raised again on the page that asks for the answer
            self.future.set_exception(error)

    @property
    def progress(self) -> Progress:
        return self.runner.progress

    @property
    def refresh_s(self) -> float:
        return _LATER_REFRESH_S if time.monotonic() > self.started_at + _LATER_AFTER_S else _REFRESH_S

    @property
    def stopped(self) -> bool:
        finished = self.future.done() and not isinstance(self.future.exception(), Cancelled)
        return self.progress.cancelled.is_set() and not finished


class _NotYet(Exception):
    """Ends a page whose answer is still being worked out."""


def _jobs() -> OrderedDict[Hashable, Job[Any]]:
    jobs: OrderedDict[Hashable, Job[Any]] = st.session_state.setdefault("jobs", OrderedDict())
    return jobs


@contextmanager
def watching() -> Iterator[None]:
    """Around a page. Work that the page no longer asks for is stopped; its finished part stays cached."""
    jobs = _jobs()
    asked = st.session_state.asked = set()
    with suppress(_NotYet):
        yield
    for key in [
        key for key, job in jobs.items() if key not in asked and (job.stopped or not job.future.done())
    ]:
        jobs.pop(key).progress.cancelled.set()
    while len(jobs) > _KEPT:
        jobs.popitem(last=False)


def maybe(function: Callable[..., T], *arguments: Hashable) -> T | None:
    """Like `answer`, but the rest of the page is drawn meanwhile."""
    with suppress(_NotYet):
        return answer(function, *arguments)
    return None


def answer(
    function: Callable[..., T], *arguments: Hashable, preview: Callable[[Any], None] | None = None
) -> T:
    """`function(*arguments, runner)`. Until it is known, the page shows progress here and ends."""
    key, jobs = (function, *arguments), _jobs()
    st.session_state.asked.add(key)
    if key not in jobs:
        jobs[key] = Job(lambda runner: function(*arguments, runner))
    jobs.move_to_end(key)
    job: Job[T] = jobs[key]
    name = f"{function.__module__}.{function.__name__}"
    if job.stopped:
        st.info("Stopped. The runs that had finished are kept, so going on takes less time.")
        if st.button("Go on", key=f"resume {name}", type="primary"):
            del jobs[key]
            st.rerun()
        raise _NotYet
    # Work that the cache cannot answer shows its progress bar at once.
    while time.monotonic() < job.started_at + _QUICK_S and not job.future.done() and not job.progress.total:
        wait([job.future], timeout=0.02)
    if job.future.done():
        return job.future.result()
    refresh_s = job.refresh_s
    redraw_every(refresh_s, lambda: _show_progress(job, name, preview, refresh_s))
    raise _NotYet


def _show_progress(job: Job[Any], name: str, preview: Callable[[Any], None] | None, refresh_s: float) -> None:
    if job.future.done() or job.stopped or job.refresh_s != refresh_s:
        messages.keep()  # the user did nothing, and may not have read them yet
        st.rerun()
    progress = job.progress
    st.progress(min(1.0, progress.done / max(progress.total, 1)), progress.text)
    st.button("Cancel", key=f"cancel {name}", on_click=progress.cancelled.set)
    if preview and progress.so_far is not None:
        preview(progress.so_far)
