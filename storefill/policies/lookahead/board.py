"""The planning problem at one moment: where each resource comes free, and what each open point costs."""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import inner, kernel
from storefill.engine.rounding import portable
from storefill.engine.state import HOME, IDLE, NOBODY, PICK, TRAVEL, WAIT, State
from storefill.engine.wave import COBOT, NEVER_S, PICKER, Wave
from storefill.policies.lookahead.shortfall import chance_table, expected_items

NEIGHBOURS = 12

# A stop of one kind of resource.
STOP = np.dtype([
    ("is_open", "i8"), ("items", "f8"), ("item_s", "f8"), ("leave_by_s", "f8"),
    ("delay_s", "f8"), ("variance", "f8"), ("third", "f8"),  # of the whole stop, if one shopper will do
    ("batch", "f8"), ("item_variance", "f8"), ("item_third", "f8"),
    ("gap_s", "f8"),  # the mean time between helpers
    ("absent", "f8"), ("absent_again", "f8"),  # the chance of no helper on arrival, and after one has left
    ("leg_s", "f8"),  # a typical leg to a near point
])  # fmt: skip
# Where a resource's free choices begin. Its time is `earliest_s` plus a random delay.
HEAD = np.dtype([
    ("kind", "i8"), ("place", "i8"), ("glancing", "i8"),
    ("avoid", "i8"),  # a point that may not come first
    ("earliest_s", "f8"), ("delay_s", "f8"), ("variance", "f8"), ("third", "f8"),
    ("items", "f8"), ("wanted", "f8"),  # expected from its present target, and wanted there
])  # fmt: skip
COUNTS = np.dtype([("open", "i8"), ("working", "i8"), ("random", "u8")])

Clock = tuple[float, float, float, float]  # the earliest time; the delay's mean, variance and third cumulant


class Board(NamedTuple):
    travel_s: np.ndarray
    length_s: float
    uncertain: bool  # whether anything can turn out otherwise than planned
    extra_stop_s: float  # what one more near, one-item stop takes a picker
    stops: Any  # STOP [kind, point]
    heads: Any  # HEAD
    counts: Any  # one COUNTS
    open: np.ndarray  # the points that have items and that nobody is committed to
    working: np.ndarray  # the resources that are not heading home
    near: np.ndarray  # [point, rank]
    table: np.ndarray


def new_board(wave: Wave) -> Board:
    size, resources = len(wave.points), len(wave.kind)
    legs_s = wave.travel_s[PICKER, :size, :size]
    near = np.argsort(legs_s + legs_s.T + np.diag(np.full(size, np.inf)), axis=1, kind="stable")
    near = np.ascontiguousarray(near[:, : max(1, min(NEIGHBOURS, size - 1))])

    stops = np.zeros((2, size), STOP)
    item_s, spread = np.array(wave.item_s)[:, None], wave.variability
    stops["batch"], stops["item_s"] = [[wave.shopper_items], [np.inf]], item_s
    stops["item_variance"] = (item_s * spread) ** 2
    stops["item_third"] = portable((item_s * spread) ** 3 * (spread**3 + 3 * spread))
    stops["leave_by_s"] = wave.length_s - wave.travel_s[:, :size, wave.dropoff]
    stops["leg_s"] = wave.travel_s[:, np.arange(size), near[:, :3][:, -1]] if size else 0

    rate, dwell_s, cobot = wave.points["rate_per_s"], wave.points["dwell_s"], stops[COBOT]
    cobot["leave_by_s"][rate <= 0] = -NEVER_S
    cobot["gap_s"] = 1 / np.maximum(rate, 1e-9)
    cobot["absent"] = portable(np.exp(-rate * dwell_s))
    # Others came while the first helper picked, or were there already.
    meanwhile = rate * np.minimum(dwell_s, wave.shopper_items * wave.item_s[COBOT])
    cobot["absent_again"] = portable(np.exp(-np.maximum(meanwhile, rate * dwell_s - 1)))

    uncertain = bool(spread or (COBOT in wave.kind and rate.any()))
    extra_stop_s = wave.item_s[PICKER] + (float(np.median(stops["leg_s"][PICKER])) if size else 0.0) + 1e-6
    return Board(
        wave.travel_s, wave.length_s, uncertain, extra_stop_s, stops, np.zeros(resources, HEAD),
        np.zeros(1, COUNTS), np.zeros(size, np.int64), np.zeros(resources, np.int64), near, chance_table(),
    )  # fmt: skip


