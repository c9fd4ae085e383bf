"""Where everyone is and what they mean to do. The dispatcher may read all of it; nothing tells of the future."""

from typing import Any, NamedTuple

import numpy as np

from storefill.week.simulation.backlog import Backlog, new_backlog
from storefill.week.simulation.booked import Booked, new_booked
from storefill.week.simulation.duty import Duty, build_duty
from storefill.week.simulation.shop import Shop

# A resource that is RESTING stands at a station, before its shift or between trips.
# A PAUSE is a picker's break, or a cobot's stay to charge.
TRAVEL, WAIT, PICK, PACK, PAUSE, RESTING = range(6)
NOWHERE = -1

RESOURCE = np.dtype([
    ("kind", "i8"), ("activity", "i8"),
    ("place", "i8"),  # where it is, or is going
    ("since_s", "f8"),  # when the activity began
    ("off_s", "f8"),  # when its shift or the day ends
    ("is_setting_out", "i8"), ("set_out_s", "f8"),
    ("limit_s", "f8"),  # when the rules want it back from this trip
    ("carried", "i8"),  # the item that it picked last, which leads to the others
    ("load", "i8"),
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


class State(NamedTuple):
    resources: Any  # RESOURCE: the cobots, then the day's shifts
    backlog: Backlog
    booked: Booked
    routes: Any  # STOP [resource, position]
    candidates: Any  # STOP
    odds: Any  # ODDS
    duty: Duty
    cobots: int
    unpacked_s: np.ndarray  # one number: the packing that is waiting


def new_state(shop: Shop, cobots: int, shifts: Any, items: int) -> State:
    most_shifts = int(np.bincount(shifts["day"], minlength=7).max())
    points, resources = len(shop.points), cobots + most_shifts
    return State(
        resources=np.zeros(resources, RESOURCE),
        backlog=new_backlog(points, items),
        booked=new_booked(items),
        routes=np.empty((resources, points), STOP),
        candidates=np.empty(points + 1, STOP),
        odds=np.zeros(points, ODDS),
        duty=build_duty(shop, shifts, cobots),
        cobots=cobots,
        unpacked_s=np.zeros(1),
    )
