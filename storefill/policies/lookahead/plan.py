"""A set of routes, and what it is worth."""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import inner
from storefill.engine.state import NOBODY
from storefill.engine.wave import COBOT, Wave
from storefill.policies.lookahead.board import Board, stay
from storefill.policies.lookahead.shortfall import expected_items

ROUTE = np.dtype([
    ("length", "i8"), ("items", "f8"), ("spare_s", "f8"), ("worth", "f8"), ("appeal", "f8"),
    ("at_risk", "f8"),  # the items that a cobot is expected to miss
    ("reserve_s", "f8"),  # a picker's spare time
])  # fmt: skip

_SPARE_TIME_WORTH = 0.05  # in items, approached as spare time grows past a sixth of the wave
_PART_ITEM_APPEAL = 0.4
_RESCUE_SHARE = 0.8


class Plan(NamedTuple):
    stops: np.ndarray  # [resource, position]
    routes: Any  # ROUTE
    owner: np.ndarray  # for each point; NOBODY when it is on no route


def new_plan(wave: Wave, resources: int) -> Plan:
    size = len(wave.points)
    return Plan(np.zeros((resources, size + 1), np.int64), np.zeros(resources, ROUTE), np.full(size, NOBODY))


@inner
def assess(board: Board, k: int, stops: np.ndarray, route: Any) -> None:
    """Score a route for a resource, dropping the stops that it could never reach in time.

    `worth` is the expected items and a small price on time. `appeal` guides the search: where all is
    certain, it also credits the part of one more item that there is time for.
    """
    head = board.heads[k]
    kind, place, items, kept = np.uint64(head.kind), np.uint64(head.place), head["items"], 0
    now_s, delay_s, variance, third = head.earliest_s, head.delay_s, head.variance, head.third
    wanted = head.wanted
    for position in range(route.length):
        point = np.uint64(stops[position])  # unsigned, so that indexing need not test for a negative
        stop = board.stops[kind, point]
        arrive_s = now_s + board.travel_s[kind, place, point]
        room_s = stop.leave_by_s - arrive_s + 1e-9
        if room_s < stop.item_s or not stop.is_open or (kept == 0 and stops[position] == head.avoid):
            continue
        fits = stop["items"]
        wanted += fits
        if fits > stop.batch:
            fits, clock = stay(board.table, stop, stop.absent, (arrive_s, delay_s, variance, third))
            now_s, delay_s, variance, third = clock
        else:  # as `stay` would have it; this is where the search spends its time
            if fits * stop.item_s > room_s:
                fits = np.floor(room_s / stop.item_s)
            now_s = arrive_s + fits * stop.item_s
            if variance + stop.variance > 1e-6:
                delay_s, variance, third = (
                    delay_s + stop.delay_s,
                    variance + stop.variance,
                    third + stop.third,
                )
                fits = expected_items(board.table, fits, stop.item_s, room_s - delay_s, variance, third)
        items, place, stops[kept], kept = items + fits, point, stops[position], kept + 1
    spare_s = max(0.0, board.length_s - now_s - delay_s - board.travel_s[kind, place, -1])
    route.length, route["items"], route.spare_s = kept, items, spare_s
    # A sliver of time holds no further stop, so only spare time well beyond one counts in full.
    reserve_s = spare_s * spare_s * spare_s / (spare_s * spare_s + 2 * board.extra_stop_s**2)
    route.at_risk, route.reserve_s = (wanted - items, 0.0) if kind == COBOT else (0.0, reserve_s)
    route.worth = route.appeal = items + _SPARE_TIME_WORTH * spare_s / (spare_s + board.length_s / 6)
    if not board.uncertain and kind != COBOT:
        route.appeal += _PART_ITEM_APPEAL * min(1.0, spare_s / max(board.stops[kind, 0].item_s, 1e-9))


@inner
def rescued(board: Board, at_risk: float, reserve_s: float) -> float:
    """The items that pickers with time in reserve are expected to take over from unlucky cobots.

    It grows with the reserve towards a share of the items at risk. Misses come in lumps and at odd places,
    so a rescued item is charged twice what a planned one takes.
    """
    return _RESCUE_SHARE * at_risk * reserve_s / (reserve_s + 2 * board.extra_stop_s * (2 + at_risk))


@inner
def exposure(board: Board, plan: Plan) -> tuple[float, float]:
    at_risk, reserve_s = 0.0, 0.0
    for k in board.working[: board.counts[0].working]:
        at_risk, reserve_s = at_risk + plan.routes[k].at_risk, reserve_s + plan.routes[k].reserve_s
    return at_risk, reserve_s


@inner
def totals(board: Board, plan: Plan) -> tuple[float, float]:
    """The plan's worth and its appeal."""
    at_risk, reserve_s = exposure(board, plan)
    worth = appeal = rescued(board, at_risk, reserve_s)
    for k in board.working[: board.counts[0].working]:
        worth, appeal = worth + plan.routes[k].worth, appeal + plan.routes[k].appeal
    return worth, appeal


@inner
def adopt(plan: Plan, k: int, stops: np.ndarray, route: Any) -> None:
    """Make these stops the resource's route. What it had before, and nobody else has taken, is on no route."""
    for position in range(plan.routes[k].length):
        if plan.owner[plan.stops[k, position]] == k:
            plan.owner[plan.stops[k, position]] = NOBODY
    for position in range(route.length):
        plan.stops[k, position] = stops[position]
        plan.owner[stops[position]] = k
    plan.routes[k] = route


@inner
def copy_plan(source: Plan, target: Plan) -> None:
    for k in range(len(source.routes)):
        target.routes[k] = source.routes[k]
        for position in range(source.routes[k].length):
            target.stops[k, position] = source.stops[k, position]
    for point in range(len(source.owner)):
        target.owner[point] = source.owner[point]


@inner
def reassess(board: Board, plan: Plan) -> float:
    """Score every route on the present board, and return the plan's worth."""
    for point in range(len(plan.owner)):
        plan.owner[point] = NOBODY
    for k in board.working[: board.counts[0].working]:
        assess(board, k, plan.stops[k], plan.routes[k])
        for position in range(plan.routes[k].length):
            plan.owner[plan.stops[k, position]] = k
    return totals(board, plan)[0]
