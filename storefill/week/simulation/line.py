"""Orders in a line, those due soonest first: a doubly linked list in an array with an entry for each order."""

from typing import Any

import numpy as np

from storefill.engine.compiling import inlined, inner

END = -1  # also the array's last entry, which links the two ends

_ENTRY = np.dtype([("next", "i4"), ("before", "i4"), ("due_s", "f8")])


def new_line(orders: int) -> Any:
    line = np.empty(orders + 1, _ENTRY)
    line[END] = (END, END, -np.inf)
    return line


@inlined
def first(line: Any) -> int:
    """END if the line is empty."""
    return line[END].next


@inner
def join(line: Any, order: int, due_s: float) -> None:
    """Behind all that are due no later."""
    before = line[END].before
    while line[before].due_s > due_s:
        before = line[before].before
    after = line[before].next
    line[order].before, line[order].next, line[order].due_s = before, after, due_s
    line[before].next = line[after].before = order


@inner
def leave(line: Any, order: int) -> None:
    before, after = line[order].before, line[order].next
    line[before].next, line[after].before = after, before
