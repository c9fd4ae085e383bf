"""The rules between trips: who may set out, and the jobs, breaks, charging and breakdowns that keep them in."""

from typing import Any

import numpy as np

from storefill.engine.compiling import inlined, inner, variable
from storefill.engine.random import bits, uniform
from storefill.engine.wave import COBOT, PICKER, SLACK_S
from storefill.week.simulation import cobots, dropoff, handovers
from storefill.week.simulation.day import Day, next_wave_s
from storefill.week.simulation.duty import staffed_until_s
from storefill.week.simulation.shop import Shop
from storefill.week.simulation.state import PAUSE, PICK, TRAVEL, State

_LOOK_AGAIN_S = 120.0  # a resting resource is also woken by each new order
_BREAKDOWN_S = 4 * 3600.0
# The most of a wave, or of the time until the last picker leaves, that is kept for jobs at the drop-off.
_MOST_RESERVED = 0.8


@inlined
def _free_until_s(me: Any) -> float:
    return min(me.off_s, me.break_s)


@inlined
def _look_again_s(shop: Shop, day: Day, now_s: float) -> float:
    return next_wave_s(shop, day, now_s + 0.01) if shop.in_waves else now_s + _LOOK_AGAIN_S


@inlined
def _begin(day: Day, me: Any, k: int, activity: int, now_s: float, until_s: float) -> None:
    me.activity, me.since_s, day.next_s[k] = activity, now_s, until_s


@inlined
def begin_trip(shop: Shop, state: State, day: Day, k: int, now_s: float, on_duty: int) -> bool:
    """Set the trip's limits if the resource may go now. If not, it is given something else to do."""
    me = state.resources[k]
    if now_s >= me.break_s - SLACK_S:
        _begin(day, me, k, PAUSE, now_s, min(me.break_s + shop.limits.break_s, me.off_s))
        me.break_s = np.inf
        return False
    may_go = now_s < me.off_s and (not shop.in_waves or now_s >= next_wave_s(shop, day, now_s) - SLACK_S)
    if me.kind == PICKER:
        may_go = may_go and (shop.in_waves or not _has_job(shop, state, me, now_s))
    else:
        _charge(shop, me, now_s)
        if now_s < me.off_s and cobots.should_charge(shop, me, now_s):
            _begin(day, me, k, PAUSE, now_s, min(_look_again_s(shop, day, now_s), me.off_s))
            return False
        may_go = may_go and on_duty >= shop.fewest_pickers and not _is_broken(shop, day, k, now_s)
    if not may_go:
        stay_in(shop, state, day, k, now_s)
        return False
    longest_s = min(shop.trip_s, me.battery_s) if me.kind == COBOT else shop.picker_trip_s
    me.set_out_s, me.limit_s = now_s, min(now_s + longest_s, _free_until_s(me))
    length_s = longest_s if me.kind == PICKER and shop.has_totes else shop.usual_trip_s
    me.home_by_s = min(me.limit_s, now_s + length_s, _back_for_jobs_s(shop, state, now_s, on_duty))
    return True


@inlined
def _back_for_jobs_s(shop: Shop, state: State, now_s: float, on_duty: int) -> float:
    """When to be back, so that the jobs are done before the next wave, or before the last picker leaves."""
    if not (shop.has_dropoff_work and on_duty):
        return np.inf
    totals = state.totals[0]
    span_s = shop.trip_s if shop.in_waves else staffed_until_s(state.duty, now_s) - now_s
    others_s = state.cobots * shop.limits.unload_s + handovers.work_before_s(state, now_s + span_s)
    all_s = (totals.unfinished * shop.finish_s + others_s) / on_duty
    # With more open than can be picked in the time, only those that are picked will need packing.
    share = shop.finish_s / (shop.finish_s + shop.order_items * shop.planned_item_s + shop.leg_s)
    enough_s = (totals.to_pack_s + others_s) / on_duty + share * span_s
    return now_s + span_s - min(all_s, enough_s, _MOST_RESERVED * span_s)


@inlined
def stay_in(shop: Shop, state: State, day: Day, k: int, now_s: float) -> None:
    """Do a job at the drop-off if there is one, or else rest."""
    me, again_s = state.resources[k], _look_again_s(shop, day, now_s)
    if _has_job(shop, state, me, now_s) and now_s < _free_until_s(me):
        until_s = min(_free_until_s(me), again_s) if shop.in_waves else _free_until_s(me)
        dropoff.begin_job(state, day, k, now_s, until_s)
    else:
        again_s = min(again_s, me.break_s)
        if me.kind == PICKER and now_s < handovers.next_s(state):
            again_s = min(again_s, handovers.next_s(state))
        day.next_s[k] = again_s if again_s < me.off_s else np.inf


@inlined
def _has_job(shop: Shop, state: State, me: Any, now_s: float) -> bool:
    return me.kind == PICKER and me.place == shop.dropoff and dropoff.has_job(state, now_s)


@inner
def lacks_trolley(shop: Shop, state: State, k: int) -> bool:
    """Whether this is a picker, and the others have all the trolleys out."""
    if k < state.cobots or shop.limits.trolleys >= len(state.resources) - state.cobots:
        return False
    out = 0
    for other in state.resources[state.cobots :]:
        out += other.activity in (TRAVEL, PICK)
    return out >= shop.limits.trolleys


@inlined
def should_walk_to_job(shop: Shop, state: State, me: Any, now_s: float) -> bool:
    """A picker whose shift begins while a job is waiting walks over from the start."""
    is_in_time = now_s + shop.travel_s[PICKER, me.place, shop.dropoff] <= me.limit_s
    return me.kind == PICKER and me.place != shop.dropoff and is_in_time and dropoff.has_job(state, now_s)


@inlined
def _charge(shop: Shop, me: Any, now_s: float) -> None:
    """A cobot charges whenever it stands at a station."""
    me.battery_s = min(shop.limits.run_s, me.battery_s + (now_s - me.charged_s) * shop.limits.charge_rate)
    me.charged_s = now_s


@inlined
def drain(me: Any, now_s: float) -> None:
    """On coming home. A picker's battery is infinite."""
    me.battery_s, me.charged_s = me.battery_s - (now_s - me.set_out_s), now_s


@inlined
def _is_broken(shop: Shop, day: Day, k: int, now_s: float) -> bool:
    """Each cobot's time is cut into spells, and each spell is a breakdown by chance."""
    key = bits(day.keys.breakdown, k)
    spell = 1 + int(now_s / _BREAKDOWN_S + uniform(key, variable(0)))
    return uniform(key, spell) >= shop.limits.availability
