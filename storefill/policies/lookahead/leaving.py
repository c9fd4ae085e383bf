"""Whether a cobot should give up the shelf that it is waiting at."""

import numpy as np

from storefill.engine.compiling import inner
from storefill.engine.state import IDLE, NOBODY, State
from storefill.engine.wave import COBOT
from storefill.policies.lookahead.board import Board, set_head, stay
from storefill.policies.lookahead.plan import Plan, copy_plan, reassess
from storefill.policies.lookahead.rebuilding import WORTHWHILE, insert
from storefill.policies.lookahead.search import Bench, refine

_FEW_OPEN = 9  # with so few points, searching for the plan after leaving is cheap and decisive
_TIE = 0.03  # items; a close call goes to leaving, as the chance to hand the point on may pass


@inner
def should_leave(
    state: State, board: Board, plan: Plan, other: Plan, bench: Bench, k: int, step_s: float, rounds: int
) -> bool:
    """Optimal stopping: leaving now must beat both staying for good and leaving one step later.

    `other` becomes the plan after leaving. The board is spoiled and needs a new survey.
    """
    now_s, head, counts = state.clock[0].now_s, board.heads[k], board.counts[0]
    point, stop = head.place, board.stops[COBOT, head.place]
    staying = reassess(board, plan)

    items, clock = stay(board.table, stop, 0.0, (now_s + step_s / 2, 0.0, 0.0, 0.0))
    set_head(head, items, clock)
    copy_plan(plan, other)
    served = reassess(board, other)

    set_head(head, 0.0, (now_s, 0.0, 0.0, 0.0))
    head.wanted, head.avoid, board.open[counts.open] = 0.0, point, point
    counts.open += 1
    for kind in range(2):
        board.stops[kind, point].is_open = True
    copy_plan(plan, other)
    reassess(board, other)
    insert(board, other, bench.trial, point, WORTHWHILE)
    leaving = refine(board, other, bench, rounds * (counts.open <= _FEW_OPEN))
    if leaving <= staying:
        return False

    taker = other.owner[point]
    head.earliest_s += step_s
    if taker not in (NOBODY, k):
        if state.resources[taker].activity == IDLE:
            board.heads[taker].earliest_s += step_s
        elif board.heads[taker].earliest_s < now_s + step_s:
            board.heads[taker].avoid = point  # by then it will have set out for another point
    copy_plan(other, bench.current)
    later = reassess(board, bench.current)
    if taker != NOBODY and bench.current.owner[point] == NOBODY:
        insert(board, bench.current, bench.trial, point, WORTHWHILE)
        later = reassess(board, bench.current)
    unserved = np.exp(-step_s / stop.gap_s)
    return leaving > (1 - unserved) * served + unserved * later - _TIE
