"""Where everyone is and what they mean to do. The dispatcher may read all of it; nothing tells of the future."""

from typing import Any, NamedTuple

import numpy as np

from storefill.week.simulation.backlog import Backlog, new_backlog
from storefill.week.simulation.duty import Duty, build_duty
from storefill.week.simulation.line import END, new_line
from storefill.week.simulation.shop import Shop

# A resource that is RESTING stands at a station, before its shift or between trips.
# A PAUSE is a picker's break, or a cobot's stay to charge. A cobot's UNLOAD includes its wait for a picker.
# LOADING takes no time: a picker is about to set out, and their trolley is being planned.
TRAVEL, WAIT, PICK, SUBSTITUTE, UNLOAD, SORT, PACK, HANDOVER, PAUSE, RESTING, LOADING = range(11)
NOWHERE = -1

RESOURCE = np.dtype([
    ("kind", "i8"), ("activity", "i8"),
    ("place", "i8"),  # where it is, or is going
    ("since_s", "f8"),  # when the activity began
    ("off_s", "f8"),  # when its shift or the day ends
    ("is_setting_out", "i8"), ("set_out_s", "f8"),
    ("limit_s", "f8"),  # when the rules want it back from this trip
    ("carried", "i8"),  # the item that it picked last, which leads to the others
    ("load", "i8"), ("run", "i8"),  # its items, and their run
    ("not_found", "i8"),  # likewise, the items that a cobot's helper is finding out of stock
    ("job", "i8"),  # the cobot that a picker unloads, or the order that they pack or hand over
    ("undone_s", "f8"),  # of that unloading, when the picker must stop
    ("unload_s", "f8"),  # what is left to do on a cobot, unless a picker is at it
    ("break_s", "f8"),  # when its break begins, if that is still to come
    ("battery_s", "f8"), ("charged_s", "f8"),  # the running time left, and as of when
    # The dispatcher's own notes.
    ("home_by_s", "f8"),  # when it means to be back
    ("clock_s", "f8"),  # the working clock at its latest event
    ("planned_s", "f8"),  # when it was last planned for
    ("stops", "i8"), ("candidates", "i8"),  # of a picker's route
    ("goal", "i8"),  # where a cobot means to wait
    ("rate", "f8"),  # the prize a second that a cobot expects there
])  # fmt: skip
# A stop on a picker's route, or a candidate for one.
STOP = np.dtype([
    ("point", "i8"), ("items", "i8"), ("left_s", "f8"),  # until its oldest item is due
    ("is_cold", "i8"),
    ("prize", "f8"), ("item_prize", "f8"),  # for coming at all, and for each item
    ("detour_s", "f8"), ("gap", "i8"),  # a candidate's cheapest place in the route
])  # fmt: skip
# What this hour's rates mean for a point.
ODDS = np.dtype([
    ("gap_s", "f8"),  # the mean time between helpers
    ("present", "f8"),  # the chance that one is there
    ("refill", "f8"),  # near 1 where new items come so often that an early visit saves no later one
])  # fmt: skip
# Running totals for the whole store.
TOTALS = np.dtype([
    ("hour", "i8"),  # whose rates the dispatcher has read
    ("events_left", "i8"),  # before the simulation hands back
    ("steps", "i8"),  # in the log
    ("released", "i8"),  # orders that the dispatcher has been told of
    ("unfinished", "i8"),  # orders that are open and not yet packed
    ("last_due_s", "f8"),  # of the order opened last
    ("together_s", "f8"),  # to sort and pack the orders just before it that are due with it
    ("to_pack_s", "f8"),  # the sorting and packing that is waiting
])  # fmt: skip


class State(NamedTuple):
    resources: Any  # RESOURCE: the cobots, then the day's shifts
    backlog: Backlog
    booked: Any  # the line of orders that are kept back
    to_pack: Any  # the line of orders whose items are all at the drop-off
    to_hand_over: Any  # the line of packed orders, by when they are collected
    routes: Any  # STOP [resource, position]
    candidates: Any  # STOP
    odds: Any  # ODDS
    duty: Duty
    cobots: int
    totals: Any  # one TOTALS


def new_state(shop: Shop, cobots: int, shifts: Any, orders: int, items: int) -> State:
    most_shifts = int(np.bincount(shifts["day"], minlength=7).max())
    points, resources = len(shop.points), cobots + most_shifts
    everyone = np.zeros(resources, RESOURCE)
    everyone["activity"], everyone["since_s"], everyone["place"] = RESTING, -np.inf, shop.start
    everyone["carried"] = everyone["not_found"] = END
    everyone["battery_s"] = shop.limits.run_s
    totals = np.zeros(1, TOTALS)
    totals["hour"] = -1
    return State(
        resources=everyone,
        backlog=new_backlog(points, orders, items, shop.has_totes),
        booked=new_line(orders),
        to_pack=new_line(orders),
        to_hand_over=new_line(orders),
        routes=np.empty((resources, points), STOP),
        candidates=np.empty(points + 1, STOP),
        odds=np.zeros(points, ODDS),
        duty=build_duty(shop, shifts, cobots),
        cobots=cobots,
        totals=totals,
    )
