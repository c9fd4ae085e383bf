"""The items that are ordered and not yet picked: at each point a linked list, those due soonest first."""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import inlined, inner
from storefill.engine.state import NOBODY
from storefill.week.simulation import line
from storefill.week.simulation.line import END

OUT_OF_REACH = -2  # the holder of an item that no trip can fetch
FOR_ITS_DAY = -3  # the holder of a cold item whose order is for a later day

ITEM = np.dtype([
    ("next", "i4"),  # at its point; once picked, on its trolley
    ("holder", "i4"),  # the picker whose route it is on
    ("point", "i4"), ("order", "i4"),
])  # fmt: skip
ORDER = np.dtype([
    ("first_item", "i8"), ("end_item", "i8"),
    ("free", "i8"),  # items that nobody holds
    ("awaited", "i8"),  # items that have not reached the drop-off
    ("due_s", "f8"),  # on the working clock: when they must be there, to leave time for sorting and packing
    ("sort_s", "f8"), ("pack_s", "f8"), ("handover_s", "f8"),  # still to be done
    ("totes", "i8"),  # that it has been given so far
    ("packed_s", "f8"),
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
    orders: Any  # ORDER
    waiting: Any  # the line of orders with free items
    keeps_line: bool  # only trolleys with totes need it


def new_backlog(points: int, orders: int, items: int, keeps_line: bool) -> Backlog:
    shelves = np.zeros(points, SHELF)
    shelves["first"], shelves["cobot"], shelves["seen_s"] = END, NOBODY, -np.inf
    return Backlog(np.empty(items, ITEM), shelves, np.zeros(orders, ORDER), line.new_line(orders), keeps_line)


@inlined
def _set_holder(backlog: Backlog, item: int, holder: int) -> None:
    """From nobody to somebody, or the other way round."""
    one, change = backlog.items[item], 1 if holder == NOBODY else -1
    order = backlog.orders[one.order]
    one.holder = holder
    backlog.shelves[one.point].free += change
    order.free += change
    if backlog.keeps_line and order.free == 0:
        line.leave(backlog.waiting, one.order)
    elif backlog.keeps_line and order.free == change:
        line.join(backlog.waiting, one.order, order.due_s)


@inlined
def _due_s(backlog: Backlog, item: int) -> float:
    return backlog.orders[backlog.items[item].order].due_s


@inner
def add(backlog: Backlog, point: int, item: int) -> None:
    """Behind all that are due no later. That is the end, unless orders are booked or an item is fetched again."""
    shelf, new = backlog.shelves[point], backlog.items[item]
    before, after, due_s = END, shelf.first, _due_s(backlog, item)
    if after != END and _due_s(backlog, shelf.last) <= due_s:
        before, after = shelf.last, END
    while after != END and _due_s(backlog, after) <= due_s:
        before, after = after, backlog.items[after].next
    new.next, new.point = after, point
    if before == END:
        shelf.first = item
    else:
        backlog.items[before].next = item
    if after == END:
        shelf.last = item
    shelf.due_s = min(shelf.due_s, due_s) if shelf.free else due_s
    _set_holder(backlog, item, NOBODY)


@inner
def find_oldest(backlog: Backlog, point: int) -> None:
    shelf = backlog.shelves[point]
    item = shelf.first
    while shelf.free and backlog.items[item].holder != NOBODY:
        item = backlog.items[item].next
    if shelf.free:
        shelf.due_s = _due_s(backlog, item)


@inner
def hand_over(backlog: Backlog, point: int, count: int, giver: int, taker: int) -> None:
    """So many of the giver's oldest items at a point become the taker's. One of the two is NOBODY."""
    if count == 0:
        return
    item = backlog.shelves[point].first
    while count:
        if backlog.items[item].holder == giver:
            _set_holder(backlog, item, taker)
            count -= 1
        item = backlog.items[item].next
    find_oldest(backlog, point)


@inner
def hold(backlog: Backlog, item: int, holder: int) -> None:
    """Give a free item to a picker. Its shelf's due time is stale until `find_oldest` is called."""
    _set_holder(backlog, item, holder)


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
