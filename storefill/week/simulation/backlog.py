"""The items that are ordered and not yet picked: at each point a linked list, those due soonest first."""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import inner
from storefill.engine.state import NOBODY

END = -1

ITEM = np.dtype([
    ("next", "i4"),  # at its point; once picked, on its trolley
    ("holder", "i4"),  # the picker whose route it is on
    ("due_s", "f8"),  # on the working clock
])  # fmt: skip
SHELF = np.dtype([
    ("first", "i4"), ("last", "i4"),
    ("free", "i4"),  # items that no picker holds
    ("cobot", "i4"),  # the one that has this point as its goal
    ("due_s", "f8"),  # of the oldest free item
    ("seen_s", "f8"),  # when a cobot last found no helper here
    ("is_on_route", "i8"),  # only while a route is being planned
])  # fmt: skip


class Backlog(NamedTuple):
    items: Any  # ITEM; filled in as they are ordered
    shelves: Any  # SHELF


def new_backlog(points: int, items: int) -> Backlog:
    shelves = np.zeros(points, SHELF)
    shelves["first"], shelves["cobot"], shelves["seen_s"] = END, NOBODY, -np.inf
    return Backlog(np.empty(items, ITEM), shelves)


@inner
def add(backlog: Backlog, point: int, item: int, due_s: float) -> None:
    """Behind all that are due no later. That is the end, unless orders are booked or an item is fetched again."""
    shelf, new = backlog.shelves[point], backlog.items[item]
    before, after = END, shelf.first
    if after != END and backlog.items[shelf.last].due_s <= due_s:
        before, after = shelf.last, END
    while after != END and backlog.items[after].due_s <= due_s:
        before, after = after, backlog.items[after].next
    new.next, new.holder, new.due_s = after, NOBODY, due_s
    if before == END:
        shelf.first = item
    else:
        backlog.items[before].next = item
    if after == END:
        shelf.last = item
    shelf.due_s = min(shelf.due_s, due_s) if shelf.free else due_s
    shelf.free += 1


@inner
def _find_oldest(backlog: Backlog, point: int) -> None:
    shelf = backlog.shelves[point]
    item = shelf.first
    while shelf.free and backlog.items[item].holder != NOBODY:
        item = backlog.items[item].next
    if shelf.free:
        shelf.due_s = backlog.items[item].due_s


@inner
def hand_over(backlog: Backlog, point: int, count: int, giver: int, taker: int) -> None:
    """So many of the giver's oldest items at a point become the taker's. One of the two is NOBODY."""
    shelf = backlog.shelves[point]
    if count == 0:
        return
    shelf.free += count if taker == NOBODY else -count
    item = shelf.first
    while count:
        if backlog.items[item].holder == giver:
            backlog.items[item].holder = taker
            count -= 1
        item = backlog.items[item].next
    _find_oldest(backlog, point)


@inner
def oldest_of(backlog: Backlog, point: int, holder: int) -> int:
    item = backlog.shelves[point].first
    while backlog.items[item].holder != holder:
        item = backlog.items[item].next
    return item


@inner
def remove(backlog: Backlog, point: int, item: int) -> None:
    """Take an item that somebody holds off its shelf."""
    shelf, before = backlog.shelves[point], END
    if shelf.first == item:
        shelf.first = backlog.items[item].next
    else:
        before = shelf.first
        while backlog.items[before].next != item:
            before = backlog.items[before].next
        backlog.items[before].next = backlog.items[item].next
    if shelf.last == item:
        shelf.last = before
