"""A day as a simple queue, which rates a roster on hundreds of random days in microseconds.

Orders come in steps, by when they are due: the night's, and then each quarter hour's. Items pile up, and the crew
works the pile off at its capacity. An order risks being late by how the pile compares with what the crew can do
before it is due. Head counts here are those that the search adds to the fixed shifts.
"""

from typing import NamedTuple

import numpy as np

from storefill.demand.timetable import STEP_S
from storefill.engine.compiling import inner, kernel
from storefill.week.rostering.shifts import ShiftRules, count_breaks
from storefill.week.simulation.shop import SLOT_S, Shop

# An order's situation. So simple a queue errs differently in each, so each has a correction of its own.
USUAL, NIGHT, BEFORE_GAP, BEFORE_CLOSING = range(4)
# Against the formula for capacity: the level, and the three corrections. Simulation starts from these.
FIRST_GUESS = (0.85, 1.25, 0.75, 1.0)

_SAFE = 0.55  # no order is late while the pile is below this share of what can be done in time; at 1, all are
# Cobots count as staff if, without a picker, they get through this share of what they do with one.
_ALONE = 0.25
# What misses closing time waits all night. On the week's last day, nobody would be paid to finish it.
_OVERNIGHT, _UNFINISHED = 3.0, 8.0


class Crew(NamedTuple):
    """What is settled for each slot, in pickers."""

    fixed: np.ndarray  # on fixed shifts
    least: np.ndarray  # on duty, with those
    away: np.ndarray  # on a fixed shift's break, or handing orders over


class Queue(NamedTuple):
    """Times are in slots since opening."""

    capacity: np.ndarray  # [slot, pickers on duty]: items in that half hour
    corrections: np.ndarray  # by situation: a factor on what can be done in time
    sets_out: np.ndarray  # for each slot, the one since which a picker must be on duty to be of use in it
    seen: np.ndarray  # for each step, when work on its orders can begin
    due: np.ndarray
    trip: float  # the usual one
    ahead: np.ndarray  # for each step, the booked items of this and later steps that can be picked before it
    fresh: np.ndarray  # for each step, the share of its items that cannot
    crew: Crew
    rules: ShiftRules
    overnight: float  # the harm of an item that misses closing time, in items that are merely late


class Scratch(NamedTuple):
    done_by: np.ndarray  # the capacity added up, to the start of each slot
    staffed_by: np.ndarray  # likewise, the slots in which someone picks
    started: np.ndarray  # shifts, by each slot
    away: np.ndarray  # pickers on a break, in each slot
    situations: np.ndarray  # of each step
    pile: np.ndarray  # for each random day
    fresh_pile: np.ndarray  # of the items that cannot be picked ahead, which no work ahead makes up for
    late: np.ndarray  # [situation, random day]: items


