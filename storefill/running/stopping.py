"""Ending the program while work is under way."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_GRACE_S = 3.0
ending = threading.Event()  # every run and every long task looks at this


def end_soon(code: int) -> None:
    """Runs stop and save what they have. A compilation cannot be stopped, so it is not waited for."""
    ending.set()
    timer = threading.Timer(_GRACE_S, os._exit, [code])
    timer.daemon = True
    timer.start()


@contextmanager
def on_signals() -> Iterator[None]:
    """Ctrl-C and SIGTERM end the program with the shell's usual codes."""

    def stop(number: int, _: object) -> None:
        end_soon(128 + number)
        sys.exit(128 + number)

    is_main = threading.current_thread() is threading.main_thread()
    before = {number: signal.signal(number, stop) for number in (signal.SIGINT, signal.SIGTERM) if is_main}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
