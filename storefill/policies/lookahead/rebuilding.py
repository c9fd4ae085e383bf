"""Ruin and recreate: take neighbouring stops out, and put them and other points back greedily.

After Christiaens and Vanden Berghe's string removals (2020).
"""

import numpy as np

from storefill.engine.compiling import inner, variable
from storefill.engine.state import NOBODY
from storefill.engine.wave import COBOT
from storefill.policies.lookahead.board import Board
from storefill.policies.lookahead.moves import below
from storefill.policies.lookahead.plan import Plan, adopt, assess, exposure, rescued

_MOST_STRINGS, _LONGEST_STRING = 3, 7
MOST_LOOSE = _MOST_STRINGS * _LONGEST_STRING + 10
WORTHWHILE, ANYHOW = 1e-9, -1e9  # the least gain of an insertion


@inner
def _nearest_gap(board: Board, plan: Plan, k: int, point: int) -> int:
    kind, before, best_gap, best_s = board.heads[k].kind, board.heads[k].place, 0, np.inf
    travel_s, length = board.travel_s[kind], plan.routes[k].length
    for gap in range(length + 1):
        after = plan.stops[k, gap] if gap < length else len(travel_s) - 1
        a, b, c = np.uint64(before), np.uint64(point), np.uint64(after)
        detour_s = travel_s[a, b] + travel_s[b, c] - travel_s[a, c]
        if detour_s <= best_s and (gap > 0 or point != board.heads[k].avoid):
            best_gap, best_s = gap, detour_s
        before = after
    return best_gap


@inner
def insert(board: Board, plan: Plan, trial: Plan, point: int, least_gain: float) -> None:
    """Put a point that is on no route where it adds most, if anywhere.

    Each route is tried at its shortest detour, and at its end, where a doubtful stop risks nothing else.
    """
    counts, tried = board.counts[0], trial.routes[0]
    nearby = variable(-1)
    if counts.working > 6:  # in a large fleet only the routes that pass near, and two more
        nearby = 1 << board.working[below(counts, counts.working)]
        nearby |= 1 << board.working[below(counts, counts.working)]
        for neighbour in board.near[point, :6]:
            nearby |= 1 << plan.owner[neighbour] if plan.owner[neighbour] != NOBODY else 0
    at_risk, reserve_s = exposure(board, plan)
    before = rescued(board, at_risk, reserve_s)
    best_gain, taker = least_gain, NOBODY
    for k in board.working[: counts.working]:
        if not nearby >> k & 1:
            continue
        route, stop = plan.routes[k], board.stops[board.heads[k].kind, point]
        length = route.length
        gap = _nearest_gap(board, plan, k, point)
        for attempt in range(2):
            if attempt == 1:
                if gap == length or (board.heads[k].kind != COBOT and route.spare_s < stop.item_s):
                    break
                gap = length
            for position in range(gap):
                trial.stops[0, position] = plan.stops[k, position]
            for position in range(gap, length):
                trial.stops[0, position + 1] = plan.stops[k, position]
            trial.stops[0, gap], tried.length = point, length + 1
            assess(board, k, trial.stops[0], tried)
            after = rescued(
                board, at_risk + tried.at_risk - route.at_risk, reserve_s + tried.reserve_s - route.reserve_s
            )
            gain = tried.worth - route.worth + after - before
            if gain > best_gain and tried.length > gap and trial.stops[0, gap] == point:
                best_gain, taker = gain, k
                trial.routes[1] = tried
                for position in range(tried.length):
                    trial.stops[1, position] = trial.stops[0, position]
    if taker != NOBODY:
        adopt(plan, taker, trial.stops[1], trial.routes[1])


@inner
def _cut(board: Board, plan: Plan, trial: Plan, point: int, most: int, loose: np.ndarray, count: int) -> int:
    """Take out a string of stops around a point, and add them to the loose ones."""
    k, counts, at = plan.owner[point], board.counts[0], 0
    route = plan.routes[k]
    while plan.stops[k, at] != point:
        at += 1
    size = 1 + below(counts, min(most, route.length))
    first = min(max(0, at - below(counts, size)), route.length - size)
    for position in range(route.length):
        if first <= position < first + size:
            loose[count], count = plan.stops[k, position], count + 1
        else:
            trial.stops[0, position - size * (position >= first)] = plan.stops[k, position]
    trial.routes[0].length = route.length - size
    assess(board, k, trial.stops[0], trial.routes[0])
    adopt(plan, k, trial.stops[0], trial.routes[0])
    return count


@inner
def rebuild(board: Board, plan: Plan, trial: Plan, loose: np.ndarray, ranks: np.ndarray) -> None:
    counts, count = board.counts[0], variable(0)
    seed = board.open[below(counts, counts.open)]
    strings, most = 1 + below(counts, variable(_MOST_STRINGS)), variable(_LONGEST_STRING)
    # Points on no route get their turn: those near the ruin, and a few from anywhere.
    for rank in range(-1, board.near.shape[1]):
        point = seed if rank < 0 else board.near[seed, rank]
        if plan.owner[point] == NOBODY and board.stops[0, point].is_open and rank < 6:
            loose[count], count = point, count + 1
    for _ in range(3):
        point = board.open[below(counts, counts.open)]
        if plan.owner[point] == NOBODY:
            loose[count], count = point, count + 1
    for rank in range(-1, 20):
        point = seed if rank < 0 else board.near[seed, min(rank, board.near.shape[1] - 1)]
        if rank >= board.near.shape[1] or (rank >= 0 and below(counts, variable(10)) < 3):
            point = board.open[below(counts, counts.open)]
        if strings and plan.owner[point] != NOBODY:
            count, strings = _cut(board, plan, trial, point, most, loose, count), strings - 1

    by_items = below(counts, variable(10)) < 3
    for index in range(count):
        ranks[index] = below(counts, variable(2000)) * (
            board.stops[0, loose[index]]["items"] if by_items else 1.0
        )
    # A far cluster pays only as a whole, so its first point is at times put in at a loss.
    if plan.owner[seed] == NOBODY and count and loose[0] == seed:
        insert(board, plan, trial, seed, ANYHOW if below(counts, variable(2)) else WORTHWHILE)
    for _ in range(count):
        first = 0
        for index in range(count):
            first = index if ranks[index] > ranks[first] else first
        ranks[first] = -1.0
        if plan.owner[loose[first]] == NOBODY:
            insert(board, plan, trial, loose[first], WORTHWHILE)
