"""Random changes to a plan. Each writes one or two trial routes, and says whose they are."""

from typing import Any

import numpy as np

from storefill.engine.compiling import inner, variable
from storefill.engine.state import NOBODY
from storefill.policies.lookahead.board import Board
from storefill.policies.lookahead.plan import Plan


@inner
def below(counts: Any, limit: int) -> int:
    """A random whole number under `limit`, from the policy's own generator, which knows nothing of shoppers."""
    counts.random = counts.random * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return variable((counts.random >> np.uint64(32)) * np.uint64(limit) >> np.uint64(32))


@inner
def _position(plan: Plan, k: int, point: int) -> int:
    position = 0
    while plan.stops[k, position] != point:
        position += 1
    return position


@inner
def _splice(stops: np.ndarray, route: Any, at: int, removed: int, added: np.ndarray) -> None:
    """Replace `removed` stops from `at` on by the added ones."""
    shift = len(added) - removed
    if shift > 0:
        for position in range(route.length - 1, at + removed - 1, -1):
            stops[position + shift] = stops[position]
    elif shift < 0:
        for position in range(at + removed, route.length):
            stops[position + shift] = stops[position]
    for offset in range(len(added)):
        stops[at + offset] = added[offset]
    route.length += shift


@inner
def _reverse(stops: np.ndarray, low: int, high: int) -> None:
    while low < high:
        stops[low], stops[high] = stops[high], stops[low]
        low, high = low + 1, high - 1


@inner
def _load(plan: Plan, k: int, trial: Plan, row: int) -> None:
    trial.routes[row].length = plan.routes[k].length
    for position in range(plan.routes[k].length):
        trial.stops[row, position] = plan.stops[k, position]


@inner
def _destination(board: Board, plan: Plan, point: int) -> tuple[int, int]:
    """A route and a gap in it: mostly beside a near point, else at either end or anywhere."""
    counts = board.counts[0]
    if below(counts, variable(10)) < 7:
        for _ in range(3):
            neighbour = board.near[point, below(counts, board.near.shape[1])]
            k = plan.owner[neighbour]
            if k != NOBODY:
                return k, _position(plan, k, neighbour) + below(counts, variable(2))
    k = board.working[below(counts, counts.working)]
    length = plan.routes[k].length
    return k, min(length, max(0, below(counts, length + 5) - 2))


@inner
def propose(board: Board, plan: Plan, trial: Plan) -> tuple[int, int]:
    """Trial route 0 is for the first resource returned, and trial route 1 for the second, if any."""
    counts = board.counts[0]
    index = below(counts, counts.open)
    point, move = board.open[index], below(counts, variable(100))
    giver = plan.owner[point]
    taker, gap = _destination(board, plan, point)
    stops, route, nothing = trial.stops[0], trial.routes[0], board.open[:0]
    _load(plan, taker, trial, variable(0))

    if giver == NOBODY:  # bring it in: besides, instead of its neighbour, or instead of any stop
        replaces = variable(move < 25 and gap < route.length)
        _splice(stops, route, gap, replaces, board.open[index : index + 1])
        if move >= 55:
            _splice(stops, route, below(counts, route.length), variable(1), nothing)
        return taker, variable(NOBODY)

    at, length = _position(plan, giver, point), plan.routes[giver].length
    count = min(length - at, 1 + below(counts, variable(3)) * below(counts, variable(2)))
    if move < 5:  # drop it
        _load(plan, giver, trial, variable(0))
        _splice(stops, route, at, count, nothing)
        return giver, variable(NOBODY)

    if giver == taker:
        if move < 45:  # 2-opt
            side = move & 1
            _reverse(stops, min(at + side, gap), max(at + side, gap) - 1)
        elif move < 55:
            stops[at], stops[min(gap, length - 1)] = stops[min(gap, length - 1)], stops[at]
        else:  # or-opt; now and then of a long stretch
            count = 1 + below(counts, length - at) if move >= 90 else count
            _splice(stops, route, at, count, nothing)
            gap = gap if gap <= at else max(at, gap - count)
            _splice(stops, route, gap, variable(0), plan.stops[giver, at : at + count])
            if move & 1:
                _reverse(stops, gap, gap + count - 1)
        return taker, variable(NOBODY)

    returned = 0  # stops that go the other way
    if move >= 85:  # exchange the routes' tails
        count, returned = length - at, route.length - gap
    elif move >= 50:
        returned = min(route.length - gap, 1 + below(counts, variable(2)) * below(counts, variable(3)))
    _splice(stops, route, gap, returned, plan.stops[giver, at : at + count])
    if move & 1:
        _reverse(stops, gap, gap + count - 1)
    _load(plan, giver, trial, variable(1))
    back = plan.stops[taker, gap : gap + returned]
    if 50 <= move < 65:  # they go where they lie best, not where the others were
        _splice(trial.stops[1], trial.routes[1], at, count, nothing)
        at, count = below(counts, trial.routes[1].length + 1), 0
    _splice(trial.stops[1], trial.routes[1], at, count, back)
    return taker, giver
