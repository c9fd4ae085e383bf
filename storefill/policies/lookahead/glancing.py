"""Glances: on its way to a shelf, or while waiting at it, a cobot looks in at another one.

Shoppers linger, so a cobot that arrives may find one there, and one that is away briefly misses few.
A glance is taken when the time that it is expected to save the fleet exceeds the time that it costs.
"""

import numpy as np

from storefill.engine.compiling import inner
from storefill.engine.state import NOBODY, State
from storefill.engine.wave import COBOT, PICKER, Wave
from storefill.policies.lookahead.board import Board
from storefill.policies.lookahead.plan import Plan

_PICKER_IN_COBOTS = 2.5  # what a picker's second is worth
_LEAST_GAIN_S = 1.0


@inner
def _absent(wave: Wave, seen_s: np.ndarray, point: int, at_s: float) -> float:
    """The chance that no helper is there, given when a cobot last found none."""
    here = wave.points[point]
    return np.exp(-here.rate_per_s * min(here.dwell_s, at_s - seen_s[point]))


@inner
def _saves_s(board: Board, point: int) -> float:
    """What a helper found there saves, in a cobot's seconds: a cobot's wait or a picker's stop, the cheaper."""
    cobot, picker = board.stops[COBOT, point], board.stops[PICKER, point]
    picker_s = _PICKER_IN_COBOTS * (picker["items"] * picker.item_s + picker.leg_s)
    return min(cobot.delay_s + cobot.leg_s, picker_s - cobot["items"] * cobot.item_s)


@inner
def best_glance(
    wave: Wave, state: State, board: Board, plan: Plan, seen_s: np.ndarray, k: int, goal: int
) -> int:
    """The point most worth a look before `goal`, which may be where the cobot stands; or NOBODY."""
    now_s, place, travel_s = state.clock[0].now_s, state.resources[k].place, board.travel_s[COBOT]
    then = board.stops[COBOT, goal]
    direct_s = travel_s[place, goal] + then.gap_s * _absent(wave, seen_s, goal, now_s + travel_s[place, goal])
    at_goal_by_s = then.leave_by_s - then["items"] * then.item_s - then.gap_s / 2
    best, best_rate = NOBODY, 0.0
    for point in board.open[: board.counts[0].open]:
        stop, owner, there_s = board.stops[COBOT, point], plan.owner[point], now_s + travel_s[place, point]
        if point in (goal, place) or state.target_of[point] != NOBODY or stop["items"] > stop.batch:
            continue
        done_s = there_s + stop["items"] * stop.item_s
        if done_s > stop.leave_by_s or done_s + travel_s[point, goal] > at_goal_by_s:
            continue
        if (
            owner not in (NOBODY, k)
            and plan.stops[owner, 0] == point
            and board.heads[owner].earliest_s < there_s
        ):
            continue  # its owner is about to set out for it
        saves_s, by_way_s = _saves_s(board, point), travel_s[place, point] + travel_s[point, goal]
        absent = _absent(wave, seen_s, point, there_s)
        if by_way_s - direct_s > (1 - absent) * saves_s or absent > 0.999:
            continue
        cost_s = by_way_s + then.gap_s * _absent(wave, seen_s, goal, now_s + by_way_s) - direct_s
        gain_s = (1 - absent) * saves_s - cost_s
        # Near points first, so that several on one way all get their glance.
        rate = gain_s / (travel_s[place, point] + 10)
        if gain_s > _LEAST_GAIN_S and rate > best_rate:
            best, best_rate = point, rate
    return best
