"""The rules between trips: who may set out, and the packing, breaks, charging and breakdowns that keep them in."""

from typing import Any

import numpy as np

from storefill.engine.compiling import inlined, variable
from storefill.engine.random import bits, uniform
from storefill.engine.wave import COBOT, PICKER, SLACK_S
from storefill.week.simulation import cobots, pickers
from storefill.week.simulation.day import Day, next_wave_s
from storefill.week.simulation.shop import Shop
from storefill.week.simulation.state import PACK, PAUSE, State

_LOOK_AGAIN_S = 120.0  # a resting resource is also woken by each new order
_BREAKDOWN_S = 4 * 3600.0


@inlined
def _free_until_s(me: Any) -> float:
    return min(me.off_s, me.break_s)


@inlined
def _look_again_s(shop: Shop, day: Day, now_s: float) -> float:
    return next_wave_s(shop, day, now_s + 1) if shop.in_waves else now_s + _LOOK_AGAIN_S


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
        may_go = may_go and (shop.in_waves or not _can_pack(shop, state, me))
    else:
        _charge(shop, me, now_s)
        if now_s < me.off_s and cobots.should_charge(shop, me, now_s):
            _begin(day, me, k, PAUSE, now_s, min(_look_again_s(shop, day, now_s), me.off_s))
            return False
        may_go = may_go and on_duty >= shop.fewest_pickers and not _is_broken(shop, day, k, now_s)
    if not may_go:
        stay_in(shop, state, day, k, now_s)
        return False
    me.set_out_s, me.limit_s = now_s, min(now_s + min(shop.trip_s, me.battery_s), _free_until_s(me))
    length_s = shop.usual_trip_s if me.kind == COBOT else pickers.trip_length_s(shop, state, on_duty)
    me.home_by_s = min(me.limit_s, now_s + length_s)
    return True


@inlined
def stay_in(shop: Shop, state: State, day: Day, k: int, now_s: float) -> None:
    """Pack an order if there is one, or else rest. Whoever comes next finishes a pack that is cut off."""
    me, again_s = state.resources[k], _look_again_s(shop, day, now_s)
    if _can_pack(shop, state, me) and now_s < _free_until_s(me):
        until_s = min(now_s + min(state.unpacked_s[0], shop.limits.pack_s), _free_until_s(me))
        until_s = min(until_s, again_s) if shop.in_waves else until_s
        state.unpacked_s[0] -= until_s - now_s
        _begin(day, me, k, PACK, now_s, until_s)
    else:
        again_s = min(again_s, me.break_s)
        day.next_s[k] = again_s if again_s < me.off_s else np.inf


@inlined
def _can_pack(shop: Shop, state: State, me: Any) -> bool:
    return me.kind == PICKER and me.place == shop.dropoff and state.unpacked_s[0] > 1e-3


@inlined
def should_go_to_pack(shop: Shop, state: State, me: Any, now_s: float) -> bool:
    """A picker whose shift begins with nothing to pick walks over from the start."""
    is_in_time = now_s + shop.travel_s[PICKER, me.place, shop.dropoff] <= me.limit_s
    return me.kind == PICKER and me.place != shop.dropoff and state.unpacked_s[0] > 1e-3 and is_in_time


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