def day_queue(
    shop: Shop,
    day: int,
    capacity: np.ndarray,
    ahead: np.ndarray,
    fresh: np.ndarray,
    crew: Crew,
    rules: ShiftRules,
) -> Queue:
    """By the formula for capacity alone."""
    table, open_s = shop.table, shop.table.open_s[day]
    first_s = table.first_due_s[day] - table.promise_s - table.opens_s[day]
    placed_s = first_s + np.append(0, STEP_S * (np.arange(table.steps_of(day) - 1) + 0.5))
    placed_s = np.minimum(placed_s, table.last_call_s[day] - table.opens_s[day])
    seen_s, starts_s = np.maximum(placed_s, 0), np.arange(0, open_s, SLOT_S)
    due_s = np.minimum(placed_s + table.promise_s, open_s)
    if shop.in_waves:
        seen_s = np.ceil(seen_s / shop.trip_s - 1e-9) * shop.trip_s
        due_s = np.floor(due_s / shop.trip_s + 1e-9) * shop.trip_s
        starts_s = np.minimum(starts_s, np.floor((starts_s + SLOT_S / 2) / shop.trip_s) * shop.trip_s)
    return Queue(
        capacity=capacity,
        corrections=np.ones(len(FIRST_GUESS)),
        sets_out=(starts_s // SLOT_S).astype(np.int64),
        seen=seen_s / SLOT_S,
        due=due_s / SLOT_S,
        trip=shop.usual_trip_s / SLOT_S,
        ahead=ahead,
        fresh=fresh,
        crew=crew,
        rules=rules,
        overnight=_UNFINISHED if day == table.last_day else _OVERNIGHT,
    )


def fitted(queue: Queue, fit: np.ndarray) -> Queue:
    """`fit` is laid out like FIRST_GUESS."""
    return queue._replace(capacity=fit[USUAL] * queue.capacity, corrections=np.append(1.0, fit[NIGHT:]))


def new_scratch(queue: Queue, days: int) -> Scratch:
    slots = len(queue.capacity)
    return Scratch(
        done_by=np.zeros(slots + 1),
        staffed_by=np.zeros(slots + 1),
        started=np.zeros(slots, np.int64),
        away=np.zeros(slots),
        situations=np.zeros(len(queue.seen), np.int64),
        pile=np.zeros(days, np.float32),
        fresh_pile=np.zeros(days, np.float32),
        late=np.zeros((len(FIRST_GUESS), days), np.float32),
    )


@inner
def _between(values: np.ndarray, at: float) -> float:
    below = min(int(at), len(values) - 2)
    return values[below] + (at - below) * (values[below + 1] - values[below])


@inner
def _add_up(queue: Queue, on_duty: np.ndarray, scratch: Scratch) -> None:
    count_breaks(on_duty, queue.rules, scratch.started, scratch.away)
    for slot in range(len(on_duty)):
        crew = on_duty[slot] + queue.crew.fixed[slot]
        for earlier in range(queue.sets_out[slot], slot):
            crew = min(crew, on_duty[earlier] + queue.crew.fixed[earlier])
        items = _between(queue.capacity[slot], max(0.0, crew - scratch.away[slot] - queue.crew.away[slot]))
        is_staffed = crew > 0 or items > _ALONE * queue.capacity[slot, 1]
        scratch.done_by[slot + 1] = scratch.done_by[slot] + items
        scratch.staffed_by[slot + 1] = scratch.staffed_by[slot] + (1 if is_staffed else 0)


@inner
def _situation(queue: Queue, step: int, staffed: float) -> int:
    if step == 0:
        return NIGHT
    if staffed < queue.due[step] - queue.seen[step] - 1e-6:
        return BEFORE_GAP
    return BEFORE_CLOSING if queue.due[step] == queue.due[-1] else USUAL


@kernel
def play(queue: Queue, on_duty: np.ndarray, ordered: np.ndarray, scratch: Scratch) -> int:
    """Leave each random day's late items, and its pile at closing, in `scratch`. `ordered` is [step, day].

    Return how many steps have orders for which nobody is on duty for even one trip before they are due.
    """
    _add_up(queue, on_duty, scratch)
    scratch.pile[:], scratch.fresh_pile[:], scratch.late[:] = 0, 0, 0
    zero, one, done, unstaffed = np.float32(0), np.float32(1), 0.0, 0
    for step in range(len(ordered)):
        new, seen, due = ordered[step], queue.seen[step], queue.due[step]
        staffed = _between(scratch.staffed_by, due) - _between(scratch.staffed_by, seen)
        if staffed < min(queue.trip, due - seen) - 1e-6 and new.any():
            unstaffed += 1
        situation = scratch.situations[step] = _situation(queue, step, staffed)
        since, done = done, _between(scratch.done_by, seen)
        room = queue.corrections[situation] * (_between(scratch.done_by, due) - done)
        worked, safe = np.float32(done - since), np.float32(_SAFE * room)
        per_item = np.float32(1 / ((1 - _SAFE) * room + 1e-3))
        least = np.float32(-queue.ahead[step])  # a pile below zero is work done ahead
        pile, fresh_pile, late = scratch.pile, scratch.fresh_pile, scratch.late[situation]
        fresh = np.float32(queue.fresh[step])
        for day in range(len(pile)):
            pile[day] = max(pile[day] - worked, least) + new[day]
            fresh_pile[day] = max(fresh_pile[day] - worked, zero) + fresh * new[day]
            of_all = min(max((pile[day] - safe) * per_item, zero), one)
            of_fresh = min((fresh_pile[day] - safe) * per_item, one)
            late[day] += new[day] * max(of_all, fresh * of_fresh)
    worked = np.float32(scratch.done_by[-1] - done)
    for day in range(len(scratch.pile)):
        scratch.pile[day] = max(scratch.pile[day] - worked, zero)
    return unstaffed


def played(queue: Queue, on_duty: np.ndarray, ordered: np.ndarray) -> Scratch:
    scratch = new_scratch(queue, ordered.shape[1])
    play(queue, on_duty, ordered, scratch)
    return scratch
