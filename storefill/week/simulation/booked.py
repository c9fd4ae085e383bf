"""Booked orders that are not yet pressing. The dispatcher keeps them back for as long as there is other work.

A picker takes all that is open at a shelf. If the afternoon's orders lay there too, the morning's would be late.
"""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import inlined, inner
from storefill.engine.wave import PICKER
from storefill.week.simulation.backlog import Backlog
from storefill.week.simulation.shop import Shop

_TRIPS_IN_HAND = 1.0  # the work that is kept open for each picker, so that routes stay dense
_COBOT = 0.5  # in pickers

KEPT = np.dtype([("order", "i8"), ("due_s", "f8")])  # on the working clock
SPAN = np.dtype([("first", "i8"), ("end", "i8")])


class Booked(NamedTuple):
    kept: Any  # KEPT, those due soonest first
    span: Any  # one SPAN: the part of them that is still kept back


def new_booked(orders: int) -> Booked:
    return Booked(np.empty(orders, KEPT), np.zeros(1, SPAN))


@inlined
def is_any_kept(booked: Booked) -> bool:
    return booked.span[0].first < booked.span[0].end


@inner
def keep_back(booked: Booked, order: int, due_s: float) -> None:
    span, kept = booked.span[0], booked.kept
    at = span.end
    while at > span.first and kept[at - 1].due_s > due_s:
        kept[at] = kept[at - 1]
        at -= 1
    kept[at].order, kept[at].due_s = order, due_s
    span.end += 1


@inlined
def is_pressing(shop: Shop, booked: Booked, clock_s: float) -> bool:
    """Whether the first has no more time left than a new order."""
    return booked.kept[booked.span[0].first].due_s - clock_s <= shop.table.promise_s


@inlined
def take_first(booked: Booked) -> int:
    booked.span[0].first += 1
    return booked.kept[booked.span[0].first - 1].order


@inlined
def items_wanted(shop: Shop, backlog: Backlog, pickers: int, cobots: int) -> float:
    """How many more items could be open before the crew has enough in hand."""
    wanted = (
        (pickers + _COBOT * cobots) * _TRIPS_IN_HAND * shop.usual_trip_s / (shop.item_s[PICKER] + shop.leg_s)
    )
    for point in range(len(backlog.shelves)):
        wanted -= backlog.shelves[point].free
    return wanted
