"""The rules of the week, from one event to the next. An event is a new order, or the end of an activity."""

from typing import Any

import numpy as np

from storefill.engine.compiling import inlined, inner, kernel, variable
from storefill.engine.state import NOBODY
from storefill.engine.wave import COBOT, PICKER, SLACK_S
from storefill.week.simulation import cobots, dropoff, intake, line, pickers, shelf, station, totes
from storefill.week.simulation.day import Day, account, note_step
from storefill.week.simulation.duty import pickers_at, working_clock_s
from storefill.week.simulation.line import END
from storefill.week.simulation.prizes import read_rates
from storefill.week.simulation.shop import SLOT_S, Shop
from storefill.week.simulation.state import (
    HANDOVER,
    LOADING,
    NOWHERE,
    PACK,
    PAUSE,
    PICK,
    RESTING,
    TRAVEL,
    UNLOAD,
    WAIT,
    State,
)
from storefill.week.simulation.trolley import Trolley

# Compiled code cannot be interrupted, so it hands back after so many events.
_EVENTS_AT_A_TIME = 4000


@kernel
def play_on(shop: Shop, state: State, day: Day, shifts: Any, is_opening: bool) -> bool:
    """Return whether the day is over. All unfinished work, and the batteries, carry over to the next."""
    _resume(shop, state, day, shifts, is_opening)
    _play_events(shop, state, day, None)
    return state.totals[0].events_left > 0


@kernel
def play_on_with_totes(
    shop: Shop, state: State, day: Day, shifts: Any, is_opening: bool, trolley: Trolley
) -> bool:
    """Likewise. It stands apart so that no store waits for a way of picking to compile that it does not use."""
    _resume(shop, state, day, shifts, is_opening)
    while True:
        k = _play_events(shop, state, day, trolley)
        if k == NOBODY:
            return state.totals[0].events_left > 0
        totes.plan(shop, state, trolley, k, day.next_s[k])
        if trolley.method.is_alike:  # batching takes as long as this many events, or less
            state.totals[0].events_left -= state.resources[k].stops * trolley.method.totes


@inlined
def _resume(shop: Shop, state: State, day: Day, shifts: Any, is_opening: bool) -> None:
    if is_opening:
        _open(shop, state, day, shifts)
    state.totals[0].events_left = _EVENTS_AT_A_TIME


@inner
def _play_events(shop: Shop, state: State, day: Day, trolley: Trolley | None) -> int:
    """Until a picker needs a trolley planned, whose number is returned; or else for as long as there are events."""
    totals = state.totals[0]
    order_s = intake.release_s(shop, day, totals.released)
    while totals.events_left > 0:
        k, now_s = variable(NOBODY), np.inf
        for other in range(len(day.next_s)):
            if day.next_s[other] < now_s:
                k, now_s = other, day.next_s[other]
        if order_s < np.inf and order_s <= now_s:
            intake.release(shop, state, day, totals.released, order_s)
            totals.released += 1
            order_s = intake.release_s(shop, day, totals.released)
        elif k == NOBODY:
            break
        else:
            if int(now_s / 3600) != totals.hour:
                totals.hour = int(now_s / 3600)
                read_rates(shop, state.odds, totals.hour % 168)
            if line.first(state.booked) != END:
                intake.open_booked(shop, state, day, k, now_s)
            me = state.resources[k]
            source, before = me.place, me.activity
            _act(shop, state, day, trolley, k, now_s)
            if before != RESTING or me.activity != RESTING or me.since_s == now_s:
                note_step(day, totals, me, k, source, now_s)
            if me.activity == LOADING:
                return k
        totals.events_left -= 1
    return NOBODY


