"""The routes that a published policy keeps, and when it expects each resource to finish."""

from typing import Any, NamedTuple

import numpy as np

from storefill.engine.compiling import inlined, inner
from storefill.engine.state import PICK, TRAVEL, WAIT, State
from storefill.engine.wave import Wave
from storefill.policies.published.assignment import planning_wait_s

ROUTE = np.dtype([("length", "i8"), ("needs_timer", "i8")])


class Routes(NamedTuple):
    opening: np.ndarray  # [resource, position], filled up with -1
    stops: np.ndarray  # [resource, position]: the points after the present target
    of: Any  # ROUTE, for each resource
    wait_s: np.ndarray  # [kind, point]: the planning wait
    abandoned: np.ndarray  # for each point


def new_routes(wave: Wave, opening: list[np.ndarray]) -> Routes:
    table = np.full((len(opening), len(wave.points) + 1), -1, np.int64)
    for row, route in zip(table, opening, strict=True):
        row[: len(route)] = route
    abandoned = np.zeros(len(wave.points), np.bool_)
    return Routes(table, table.copy(), np.zeros(len(opening), ROUTE), planning_wait_s(wave), abandoned)


@inner
def restart(routes: Routes) -> None:
    for k in range(len(routes.of)):
        length = 0
        while routes.opening[k, length] >= 0:
            routes.stops[k, length] = routes.opening[k, length]
            length += 1
        routes.of[k].length, routes.of[k].needs_timer = length, False
    for point in range(len(routes.abandoned)):
        routes.abandoned[point] = False


@inner
def insert(routes: Routes, k: int, position: int, point: int) -> None:
    for later in range(routes.of[k].length, position, -1):
        routes.stops[k, later] = routes.stops[k, later - 1]
    routes.stops[k, position] = point
    routes.of[k].length += 1


@inner
def remove(routes: Routes, k: int, point: int) -> None:
    kept = 0
    for position in range(routes.of[k].length):
        if routes.stops[k, position] != point:
            routes.stops[k, kept] = routes.stops[k, position]
            kept += 1
    routes.of[k].length = kept


@inlined
def place_at(wave: Wave, state: State, routes: Routes, k: int, position: int) -> int:
    """The route with its present place before it and the drop-off after it."""
    if position < 0:
        return state.resources[k].place
    return routes.stops[k, position] if position < routes.of[k].length else wave.dropoff


@inlined
def detour_s(wave: Wave, state: State, routes: Routes, k: int, before: int, point: int, after: int) -> float:
    """What a stop between two places adds to a route."""
    kind = wave.kind[k]
    legs_s = wave.travel_s[kind, before, point] + wave.travel_s[kind, point, after]
    stay_s = routes.wait_s[kind, point] + state.left[point] * wave.item_s[kind]
    return legs_s - wave.travel_s[kind, before, after] + stay_s


@inner
def expected_finish_s(wave: Wave, state: State, routes: Routes, k: int) -> float:
    """Now, plus the legs with the way home, the planning waits and the picking: (23) and (24)."""
    me, kind = state.resources[k], wave.kind[k]
    finish_s, place = state.clock[0].now_s, me.place
    if me.activity in (TRAVEL, WAIT):
        finish_s = (
            max(finish_s, me.arrive_s) + routes.wait_s[kind, place] + state.left[place] * wave.item_s[kind]
        )
    elif me.activity == PICK:
        finish_s = max(finish_s, me.since_s + state.left[place] * wave.item_s[kind])
    for position in range(routes.of[k].length):
        point = routes.stops[k, position]
        finish_s += wave.travel_s[kind, place, point] + routes.wait_s[kind, point]
        finish_s += state.left[point] * wave.item_s[kind]
        place = point
    return finish_s + wave.travel_s[kind, place, wave.dropoff]