@inner
def _delay(stop: Any, absent: float, items: float) -> tuple[float, float, float]:
    """The first three cumulants of one wait, and of the variation in picking so many items."""
    variance = absent * (2 - absent) * stop.gap_s**2 + items * stop.item_variance
    third = absent * (6 - absent * (6 - 2 * absent)) * stop.gap_s**3 + items * stop.item_third
    return absent * stop.gap_s, variance, third


@inner
def stay(table: np.ndarray, stop: Any, absent: float, clock: Clock) -> tuple[float, Clock]:
    """The items expected from a stop that is reached at `clock`, shopper by shopper, and the clock after it."""
    earliest_s, delay_s, variance, third = clock
    left, expected = stop["items"], 0.0
    while left > 0:
        items, room_s = min(left, stop.batch), stop.leave_by_s - earliest_s + 1e-9
        more_s, more_variance, more_third = _delay(stop, absent, items)
        delay_s, variance, third = delay_s + more_s, variance + more_variance, third + more_third
        fits = min(items, max(0.0, np.floor(room_s / max(stop.item_s, 1e-12))))
        if variance > 1e-6:
            expected += expected_items(table, fits, stop.item_s, room_s - delay_s, variance, third)
        else:
            expected += fits
        earliest_s += fits * stop.item_s
        left, absent = left - items if fits == items else 0.0, stop.absent_again
    return expected, (earliest_s, delay_s, variance, third)


@inner
def set_head(head: Any, items: float, clock: Clock) -> None:
    head.earliest_s, head.delay_s, head.variance, head.third = clock
    head["items"] = items


@kernel
def survey(wave: Wave, state: State, board: Board) -> None:
    """Bring the board up to date with the wave."""
    counts, now_s = board.counts[0], state.clock[0].now_s
    counts.open, counts.working = 0, 0
    for k in range(len(wave.kind)):
        if state.resources[k].activity not in (TRAVEL, WAIT):
            board.heads[k].glancing = False
    for point in range(len(wave.points)):
        holder = state.target_of[point]
        is_open = state.left[point] > 0 and (holder == NOBODY or board.heads[holder].glancing != 0)
        for kind in range(2):
            stop = board.stops[kind, point]
            stop.is_open = is_open
            if stop["items"] != state.left[point]:
                stop["items"] = state.left[point]
                stop.delay_s, stop.variance, stop.third = _delay(stop, stop.absent, stop["items"])
        if is_open:
            board.open[counts.open] = point
            counts.open += 1

    for k in range(len(wave.kind)):
        me, head = state.resources[k], board.heads[k]
        if me.activity == HOME:
            continue
        board.working[counts.working] = k
        counts.working += 1
        head.kind, head.place, head.avoid, head.wanted = wave.kind[k], me.place, NOBODY, 0.0
        items, clock = 0.0, (max(now_s, me.arrive_s), 0.0, 0.0, 0.0)
        if me.activity != IDLE and not head.glancing:
            stop = board.stops[head.kind, me.place]
            absent = stop.absent if me.activity == TRAVEL else 1.0
            if me.activity == PICK:
                absent, clock = 0.0, (me.since_s, 0.0, 0.0, 0.0)
            head.wanted = stop["items"]
            items, clock = stay(board.table, stop, absent, clock)
        set_head(head, items, (max(clock[0], now_s), clock[1], clock[2], clock[3]))