@inner
def _open(shop: Shop, state: State, day: Day, shifts: Any) -> None:
    """Everyone begins at the start station, but for a cobot that has not been unloaded."""
    intake.release_cold_goods(state, day)
    day.next_s[:] = np.inf
    for k in range(state.cobots):
        me = state.resources[k]
        me.kind, me.off_s, me.break_s = COBOT, day.closes_s, np.inf
        # In a store that never closes, the way back to the start takes its time.
        way_s = min(shop.travel_s[COBOT, me.place, shop.start], shop.trip_s)
        day.next_s[k] = np.inf if me.activity == UNLOAD else max(day.opens_s, me.since_s + way_s)
    k = state.cobots
    for shift in shifts:
        if shift.day == day.number:
            me = state.resources[k]
            me.kind, me.off_s, me.battery_s = PICKER, day.axis_s + SLOT_S * shift.end, np.inf
            me.break_s = day.axis_s + SLOT_S * shift.pause if shift.pause >= 0 else np.inf
            day.next_s[k] = day.axis_s + SLOT_S * shift.start
            k += 1
    for k in range(len(state.resources)):
        me = state.resources[k]
        me.goal, me.stops = NOWHERE, 0
        if me.activity == UNLOAD:
            me.since_s = day.opens_s
        else:
            me.activity, me.since_s, me.place = RESTING, day.next_s[k], shop.start


@inlined
def _act(shop: Shop, state: State, day: Day, trolley: Trolley | None, k: int, now_s: float) -> None:
    me = state.resources[k]
    on_duty, me.clock_s = pickers_at(state.duty, now_s), working_clock_s(state.duty, now_s)
    me.is_setting_out = me.activity in (RESTING, LOADING)
    if me.activity == LOADING:
        me.activity = RESTING
    elif me.activity == RESTING:
        if not station.begin_trip(shop, state, day, k, now_s, on_duty):
            return
        if shop.has_totes and me.kind == PICKER and not _cannot_pick(shop, state, k, now_s):
            me.activity = LOADING
            return
    elif not _end_activity(shop, state, day, k, now_s):
        return

    if me.is_setting_out and _cannot_pick(shop, state, k, now_s):
        place = shop.dropoff
    elif me.kind == COBOT:
        place = cobots.next_place(shop, state, k, now_s)
    elif trolley is not None:  # known to the compiler, which leaves the other way of picking out
        place = totes.next_place(shop, state, k, now_s)
    else:
        cobots_a_picker = state.cobots / max(on_duty, 1) if on_duty >= shop.fewest_pickers else 0.0
        place = pickers.next_place(shop, state, k, now_s, cobots_a_picker)
    if me.is_setting_out and place == shop.dropoff and not station.should_walk_to_job(shop, state, me, now_s):
        station.stay_in(shop, state, day, k, now_s)
    else:
        _go(shop, state, day, k, now_s, place)


@inlined
def _cannot_pick(shop: Shop, state: State, k: int, now_s: float) -> bool:
    """For want of a trolley, or as a job comes first. In waves no job does, as the wave would be missed."""
    is_job_first = not shop.in_waves and station.should_walk_to_job(shop, state, state.resources[k], now_s)
    return is_job_first or station.lacks_trolley(shop, state, k)


@inlined
def _end_activity(shop: Shop, state: State, day: Day, k: int, now_s: float) -> bool:
    """Return whether the resource now needs a place to go."""
    me = state.resources[k]
    account(day, me, me.activity, now_s)
    if me.activity == PICK:
        shelf.end_pick(shop, state, k)
        return True
    if me.activity == PAUSE:
        dropoff.rest(state, day, k, now_s)
    elif me.activity in (UNLOAD, PACK, HANDOVER):
        dropoff.end_job(shop, state, day, k, now_s)
    elif me.place == shop.dropoff:
        station.drain(me, now_s)
        dropoff.arrive(shop, state, day, k, now_s)
    else:
        return not shelf.begin_pick(shop, state, day, k, now_s)
    return False


@inlined
def _go(shop: Shop, state: State, day: Day, k: int, now_s: float, place: int) -> None:
    me = state.resources[k]
    if me.kind == COBOT and place == me.place:
        me.activity = WAIT
        day.next_s[k] = min(
            shelf.helped_s(shop, day, place, now_s), cobots.wait_until_s(shop, state, k, now_s)
        )
    else:
        arrive_s = now_s + shop.travel_s[me.kind, me.place, place]
        me.activity, me.place = TRAVEL, place
        # Rounding must not make anyone miss a wave or outstay a shift.
        day.next_s[k] = me.limit_s if 0 < arrive_s - me.limit_s < 10 * SLACK_S else arrive_s
    me.since_s = now_s
